//! Grammars that take one pass over correct input, and a second one to explain an error.
//!
//! A parser spends much of its time on noting what it expected at each alternative that
//! fails, and only a syntax error needs those notes. The rules of this module are generic
//! in their [`ErrorType`], so one grammar serves twice: with chumsky's `EmptyErr`, which
//! notes nothing, and then, only if that parse fails, with [`DetailedError`].
//!
//! They suit a language that parses many short lines and stops at the first error in each.
//! They borrow their tokens, so the parser is built anew for each line. A parser that
//! recovers from errors is written with [`Grammar`](crate::Grammar) instead.

use chumsky::DefaultExpected;
use chumsky::error::{Error, LabelError};
use chumsky::extra::Full;
use chumsky::prelude::*;
use chumsky::primitive::{map_ctx, select};
use chumsky::util::MaybeRef;
use langs_diagnostics::{Phrase, Source, Span};

use crate::parse_error::{Label, ParseError};
use crate::syntax_error::{NESTING_LIMIT, SyntaxError, Wanted};
use crate::token::{Token, TokenKind};

/// A parser's error, its state (none) and its context (the nesting depth).
type Extra<E> = Full<E, (), usize>;

/// A rule that reads borrowed tokens of kind `K`, and gives a `T` or fails with an `E`.
pub trait Rule<'t, K: TokenKind, E: ErrorType<K>, T>:
    Parser<'t, &'t [Token<K>], T, Extra<E>> + Clone + 't
{
}

impl<'t, K: TokenKind, E: ErrorType<K>, T, P> Rule<'t, K, E, T> for P where
    P: Parser<'t, &'t [Token<K>], T, Extra<E>> + Clone + 't
{
}

/// One token of this kind, giving its span. A syntax error here names the token.
pub fn token<'t, K: TokenKind, E: ErrorType<K>>(kind: K) -> impl Rule<'t, K, E, Span> {
    unnamed_token(kind).labelled(Label::Wanted(Wanted::Token(kind)))
}

/// Like [`token`], but no error names it, which suits the start of an optional part.
pub fn unnamed_token<'t, K: TokenKind, E: ErrorType<K>>(kind: K) -> impl Rule<'t, K, E, Span> {
    select(move |token: Token<K>, _| if token.kind == kind { Some(token.span) } else { None })
}

/// One token that `meaning` accepts. It is never named in an error, which suits operators.
pub fn pick<'t, K: TokenKind, E: ErrorType<K>, T: 't>(
    meaning: impl Fn(K) -> Option<T> + Clone + 't,
) -> impl Rule<'t, K, E, (T, Span)> {
    select(move |token: Token<K>, _| Some((meaning(token.kind)?, token.span)))
}

/// If `rule` cannot even start, the error says that `name` was expected: "an expression".
pub fn named<'t, K: TokenKind, E: ErrorType<K>, T>(
    name: &'static Phrase,
    rule: impl Rule<'t, K, E, T>,
) -> impl Rule<'t, K, E, T> {
    rule.labelled(Label::Wanted(Wanted::Named(name)))
}

/// If `rule` fails once started, the error says that it was in `construct`
/// ("this assignment") and points at its first token.
pub fn within<'t, K: TokenKind, E: ErrorType<K>, T>(
    construct: &'static Phrase,
    rule: impl Rule<'t, K, E, T>,
) -> impl Rule<'t, K, E, T> {
    rule.labelled(Label::Within(construct)).as_context()
}

/// `rule`, one level deeper. It goes just after the token that opens the level.
pub fn nested<'t, K: TokenKind, E: ErrorType<K>, T: 't>(
    rule: impl Rule<'t, K, E, T>,
) -> impl Rule<'t, K, E, T> {
    let guard = empty::<&'t [Token<K>], Extra<E>>().try_map_with(|(), extra| {
        if *extra.ctx() > NESTING_LIMIT { Err(E::too_deep(extra.span().start)) } else { Ok(()) }
    });
    map_ctx::<_, T, &'t [Token<K>], Extra<E>, Extra<E>, _>(
        |depth| depth + 1,
        guard.ignore_then(rule),
    )
}

/// The second pass: the syntax error in tokens that `rule` has refused. It builds no tree.
pub fn explain_failure<'t, K: TokenKind, T>(
    rule: impl Rule<'t, K, DetailedError<K>, T>,
    source: &Source,
    tokens: &'t [Token<K>],
) -> SyntaxError<K> {
    let error = match rule.check(tokens).into_errors().first() {
        Some(DetailedError(error)) => *error,
        // The caller ran some other rule in the first pass, so no more is known.
        None => ParseError::unexpected(0, None),
    };
    error.locate(source, tokens)
}

/// What a rule fails with: chumsky's `EmptyErr` in the first pass, and [`DetailedError`]
/// in the second.
pub trait ErrorType<K: TokenKind>:
    for<'t> Error<'t, &'t [Token<K>]> + for<'t> LabelError<'t, &'t [Token<K>], Label<K>> + 'static
{
    /// The error for a level of nesting past the limit, which starts at this token's index.
    fn too_deep(at: usize) -> Self;
}

impl<K: TokenKind> ErrorType<K> for EmptyErr {
    fn too_deep(_at: usize) -> Self {
        Self::default()
    }
}

/// A [`ParseError`] of a parser that borrows its tokens.
#[derive(Clone, Copy, Debug)]
pub struct DetailedError<K: TokenKind>(ParseError<K>);

impl<K: TokenKind> ErrorType<K> for DetailedError<K> {
    fn too_deep(at: usize) -> Self {
        Self(ParseError::too_deep(at))
    }
}

impl<'t, K: TokenKind> Error<'t, &'t [Token<K>]> for DetailedError<K> {
    fn merge(self, later: Self) -> Self {
        Self(self.0.merge(later.0))
    }
}

impl<'t, K: TokenKind> LabelError<'t, &'t [Token<K>], DefaultExpected<'t, Token<K>>>
    for DetailedError<K>
{
    fn expected_found<E: IntoIterator<Item = DefaultExpected<'t, Token<K>>>>(
        expected: E,
        _found: Option<MaybeRef<'t, Token<K>>>,
        span: SimpleSpan,
    ) -> Self {
        Self(ParseError::expecting(expected, span.start))
    }
}

impl<'t, K: TokenKind> LabelError<'t, &'t [Token<K>], Label<K>> for DetailedError<K> {
    fn expected_found<E: IntoIterator<Item = Label<K>>>(
        _expected: E,
        _found: Option<MaybeRef<'t, Token<K>>>,
        span: SimpleSpan,
    ) -> Self {
        Self(ParseError::unexpected(span.start, None))
    }

    fn label_with(&mut self, label: Label<K>) {
        self.0.label_with(label);
    }

    fn in_context(&mut self, label: Label<K>, span: SimpleSpan) {
        self.0.in_context(label, span);
    }
}

#[cfg(test)]
mod tests;
