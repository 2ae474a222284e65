//! Lexical and syntax errors.

use langs_diagnostics::{Locale, Phrase, Report, Source, Span, say};
use langs_scope::did_you_mean;
use langs_syntax::{LexicalError, Unexpected};

use crate::messages::codes::{self, shared};
use crate::messages::{constructs, hints};
use crate::token::TokenKind;

pub(super) fn lexical(error: LexicalError<TokenKind>, source: &Source, locale: Locale) -> Report {
    let span = error.span();
    let report = error.report(source, true, locale);
    let advice = match source.slice(span) {
        "." => return incomplete_real(span, source, locale).unwrap_or(report),
        "_" => {
            Phrase("names take only letters and digits", "los nombres solo llevan letras y dígitos")
        }
        "!" => Phrase("`!` stands only in `!=`", "`!` solo aparece en `!=`"),
        ";" => Phrase(
            "a line holds one statement, with no `;`",
            "una línea contiene una sola sentencia, sin `;`",
        ),
        "#" => Phrase("a comment starts with `//`", "un comentario empieza con `//`"),
        _ => return report,
    };
    report.help(advice.get(locale))
}

/// The error for `1.` or `.5`.
fn incomplete_real(span: Span, source: &Source, locale: Locale) -> Option<Report> {
    let (before, after) = source.text().split_at(span.start() - source.span().start());
    let whole = before.trim_end_matches(|c: char| c.is_ascii_digit());
    let follows_number = whole.len() < before.len();
    let is_inside_word = whole.ends_with(|c: char| c == '.' || c.is_ascii_alphabetic());
    let repaired = match (follows_number, after[1..].chars().next()) {
        _ if is_inside_word => return None,
        (false, Some('0'..='9')) => "0.",
        (true, next) if next != Some('.') => ".0",
        _ => return None,
    };
    let message = locale.pick(
        "a real needs digits on both sides of its point",
        "un real necesita dígitos a ambos lados del punto",
    );
    let report = Report::new(&codes::INCOMPLETE_REAL, span, message)
        .label(locale.pick("a digit is missing", "falta un dígito"))
        .help(say!(locale, "write `{repaired}` for `.`", "escriba `{repaired}` en lugar de `.`"));
    Some(report.fix(span, repaired))
}

pub(super) fn missing_line_end(source: &Source, strict: bool, locale: Locale) -> Report {
    let end = source.span().after();
    let code = if strict { &codes::MISSING_LINE_END } else { &shared::SLIPPED_SYNTAX };
    let message = locale.pick(
        "the last line does not end in a newline",
        "la última línea no acaba en salto de línea",
    );
    Report::new(code, end, message)
        .label(locale.pick("the input ends here", "la entrada termina aquí"))
        .help(locale.pick("add a newline", "añada un salto de línea"))
        .fix(end, "\n")
}

pub(super) fn unexpected(error: &Unexpected<TokenKind>, source: &Source, locale: Locale) -> Report {
    let report = error.report(source, &constructs::END_OF_LINE, locale);
    if let Some((span, meant)) = hints::likely_spelling(error, source) {
        return did_you_mean(report, span, Some(&meant), locale);
    }
    match hints::advice(error, source) {
        Some(advice) => report.help(advice.get(locale)),
        None => report,
    }
}
