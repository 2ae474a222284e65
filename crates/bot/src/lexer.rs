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

/// `token = word | "." | ":" | common token | character`. The common tokens are numbers,
/// operators and comments. With `strict`, the slips in character literals are not recognised.
pub(crate) fn lex(source: &Source, strict: bool) -> Vec<Token<TokenKind>> {
    let symbol = select! { '.' => TokenKind::Dot, ':' => TokenKind::Colon };
    scan(source, choice((word(), symbol, common_token(), character(strict))))
}

/// `word = letter { letter | digit | "_" }`. It is a keyword if it spells one, or else a name.
fn word<'s>() -> impl Parser<'s, &'s str, TokenKind> {
    let letter = any().filter(char::is_ascii_alphabetic);
    let rest = any().filter(|next: &char| next.is_ascii_alphanumeric() || *next == '_');
    letter.then(rest.repeated()).to_slice().map(TokenKind::of_word)
}

/// `character = "'" ( "\n" | "\t" | "\'" | anything but a line end ) "'"`
///
/// The longest literal wins, so an escape is tried first. Curly quotes and `'\\'` are slips.
fn character<'s>(strict: bool) -> impl Parser<'s, &'s str, TokenKind> {
    let quote = one_of(if strict { "'" } else { "'‘’" });
    let escape_letter = one_of(if strict { "nt'" } else { "nt'\\‘’" });
    let escaped = just('\\').then(escape_letter).then(quote).ignored();
    let plain = none_of('\n').then(quote).ignored();
    quote.then(escaped.or(plain)).to(TokenKind::Character)
}

/// The character that a literal stands for.
pub(crate) fn unquote(literal: &str) -> char {
    let mut inside = literal.chars();
    inside.next();
    inside.next_back();
    match (inside.next(), inside.next()) {
        (Some(only), None) => only,
        (Some('\\'), Some('n')) => '\n',
        (Some('\\'), Some('t')) => '\t',
        (Some('\\'), Some('\\')) => '\\',
        // The one escape that is left is a quote, whether straight or curly.
        _ => '\'',
    }
}

#[cfg(test)]
mod tests;
