//! Splits a source into tokens.
//!
//! The lexer is a set of regular expressions, written with chumsky's combinators. At each place
//! it takes the first rule that matches, and skips the blanks that follow. It never fails: a
//! character that starts no token becomes a `Stray` token, which is reported afterwards.

use chumsky::prelude::*;
use langs_diagnostics::Source;
use langs_imperative::lexer::common_token;
use langs_imperative::token::Vocabulary;
use langs_syntax::{Token, scan};

use crate::token::TokenKind;

/// `token = word | symbol | common token`. The common ones are numbers, operators and comments.
pub(crate) fn lex(source: &Source) -> Vec<Token<TokenKind>> {
    scan(source, choice((word(), symbol(), common_token())))
}

/// `word = letter { letter | digit }`. It is a keyword if it spells one, and otherwise a name.
fn word<'s>() -> impl Parser<'s, &'s str, TokenKind> {
    let letter = any().filter(char::is_ascii_alphabetic);
    let letter_or_digit = any().filter(char::is_ascii_alphanumeric);
    letter.then(letter_or_digit.repeated()).to_slice().map(TokenKind::of_word)
}

/// `symbol = ";" | "." | "&" | "#" | "[" | "]" | "{" | "}" | ":=" | "::"`
fn symbol<'s>() -> impl Parser<'s, &'s str, TokenKind> {
    let one_character = select! {
        ';' => TokenKind::Semicolon,
        '.' => TokenKind::Dot,
        '&' => TokenKind::Ampersand,
        '#' => TokenKind::Hash,
        '[' => TokenKind::OpenBracket,
        ']' => TokenKind::CloseBracket,
        '{' => TokenKind::OpenBrace,
        '}' => TokenKind::CloseBrace,
    };
    choice((one_character, just(":=").to(TokenKind::Assign), just("::").to(TokenKind::Colons)))
}

#[cfg(test)]
mod tests;
