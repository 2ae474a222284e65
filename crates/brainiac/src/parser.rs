//! Builds the syntax tree from the tokens.
//!
//! The parser works by recursive descent, written with chumsky's combinators: each production
//! is a function that returns a rule. `a.then(b)` reads `a` and then `b`, `or` and `choice` try
//! alternatives, and `map` builds the node. A production that is part of a cycle is handed the
//! rules that it refers to, and `recursive` ties the knot.
//!
//! ```text
//! program      = block
//! block        = [ declarations ] "execute" body "done"
//! declarations = "declare" declaration { ";" declaration }
//! declaration  = NAME { "," NAME } "::" ( "integer" | "boolean" | "tape" )
//! body         = instruction { ";" instruction }
//! instruction  = assignment | at | while | if | for | write | read | block
//! ```
//!
//! Expressions are in `parser/expression.rs`. The calls to `recovery`, `or_assume` and `within`
//! matter only to a wrong program: they say where parsing goes on after a syntax error, and
//! which construct the error names.

mod entry;
mod expression;

use chumsky::prelude::*;
use langs_diagnostics::{Source, Span};
use langs_imperative::error_recovery::{BoxedRule, ahead, or_assume, slip, whole};
use langs_imperative::parser::{name, names};
use langs_imperative::{Sort, Type};
use langs_syntax::{Grammar, SyntaxError, Token, named, nested, pick, token, within};

use self::expression::{at, expression, unary};
use crate::ast::{
    Block, Body, Declaration, Entry, Expression, Instruction, InstructionForm, Range,
};
use crate::error::Slip;
use crate::messages::{constructs, recovery};
use crate::token::TokenKind;

/// A rule of the grammar, which reads tokens and gives a `T`.
type Rule<T> = BoxedRule<TokenKind, T>;

/// Parses a program or a REPL entry. The tree leaves out the parts that have syntax errors.
pub(crate) fn parse(
    source: &Source,
    tokens: &mut Vec<Token<TokenKind>>,
    is_repl_entry: bool,
) -> (Option<Entry>, Vec<SyntaxError<TokenKind>>) {
    let start = if is_repl_entry {
        entry::entry(tokens)
    } else {
        recovery::mark_mistyped_declarations(tokens);
        program()
    };
    Grammar::new(start).parse(source, tokens)
}

/// `program = block`
fn program() -> Rule<Entry> {
    let program = recovery::program(block(body()));
    whole(within(&constructs::THE_PROGRAM, program)).map(Entry::Program).boxed()
}

/// `block = [ declarations ] "execute" body "done"`
fn block(body: Rule<Body>) -> Rule<Block> {
    let with_declarations = declarations().then_ignore(or_assume(token(TokenKind::Execute)));
    let without_declarations = token(TokenKind::Execute).map(|start| (start, Vec::new()));
    let parts = with_declarations.or(without_declarations).then(body).then(done());
    let block = parts.map(|(((start, declarations), body), end)| Block {
        declarations,
        body,
        span: start.to(end),
    });
    block.boxed()
}

/// `declarations = "declare" declaration { ";" declaration }`. It also gives the keyword's place.
fn declarations() -> Rule<(Span, Vec<Declaration>)> {
    let list = recovery::declarations_separated_by(TokenKind::Semicolon, declaration());
    token(TokenKind::Declare).then(list).boxed()
}

/// `declaration = NAME { "," NAME } "::" ( "integer" | "boolean" | "tape" )`
fn declaration() -> Rule<Declaration> {
    let sort = pick(|kind| match kind {
        TokenKind::Integer => Some(Sort::Scalar(Type::Integer)),
        TokenKind::Boolean => Some(Sort::Scalar(Type::Boolean)),
        TokenKind::Tape => Some(Sort::Tape),
        _ => None,
    });
    let parts =
        names().then_ignore(token(TokenKind::Colons)).then(named(&constructs::A_TYPE, sort));
    let declaration =
        parts.map(|(names, (sort, type_span))| Declaration { names, sort, type_span });
    within(&constructs::THIS_DECLARATION, declaration).boxed()
}

/// `body = instruction { ";" instruction }`
fn body() -> Rule<Body> {
    let body = recursive(|body| {
        let inner_body = nested(body).boxed();
        let instruction = instruction(inner_body.clone());
        recovery::instructions_separated_by(TokenKind::Semicolon, instruction, inner_body)
    });
    body.boxed()
}

/// `instruction = assignment | at | while | if | for | write | read | block`
fn instruction(body: Rule<Body>) -> Rule<Instruction> {
    let expression = expression();
    let alternatives = [
        assignment(expression.clone()),
        tape_execution(expression.clone()),
        while_loop(expression.clone(), body.clone()),
        conditional(expression.clone(), body.clone()),
        for_loop(expression.clone(), body.clone()),
        write(expression),
        read(),
        inner_block(body),
    ];
    choice(alternatives).boxed()
}

