//! The grammar. Binary operators and `primary` are in `langs_imperative::parser`.
//!
//! ```text
//! program     = block
//! block       = [ "declare" declaration { ";" declaration } ] "execute" body "done"
//! declaration = NAME { "," NAME } "::" ( "integer" | "boolean" | "tape" )
//! body        = instruction { ";" instruction }
//! instruction = NAME ":=" expression | "read" NAME | "write" expression | at
//!             | "if" expression "then" body [ "else" body ] "done"
//!             | "while" expression "do" body "done"
//!             | "for" [ NAME "from" ] expression "to" expression "do" body "done"
//!             | block
//! operand     = unary { "&" unary }
//! unary       = ( "-" | "~" | "#" ) unary | at | "[" expression "]" | primary
//! at          = "{" { "+" | "-" | ">" | "<" | "." | "," } "}" "at" unary
//! ```

mod expression;
mod rescue;

use chumsky::prelude::*;
use langs_diagnostics::{Phrase, Span};
use langs_imperative::parser::{name, names};
use langs_imperative::recovery::{ahead, or_assume, or_rescue, skip_to, some_items, whole};
use langs_imperative::{Sort, Type};
use langs_syntax::{Grammar, Rule, Token, named, nested, pick, remark, token, within};

use self::expression::Expressions;
use self::rescue::{closes_body, starts_instruction};
use crate::ast::{Action, Block, Declaration, Entry, Expression, Instruction, Range};
use crate::error::Slip;
use crate::token::Kind;

type Body = Vec<Instruction>;

pub(crate) static AN_INSTRUCTION: Phrase = Phrase("an instruction", "una instrucción");
pub(crate) static A_TYPE: Phrase =
    Phrase("`integer`, `boolean` or `tape`", "`integer`, `boolean` o `tape`");

pub(crate) fn program(tokens: &mut [Token<Kind>]) -> Grammar<Kind, Entry> {
    rescue::disown_assignments_of_types(tokens);
    let block = block(body(&Expressions::new())).boxed();
    let program = named(&Phrase("`declare` or `execute`", "`declare` o `execute`"), block.clone());
    let program = or_rescue(
        program,
        skip_to(|next, _| matches!(next, Some(Kind::Declare | Kind::Execute))).ignore_then(block),
    );
    Grammar::new(whole(within(&Phrase("the program", "el programa"), program)).map(Entry::Program))
}

/// The grammar for a REPL entry, going by its tokens. A last `;` is dropped, and
/// `declare` is understood, so that a list can be typed a line at a time.
pub(crate) fn entry(tokens: &mut Vec<Token<Kind>>) -> Grammar<Kind, Entry> {
    tokens.pop_if(|last| last.kind == Kind::Semicolon);
    if let [Token { kind: Kind::Name, span }, Token { kind: Kind::Colons | Kind::Comma, .. }, ..] =
        tokens[..]
    {
        tokens.insert(0, Token { kind: Kind::Declare, span: span.before() });
    }
    let holds = |kind| tokens.iter().any(|token| token.kind == kind);
    let first = tokens.first().map(|token| token.kind);
    let expressions = Expressions::new();
    match first {
        None => Grammar::new(empty().map(|()| Entry::Instructions(Vec::new()))),
        Some(Kind::Declare) if !holds(Kind::Execute) => {
            Grammar::new(whole(declarations()).map(Entry::Declarations))
        }
        _ if starts_instruction(first, None)
            || [Kind::Assign, Kind::Semicolon, Kind::Colons].into_iter().any(holds) =>
        {
            Grammar::new(whole(body(&expressions)).map(Entry::Instructions))
        }
        _ => Grammar::new(expressions.any.map(Entry::Expression)),
    }
}

fn block(body: impl Rule<Kind, Body>) -> impl Rule<Kind, Block> {
    let with_declarations = token(Kind::Declare)
        .rewind()
        .then(declarations())
        .then_ignore(or_assume(token(Kind::Execute)));
    let head = with_declarations.or(token(Kind::Execute).map(|start| (start, Vec::new())));
    head.then(closed(body)).map(|((start, declarations), (body, end))| Block {
        declarations,
        span: start.to(end),
        body,
    })
}

fn declarations() -> impl Rule<Kind, Vec<Declaration>> {
    let sort = pick(|kind| match kind {
        Kind::Integer => Some(Sort::Scalar(Type::Integer)),
        Kind::Boolean => Some(Sort::Scalar(Type::Boolean)),
        Kind::Tape => Some(Sort::Tape),
        _ => None,
    });
    let declaration = names()
        .then_ignore(token(Kind::Colons))
        .then(named(&A_TYPE, sort))
        .map(|(names, (sort, type_span))| Declaration { names, sort, type_span });
    let declaration = within(&Phrase("this declaration", "esta declaración"), declaration);
    let separated = declaration.then_ignore(separator(
        |next, _| next == Some(Kind::Execute),
        rescue::closes_declarations,
        empty(),
    ));
    let list = some_items(
        &Phrase("a name", "un nombre"),
        separated,
        rescue::closes_declarations,
        rescue::declaration(),
    );
    token(Kind::Declare).ignore_then(list)
}

