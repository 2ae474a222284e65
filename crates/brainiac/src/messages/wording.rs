//! The errors, in English and Spanish.

use langs_diagnostics::{Locale, Report, Source, Span, codes as common, quoted, say};
use langs_imperative::{Declared, SessionState};
use langs_language::{Failure, Host, Settings};

use super::codes;
use crate::error::{RuntimeError, Slip, StaticError};
use crate::runtime::limits::TAPE_LIMIT;

impl Slip {
    pub(crate) fn report(self, span: Span, locale: Locale) -> Report {
        let (message, help, regular) = match self {
            Self::EndForDone => (
                locale.pick(
                    "`end` stands where `done` belongs",
                    "se usa `end` donde corresponde `done`",
                ),
                locale.pick("write `done`", "escriba `done`"),
                "done",
            ),
            Self::FromForFor => (
                locale.pick(
                    "this loop starts with `from`, where `for` belongs",
                    "este ciclo empieza con `from`, donde corresponde `for`",
                ),
                locale.pick("write `for A to B do`", "escriba `for A to B do`"),
                "for",
            ),
            Self::TrailingSemicolon => (
                locale.pick(
                    "`;` goes between two instructions or declarations, but none follows this one",
                    "`;` va entre dos instrucciones o declaraciones, pero a este no le sigue ninguna",
                ),
                locale.pick("remove it", "quítelo"),
                "",
            ),
        };
        Report::new(&common::SLIPPED_SYNTAX, span, message).help(help).fix(span, regular)
    }
}

impl StaticError {
    pub(crate) fn report(&self, source: &Source, settings: &Settings) -> Report {
        let locale = settings.locale;
        let name = quoted(source.slice(self.span()));
        match *self {
            Self::Shared(ref error) => error.report(source, settings),
            Self::CounterChanged { span, head } => {
                let message = say!(
                    locale,
                    "{name} cannot be changed inside its own loop",
                    "{name} no puede modificarse dentro de su propio ciclo"
                );
                Report::new(&codes::COUNTER_CHANGED, span, message)
                    .label(locale.pick("changed here", "se modifica aquí"))
                    .related(
                        head,
                        locale.pick("it is this loop's counter", "es el contador de este ciclo"),
                    )
                    .help(locale.pick(
                        "use another variable, or a `while` loop",
                        "use otra variable, o un ciclo `while`",
                    ))
            }
            Self::TapeRead { span, declaration } => {
                let message = say!(
                    locale,
                    "`read` needs an integer or a boolean, but {name} is a tape",
                    "`read` necesita un entero o un booleano, pero {name} es una cinta"
                );
                Report::new(&common::TYPE_MISMATCH, span, message)
                    .label(locale.pick("a tape", "una cinta"))
                    .related(declaration, locale.pick("declared here", "se declara aquí"))
                    .help(locale.pick(
                        "`{,} at t` reads one byte into the tape `t`",
                        "`{,} at t` lee un byte en la cinta `t`",
                    ))
            }
        }
    }
}

impl RuntimeError {
    /// Reports the error to the host, and gives the way in which the run failed.
    pub(crate) fn announce(&self, state: &SessionState, host: &mut dyn Host) -> Failure {
        if let Some(report) = self.report(state.symbol_table.declared(), state.settings.locale) {
            host.report(state.transcript.source(), report);
        }
        match self {
            Self::Shared(error) => error.failure(),
            _ => Failure::Runtime,
        }
    }

    fn report(&self, declared: &[Declared], locale: Locale) -> Option<Report> {
        Some(match *self {
            Self::Shared(ref error @ langs_imperative::RuntimeError::Unset(variable)) => {
                let name = &declared[variable.slot].name.text;
                error.report(declared, locale)?.help(say!(
                    locale,
                    "give it a value before this point, with `{name} := …`",
                    "dele un valor antes de este punto, con `{name} := …`"
                ))
            }
            Self::Shared(ref error) => return error.report(declared, locale),
            Self::TapeSize { span, size } => {
                let message = match size {
                    ..=0 => say!(
                        locale,
                        "a tape needs at least one cell, but the size is {size}",
                        "una cinta necesita al menos una celda, pero el tamaño es {size}"
                    ),
                    _ => say!(
                        locale,
                        "a tape of {size} cells is past the limit of {TAPE_LIMIT}",
                        "una cinta de {size} celdas supera el límite de {TAPE_LIMIT}"
                    ),
                };
                Report::new(&codes::TAPE_SIZE, span, message)
                    .label(say!(locale, "{size} cells", "{size} celdas"))
                    .help(say!(
                        locale,
                        "give it a size from 1 to {TAPE_LIMIT}",
                        "dele un tamaño entre 1 y {TAPE_LIMIT}"
                    ))
            }
            Self::NotAByte { span, value } => {
                let message = say!(
                    locale,
                    "`.` writes a byte from 0 to 255, but the cell holds {value}",
                    "`.` escribe un byte de 0 a 255, pero la celda vale {value}"
                );
                Report::new(&codes::NOT_A_BYTE, span, message)
                    .label(say!(
                        locale,
                        "the first cell is {value}",
                        "la primera celda vale {value}"
                    ))
                    .help(locale.pick(
                        "`write #t` shows a cell as a number",
                        "`write #t` muestra una celda como número",
                    ))
            }
            Self::CounterOverflow { span } => {
                let high = i64::MAX;
                let message = say!(
                    locale,
                    "the counter would end at `{high} + 1`, which overflows a 64-bit integer",
                    "el contador terminaría en `{high} + 1`, que desborda un entero de 64 bits"
                );
                Report::new(&langs_imperative::codes::OVERFLOW, span, message)
                    .label(
                        locale.pick(
                            "after this loop's last pass",
                            "tras la última vuelta de este ciclo",
                        ),
                    )
                    .help(locale.pick(
                        "end the loop one number earlier",
                        "termine el ciclo un número antes",
                    ))
            }
        })
    }
}
