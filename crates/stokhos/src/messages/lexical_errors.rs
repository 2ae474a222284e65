//! The wording of lexical errors and slips.

use langs_diagnostics::codes::{SLIPPED_SPELLING, UNEXPECTED_CHARACTER};
use langs_diagnostics::{Locale, Report, Source, printable, quoted, say};

use super::codes::HUGE_NUMBER;
use crate::error::LexicalError;

impl LexicalError {
    pub(super) fn report(&self, source: &Source, strict: bool, locale: Locale) -> Report {
        match *self {
            Self::Character(error) => {
                let report = error.report(source, strict, locale);
                if *report.code == UNEXPECTED_CHARACTER {
                    invalid_character(report, source)
                } else {
                    report
                }
            }
            Self::SlippedNumber { span, ref regular } => {
                let (written, meant) = (quoted(source.slice(span)), quoted(regular));
                let message = say!(
                    locale,
                    "{written} is an irregular way to write a number",
                    "{written} es una forma irregular de escribir un número"
                );
                Report::new(&SLIPPED_SPELLING, span, message)
                    .help(say!(locale, "write {meant}", "escriba {meant}"))
                    .fix(span, regular)
            }
            Self::HugeNumber { span } => {
                let written = quoted(source.slice(span));
                let message = say!(
                    locale,
                    "the number {written} is too large",
                    "el número {written} es demasiado grande"
                );
                Report::new(&HUGE_NUMBER, span, message)
                    .label(locale.pick(
                        "the largest number is about 1.8e+308",
                        "el mayor número ronda 1.8e+308",
                    ))
                    .help(locale.pick(
                        "use a smaller number, or work with its logarithm",
                        "use un número menor, o trabaje con su logaritmo",
                    ))
            }
        }
    }
}

/// The course fixes the message for an invalid character, in Spanish. So the usual message
/// becomes the label.
fn invalid_character(mut report: Report, source: &Source) -> Report {
    let character = source.slice(report.span);
    let fixed = format!("caracter inválido (\"{}\") en la entrada", printable(character));
    report.label = Some(std::mem::replace(&mut report.message, fixed));
    report.is_verbatim = true;
    report
}
