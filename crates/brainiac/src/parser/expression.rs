//! The expressions that involve tapes, fitted among the shared ones.

use chumsky::prelude::*;
use langs_diagnostics::{Phrase, Span};
use langs_imperative::ast::Form;
use langs_imperative::parser::{AN_EXPRESSION, operations, prefixed, primary};
use langs_imperative::recovery::BoxedRule;
use langs_imperative::{Arithmetic, Comparison, Operator};
use langs_syntax::{Rule, named, nested, pick, token, within};

use crate::ast::{Expression, Operation, TapeForm};
use crate::token::Kind;

#[derive(Clone)]
pub(super) struct Expressions {
    pub(super) any: BoxedRule<Kind, Expression>,
    /// `{…} at E` alone, which is an instruction too.
    pub(super) at: BoxedRule<Kind, Expression>,
}

impl Expressions {
    pub(super) fn new() -> Self {
        let any =
            recursive(|expression| operations(concatenation(unary(expression))).boxed()).boxed();
        Self { at: at(unary(any.clone())).boxed(), any }
    }
}

fn concatenation(unary: impl Rule<Kind, Expression>) -> impl Rule<Kind, Expression> {
    let ampersand = pick(|kind| (kind == Kind::Ampersand).then_some(())).map(|((), span)| span);
    let rest = ampersand.then(unary.clone()).repeated().collect::<Vec<_>>();
    unary.then(rest).map(|(first, rest)| match rest.last() {
        None => first,
        Some((_, last)) => own(first.span.to(last.span), TapeForm::Concatenation(first, rest)),
    })
}

fn unary(expression: impl Rule<Kind, Expression>) -> impl Rule<Kind, Expression> {
    recursive(|unary| {
        let inspection = token(Kind::Hash).then(nested(unary.clone()));
        let inspection = inspection.map(|(start, tape): (Span, Expression)| {
            own(start.to(tape.span), TapeForm::Inspection(tape))
        });
        let new = token(Kind::OpenBracket)
            .then(nested(expression.clone()))
            .then(token(Kind::CloseBracket));
        let new = new.map(|((open, size), close)| own(open.to(close), TapeForm::New(size)));
        let new = within(&Phrase("this new tape", "esta cinta nueva"), new);
        named(
            &AN_EXPRESSION,
            choice((primary(expression), inspection, prefixed(unary.clone()), new, at(unary))),
        )
        .boxed()
    })
}

fn at(unary: impl Rule<Kind, Expression>) -> impl Rule<Kind, Expression> {
    let close = named(
        &Phrase("`}` or one of `+ - < > . ,`", "`}` o uno de `+ - < > . ,`"),
        token(Kind::CloseBrace),
    );
    let braces = token(Kind::OpenBrace).then(pick(operation).repeated().collect()).then(close);
    let at = braces.then_ignore(token(Kind::At)).then(nested(unary)).map(
        |(((open, operations), close), tape)| {
            own(open.to(tape.span), TapeForm::At { operations, braces: open.to(close), tape })
        },
    );
    within(&Phrase("this tape execution", "esta ejecución de cinta"), at)
}

fn operation(kind: Kind) -> Option<Operation> {
    Some(match kind {
        Kind::Operator(Operator::Arithmetic(Arithmetic::Add)) => Operation::Increment,
        Kind::Operator(Operator::Arithmetic(Arithmetic::Subtract)) => Operation::Decrement,
        Kind::Operator(Operator::Comparison(Comparison::Greater)) => Operation::RotateRight,
        Kind::Operator(Operator::Comparison(Comparison::Less)) => Operation::RotateLeft,
        Kind::Dot => Operation::Write,
        Kind::Comma => Operation::Read,
        _ => return None,
    })
}

fn own(span: Span, form: TapeForm) -> Expression {
    Expression { form: Form::Own(Box::new(form)), span }
}
