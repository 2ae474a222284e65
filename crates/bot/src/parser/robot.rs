//! The grammar of robots and their behaviours.
//!
//! ```text
//! declaration       = ( "int" | "bool" | "char" ) "bot" names { behaviour } "end"
//! behaviour         = "on" trigger ":" robot instruction { robot instruction } "end"
//! trigger           = "activation" | "deactivation" | "default" | expression
//! robot instruction = ( store | drop | send | collect | read | move ) "."
//! ```

use chumsky::prelude::*;
use langs_diagnostics::Span;
use langs_imperative::Type;
use langs_imperative::ast::Name;
use langs_imperative::error_recovery::{ahead, slip};
use langs_imperative::parser::{name, names};
use langs_syntax::{named, pick, token, within};

use super::expression::expression;
use super::{Rule, dot, end};
use crate::ast::{
    Behaviour, Declaration, Direction, Expression, RobotInstruction, RobotInstructionForm, Trigger,
};
use crate::error::Slip;
use crate::messages::{constructs, recovery, slips};
use crate::token::TokenKind;

/// A rule for a robot instruction without its `.`. It also gives the place of the keyword.
type FormRule = Rule<(Span, RobotInstructionForm)>;

/// `declaration = ( "int" | "bool" | "char" ) "bot" names { behaviour } "end"`
pub(super) fn declaration() -> Rule<Declaration> {
    let ty = pick(|kind| match kind {
        TokenKind::Int => Some(Type::Integer),
        TokenKind::Bool => Some(Type::Boolean),
        TokenKind::Char => Some(Type::Character),
        _ => None,
    });
    let names = recovery::robot_names(token(TokenKind::Bot).ignore_then(names()));
    let parts = ty.then(names).then(recovery::zero_or_more_behaviours(behaviour())).then(end());
    let declaration = parts.map(|((((ty, type_span), names), behaviours), end)| Declaration {
        ty,
        type_span,
        names,
        behaviours,
        span: type_span.to(end),
    });
    within(&constructs::THIS_ROBOT, declaration).then_ignore(slips::dot_after_end()).boxed()
}

/// `behaviour = "on" trigger ":" robot instruction { robot instruction } "end"`
fn behaviour() -> Rule<Behaviour> {
    let expression = expression();
    let trigger =
        recovery::trigger(trigger(expression.clone()).then_ignore(token(TokenKind::Colon)));
    let body = recovery::one_or_more_robot_instructions(robot_instruction(expression));
    let parts = token(TokenKind::On).then(trigger).then(body).then(end());
    let behaviour = parts.map(|(((start, (trigger, trigger_span)), body), end)| Behaviour {
        trigger,
        trigger_span,
        body,
        span: start.to(end),
    });
    within(&constructs::THIS_BEHAVIOUR, behaviour).then_ignore(slips::dot_after_end()).boxed()
}

/// `trigger = "activation" | "deactivation" | "default" | expression`
fn trigger(expression: Rule<Expression>) -> Rule<(Trigger, Span)> {
    let event = pick(|kind| match kind {
        TokenKind::Activation => Some(Trigger::Activation),
        TokenKind::Deactivation => Some(Trigger::Deactivation),
        TokenKind::Default => Some(Trigger::Default),
        _ => None,
    });
    let guard = expression.map(|guard| {
        let span = guard.span;
        (Trigger::Guard(guard), span)
    });
    named(&constructs::A_TRIGGER, event.or(guard)).boxed()
}

/// `robot instruction = ( store | drop | send | collect | read | move ) "."`
fn robot_instruction(expression: Rule<Expression>) -> Rule<RobotInstruction> {
    let form = choice([
        store(expression.clone()),
        drop(expression.clone()),
        send(),
        collect(),
        read(),
        movement(expression),
    ]);
    let instruction = form.then(dot()).map(|((start, form), dot)| RobotInstruction {
        form,
        span: start.to(dot.unwrap_or(start)),
    });
    within(&constructs::THIS_INSTRUCTION, instruction).boxed()
}

/// `store = "store" expression`
fn store(expression: Rule<Expression>) -> FormRule {
    token(TokenKind::Store).then(expression.map(RobotInstructionForm::Store)).boxed()
}

/// `drop = "drop" expression`
fn drop(expression: Rule<Expression>) -> FormRule {
    token(TokenKind::Drop).then(expression.map(RobotInstructionForm::Drop)).boxed()
}

/// `send = "send"`
fn send() -> FormRule {
    token(TokenKind::Send).map(|span| (span, RobotInstructionForm::Send)).boxed()
}

/// `collect = "collect" [ "as" NAME ]`
fn collect() -> FormRule {
    token(TokenKind::Collect).then(variable().map(RobotInstructionForm::Collect)).boxed()
}

/// `read = ( "read" | "recieve" ) [ "as" NAME ]`. The spelling `receive` is a slip.
fn read() -> FormRule {
    let keyword = choice((
        token(TokenKind::Read),
        token(TokenKind::Recieve),
        slip(TokenKind::Receive, Slip::Receive),
    ));
    keyword.then(variable().map(RobotInstructionForm::Read)).boxed()
}

/// `[ "as" NAME ]`
///
/// One token of lookahead decides whether the optional part is there. With `or_not`, the
/// parser would back out of a wrong name, and blame the `as` for not being a `.`.
fn variable() -> Rule<Option<Name>> {
    let absent = ahead(|next, _| next != Some(TokenKind::As)).map(|()| None);
    let present = token(TokenKind::As).ignore_then(name()).map(Some);
    absent.or(present).boxed()
}

/// `move = ( "left" | "right" | "up" | "down" ) [ expression ]`
fn movement(expression: Rule<Expression>) -> FormRule {
    let direction = pick(|kind| match kind {
        TokenKind::Left => Some(Direction::Left),
        TokenKind::Right => Some(Direction::Right),
        TokenKind::Up => Some(Direction::Up),
        TokenKind::Down => Some(Direction::Down),
        _ => None,
    });
    // As in `variable`, lookahead decides whether there is a distance.
    let absent = ahead(|next, _| next.is_none_or(recovery::is_synchronising)).map(|()| None);
    let distance = absent.or(expression.map(Some));
    direction
        .then(distance)
        .map(|((direction, span), distance)| {
            (span, RobotInstructionForm::Move(direction, distance))
        })
        .boxed()
}
