//! The error that chumsky carries while it parses.
//!
//! At one place a parser tries its optional continuations first and what it
//! cannot do without last. So of all that was expected there only the last is
//! kept, and a message names one thing instead of listing twenty tokens.

use chumsky::error::LabelError;
use chumsky::span::SimpleSpan;
use chumsky::util::MaybeRef;
use chumsky::{DefaultExpected, error};
use langs_diagnostics::{Phrase, Source, Span};

use crate::syntax_error::{SyntaxError, Unexpected, Wanted};
use crate::token::{Token, TokenKind, Tokens};

/// What a grammar may attach to a rule, for the errors that arise in it.
#[derive(Clone, Copy)]
pub enum Label<K> {
    Wanted(Wanted<K>),
    Within(&'static Phrase),
}

/// A syntax error whose places are not yet looked up.
///
/// One is made at every alternative that fails, so it allocates nothing.
#[derive(Clone, Copy, Debug)]
pub struct ParseError<K: TokenKind>(Cause<K>);

/// Why the parse failed. Each place is the index of a token.
#[derive(Clone, Copy, Debug)]
enum Cause<K: TokenKind> {
    Unexpected { at: u32, wanted: Option<Wanted<K>>, within: Option<(&'static Phrase, u32)> },
    TooDeep { at: u32 },
    Remark(K::Remark, Span),
}

impl<K: TokenKind> ParseError<K> {
    /// The error for `try_map` to fail with, when the language words it itself.
    pub fn remark(remark: K::Remark, span: Span) -> Self {
        Self(Cause::Remark(remark, span))
    }

    pub(crate) fn too_deep(at: usize) -> Self {
        Self(Cause::TooDeep { at: at as u32 })
    }

    #[inline]
    pub(crate) fn unexpected(at: usize, wanted: Option<Wanted<K>>) -> Self {
        Self(Cause::Unexpected { at: at as u32, wanted, within: None })
    }

    /// The error of one of chumsky's own parsers. Of what those expect, only the end of
    /// the input is worth naming.
    #[inline]
    pub(crate) fn expecting<'t>(
        expected: impl IntoIterator<Item = DefaultExpected<'t, Token<K>>>,
        at: usize,
    ) -> Self {
        for expectation in expected {
            if matches!(expectation, DefaultExpected::EndOfInput) {
                return Self::unexpected(at, Some(Wanted::End));
            }
        }
        Self::unexpected(at, None)
    }

    /// Turns the indices of tokens into the tokens and their spans.
    pub(crate) fn locate(self, source: &Source, tokens: &[Token<K>]) -> SyntaxError<K> {
        let end = tokens.last().map_or(source.span().before(), |last| last.span.after());
        let token = |index: u32| tokens.get(index as usize).copied();
        let span = |index: u32| token(index).map_or(end, |token| token.span);
        match self.0 {
            Cause::Unexpected { at, wanted, within } => SyntaxError::Unexpected(Unexpected {
                found: token(at),
                previous: at.checked_sub(1).and_then(token),
                span: span(at),
                wanted,
                within: within.map(|(construct, start)| (construct, span(start))),
            }),
            Cause::TooDeep { at } => SyntaxError::TooDeep(span(at.saturating_sub(1))),
            Cause::Remark(remark, span) => SyntaxError::Remark(remark, span),
        }
    }
}

impl<K: TokenKind> error::Error<'static, Tokens<K>> for ParseError<K> {
    /// Of two errors at one place it keeps the later, unless that names nothing or the
    /// earlier is no mere unexpected token.
    #[inline]
    fn merge(self, later: Self) -> Self {
        match (self.0, later.0) {
            (Cause::TooDeep { .. } | Cause::Remark(..), _) => self,
            (_, Cause::Unexpected { wanted: None, .. }) => self,
            _ => later,
        }
    }
}

impl<K: TokenKind> LabelError<'static, Tokens<K>, DefaultExpected<'static, Token<K>>>
    for ParseError<K>
{
    #[inline]
    fn expected_found<E: IntoIterator<Item = DefaultExpected<'static, Token<K>>>>(
        expected: E,
        _found: Option<MaybeRef<'static, Token<K>>>,
        span: SimpleSpan,
    ) -> Self {
        Self::expecting(expected, span.start)
    }
}

impl<K: TokenKind> LabelError<'static, Tokens<K>, Label<K>> for ParseError<K> {
    fn expected_found<E: IntoIterator<Item = Label<K>>>(
        _expected: E,
        _found: Option<MaybeRef<'static, Token<K>>>,
        span: SimpleSpan,
    ) -> Self {
        Self::unexpected(span.start, None)
    }

    #[inline]
    fn label_with(&mut self, label: Label<K>) {
        if let (Cause::Unexpected { wanted, .. }, Label::Wanted(label)) = (&mut self.0, label) {
            *wanted = Some(label);
        }
    }

    #[inline]
    fn in_context(&mut self, label: Label<K>, span: SimpleSpan) {
        if let (Cause::Unexpected { within, .. }, Label::Within(construct)) = (&mut self.0, label) {
            within.get_or_insert((construct, span.start as u32));
        }
    }
}
