//! Error recovery: where the parser goes on after a syntax error.
//!
//! The functions that the parser calls each wrap a production. On a right program they read just
//! what the production reads. On a wrong one they record the error and skip to a synchronising
//! token. A function of `next` and `second` looks ahead at the next two tokens.

use chumsky::prelude::*;
use langs_diagnostics::Span;
use langs_imperative::ast::Name as RobotName;
use langs_imperative::error_recovery::{
    BoxedRule, ahead, items, one_of, or_recover, skip_to, some_items,
};
use langs_syntax::{Rule, named, pick};

use super::constructs::{
    A_BEHAVIOUR_OR_END, A_PROGRAM, A_ROBOT, A_ROBOT_INSTRUCTION, A_ROBOT_OR_EXECUTE, AN_INSTRUCTION,
};
use crate::ast::{
    Behaviour, Block, Body, Declaration, Expression, Instruction, RobotInstruction, Trigger,
};
use crate::token::TokenKind::{self, *};

type Boxed<T> = BoxedRule<TokenKind, T>;

/// The outermost block. Any text before it is one error.
pub(crate) fn program(block: Boxed<Block>) -> impl Rule<TokenKind, Block> {
    let skip_to_block = skip_to(|next, _| matches!(next, Some(Create | Execute)));
    or_recover(named(&A_PROGRAM, block.clone()), skip_to_block.ignore_then(block))
}

/// `declaration { declaration }`. A broken declaration is left out.
pub(crate) fn one_or_more_declarations(declaration: Boxed<Declaration>) -> Boxed<Vec<Declaration>> {
    let has_one = ahead(|next, second| next.is_some() && !closes_declarations(next, second));
    let list = items(&A_ROBOT_OR_EXECUTE, declaration, closes_declarations, skip_declaration());
    or_recover(named(&A_ROBOT, has_one), empty()).ignore_then(list).boxed()
}

/// `{ declaration }` at the REPL, where the list ends at the first token that is not a type.
pub(crate) fn declarations_at_repl(declaration: Boxed<Declaration>) -> Boxed<Vec<Declaration>> {
    let ends = |next: Option<TokenKind>, _| !next.is_some_and(TokenKind::is_type);
    items(&A_ROBOT, declaration, ends, skip_declaration()).boxed()
}

/// Takes no token, but records an error if a REPL entry ends just after its `create`.
pub(crate) fn require_more_after_create() -> impl Rule<TokenKind, ()> {
    or_recover(named(&A_ROBOT, ahead(|next, _| next.is_some())), empty())
}

/// `{ behaviour }`. A broken behaviour is left out.
pub(crate) fn zero_or_more_behaviours(behaviour: Boxed<Behaviour>) -> Boxed<Vec<Behaviour>> {
    items(&A_BEHAVIOUR_OR_END, behaviour, closes_robot, skip_behaviour()).boxed()
}

/// `robot instruction { robot instruction }`. A broken instruction is left out.
pub(crate) fn one_or_more_robot_instructions(
    instruction: Boxed<RobotInstruction>,
) -> Boxed<Vec<RobotInstruction>> {
    some_items(&A_ROBOT_INSTRUCTION, instruction, closes_behaviour, skip_robot_instruction())
        .boxed()
}

/// `instruction { instruction }`. A broken instruction is left out, but a body inside it
/// is still parsed with `body`, so that the errors there are found too.
pub(crate) fn one_or_more_instructions(
    instruction: Boxed<Instruction>,
    body: Boxed<Body>,
) -> Boxed<Body> {
    some_items(&AN_INSTRUCTION, instruction, closes_body, skip_instruction(body)).boxed()
}

/// The `execute` after a list of robots.
pub(crate) fn start_of_controller(execute: impl Rule<TokenKind, Span>) -> Boxed<()> {
    let to_controller =
        skip_to(|next, _| next.is_some_and(TokenKind::starts_controller_instruction));
    or_recover(execute.ignored(), to_controller.then_ignore(one_of(&[Execute]).or_not())).boxed()
}

/// The `bot` of a declaration, and the names after it.
pub(crate) fn robot_names(names: impl Rule<TokenKind, Vec<RobotName>>) -> Boxed<Vec<RobotName>> {
    or_recover(names, skip_to(closes_behaviour).map(|()| Vec::new())).boxed()
}

/// The trigger of a behaviour, with the `:` after it.
pub(crate) fn trigger(trigger: impl Rule<TokenKind, (Trigger, Span)>) -> Boxed<(Trigger, Span)> {
    let broken = |()| (Trigger::Guard(Expression::broken()), Span::default());
    or_recover(trigger, skip_head().map(broken)).boxed()
}

