//! The wording of syntax errors. Their hints come from `habits.txt`.

use langs_diagnostics::{Locale, Report, Source, Span};
use langs_syntax::{Unexpected, too_deep};

use super::codes::{BAD_TARGET, CHAINED_COMPARISON};
use super::constructs::END_OF_LINE;
use crate::error::SyntaxError;
use crate::token::{Remark, TokenKind};

pub(super) fn report(error: SyntaxError, source: &Source, locale: Locale) -> Report {
    match error {
        SyntaxError::TooDeep(span) => too_deep(span, locale),
        SyntaxError::Unexpected(error) => unexpected(error, source, locale),
        SyntaxError::Remark(remark, span) => remark.report(span, locale),
    }
}

fn unexpected(error: Unexpected<TokenKind>, source: &Source, locale: Locale) -> Report {
    let report = error.report(source, END_OF_LINE, locale);
    let follows_digits = error.previous.is_some_and(|previous| {
        previous.kind == TokenKind::Number && previous.span.end() == error.span.start()
    });
    if follows_digits && is_exponent(source.slice(error.span)) {
        return report.help(locale.pick(
            "an exponent is written as a power of ten: `2 * 10 ^ -7`",
            "un exponente se escribe como potencia de diez: `2 * 10 ^ -7`",
        ));
    }
    report
}

/// Whether a name could be meant as an exponent. `--strict` reads `2e7` as `2` and the name `e7`.
fn is_exponent(name: &str) -> bool {
    matches!(name.trim_end_matches(|c: char| c.is_ascii_digit()), "e" | "E")
}

impl Remark {
    fn report(self, span: Span, locale: Locale) -> Report {
        match self {
            Self::ChainedComparison => {
                let message =
                    locale.pick("comparisons do not chain", "las comparaciones no se encadenan");
                Report::new(&CHAINED_COMPARISON, span, message)
                    .label(locale.pick("more than one comparison", "más de una comparación"))
                    .help(locale.pick(
                        "join them with `&&`, as in `a < b && b < c`",
                        "únalas con `&&`, como en `a < b && b < c`",
                    ))
            }
            Self::BadTarget => {
                let message = locale.pick(
                    "only a variable or one of its elements can stand before `:=`",
                    "antes de `:=` solo puede ir una variable o uno de sus elementos",
                );
                Report::new(&BAD_TARGET, span, message)
                    .label(locale.pick("cannot be assigned", "no se le puede asignar"))
                    .help(locale.pick(
                        "put the variable alone on the left, as in `x := 1;`; to compare, write `=`",
                        "deje la variable sola a la izquierda, como en `x := 1;`; para comparar, escriba `=`",
                    ))
            }
        }
    }
}
