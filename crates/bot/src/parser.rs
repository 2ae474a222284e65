//! The grammar. Binary operators and `primary` are in `langs_imperative::parser`.
//!
//! ```text
//! program     = block
//! block       = [ "create" declaration { declaration } ] "execute" body "end"
//! declaration = ( "int" | "bool" | "char" ) "bot" names { behaviour } "end"
//! behaviour   = "on" trigger ":" action "." { action "." } "end"
//! trigger     = "activation" | "deactivation" | "default" | expression
//! action      = "store" expression | "drop" expression | "send"
//!             | ( "collect" | "read" | "recieve" ) [ "as" NAME ]
//!             | ( "left" | "right" | "up" | "down" ) [ expression ]
//! body        = instruction { instruction }
//! instruction = ( "activate" | "advance" | "deactivate" ) names "."
//!             | "if" expression ":" body [ "else" ":" body ] "end" [ "." ]
//!             | "while" expression ":" body "end" [ "." ]
//!             | block [ "." ]
//! names       = NAME { "," NAME }
//! operand     = ( "-" | "~" ) operand | "me" | CHARACTER | primary
//! ```

mod rescue;
mod robot;

use chumsky::prelude::*;
use langs_diagnostics::{Phrase, Source, Span};
use langs_imperative::ast::Form;
use langs_imperative::parser::{AN_EXPRESSION, names, operations, prefixed, primary};
use langs_imperative::recovery::{
    BoxedRule, ahead, items, or_assume, or_rescue, skip_to, some_items, whole,
};
use langs_syntax::{Grammar, Rule, Token, named, nested, pick, remark, text, token, within};

use self::rescue::{closes_body, is_controller_word, is_type};
pub(crate) use self::rescue::{
    is_controller_word as starts_instruction, is_robot_word as starts_action,
};
pub(crate) use self::robot::AN_ACTION;
use crate::ast::{Action, Atom, Block, Declaration, Entry, Expression, Instruction, Order};
use crate::error::Slip;
use crate::lexer::unquote;
use crate::token::Kind;

type Body = Vec<Instruction>;

pub(crate) static AN_INSTRUCTION: Phrase =
    Phrase("a controller instruction", "una instrucción de controlador");
static A_ROBOT: Phrase = Phrase(
    "a robot's type (`int`, `bool` or `char`)",
    "el tipo de un robot (`int`, `bool` o `char`)",
);

pub(crate) fn program(tokens: &mut [Token<Kind>], source: &Source) -> Grammar<Kind, Entry> {
    mark_receive(tokens, source);
    let expression = expression();
    let declaration = robot::declaration(expression.clone()).boxed();
    let block = block(declaration.clone(), body(expression, declaration)).boxed();
    let program = named(&Phrase("`create` or `execute`", "`create` o `execute`"), block.clone());
    let program = or_rescue(
        program,
        skip_to(|next, _| matches!(next, Some(Kind::Create | Kind::Execute))).ignore_then(block),
    );
    let program = within(&Phrase("the program", "el programa"), program).then_ignore(slipped_dot());
    Grammar::new(whole(program).map(Entry::Program))
}

/// The grammar for a REPL entry, going by its tokens. A lone order may leave out its `.`.
pub(crate) fn entry(tokens: &mut Vec<Token<Kind>>, source: &Source) -> Grammar<Kind, Entry> {
    mark_receive(tokens, source);
    let kinds = || tokens.iter().map(|token| token.kind);
    let (first, has_execute) = (kinds().next(), kinds().any(|kind| kind == Kind::Execute));
    let expression = expression();
    if !kinds().any(|kind| matches!(kind, Kind::Dot | Kind::Bot))
        && first.is_some_and(|kind| !is_controller_word(kind) && !is_type(kind))
    {
        return Grammar::new(expression.map(Entry::Expression));
    }
    if let Some(&Token { kind: Kind::Name, span }) = tokens.last()
        && first.and_then(order).is_some()
    {
        tokens.push(Token { kind: Kind::Dot, span: span.after() });
    }
    let declaration = robot::declaration(expression.clone()).boxed();
    let create = ahead(move |_, _| !has_execute)
        .then(token(Kind::Create))
        .then(or_rescue(named(&A_ROBOT, ahead(|next, _| next.is_some())), empty()));
    let declarations = items(
        &A_ROBOT,
        declaration.clone(),
        |next, _| !next.is_some_and(is_type),
        rescue::declaration(),
    );
    let instructions =
        ahead(|next, _| next.is_some()).ignore_then(body(expression, declaration)).or_not();
    let parts = create.or_not().ignore_then(declarations).then(instructions);
    Grammar::new(
        whole(parts)
            .map(|(declarations, body)| Entry::Parts(declarations, body.unwrap_or_default())),
    )
}

/// `receive` is a slip for `read` where a robot's instruction starts, and a name anywhere else.
fn mark_receive(tokens: &mut [Token<Kind>], source: &Source) {
    let mut previous = Kind::End;
    for token in tokens {
        if matches!(previous, Kind::Colon | Kind::Dot) && source.slice(token.span) == "receive" {
            token.kind = Kind::Receive;
        }
        previous = token.kind;
    }
}