fn body(expressions: &Expressions) -> impl Rule<Kind, Body> + use<> {
    let expressions = expressions.clone();
    let body = recursive(move |body| {
        let inner = nested(body).boxed();
        let instruction = instruction(expressions, inner.clone());
        let separated = instruction.then_ignore(separator(
            closes_body,
            closes_body,
            rescue::rest(inner.clone()),
        ));
        some_items(&AN_INSTRUCTION, separated, closes_body, rescue::instruction(inner)).boxed()
    });
    body.boxed()
}

/// The `;` after an item. The last item has none, and it is a slip if it does.
fn separator(
    is_trailing: fn(Option<Kind>, Option<Kind>) -> bool,
    ends: fn(Option<Kind>, Option<Kind>) -> bool,
    rescue: impl Rule<Kind, ()>,
) -> impl Rule<Kind, ()> {
    let semicolon = token(Kind::Semicolon).then(ahead(is_trailing).or_not()).validate(
        |(span, trailing), _, emitter| {
            if trailing.is_some() {
                remark(emitter, Slip::TrailingSemicolon, span);
            }
        },
    );
    or_rescue(
        ahead(move |next, second| {
            next.is_none() || next != Some(Kind::Semicolon) && ends(next, second)
        })
        .or(semicolon),
        rescue,
    )
}

fn instruction(
    expressions: Expressions,
    body: impl Rule<Kind, Body>,
) -> impl Rule<Kind, Instruction> {
    let expression = expressions.any;
    let assignment = name().then_ignore(token(Kind::Assign)).then(expression.clone());
    let assignment = assignment.map(|(name, value)| Instruction {
        span: name.span.to(value.span),
        action: Action::Assign(name, value),
    });
    let read = token(Kind::Read)
        .then(name())
        .map(|(start, name)| Instruction { span: start.to(name.span), action: Action::Read(name) });
    let write = token(Kind::Write).then(expression.clone());
    let write = write.map(|(start, value)| Instruction {
        span: start.to(value.span),
        action: Action::Write(value),
    });
    let operate =
        expressions.at.map(|tape| Instruction { span: tape.span, action: Action::Operate(tape) });
    let scope = block(body.clone())
        .map(|block| Instruction { span: block.span, action: Action::Block(block) });
    choice((
        within(&Phrase("this assignment", "esta asignación"), assignment).boxed(),
        operate.boxed(),
        within(
            &Phrase("this `while` loop", "este ciclo `while`"),
            while_loop(expression.clone(), body.clone()),
        )
        .boxed(),
        within(&Phrase("this `if`", "este `if`"), conditional(expression.clone(), body.clone()))
            .boxed(),
        within(&Phrase("this `for` loop", "este ciclo `for`"), for_loop(expression, body)).boxed(),
        within(&Phrase("this `write`", "este `write`"), write).boxed(),
        within(&Phrase("this `read`", "este `read`"), read).boxed(),
        within(&Phrase("this block", "este bloque"), scope).boxed(),
    ))
}

fn conditional(
    expression: impl Rule<Kind, Expression>,
    body: impl Rule<Kind, Body>,
) -> impl Rule<Kind, Instruction> {
    let guard = or_rescue(
        expression.then_ignore(token(Kind::Then)),
        rescue::head().map(|()| Expression::broken()),
    );
    let otherwise = token(Kind::Else).ignore_then(body.clone()).or_not();
    token(Kind::If).then(guard).then(closed(body.then(otherwise))).map(
        |((start, guard), ((then, otherwise), end))| {
            let span = start.to(end);
            Instruction { action: Action::If { guard, then, otherwise }, span }
        },
    )
}

fn while_loop(
    expression: impl Rule<Kind, Expression>,
    body: impl Rule<Kind, Body>,
) -> impl Rule<Kind, Instruction> {
    let guard = or_rescue(
        expression.then_ignore(token(Kind::Do)),
        rescue::head().map(|()| Expression::broken()),
    );
    token(Kind::While).then(guard).then(closed(body)).map(|((start, guard), (body, end))| {
        Instruction { span: start.to(end), action: Action::While { guard, body } }
    })
}

fn for_loop(
    expression: impl Rule<Kind, Expression>,
    body: impl Rule<Kind, Body>,
) -> impl Rule<Kind, Instruction> {
    let bounds = expression
        .clone()
        .then_ignore(token(Kind::To))
        .then(expression)
        .then_ignore(token(Kind::Do));
    let counter = ahead(|_, second| second == Some(Kind::From))
        .ignore_then(name())
        .then_ignore(token(Kind::From));
    let range = |(counter, (low, high))| Box::new(Range { counter, low, high });
    let broken = rescue::head().map(|()| (None, (Expression::broken(), Expression::broken())));
    let regular =
        token(Kind::For).then(or_rescue(counter.or_not().then(bounds.clone()), broken.clone()));
    let from = token(Kind::From).validate(|span, _, emitter| {
        remark(emitter, Slip::FromForFor, span);
        span
    });
    let slipped = from.then(or_rescue(bounds.map(|bounds| (None, bounds)), broken));
    regular.or(slipped).then(closed(body)).map(move |((start, head), (body, end))| Instruction {
        span: start.to(end),
        action: Action::For { range: range(head), body },
    })
}

/// `inside`, and the `done` after it.
fn closed<T: 'static>(inside: impl Rule<Kind, T>) -> impl Rule<Kind, (T, Span)> {
    let end = token(Kind::End).validate(|span, _, emitter| {
        remark(emitter, Slip::EndForDone, span);
        span
    });
    inside.then(or_assume(end.or(token(Kind::Done))))
}
