//! Robots and their behaviours.

use chumsky::prelude::*;
use langs_diagnostics::{Phrase, Span};
use langs_imperative::Type;
use langs_imperative::parser::{name, names};
use langs_imperative::recovery::{ahead, items, or_rescue, some_items};
use langs_syntax::{Rule, named, pick, remark, token, within};

use super::{dot, end, rescue, slipped_dot};
use crate::ast::{
    Behaviour, Declaration, Direction, Expression, RobotAction, RobotInstruction, Trigger,
};
use crate::error::Slip;
use crate::token::Kind;

pub(crate) static AN_ACTION: Phrase = Phrase("a robot instruction", "una instrucción de robot");

pub(super) fn declaration(expression: impl Rule<Kind, Expression>) -> impl Rule<Kind, Declaration> {
    let ty = pick(|kind| match kind {
        Kind::Int => Some(Type::Integer),
        Kind::Bool => Some(Type::Boolean),
        Kind::Char => Some(Type::Character),
        _ => None,
    });
    let names = or_rescue(
        token(Kind::Bot).ignore_then(names()),
        rescue::to_behaviours().map(|()| Vec::new()),
    );
    let behaviours = items(
        &Phrase("`on` or `end`", "`on` o `end`"),
        behaviour(expression),
        rescue::closes_robot,
        rescue::behaviour(),
    );
    let declaration = ty.then(names).then(behaviours).then(end()).map(
        |((((ty, type_span), names), behaviours), end)| Declaration {
            ty,
            type_span,
            names,
            behaviours,
            span: type_span.to(end),
        },
    );
    within(&Phrase("this robot", "este robot"), declaration).then_ignore(slipped_dot())
}

fn behaviour(expression: impl Rule<Kind, Expression>) -> impl Rule<Kind, Behaviour> {
    let event = pick(|kind| match kind {
        Kind::Activation => Some(Trigger::Activation),
        Kind::Deactivation => Some(Trigger::Deactivation),
        Kind::Default => Some(Trigger::Default),
        _ => None,
    });
    let guard = expression.clone().map(|guard| {
        let span = guard.span;
        (Trigger::Guard(guard), span)
    });
    let wanted = &Phrase(
        "`activation`, `deactivation`, `default` or a condition",
        "`activation`, `deactivation`, `default` o una condición",
    );
    let trigger = named(wanted, event.or(guard)).then_ignore(token(Kind::Colon));
    let trigger = or_rescue(
        trigger,
        rescue::head().map(|()| (Trigger::Guard(Expression::broken()), Span::default())),
    );
    let body = some_items(
        &AN_ACTION,
        instruction(expression).boxed(),
        rescue::closes_behaviour,
        rescue::action(),
    );
    let behaviour = token(Kind::On).then(trigger).then(body).then(end());
    let behaviour = behaviour.map(|(((start, (trigger, trigger_span)), body), end)| Behaviour {
        trigger,
        trigger_span,
        body,
        span: start.to(end),
    });
    within(&Phrase("this behaviour", "este comportamiento"), behaviour)
        .then_ignore(slipped_dot())
        .boxed()
}

fn instruction(expression: impl Rule<Kind, Expression>) -> impl Rule<Kind, RobotInstruction> {
    // Looking ahead commits to the optional part, so that a mistake in it is reported as such.
    let variable = ahead(|next, _| next != Some(Kind::As))
        .map(|()| None)
        .or(token(Kind::As).ignore_then(name()).map(Some));
    let no_distance = ahead(|next, _| next.is_none_or(rescue::is_landmark)).map(|()| None);
    let distance = no_distance.or(expression.clone().map(Some));
    let receive = token(Kind::Receive).validate(|span, _, emitter| {
        remark(emitter, Slip::Receive, span);
        span
    });
    let action = choice((
        token(Kind::Store).then(expression.clone().map(RobotAction::Store)).boxed(),
        token(Kind::Drop).then(expression.map(RobotAction::Drop)).boxed(),
        token(Kind::Send).map(|span| (span, RobotAction::Send)).boxed(),
        token(Kind::Collect).then(variable.clone().map(RobotAction::Collect)).boxed(),
        choice((token(Kind::Read), token(Kind::Recieve), receive))
            .then(variable.map(RobotAction::Read))
            .boxed(),
        pick(direction)
            .then(distance)
            .map(|((way, span), distance)| (span, RobotAction::Move(way, distance)))
            .boxed(),
    ));
    let instruction = action.then(dot()).map(|((start, action), dot)| RobotInstruction {
        action,
        span: start.to(dot.unwrap_or(start)),
    });
    within(&Phrase("this instruction", "esta instrucción"), instruction)
}

fn direction(kind: Kind) -> Option<Direction> {
    match kind {
        Kind::Left => Some(Direction::Left),
        Kind::Right => Some(Direction::Right),
        Kind::Up => Some(Direction::Up),
        Kind::Down => Some(Direction::Down),
        _ => None,
    }
}
