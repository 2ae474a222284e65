//! The wording of warnings about traps: what is legal, but unlikely to be meant.

use langs_diagnostics::{Locale, Report, Source, quoted, say};

use super::codes::{NO_SAMPLES, UNQUOTED_SAMPLE};
use crate::error::Trap;

impl Trap {
    pub(super) fn report(self, source: &Source, locale: Locale) -> Report {
        match self {
            Self::UnquotedSample { argument } => {
                let formula = format!("'{}'", source.slice(argument));
                let (written, meant) = (quoted(source.slice(argument)), quoted(&formula));
                let message = say!(
                    locale,
                    "{written} is drawn only once, so every sample is the same",
                    "{written} se sortea una sola vez, así que todas las muestras son iguales"
                );
                Report::new(&UNQUOTED_SAMPLE, argument, message)
                    .label(
                        locale.pick("evaluated before the call", "se evalúa antes de la llamada"),
                    )
                    .help(say!(locale, "quote it: {meant}", "póngalo entre comillas: {meant}"))
                    .fix(argument, formula)
            }
            Self::NoSamples { sampled } => {
                let message = locale.pick(
                    "every sample failed, so the histogram counts nothing",
                    "todas las muestras fallaron, así que el histograma no cuenta ninguna",
                );
                Report::new(&NO_SAMPLES, sampled, message)
                    .label(locale.pick("no sample has a value", "ninguna muestra tiene valor"))
                    .help(locale.pick(
                        "to see the error, evaluate the sampled formula alone, with no quotes",
                        "para ver el error, evalúe por separado la fórmula muestreada, sin comillas",
                    ))
            }
        }
    }
}
