//! Runs a language's rule for one token over a whole source.

use chumsky::prelude::*;
use langs_diagnostics::{Source, Span};
use langs_language::Class;

use crate::token::{Token, TokenKind};

const TOKENS_IN_A_USUAL_LINE: usize = 32;

/// Splits a source into tokens, comments and stray characters, dropping the blanks.
pub fn scan<'s, K: TokenKind>(
    source: &'s Source,
    token: impl Parser<'s, &'s str, K>,
) -> Vec<Token<K>> {
    let offset = source.span().start();
    let blanks = select! { ' ' | '\t' | '\n' => () }.repeated();
    let token = token.or(any().to(K::STRAY)).map_with(|kind, extra| (kind, extra.span()));
    // A list that starts with space for a usual line is not moved as it grows.
    let empty_list = blanks.map(|()| Vec::with_capacity(TOKENS_IN_A_USUAL_LINE));
    let add_token = |mut tokens: Vec<Token<K>>, (kind, span): (K, SimpleSpan)| {
        tokens.push(Token { kind, span: Span::new(offset + span.start, offset + span.end) });
        tokens
    };
    let tokens = empty_list.foldl(token.then_ignore(blanks).repeated(), add_token);
    tokens.parse(source.text()).into_output().unwrap_or_default()
}

/// The colouring of what [`scan`] gave.
pub fn highlight<K: TokenKind>(tokens: &[Token<K>]) -> Vec<(Span, Class)> {
    tokens.iter().map(|token| (token.span, token.kind.class())).collect()
}
