//! Where parsing picks up again after a syntax error.

use chumsky::prelude::*;
use langs_imperative::recovery::{one_of, skip_to};
use langs_syntax::{Rule, Token, pick};

use super::Body;
use crate::token::Kind::{self, *};

pub(super) fn starts_instruction(next: Option<Kind>, second: Option<Kind>) -> bool {
    matches!(next, Some(OpenBrace | From)) || surely_starts_instruction(next, second)
}

pub(super) fn closes_body(next: Option<Kind>, _: Option<Kind>) -> bool {
    matches!(next, Some(Done | End | Else))
}

pub(super) fn closes_declarations(next: Option<Kind>, second: Option<Kind>) -> bool {
    next == Some(Execute)
        || !matches!(second, Some(Comma | Colons))
            && (starts_instruction(next, second) || closes_body(next, second))
}

/// Unlike `{` and `from`, these cannot be in the middle of another instruction.
fn surely_starts_instruction(next: Option<Kind>, second: Option<Kind>) -> bool {
    matches!(
        (next, second),
        (Some(Declare | Execute | If | While | For | Read | Write), _) | (Some(Name), Some(Assign))
    )
}

fn is_landmark(next: Option<Kind>, second: Option<Kind>) -> bool {
    matches!(next, Some(Semicolon | Then | Do))
        || closes_body(next, second)
        || surely_starts_instruction(next, second)
}

/// `n := integer` is a mistyped declaration, and must not be taken for the first instruction.
pub(super) fn disown_assignments_of_types(tokens: &mut [Token<Kind>]) {
    for at in 1..tokens.len() {
        if tokens[at - 1].kind == Assign && matches!(tokens[at].kind, Integer | Boolean | Tape) {
            tokens[at - 1].kind = Stray;
        }
    }
}

/// Skips a broken declaration.
pub(super) fn declaration() -> impl Rule<Kind, ()> {
    let rest = skip_to(|next, second| next == Some(Semicolon) || closes_declarations(next, second));
    one_of(&[Semicolon]).or(any().ignore_then(rest).then_ignore(one_of(&[Semicolon]).or_not()))
}

/// Skips the broken head of an `if` or a loop, up to its body.
pub(super) fn head() -> impl Rule<Kind, ()> {
    let to_opener = skip_to(|next, second| {
        matches!(next, Some(Then | Do | Semicolon))
            || closes_body(next, second)
            || next != Some(Name) && is_landmark(next, second)
    });
    let to_body = skip_to(|next, second| next == Some(OpenBrace) || is_landmark(next, second))
        .then_ignore(one_of(&[Semicolon]).or_not());
    to_opener.then_ignore(one_of(&[Then, Do])).or(to_body)
}

/// Skips a broken instruction.
pub(super) fn instruction(body: impl Rule<Kind, Body>) -> impl Rule<Kind, ()> {
    let first = pick(|kind| (!matches!(kind, Semicolon | Then | Do)).then_some(()));
    first.or_not().ignore_then(rest(body))
}

/// Skips what is left of an instruction. A `do` there belongs to a misspelt loop, whose body is still parsed.
pub(super) fn rest(body: impl Rule<Kind, Body>) -> impl Rule<Kind, ()> {
    let otherwise = one_of(&[Else]).then(body.clone());
    let construct =
        one_of(&[Then, Do]).then(body).then(otherwise.or_not()).then(one_of(&[Done, End]).or_not());
    let bare = one_of(&[Then, Do]);
    skip_to(is_landmark)
        .then_ignore(construct.ignored().or(bare).or_not())
        .then_ignore(one_of(&[Semicolon]).or_not())
}
