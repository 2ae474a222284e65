//! The small parsers that grammars are written with.

use chumsky::input::Emitter;
use chumsky::prelude::*;
use chumsky::primitive::{map_ctx, select};
use langs_diagnostics::{Phrase, Span};

use crate::grammar::{Extra, Rule};
use crate::parse_error::{Label, ParseError};
use crate::syntax_error::{NESTING_LIMIT, Wanted};
use crate::token::{Token, TokenKind, Tokens};

/// One token of this kind, giving its span. A syntax error here names the token.
pub fn token<K: TokenKind>(kind: K) -> impl Rule<K, Span> + Copy {
    select(move |token: Token<K>, _| (token.kind == kind).then_some(token.span))
        .labelled(Label::Wanted(Wanted::Token(kind)))
}

/// One token that `meaning` accepts. It is never named in an error, which suits operators.
pub fn pick<K: TokenKind, T: 'static>(
    meaning: impl Fn(K) -> Option<T> + Copy + 'static,
) -> impl Rule<K, (T, Span)> + Copy {
    select(move |token: Token<K>, _| Some((meaning(token.kind)?, token.span)))
}

/// One token of this kind, giving what `read` makes of its text and span.
pub fn text<K: TokenKind, T: 'static>(
    kind: K,
    read: impl Fn(&str, Span) -> T + Copy + 'static,
) -> impl Rule<K, T> + Copy {
    select::<_, Tokens<K>, T, Extra<K>>(move |token: Token<K>, extra| {
        (token.kind == kind).then(|| read(extra.state().slice(token.span), token.span))
    })
}

/// If `rule` cannot even start, the error says that `name` was expected: "an expression".
pub fn named<K: TokenKind, T>(name: &'static Phrase, rule: impl Rule<K, T>) -> impl Rule<K, T> {
    rule.labelled(Label::Wanted(Wanted::Named(name)))
}

/// If `rule` fails once started, the error says that it was in `construct`
/// ("this `while` loop") and points at its first token.
pub fn within<K: TokenKind, T>(
    construct: &'static Phrase,
    rule: impl Rule<K, T>,
) -> impl Rule<K, T> {
    rule.labelled(Label::Within(construct)).as_context()
}

/// `rule`, one level deeper. It goes just after the token that opens the level.
pub fn nested<K: TokenKind, T: 'static>(rule: impl Rule<K, T>) -> impl Rule<K, T> {
    let guard = empty::<Tokens<K>, Extra<K>>().try_map_with(|(), extra| match *extra.ctx() {
        depth if depth > NESTING_LIMIT => Err(ParseError::too_deep(extra.span().start)),
        _ => Ok(()),
    });
    map_ctx::<_, T, Tokens<K>, Extra<K>, Extra<K>, _>(|depth| depth + 1, guard.ignore_then(rule))
}

/// Inside `validate`: points something out and lets the parse go on.
pub fn remark<K: TokenKind>(emitter: &mut Emitter<ParseError<K>>, remark: K::Remark, span: Span) {
    emitter.emit(ParseError::remark(remark, span));
}