fn block(
    declaration: impl Rule<Kind, Declaration>,
    body: impl Rule<Kind, Body>,
) -> impl Rule<Kind, Block> {
    let some = named(
        &A_ROBOT,
        ahead(|next, second| next.is_some() && !rescue::closes_declarations(next, second)),
    );
    let another =
        &Phrase("`int`, `bool`, `char` or `execute`", "`int`, `bool`, `char` o `execute`");
    let declarations = or_rescue(some, empty()).ignore_then(items(
        another,
        declaration,
        rescue::closes_declarations,
        rescue::declaration(),
    ));
    let extra_end =
        token(Kind::End).then(token(Kind::Dot).or_not()).validate(|(end, dot), _, emitter| {
            remark(emitter, Slip::ExtraEnd, end);
            dot.into_iter().for_each(|dot| remark(emitter, Slip::DotAfterEnd, dot));
        });
    let execute = or_rescue(token(Kind::Execute).ignored(), rescue::to_execute());
    let with_robots =
        token(Kind::Create).then(declarations).then_ignore(extra_end.or_not()).then_ignore(execute);
    let head = with_robots.or(token(Kind::Execute).map(|start| (start, Vec::new())));
    head.then(body).then(end()).map(|(((start, declarations), body), end)| Block {
        declarations,
        body,
        span: start.to(end),
    })
}

fn body(
    expression: BoxedRule<Kind, Expression>,
    declaration: BoxedRule<Kind, Declaration>,
) -> impl Rule<Kind, Body> {
    let body = recursive(move |body| {
        let inner = nested(body).boxed();
        let scope = block(declaration, inner.clone())
            .map(|block| Instruction { span: block.span, action: Action::Block(block) });
        let construct = choice((
            within(
                &Phrase("this `if`", "este `if`"),
                conditional(expression.clone(), inner.clone()),
            )
            .boxed(),
            within(
                &Phrase("this `while` loop", "este ciclo `while`"),
                while_loop(expression, inner.clone()),
            )
            .boxed(),
            within(&Phrase("this block", "este bloque"), scope).boxed(),
        ));
        let instruction = orders().or(construct.then_ignore(token(Kind::Dot).or_not()));
        some_items(&AN_INSTRUCTION, instruction, closes_body, rescue::instruction(inner)).boxed()
    });
    body.boxed()
}

fn orders() -> impl Rule<Kind, Instruction> {
    let orders = pick(order).then(names()).then(dot()).map(|(((order, start), names), dot)| {
        let span = names.iter().map(|name| name.span).chain(dot).fold(start, Span::to);
        Instruction { action: Action::Order(order, names), span }
    });
    within(&Phrase("this instruction", "esta instrucción"), orders)
}

fn order(kind: Kind) -> Option<Order> {
    match kind {
        Kind::Activate => Some(Order::Activate),
        Kind::Advance => Some(Order::Advance),
        Kind::Deactivate => Some(Order::Deactivate),
        _ => None,
    }
}

fn conditional(
    expression: impl Rule<Kind, Expression>,
    body: impl Rule<Kind, Body>,
) -> impl Rule<Kind, Instruction> {
    let otherwise =
        token(Kind::Else).then(or_assume(token(Kind::Colon))).ignore_then(body.clone()).or_not();
    let parts = token(Kind::If).then(guard(expression)).then(body).then(otherwise).then(end());
    parts.map(|((((start, guard), then), otherwise), end)| Instruction {
        action: Action::If { guard, then, otherwise },
        span: start.to(end),
    })
}

fn while_loop(
    expression: impl Rule<Kind, Expression>,
    body: impl Rule<Kind, Body>,
) -> impl Rule<Kind, Instruction> {
    let parts = token(Kind::While).then(guard(expression)).then(body).then(end());
    parts.map(|(((start, guard), body), end)| Instruction {
        action: Action::While { guard, body },
        span: start.to(end),
    })
}

fn guard(expression: impl Rule<Kind, Expression>) -> impl Rule<Kind, Expression> {
    or_rescue(
        expression.then_ignore(token(Kind::Colon)),
        rescue::head().map(|()| Expression::broken()),
    )
}

fn expression() -> BoxedRule<Kind, Expression> {
    let expression = recursive(|expression| {
        let operand = recursive(|operand| {
            let me = token(Kind::Me).map(|span| Expression { form: Form::Own(Atom::Me), span });
            let character = text(Kind::Character, |literal, span| Expression {
                form: Form::Own(Atom::Character(unquote(literal))),
                span,
            });
            named(&AN_EXPRESSION, choice((me, primary(expression), character, prefixed(operand))))
                .boxed()
        });
        operations(operand).boxed()
    });
    expression.boxed()
}

fn end() -> impl Rule<Kind, Span> {
    or_assume(token(Kind::End))
}

/// The `.` that ends an instruction.
fn dot() -> impl Rule<Kind, Option<Span>> {
    or_rescue(token(Kind::Dot).map(Some), rescue::rest().to(None))
}

/// A `.` after an `end` that takes none.
fn slipped_dot() -> impl Rule<Kind, ()> {
    token(Kind::Dot)
        .validate(|span, _, emitter| remark(emitter, Slip::DotAfterEnd, span))
        .or_not()
        .ignored()
}
