//! A parser that is built once and run on many sources.

use chumsky::extra::{Full, SimpleState};
use chumsky::input::Stream;
use chumsky::prelude::*;
use langs_diagnostics::{Source, Span};

use crate::parse_error::ParseError;
use crate::syntax_error::SyntaxError;
use crate::token::{Token, TokenKind, Tokens};

/// A parser's error, its state (the source text) and its context (the nesting depth).
pub type Extra<K> = Full<ParseError<K>, SimpleState<Text>, usize>;

/// A rule of a grammar over tokens of kind `K`, which gives a `T`.
pub trait Rule<K: TokenKind, T>: Parser<'static, Tokens<K>, T, Extra<K>> + Clone + 'static {}

impl<K: TokenKind, T, P: Parser<'static, Tokens<K>, T, Extra<K>> + Clone + 'static> Rule<K, T>
    for P
{
}

/// A copy of the text being parsed, which [`text`](crate::text) reads lexemes from.
#[derive(Default)]
pub struct Text {
    text: String,
    offset: usize,
}

impl Text {
    pub(crate) fn slice(&self, span: Span) -> &str {
        self.text.get(span.start() - self.offset..span.end() - self.offset).unwrap_or_default()
    }
}

/// A start rule, ready to parse.
pub struct Grammar<K: TokenKind, T> {
    start: Boxed<'static, 'static, Tokens<K>, T, Extra<K>>,
}

impl<K: TokenKind, T> Grammar<K, T> {
    /// A grammar whose `start` must take all the tokens.
    pub fn new(start: impl Rule<K, T>) -> Self {
        Self { start: start.boxed() }
    }

    /// Gives what could be built, and the errors and remarks in source order.
    pub fn parse(&self, source: &Source, tokens: &[Token<K>]) -> (Option<T>, Vec<SyntaxError<K>>) {
        let text = Text { text: source.text().to_owned(), offset: source.span().start() };
        let input = Stream::from_iter(tokens.to_vec());
        let result = self.start.parse_with_state(input, &mut SimpleState(text));
        let (output, errors) = result.into_output_errors();
        let located = errors.into_iter().map(|error| error.locate(source, tokens));
        let mut errors: Vec<_> = located.collect();
        errors.sort_by_key(|error| error.span().start());
        (output, errors)
    }
}
