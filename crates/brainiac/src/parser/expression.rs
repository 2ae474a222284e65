//! The grammar of expressions. The binary operators, `prefixed` and `primary` are shared with
//! BOT, in `langs_imperative::parser`. The productions here add tapes.

use chumsky::prelude::*;
use langs_diagnostics::Span;
use langs_imperative::ast::ExpressionForm;
use langs_imperative::parser::{AN_EXPRESSION, operations, prefixed, primary};
use langs_imperative::{Arithmetic, Comparison, Operator};
use langs_syntax::{named, nested, pick, token, within};

use super::Rule;
use crate::ast::{Expression, Operation, TapeForm};
use crate::messages::constructs;
use crate::token::TokenKind;

/// `expression = operand { binary operator operand }`, with the precedence of the operators.
pub(super) fn expression() -> Rule<Expression> {
    recursive(|expression| operations(operand(unary(expression.boxed()))).boxed()).boxed()
}

/// `operand = unary { "&" unary }`
fn operand(unary: Rule<Expression>) -> Rule<Expression> {
    // Unlike `token`, `pick` is never named as what a syntax error expected.
    let ampersand = pick(|kind| if kind == TokenKind::Ampersand { Some(()) } else { None });
    let link = ampersand.then(unary.clone()).map(|(((), span), tape)| (span, tape));
    let parts = unary.then(link.repeated().collect::<Vec<_>>());
    let operand = parts.map(|(first, rest)| match rest.last() {
        None => first,
        Some((_, last)) => node(first.span.to(last.span), TapeForm::Concatenation(first, rest)),
    });
    operand.boxed()
}

/// `unary = primary | inspection | ( "-" | "~" ) unary | new tape | at`
pub(super) fn unary(expression: Rule<Expression>) -> Rule<Expression> {
    let unary = recursive(|unary| {
        let unary = unary.boxed();
        let alternatives = (
            primary(expression.clone()),
            inspection(unary.clone()),
            prefixed(unary.clone()),
            new_tape(expression),
            at(unary),
        );
        named(&AN_EXPRESSION, choice(alternatives)).boxed()
    });
    unary.boxed()
}

/// `inspection = "#" unary`
fn inspection(unary: Rule<Expression>) -> Rule<Expression> {
    let parts = token(TokenKind::Hash).then(nested(unary));
    parts.map(|(start, tape)| node(start.to(tape.span), TapeForm::Inspection(tape))).boxed()
}

/// `new tape = "[" expression "]"`
fn new_tape(expression: Rule<Expression>) -> Rule<Expression> {
    let parts =
        token(TokenKind::OpenBracket).then(nested(expression)).then(token(TokenKind::CloseBracket));
    let new_tape = parts.map(|((open, size), close)| node(open.to(close), TapeForm::New(size)));
    within(&constructs::THIS_NEW_TAPE, new_tape).boxed()
}

/// `at = "{" { operation } "}" "at" unary`
pub(super) fn at(unary: Rule<Expression>) -> Rule<Expression> {
    let parts = token(TokenKind::OpenBrace)
        .then(pick(operation).repeated().collect())
        .then(named(&constructs::AN_OPERATION_OR_BRACE, token(TokenKind::CloseBrace)))
        .then_ignore(token(TokenKind::At))
        .then(nested(unary));
    let at = parts.map(|(((open, operations), close), tape)| {
        node(open.to(tape.span), TapeForm::At { operations, braces: open.to(close), tape })
    });
    within(&constructs::THIS_TAPE_EXECUTION, at).boxed()
}

/// `operation = "+" | "-" | ">" | "<" | "." | ","`
fn operation(kind: TokenKind) -> Option<Operation> {
    match kind {
        TokenKind::Operator(Operator::Arithmetic(Arithmetic::Add)) => Some(Operation::Increment),
        TokenKind::Operator(Operator::MINUS) => Some(Operation::Decrement),
        TokenKind::Operator(Operator::Comparison(Comparison::Greater)) => {
            Some(Operation::RotateRight)
        }
        TokenKind::Operator(Operator::Comparison(Comparison::Less)) => Some(Operation::RotateLeft),
        TokenKind::Dot => Some(Operation::Write),
        TokenKind::Comma => Some(Operation::Read),
        _ => None,
    }
}

fn node(span: Span, form: TapeForm) -> Expression {
    Expression { form: ExpressionForm::Own(Box::new(form)), span }
}
