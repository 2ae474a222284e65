//! Builds the syntax tree from the tokens.
//!
//! The parser works by recursive descent, written with chumsky's combinators: each production
//! is a function that returns a rule. `a.then(b)` reads `a` and then `b`, `or` and `choice` try
//! alternatives, and `map` builds the node. A production that is part of a cycle is handed the
//! rules that it refers to, and `recursive` ties the knot.
//!
//! ```text
//! program     = block
//! block       = [ "create" declaration { declaration } ] "execute" body "end"
//! body        = instruction { instruction }
//! instruction = order | ( if | while | block ) [ "." ]
//! order       = ( "activate" | "advance" | "deactivate" ) names "."
//! if          = "if" expression ":" body [ "else" ":" body ] "end"
//! while       = "while" expression ":" body "end"
//! ```
//!
//! Declarations are in `parser/robot.rs`, and expressions in `parser/expression.rs`. The calls
//! to `recovery`, `slips`, `or_assume` and `within` matter only to a wrong program: they say
//! where parsing goes on after a syntax error, and which construct the error names.

mod entry;
mod expression;
mod robot;

use chumsky::prelude::*;
use langs_diagnostics::{Source, Span};
use langs_imperative::error_recovery::{BoxedRule, or_assume, whole};
use langs_imperative::parser::names;
use langs_syntax::{Grammar, SyntaxError, Token, nested, pick, token, within};

use self::expression::expression;
use self::robot::declaration;
use crate::ast::{Block, Body, Entry, Expression, Instruction, InstructionForm, Order};
use crate::messages::{constructs, recovery, slips};
use crate::token::TokenKind;

/// A rule of the grammar, which reads tokens and gives a `T`.
type Rule<T> = BoxedRule<TokenKind, T>;

/// Parses a program or a REPL entry. The tree leaves out the parts that have syntax errors.
pub(crate) fn parse(
    source: &Source,
    tokens: &mut Vec<Token<TokenKind>>,
    is_repl_entry: bool,
) -> (Option<Entry>, Vec<SyntaxError<TokenKind>>) {
    slips::mark_receive(tokens, source);
    let start = if is_repl_entry { entry::entry(tokens) } else { program() };
    Grammar::new(start).parse(source, tokens)
}

/// `program = block`
fn program() -> Rule<Entry> {
    let program = within(&constructs::THE_PROGRAM, recovery::program(block(body())));
    whole(program.then_ignore(slips::dot_after_end())).map(Entry::Program).boxed()
}

/// `block = [ "create" declaration { declaration } ] "execute" body "end"`
fn block(body: Rule<Body>) -> Rule<Block> {
    let with_robots = token(TokenKind::Create)
        .then(recovery::one_or_more_declarations(declaration()))
        .then_ignore(slips::extra_end())
        .then_ignore(recovery::start_of_controller(token(TokenKind::Execute)));
    let without_robots = token(TokenKind::Execute).map(|start| (start, Vec::new()));
    let parts = with_robots.or(without_robots).then(body).then(end());
    let block = parts.map(|(((start, declarations), body), end)| Block {
        declarations,
        body,
        span: start.to(end),
    });
    block.boxed()
}

/// `body = instruction { instruction }`
fn body() -> Rule<Body> {
    let body = recursive(|body| {
        let inner_body = nested(body).boxed();
        recovery::one_or_more_instructions(instruction(inner_body.clone()), inner_body)
    });
    body.boxed()
}

/// `instruction = order | ( if | while | block ) [ "." ]`
fn instruction(body: Rule<Body>) -> Rule<Instruction> {
    let expression = expression();
    let construct = choice([
        conditional(expression.clone(), body.clone()),
        while_loop(expression, body.clone()),
        inner_block(body),
    ]);
    order().or(construct.then_ignore(token(TokenKind::Dot).or_not())).boxed()
}

/// `order = ( "activate" | "advance" | "deactivate" ) names "."`
fn order() -> Rule<Instruction> {
    let parts = pick(order_keyword).then(names()).then(dot());
    let order = parts.map(|(((order, start), names), dot)| {
        let last_name = names.last().map(|name| name.span);
        let end = dot.or(last_name).unwrap_or(start);
        Instruction { form: InstructionForm::Order(order, names), span: start.to(end) }
    });
    within(&constructs::THIS_INSTRUCTION, order).boxed()
}

fn order_keyword(kind: TokenKind) -> Option<Order> {
    match kind {
        TokenKind::Activate => Some(Order::Activate),
        TokenKind::Advance => Some(Order::Advance),
        TokenKind::Deactivate => Some(Order::Deactivate),
        _ => None,
    }
}

/// `if = "if" expression ":" body [ "else" ":" body ] "end"`
fn conditional(expression: Rule<Expression>, body: Rule<Body>) -> Rule<Instruction> {
    let guard = recovery::guard(expression.then_ignore(token(TokenKind::Colon)));
    let otherwise =
        token(TokenKind::Else).then(or_assume(token(TokenKind::Colon))).ignore_then(body.clone());
    let parts = token(TokenKind::If).then(guard).then(body).then(otherwise.or_not()).then(end());
    let conditional = parts.map(|((((start, guard), then), otherwise), end)| Instruction {
        form: InstructionForm::If { guard, then, otherwise },
        span: start.to(end),
    });
    within(&constructs::THIS_IF, conditional).boxed()
}

/// `while = "while" expression ":" body "end"`
fn while_loop(expression: Rule<Expression>, body: Rule<Body>) -> Rule<Instruction> {
    let guard = recovery::guard(expression.then_ignore(token(TokenKind::Colon)));
    let parts = token(TokenKind::While).then(guard).then(body).then(end());
    let while_loop = parts.map(|(((start, guard), body), end)| Instruction {
        form: InstructionForm::While { guard, body },
        span: start.to(end),
    });
    within(&constructs::THIS_WHILE, while_loop).boxed()
}

/// `block`, as an instruction.
fn inner_block(body: Rule<Body>) -> Rule<Instruction> {
    let block = block(body)
        .map(|block| Instruction { span: block.span, form: InstructionForm::Block(block) });
    within(&constructs::THIS_BLOCK, block).boxed()
}

/// `"end"`
fn end() -> Rule<Span> {
    or_assume(token(TokenKind::End)).boxed()
}

/// `"."`. It gives `None` after a syntax error.
fn dot() -> Rule<Option<Span>> {
    recovery::end_of_instruction(token(TokenKind::Dot))
}

#[cfg(test)]
mod tests;