/// The condition of an `if` or a `while`, with the `:` after it.
pub(crate) fn guard(guard: impl Rule<TokenKind, Expression>) -> Boxed<Expression> {
    or_recover(guard, skip_head().map(|()| Expression::broken())).boxed()
}

/// The `.` that ends an instruction. It gives `None` if something else had to be skipped.
pub(crate) fn end_of_instruction(dot: impl Rule<TokenKind, Span>) -> Boxed<Option<Span>> {
    or_recover(dot.map(Some), skip_rest_of_instruction().to(None)).boxed()
}

/// Skips a broken robot, up to the next one or to the controller.
fn skip_declaration() -> Boxed<()> {
    let rest = skip_to(|next, second| {
        next == Some(Execute) || (next.is_some_and(TokenKind::is_type) && second == Some(Bot))
    });
    any().ignore_then(rest).boxed()
}

/// Skips text between behaviours. A `:` in it means a behaviour that lacks its `on`,
/// so that behaviour's `end` is skipped too.
fn skip_behaviour() -> Boxed<()> {
    let without_on = skip_to(|next, second| next == Some(Colon) || closes_behaviour(next, second))
        .then(one_of(&[Colon]))
        .then(skip_to(closes_behaviour))
        .then(one_of(&[End]).or_not());
    without_on.ignored().or(any().ignore_then(skip_to(closes_behaviour))).boxed()
}

/// Skips a broken robot instruction. An `if` or a `while` there is skipped whole, with its `end`.
fn skip_robot_instruction() -> Boxed<()> {
    let construct = one_of(&[If, While])
        .then(skip_to(closes_behaviour))
        .then(one_of(&[End]).or_not())
        .then(one_of(&[Dot]).or_not());
    let other = any().ignore_then(skip_rest_of_instruction());
    choice((construct.ignored(), one_of(&[Dot]), other)).boxed()
}

/// Skips a broken controller instruction. A `:` there belongs to a construct whose keyword
/// is misspelt, and the body after it is still parsed.
fn skip_instruction(body: Boxed<Body>) -> Boxed<()> {
    let otherwise = one_of(&[Else]).then(one_of(&[Colon]).or_not()).then(body.clone());
    let construct =
        one_of(&[Colon]).then(body).then(otherwise.or_not()).then(one_of(&[End]).or_not());
    let rest = skip_to_synchronising().then(construct.or_not()).then(one_of(&[Dot]).or_not());

    // Robots that lack their `create` are all skipped, so that their block starts at `execute`.
    let robot = pick(|kind: TokenKind| kind.is_type().then_some(())).then(one_of(&[Bot]));
    let robots =
        one_of(&[Name]).or_not().then(robot).ignore_then(skip_to(|next, _| next == Some(Execute)));
    choice((one_of(&[Dot]), robots, any().then(rest).ignored())).boxed()
}

/// Skips the broken head of an `if`, a `while` or a behaviour, up to its body. A keyword just
/// before the `:`, as in `on activate:`, is a wrong word in the head and does not start the body.
fn skip_head() -> Boxed<()> {
    let wrong_word = pick(|kind| is_synchronising(kind).then_some(())).then(one_of(&[Colon]));
    wrong_word.ignored().or(skip_rest_of_instruction()).boxed()
}

fn skip_rest_of_instruction() -> impl Rule<TokenKind, ()> {
    skip_to_synchronising().then_ignore(one_of(&[Dot, Colon]).or_not())
}

fn skip_to_synchronising() -> impl Rule<TokenKind, ()> {
    skip_to(|next, _| next.is_some_and(is_synchronising))
}

/// Whether a token is a synchronising token: one that no expression or list of names contains.
pub(crate) fn is_synchronising(kind: TokenKind) -> bool {
    matches!(kind, Dot | Colon | End | Else | On)
        || kind.is_type()
        || kind.starts_controller_instruction()
        || kind.starts_robot_instruction()
}

fn closes_body(next: Option<TokenKind>, _: Option<TokenKind>) -> bool {
    matches!(next, Some(End | Else))
}

/// An `end` before another robot does not close the list: it is one `end` too many.
fn closes_declarations(next: Option<TokenKind>, second: Option<TokenKind>) -> bool {
    match next {
        Some(End) => !second.is_some_and(TokenKind::is_type),
        Some(kind) => kind.starts_controller_instruction(),
        None => false,
    }
}

/// A robot ends at its `end` or, if that is missing, where the next robot or the controller starts.
fn closes_robot(next: Option<TokenKind>, second: Option<TokenKind>) -> bool {
    matches!(next, Some(End | Execute)) || second == Some(Bot)
}

fn closes_behaviour(next: Option<TokenKind>, second: Option<TokenKind>) -> bool {
    next == Some(On) || closes_robot(next, second)
}
