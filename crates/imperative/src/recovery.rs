//! How the parsers get past a mistake, so that the next one is found too.
//!
//! A construct that has read its keyword never fails: each of its parts either
//! parses or is skipped. So no text is parsed twice, however deep the nesting.

use chumsky::DefaultExpected;
use chumsky::error::LabelError;
use chumsky::input::InputRef;
use chumsky::prelude::*;
use langs_diagnostics::{Phrase, Span};
use langs_syntax::{Extra, Kind, Rule, Tokens, named, pick};

/// A rule behind a pointer, which can be named in a struct.
pub type BoxedRule<K, T> = Boxed<'static, 'static, Tokens<K>, T, Extra<K>>;

/// A test of the next token and the one after it. `None` is the end of the input.
pub type Lookahead<K> = fn(Option<K>, Option<K>) -> bool;

type Cursor<'a, K> = InputRef<'static, 'a, Tokens<K>, Extra<K>>;

/// Takes nothing, and fails unless `test` holds.
pub fn ahead<K: Kind>(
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
pub fn one_of<K: Kind>(kinds: &'static [K]) -> impl Rule<K, ()> + Copy {
    pick(move |kind| kinds.contains(&kind).then_some(())).ignored()
}

/// Takes tokens until `stop` holds or the input ends.
pub fn skip_to<K: Kind>(stop: Lookahead<K>) -> impl Rule<K, ()> + Copy {
    custom(move |input: &mut Cursor<K>| {
        while let (next @ Some(_), second) = peek(input)
            && !stop(next, second)
        {
            input.skip();
        }
        Ok(())
    })
}

fn peek<K: Kind>(input: &mut Cursor<K>) -> (Option<K>, Option<K>) {
    let start = input.save();
    let [next, second] = [(); 2].map(|()| input.next().map(|token| token.kind));
    input.rewind(start);
    (next, second)
}

/// `rule`; if it fails, its error is kept and `rescue` is taken in its place.
pub fn or_rescue<K: Kind, T: 'static>(
    rule: impl Rule<K, T>,
    rescue: impl Rule<K, T>,
) -> impl Rule<K, T> {
    rule.recover_with(via_parser(rescue))
}

/// A token that must come. If it does not, the parse goes on as if it had.
///
/// Its span is then past all text, so a construct left open covers what is typed next.
pub fn or_assume<K: Kind>(rule: impl Rule<K, Span>) -> impl Rule<K, Span> {
    or_rescue(rule, empty().to(Span::ALL.after()))
}

/// Items, any number of them, until `ends` holds. `rescue` must take at least one token of a broken one.
pub fn items<K: Kind, T: 'static>(
    name: &'static Phrase,
    item: impl Rule<K, T>,
    ends: Lookahead<K>,
    rescue: impl Rule<K, ()>,
) -> impl Rule<K, Vec<T>> {
    let item = or_rescue(named(name, item).map(Some), rescue.map(|()| None));
    let items = goes_on(ends).ignore_then(item).repeated().collect::<Vec<_>>();
    items.map(|items| items.into_iter().flatten().collect())
}

/// Like [`items`], but with an error if there is none.
pub fn some_items<K: Kind, T: 'static>(
    name: &'static Phrase,
    item: impl Rule<K, T>,
    ends: Lookahead<K>,
    rescue: impl Rule<K, ()>,
) -> impl Rule<K, Vec<T>> {
    or_rescue(named(name, goes_on(ends)), empty()).ignore_then(items(name, item, ends, rescue))
}

/// `rule` and then the end of the input. Anything left over is one error.
pub fn whole<K: Kind, T: 'static>(rule: impl Rule<K, T>) -> impl Rule<K, T> {
    rule.then_ignore(or_rescue(end(), skip_to(|_, _| false)))
}

fn goes_on<K: Kind>(ends: Lookahead<K>) -> impl Rule<K, ()> + Copy {
    ahead(move |next, second| next.is_some() && !ends(next, second))
}
