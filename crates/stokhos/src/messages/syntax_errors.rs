//! The wording of syntax errors, with hints for the mistakes that beginners make.

use langs_diagnostics::{Locale, Report, Source, Span, say};
use langs_syntax::{TokenKind as _, Unexpected, Wanted, too_deep};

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

/// Words an unexpected token. The hint depends on the token before it, on the token itself,
/// and on what was wanted in its place.
fn unexpected(error: Unexpected<TokenKind>, source: &Source, locale: Locale) -> Report {
    let report = error.report(source, END_OF_LINE, locale);
    let previous = error.previous.map(|token| token.kind);
    let found = error.found.map(|token| token.kind);
    let previous_span = error.previous.map_or(error.span, |token| token.span);
    let are_adjacent = previous_span.end() == error.span.start();
    let both = previous_span.to(error.span);
    let with_next_character = Span::new(error.span.start(), error.span.end() + 1);
    // The hint for an operator that is spelt as in another language.
    let respell = |report: Report, span, text: &str| {
        let foreign = source.slice(span);
        let help = say!(
            locale,
            "`{foreign}` is written `{text}` here",
            "aquí `{foreign}` se escribe `{text}`"
        );
        report.help(help).fix(span, text)
    };
    match (previous, found, error.wanted) {
        (Some(TokenKind::Eq), Some(TokenKind::Eq), _) if are_adjacent => respell(report, both, "="),
        (Some(TokenKind::Mult), Some(TokenKind::Mult), _) if are_adjacent => {
            respell(report, both, "^")
        }
        (_, Some(TokenKind::Not), _) if source.slice(with_next_character) == "!=" => {
            respell(report, with_next_character, "<>")
        }
        (_, Some(TokenKind::Eq), Some(Wanted::Token(TokenKind::Assign))) => {
            report.fix(error.span, ":=")
        }
        (
            _,
            None,
            Some(Wanted::Token(
                missing @ (TokenKind::Semicolon
                | TokenKind::ClosePar
                | TokenKind::CloseBracket
                | TokenKind::Quote),
            )),
        ) => report.fix(error.span, missing.spelling().unwrap_or_default()),
        (Some(TokenKind::Semicolon), Some(_), _) => report.help(locale.pick(
            "a line holds one definition, assignment or expression",
            "una línea contiene una sola definición, asignación o expresión",
        )),
        (_, Some(TokenKind::Semicolon), Some(Wanted::End)) => report
            .help(locale.pick(
                "an expression takes no `;`, and an assignment is written with `:=`",
                "una expresión no lleva `;`, y una asignación se escribe con `:=`",
            ))
            .fix(error.span, ""),
        (Some(TokenKind::Number), Some(TokenKind::Id), _)
            if are_adjacent && is_exponent(source.slice(error.span)) =>
        {
            report.help(locale.pick(
                "an exponent is written as a power of ten: `2 * 10 ^ -7`",
                "un exponente se escribe como potencia de diez: `2 * 10 ^ -7`",
            ))
        }
        (Some(TokenKind::Number), Some(TokenKind::Id | TokenKind::OpenPar), _) if are_adjacent => {
            report
                .help(locale.pick("to multiply, write `*`", "para multiplicar, escriba `*`"))
                .fix(error.span.before(), " * ")
        }
        (_, Some(TokenKind::OpenBrace | TokenKind::CloseBrace), _) => report.help(locale.pick(
            "braces have no use: group with `( )`, and make an array with `[ ]`",
            "las llaves no se usan: agrupe con `( )` y construya un arreglo con `[ ]`",
        )),
        (
            Some(TokenKind::Number | TokenKind::Id | TokenKind::ClosePar),
            Some(TokenKind::Number | TokenKind::Id),
            Some(Wanted::Token(TokenKind::ClosePar | TokenKind::CloseBracket)),
        ) => report.help(locale.pick(
            "an operator or a comma may be missing before it",
            "puede que antes falte un operador o una coma",
        )),
        _ => report,
    }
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
            }
        }
    }
}
