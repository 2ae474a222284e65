//! Panic-mode error recovery: the parts from which each language builds its own.
//!
//! When a rule fails, its error is recorded and tokens are skipped up to a synchronising token,
//! from which parsing can go on and find the next error. A construct that has read its keyword
//! never fails: each of its parts either parses or is skipped. So the parser does not backtrack
//! over a construct, and no text is parsed twice, however deep the nesting.

use chumsky::DefaultExpected;
use chumsky::error::LabelError;
use chumsky::input::InputRef;
use chumsky::prelude::*;
use langs_diagnostics::{Phrase, Span};
use langs_syntax::{Extra, Rule, TokenKind, Tokens, named, pick, remark, token};

/// A rule behind a pointer. Its type does not grow with the grammar, which keeps builds short.
pub type BoxedRule<K, T> = Boxed<'static, 'static, Tokens<K>, T, Extra<K>>;

/// A test of the next token and the one after it. `None` is the end of the input.
pub type Lookahead<K> = fn(Option<K>, Option<K>) -> bool;

type Cursor<'a, K> = InputRef<'static, 'a, Tokens<K>, Extra<K>>;

/// Looks ahead without taking a token, and fails unless `test` holds.
pub fn ahead<K: TokenKind>(
    test: impl Fn(Option<K>, Option<K>) -> bool + Copy + 'static,
) -> impl Rule<K, ()> + Copy {
    custom(move |input: &mut Cursor<K>| {
        let (next, second) = peek(input);
        let here = input.span_since(&input.cursor());
        let refusal = || LabelError::expected_found([DefaultExpected::SomethingElse], None, here);
        if test(next, second) { Ok(()) } else { Err(refusal()) }
    })
}

/// Takes one token of any of these kinds.
pub fn one_of<K: TokenKind>(kinds: &'static [K]) -> impl Rule<K, ()> + Copy {
    pick(move |kind| kinds.contains(&kind).then_some(())).ignored()
}

/// Takes tokens until `stop` holds or the input ends.
pub fn skip_to<K: TokenKind>(stop: Lookahead<K>) -> impl Rule<K, ()> + Copy {
    custom(move |input: &mut Cursor<K>| {
        while let (next @ Some(_), second) = peek(input)
            && !stop(next, second)
        {
            input.skip();
        }
        Ok(())
    })
}

fn peek<K: TokenKind>(input: &mut Cursor<K>) -> (Option<K>, Option<K>) {
    let start = input.save();
    let next = input.next().map(|token| token.kind);
    let second = input.next().map(|token| token.kind);
    input.rewind(start);
    (next, second)
}

/// Parses `rule`. If that fails, its error is recorded and `recovery` is parsed in its place.
pub fn or_recover<K: TokenKind, T: 'static>(
    rule: impl Rule<K, T>,
    recovery: impl Rule<K, T>,
) -> impl Rule<K, T> {
    rule.recover_with(via_parser(recovery))
}

/// A token that must come. If it does not, the parse goes on as if it had.
///
/// An assumed token is placed after all possible text. So in an editor, the names of a scope
/// that is not closed yet are visible in whatever is typed next.
pub fn or_assume<K: TokenKind>(rule: impl Rule<K, Span>) -> impl Rule<K, Span> {
    or_recover(rule, empty().to(Span::ALL.after()))
}

/// Takes a token that is a slip, and points the slip out.
pub fn slip<K: TokenKind>(kind: K, slip: K::Remark) -> impl Rule<K, Span> {
    token(kind).validate(move |span, _, emitter| {
        remark(emitter, slip, span);
        span
    })
}

/// `{ item }`, until `ends` holds. A broken item is left out: `recovery` skips it, and must
/// take at least one token. `name` is what an error calls an item.
pub fn items<K: TokenKind, T: 'static>(
    name: &'static Phrase,
    item: impl Rule<K, T>,
    ends: Lookahead<K>,
    recovery: impl Rule<K, ()>,
) -> impl Rule<K, Vec<T>> {
    let item = or_recover(named(name, item).map(Some), recovery.map(|()| None));
    let items = goes_on(ends).ignore_then(item).repeated().collect::<Vec<_>>();
    items.map(|items| items.into_iter().flatten().collect())
}

/// `item { item }`: like [`items`], but with an error if there is none.
pub fn some_items<K: TokenKind, T: 'static>(
    name: &'static Phrase,
    item: impl Rule<K, T>,
    ends: Lookahead<K>,
    recovery: impl Rule<K, ()>,
) -> impl Rule<K, Vec<T>> {
    or_recover(named(name, goes_on(ends)), empty()).ignore_then(items(name, item, ends, recovery))
}

/// `rule` and then the end of the input. Anything left over is one error.
pub fn whole<K: TokenKind, T: 'static>(rule: impl Rule<K, T>) -> impl Rule<K, T> {
    rule.then_ignore(or_recover(end(), skip_to(|_, _| false)))
}

/// Succeeds if a list has another item, because `ends` does not hold and there is input left.
fn goes_on<K: TokenKind>(ends: Lookahead<K>) -> impl Rule<K, ()> + Copy {
    ahead(move |next, second| next.is_some() && !ends(next, second))
}
