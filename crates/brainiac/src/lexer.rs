//! Splits a source into tokens.

use chumsky::prelude::*;
use langs_diagnostics::Source;
use langs_imperative::lexer::{Vocabulary, common_token};
use langs_syntax::{Token, scan};

use crate::token::Kind;

pub(crate) fn lex(source: &Source) -> Vec<Token<Kind>> {
    scan(source, choice((word(), symbol(), common_token())))
}

fn word<'s>() -> impl Parser<'s, &'s str, Kind> {
    let rest = any().filter(char::is_ascii_alphanumeric).repeated();
    any().filter(char::is_ascii_alphabetic).then(rest).to_slice().map(Kind::of_word)
}

fn symbol<'s>() -> impl Parser<'s, &'s str, Kind> {
    let short = select! {
        ';' => Kind::Semicolon,
        '.' => Kind::Dot,
        '&' => Kind::Ampersand,
        '#' => Kind::Hash,
        '[' => Kind::OpenBracket,
        ']' => Kind::CloseBracket,
        '{' => Kind::OpenBrace,
        '}' => Kind::CloseBrace,
    };
    choice((short, just(":=").to(Kind::Assign), just("::").to(Kind::Colons)))
}
