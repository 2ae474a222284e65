//! Splits a source into tokens.

use chumsky::prelude::*;
use langs_diagnostics::Source;
use langs_imperative::lexer::{Vocabulary, common_token};
use langs_syntax::{Token, scan};

use crate::token::Kind;

pub(crate) fn lex(source: &Source, strict: bool) -> Vec<Token<Kind>> {
    let symbol = select! { '.' => Kind::Dot, ':' => Kind::Colon };
    scan(source, choice((word(), symbol, common_token(), character(strict))))
}

fn word<'s>() -> impl Parser<'s, &'s str, Kind> {
    let rest = any().filter(|c: &char| c.is_ascii_alphanumeric() || *c == '_').repeated();
    any().filter(char::is_ascii_alphabetic).then(rest).to_slice().map(Kind::of_word)
}

/// The longest literal wins, so an escape is tried first. Curly quotes and `'\\'` are slips.
fn character<'s>(strict: bool) -> impl Parser<'s, &'s str, Kind> {
    let quote = one_of(if strict { "'" } else { "'‘’" });
    let escape = just('\\').then(one_of(if strict { "nt'" } else { "nt'\\‘’" }));
    quote
        .then(escape.then(quote).ignored().or(none_of('\n').then(quote).ignored()))
        .to(Kind::Character)
}

/// The character that a literal stands for.
pub(crate) fn unquote(literal: &str) -> char {
    let mut inside = literal.chars();
    inside.next();
    inside.next_back();
    match (inside.next(), inside.next()) {
        (_, Some('n')) => '\n',
        (_, Some('t')) => '\t',
        (_, Some('\\')) => '\\',
        (Some(only), None) => only,
        _ => '\'',
    }
}
