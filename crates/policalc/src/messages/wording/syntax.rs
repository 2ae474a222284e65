//! Lexical and syntax errors.

use langs_diagnostics::{Locale, Report, Source, Span, quoted, say};
use langs_language::Class;
use langs_syntax::{LexicalError, TokenKind as _, Unexpected, Wanted};

use crate::messages::codes::{self, shared};
use crate::messages::constructs;
use crate::token::TokenKind;

pub(super) fn lexical(error: LexicalError<TokenKind>, source: &Source, locale: Locale) -> Report {
    let span = error.span();
    if source.slice(span) == "."
        && let Some(report) = incomplete_real(span, source, locale)
    {
        return report;
    }
    error.report(source, true, locale)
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
    let digits_after = after[1..].split(|c: char| !c.is_ascii_digit()).next().unwrap_or_default();
    let number = quoted(&format!("{}{repaired}{digits_after}", &before[whole.len()..]));
    let message = locale.pick(
        "a real needs digits on both sides of its point",
        "un real necesita dígitos a ambos lados del punto",
    );
    let report = Report::new(&codes::INCOMPLETE_REAL, span, message)
        .label(locale.pick("a digit is missing", "falta un dígito"))
        .help(say!(locale, "write {number}", "escriba {number}"));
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
    let Some(found) = error.found else { return report };
    let is_reserved = matches!(found.kind.class(), Class::Keyword | Class::Type | Class::Constant);
    if is_reserved && error.wanted == Some(Wanted::Named(&constructs::NAME)) {
        if source.slice(found.span) == "x" {
            return report.help(locale.pick(
                "`x` is reserved for the polynomial, so choose another name",
                "`x` está reservada para el polinomio, así que elija otro nombre",
            ));
        }
        let word = quoted(source.slice(found.span));
        return report.help(say!(
            locale,
            "{word} is a reserved word, so choose another name",
            "{word} es una palabra reservada, así que elija otro nombre"
        ));
    }
    match error.previous.and_then(|number| scientific_notation(number.span, source)) {
        Some((span, plain)) => {
            let help = say!(
                locale,
                "a number has no exponent: write `{plain}`",
                "un número no lleva exponente: escriba `{plain}`"
            );
            report.help(help).fix(span, plain)
        }
        None => report,
    }
}

/// If a number goes on as in `1e5` or `2.5e-3`, gives all of it and its spelling in Policalc.
fn scientific_notation(number: Span, source: &Source) -> Option<(Span, String)> {
    /// A value that takes more characters than this is written with a power of ten.
    const LONGEST_SPELLING: usize = 20;
    let rest = source.slice(number.after().to(source.span().after())).strip_prefix(['e', 'E'])?;
    let unsigned = rest.strip_prefix(['+', '-']).unwrap_or(rest);
    let digits = unsigned.split(|c: char| !c.is_ascii_digit()).next()?;
    let length = "e".len() + (rest.len() - unsigned.len()) + digits.len();
    let whole = Span::new(number.start(), number.end() + length);
    let value: f64 = source.slice(whole).parse().ok()?;
    let plain = if value.fract() == 0.0 { format!("{value}.0") } else { value.to_string() };
    if value.is_finite() && plain.len() <= LONGEST_SPELLING {
        return Some((whole, plain));
    }
    let operator = if rest.starts_with('-') { '/' } else { '*' };
    Some((whole, format!("({} {operator} 10.0^{digits})", source.slice(number))))
}
