//! Guesses at what the author of a syntax error meant, from the tokens round it.

use langs_diagnostics::{Phrase, Source, Span};
use langs_language::Class;
use langs_scope::closest;
use langs_syntax::{TokenKind as _, Unexpected, Wanted};

use super::constructs;
use crate::token::{Token, TokenKind};

/// What the user probably meant to write, and in place of what.
pub(super) fn likely_spelling(
    error: &Unexpected<TokenKind>,
    source: &Source,
) -> Option<(Span, String)> {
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
        (_, TokenKind::Name, Wanted::Named(&constructs::TYPE)) => {
            misspelt(found, &["entero", "real", "polinomio"])
        }
        (_, _, Wanted::Token(TokenKind::Assign)) => misspelt(previous, &["escribe", "var", "si"]),
        (_, TokenKind::Assign, Wanted::Token(TokenKind::Then)) => {
            Some((found.span, "==".to_owned()))
        }
        (TokenKind::Integer | TokenKind::Real, TokenKind::X | TokenKind::Name, _)
            if previous.span.end() == found.span.start() && !is_exponent(second) =>
        {
            Some((both, format!("{first}*{second}")))
        }
        (_, TokenKind::Name, Wanted::Token(TokenKind::Then)) => misspelt(found, &["entonces"]),
        _ => None,
    }
}

/// A sentence of help, if the error looks like a habit from another language.
pub(super) fn advice(error: &Unexpected<TokenKind>, source: &Source) -> Option<Phrase> {
    let found = error.found.map(|token| token.kind);
    let previous = error.previous.map(|token| token.kind);
    let is_reserved =
        |kind: TokenKind| matches!(kind.class(), Class::Keyword | Class::Type | Class::Constant);
    Some(match (previous, found, error.wanted?) {
        (_, Some(word), Wanted::Named(&constructs::NAME)) if is_reserved(word) => Phrase(
            "this word is reserved, so choose another name",
            "esta palabra está reservada, así que elija otro nombre",
        ),
        (_, Some(TokenKind::Var), Wanted::Named(&constructs::STATEMENT)) => {
            Phrase("a declaration takes a line of its own", "una definición ocupa su propia línea")
        }
        (_, Some(TokenKind::X), Wanted::Named(&constructs::LINE | &constructs::STATEMENT)) => {
            Phrase(
                "`x` is a polynomial, not a variable; to show a value, start with `escribe`",
                "`x` es un polinomio, no una variable; para mostrar un valor, empiece con `escribe`",
            )
        }
        (_, _, Wanted::Named(&constructs::LINE) | Wanted::Token(TokenKind::Assign)) => Phrase(
            "to show a value, start with `escribe`",
            "para mostrar un valor, empiece con `escribe`",
        ),
        (
            Some(TokenKind::IntegerType | TokenKind::RealType | TokenKind::PolynomialType),
            Some(TokenKind::Assign),
            _,
        ) => Phrase(
            "a variable starts at zero; assign to it on the next line",
            "una variable empieza valiendo cero; asígnele el valor en la línea siguiente",
        ),
        (_, Some(TokenKind::Assign), Wanted::End) => Phrase(
            "an assignment is not an expression; to compare, write `==`",
            "una asignación no es una expresión; para comparar, escriba `==`",
        ),
        (Some(TokenKind::Integer | TokenKind::Real), Some(TokenKind::Name), _)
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