/// `assignment = NAME ":=" expression`
fn assignment(expression: Rule<Expression>) -> Rule<Instruction> {
    let parts = name().then_ignore(token(TokenKind::Assign)).then(expression);
    let assignment = parts.map(|(name, value)| Instruction {
        span: name.span.to(value.span),
        form: InstructionForm::Assign(name, value),
    });
    within(&constructs::THIS_ASSIGNMENT, assignment).boxed()
}

/// `at`, the expression `{…} at E`, as an instruction.
fn tape_execution(expression: Rule<Expression>) -> Rule<Instruction> {
    at(unary(expression))
        .map(|tape| Instruction { span: tape.span, form: InstructionForm::Operate(tape) })
        .boxed()
}

/// `while = "while" expression "do" body "done"`
fn while_loop(expression: Rule<Expression>, body: Rule<Body>) -> Rule<Instruction> {
    let guard = recovery::guard(expression.then_ignore(token(TokenKind::Do)));
    let parts = token(TokenKind::While).then(guard).then(body).then(done());
    let while_loop = parts.map(|(((start, guard), body), end)| Instruction {
        form: InstructionForm::While { guard, body },
        span: start.to(end),
    });
    within(&constructs::THIS_WHILE, while_loop).boxed()
}

/// `if = "if" expression "then" body [ "else" body ] "done"`
fn conditional(expression: Rule<Expression>, body: Rule<Body>) -> Rule<Instruction> {
    let guard = recovery::guard(expression.then_ignore(token(TokenKind::Then)));
    let otherwise = token(TokenKind::Else).ignore_then(body.clone()).or_not();
    let parts = token(TokenKind::If).then(guard).then(body).then(otherwise).then(done());
    let conditional = parts.map(|((((start, guard), then), otherwise), end)| Instruction {
        form: InstructionForm::If { guard, then, otherwise },
        span: start.to(end),
    });
    within(&constructs::THIS_IF, conditional).boxed()
}

/// `for = "for" [ NAME "from" ] bounds body "done"`. A loop that starts `"from" bounds` is a slip.
fn for_loop(expression: Rule<Expression>, body: Rule<Body>) -> Rule<Instruction> {
    // A name may also start the lower bound, so it is the counter only if `from` follows it.
    let counter = ahead(|_, second| second == Some(TokenKind::From))
        .ignore_then(name())
        .then_ignore(token(TokenKind::From));
    let bounds = bounds(expression);
    let range = counter.or_not().then(bounds.clone());
    let range = range.map(|(counter, bounds)| Range { counter, ..bounds }).boxed();

    let regular = token(TokenKind::For).then(recovery::range(range));
    let slipped = slip(TokenKind::From, Slip::FromForFor).then(recovery::range(bounds));
    let parts = regular.or(slipped).then(body).then(done());
    let for_loop = parts.map(|(((start, range), body), end)| Instruction {
        form: InstructionForm::For { range, body },
        span: start.to(end),
    });
    within(&constructs::THIS_FOR, for_loop).boxed()
}

/// `bounds = expression "to" expression "do"`
fn bounds(expression: Rule<Expression>) -> Rule<Range> {
    let low = expression.clone().then_ignore(token(TokenKind::To));
    let high = expression.then_ignore(token(TokenKind::Do));
    low.then(high).map(|(low, high)| Range { counter: None, low, high }).boxed()
}

/// `write = "write" expression`
fn write(expression: Rule<Expression>) -> Rule<Instruction> {
    let write = token(TokenKind::Write).then(expression).map(|(start, value)| Instruction {
        span: start.to(value.span),
        form: InstructionForm::Write(value),
    });
    within(&constructs::THIS_WRITE, write).boxed()
}

/// `read = "read" NAME`
fn read() -> Rule<Instruction> {
    let read = token(TokenKind::Read).then(name()).map(|(start, name)| Instruction {
        span: start.to(name.span),
        form: InstructionForm::Read(name),
    });
    within(&constructs::THIS_READ, read).boxed()
}

/// `block`, as an instruction.
fn inner_block(body: Rule<Body>) -> Rule<Instruction> {
    let block = block(body)
        .map(|block| Instruction { span: block.span, form: InstructionForm::Block(block) });
    within(&constructs::THIS_BLOCK, block).boxed()
}

/// `"done"`, for which `end` is a slip.
fn done() -> Rule<Span> {
    or_assume(slip(TokenKind::End, Slip::EndForDone).or(token(TokenKind::Done))).boxed()
}

#[cfg(test)]
mod tests;
