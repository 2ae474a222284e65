//! The wording of the errors of the dot commands.

use langs_diagnostics::codes::{FILE_FAILED, TYPE_MISMATCH, UNKNOWN_COMMAND};
use langs_diagnostics::{Locale, Report, Span, quoted, say};

use crate::error::CommandError;

impl CommandError {
    pub(super) fn report(&self, span: Span, locale: Locale) -> Report {
        let (code, message) = match self {
            Self::MissingText => (
                &UNKNOWN_COMMAND,
                say!(
                    locale,
                    "`.ast` needs a line to parse, as in `.ast 6 * 7`",
                    "`.ast` necesita una línea que analizar, como en `.ast 6 * 7`"
                ),
            ),
            Self::BadSeed => {
                let largest = u64::MAX;
                (
                    &UNKNOWN_COMMAND,
                    say!(
                        locale,
                        "a seed is a whole number from 0 to {largest}",
                        "una semilla es un número entero de 0 a {largest}"
                    ),
                )
            }
            Self::NothingToPlot { found: None } => (
                &UNKNOWN_COMMAND,
                say!(
                    locale,
                    "`.plot` needs an expression, as in `.plot uniform()`",
                    "`.plot` necesita una expresión, como en `.plot uniform()`"
                ),
            ),
            Self::NothingToPlot { found: Some(found) } => (
                &TYPE_MISMATCH,
                say!(
                    locale,
                    "`.plot` draws a `num` or a `[num]`, not a `{found}`",
                    "`.plot` dibuja un `num` o un `[num]`, no un `{found}`"
                ),
            ),
            Self::NotSvg => (
                &UNKNOWN_COMMAND,
                say!(
                    locale,
                    "the name of the picture's file must end in `.svg`",
                    "el nombre del archivo de la imagen debe terminar en `.svg`"
                ),
            ),
            Self::Unwritable { path, reason } => {
                let path = quoted(path);
                (
                    &FILE_FAILED,
                    say!(
                        locale,
                        "cannot write {path}: {reason}",
                        "no se puede escribir {path}: {reason}"
                    ),
                )
            }
        };
        Report::new(code, span, message)
    }
}
