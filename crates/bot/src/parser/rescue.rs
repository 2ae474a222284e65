//! Where parsing picks up again after a syntax error.

use chumsky::prelude::*;
use langs_imperative::recovery::{one_of, skip_to};
use langs_syntax::{Rule, pick};

use super::Body;
use crate::token::Kind::{self, *};

pub(super) fn is_type(kind: Kind) -> bool {
    matches!(kind, Int | Bool | Char)
}

pub(crate) fn is_controller_word(kind: Kind) -> bool {
    matches!(kind, Activate | Advance | Deactivate | If | While | Create | Execute)
}

pub(crate) fn is_robot_word(kind: Kind) -> bool {
    matches!(
        kind,
        Store | Collect | Drop | Left | Right | Up | Down | Read | Recieve | Receive | Send
    )
}

/// A token that no expression or list of names runs over.
pub(super) fn is_landmark(kind: Kind) -> bool {
    matches!(kind, Dot | Colon | End | Else | On)
        || is_type(kind)
        || is_controller_word(kind)
        || is_robot_word(kind)
}

pub(super) fn closes_body(next: Option<Kind>, _: Option<Kind>) -> bool {
    matches!(next, Some(End | Else))
}

pub(super) fn closes_declarations(next: Option<Kind>, second: Option<Kind>) -> bool {
    next.is_some_and(|next| is_controller_word(next) || next == End && !second.is_some_and(is_type))
}

pub(super) fn closes_robot(next: Option<Kind>, second: Option<Kind>) -> bool {
    matches!(next, Some(End | Execute)) || second == Some(Bot)
}

pub(super) fn closes_behaviour(next: Option<Kind>, second: Option<Kind>) -> bool {
    next == Some(On) || closes_robot(next, second)
}

fn to_landmark() -> impl Rule<Kind, ()> + Copy {
    skip_to(|next, _| next.is_some_and(is_landmark))
}

/// Skips the rest of an instruction.
pub(super) fn rest() -> impl Rule<Kind, ()> {
    to_landmark().then_ignore(one_of(&[Dot, Colon]).or_not())
}

/// Skips the broken head of an `if`, a `while` or a behaviour, up to its body.
pub(super) fn head() -> impl Rule<Kind, ()> {
    let mistaken_word = pick(|kind| is_landmark(kind).then_some(())).then(one_of(&[Colon]));
    mistaken_word.ignored().or(rest())
}

/// Skips the broken head of a robot.
pub(super) fn to_behaviours() -> impl Rule<Kind, ()> {
    skip_to(closes_behaviour)
}

pub(super) fn to_execute() -> impl Rule<Kind, ()> {
    skip_to(|next, _| next.is_some_and(is_controller_word)).then_ignore(one_of(&[Execute]).or_not())
}

/// Skips a broken robot, to the next one or to the controller.
pub(super) fn declaration() -> impl Rule<Kind, ()> {
    any().ignore_then(skip_to(|next, second| {
        next == Some(Execute) || next.is_some_and(is_type) && second == Some(Bot)
    }))
}

/// Skips text between behaviours. A `:` in it means a behaviour that lacks its `on`.
pub(super) fn behaviour() -> impl Rule<Kind, ()> {
    let headless = skip_to(|next, second| next == Some(Colon) || closes_behaviour(next, second))
        .then(one_of(&[Colon]));
    let whole = headless.then(to_behaviours()).then(one_of(&[End]).or_not());
    whole.ignored().or(any().ignore_then(to_behaviours()))
}

/// Skips a broken robot instruction. An `if` or a `while` there goes whole, with its `end`.
pub(super) fn action() -> impl Rule<Kind, ()> {
    let construct = one_of(&[If, While])
        .then(to_behaviours())
        .then(one_of(&[End]).or_not())
        .then(one_of(&[Dot]).or_not());
    choice((construct.ignored(), one_of(&[Dot]), any().ignore_then(rest())))
}

/// Skips a broken controller instruction. A `:` there belongs to a misspelt loop, whose body is still parsed.
pub(super) fn instruction(body: impl Rule<Kind, Body>) -> impl Rule<Kind, ()> {
    let otherwise = one_of(&[Else]).then(one_of(&[Colon]).or_not()).then(body.clone());
    let construct =
        one_of(&[Colon]).then(body).then(otherwise.or_not()).then(one_of(&[End]).or_not());
    let rest = to_landmark().then(construct.or_not()).then(one_of(&[Dot]).or_not());
    // Robots that lack their `create` go whole, and the block starts at its `execute`.
    let robot = pick(|kind| is_type(kind).then_some(())).then(one_of(&[Bot]));
    let robots =
        one_of(&[Name]).or_not().then(robot).ignore_then(skip_to(|next, _| next == Some(Execute)));
    choice((one_of(&[Dot]), robots, any().then(rest).ignored()))
}
