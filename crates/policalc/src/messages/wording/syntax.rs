//! Lexical and syntax errors, with advice for the habits that other languages leave.

use langs_diagnostics::{Locale, Phrase, Report, Source, Span, say};
use langs_language::Class;
use langs_scope::{closest, did_you_mean};
use langs_syntax::{Flaw, Kind as _, Unexpected, Wanted};

use crate::messages::codes::{self, shared};
use crate::parser;
use crate::token::{Kind, Token};

const END: Phrase = Phrase("the end of the line", "el final de la línea");

pub(super) fn lexical(flaw: Flaw<Kind>, source: &Source, locale: Locale) -> Report {
    let span = flaw.span();
    let report = flaw.report(source, true, locale);
    let advice = match source.slice(span) {
        "." => return point(span, source, locale).unwrap_or(report),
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
fn point(span: Span, source: &Source, locale: Locale) -> Option<Report> {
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

pub(crate) fn missing_line_end(source: &Source, strict: bool, locale: Locale) -> Report {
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

pub(super) fn unexpected(error: &Unexpected<Kind>, source: &Source, locale: Locale) -> Report {
    let report = error.report(source, &END, locale);
    match likely_spelling(error, source) {
        Some((span, meant)) => did_you_mean(report, span, Some(&meant), locale),
        None => match advice(error, source) {
            Some(advice) => report.help(advice.get(locale)),
            None => report,
        },
    }
}

/// What the user probably meant to write, and in place of what.
fn likely_spelling(error: &Unexpected<Kind>, source: &Source) -> Option<(Span, String)> {
    let misspelt = |token: Token, words: &[&'static str]| {
        let meant = closest(source.slice(token.span), words.iter().copied())?;
        Some((token.span, meant.to_owned()))
    };
    let (found, previous) = (error.found?, error.previous?);
    let both = previous.span.to(found.span);
    let (first, second) = (source.slice(previous.span), source.slice(found.span));
    let with_next = Span::new(found.span.start(), found.span.end() + 1);
    match source.slice(with_next) {
        "=<" => return Some((with_next, "<=".to_owned())),
        "=>" => return Some((with_next, ">=".to_owned())),
        _ => {}
    }
    let pair = match (first, second) {
        ("<", "=") => Some("<="),
        (">", "=") => Some(">="),
        ("<", ">") => Some("!="),
        ("==", "=") => Some("=="),
        ("*", "*") => Some("^"),
        _ => None,
    };
    if let Some(meant) = pair {
        return Some((both, meant.to_owned()));
    }
    match (previous.kind, found.kind, error.wanted?) {
        (_, Kind::Name, Wanted::Named(&parser::TYPE)) => {
            misspelt(found, &["entero", "real", "polinomio"])
        }
        (_, _, Wanted::Token(Kind::Assign)) => misspelt(previous, &["escribe", "var", "si"]),
        (_, Kind::Assign, Wanted::Token(Kind::Then)) => Some((found.span, "==".to_owned())),
        (Kind::Integer | Kind::Real, Kind::X | Kind::Name, _)
            if previous.span.end() == found.span.start() && !is_exponent(second) =>
        {
            Some((both, format!("{first}*{second}")))
        }
        (_, Kind::Name, Wanted::Token(Kind::Then)) => misspelt(found, &["entonces"]),
        _ => None,
    }
}

fn advice(error: &Unexpected<Kind>, source: &Source) -> Option<Phrase> {
    let found = error.found.map(|token| token.kind);
    let previous = error.previous.map(|token| token.kind);
    let is_reserved =
        |kind: Kind| matches!(kind.class(), Class::Keyword | Class::Type | Class::Constant);
    Some(match (previous, found, error.wanted?) {
        (_, Some(word), Wanted::Named(&parser::NAME)) if is_reserved(word) => Phrase(
            "this word is reserved, so choose another name",
            "esta palabra está reservada, así que elija otro nombre",
        ),
        (_, Some(Kind::Var), Wanted::Named(&parser::STATEMENT)) => {
            Phrase("a declaration takes a line of its own", "una definición ocupa su propia línea")
        }
        (_, Some(Kind::X), Wanted::Named(&parser::LINE | &parser::STATEMENT)) => Phrase(
            "`x` is a polynomial, not a variable; to show a value, start with `escribe`",
            "`x` es un polinomio, no una variable; para mostrar un valor, empiece con `escribe`",
        ),
        (_, _, Wanted::Named(&parser::LINE) | Wanted::Token(Kind::Assign)) => Phrase(
            "to show a value, start with `escribe`",
            "para mostrar un valor, empiece con `escribe`",
        ),
        (Some(Kind::Type(_)), Some(Kind::Assign), _) => Phrase(
            "a variable starts at zero; assign to it on the next line",
            "una variable empieza valiendo cero; asígnele el valor en la línea siguiente",
        ),
        (_, Some(Kind::Assign), Wanted::End) => Phrase(
            "an assignment is not an expression; to compare, write `==`",
            "una asignación no es una expresión; para comparar, escriba `==`",
        ),
        (Some(Kind::Integer | Kind::Real), Some(Kind::Name), _)
            if is_exponent(source.slice(error.span)) =>
        {
            Phrase(
                "a literal has no exponent; write a power, as in `2.5 * 10^6`",
                "un literal no lleva exponente; escriba una potencia, como en `2.5 * 10^6`",
            )
        }
        _ => return None,
    })
}

/// Whether a name is what follows the digits in `1e5` or `1e-5`.
fn is_exponent(name: &str) -> bool {
    name.strip_prefix(['e', 'E']).is_some_and(|rest| rest.bytes().all(|byte| byte.is_ascii_digit()))
}
