//! Turns the tokens of a line into its syntax tree.
//!
//! ```text
//! line        = type NAME ":=" expression ";"
//!             | NAME [ subscript ] ":=" expression ";"
//!             | expression
//! type        = base | "[" base "]"
//! base        = "num" | "bool"
//! expression  = conjunction { "||" conjunction }
//! conjunction = equality { "&&" equality }
//! equality    = comparison [ ( "=" | "<>" ) comparison ]
//! comparison  = sum [ ( "<" | "<=" | ">=" | ">" ) sum ]
//! sum         = product { ( "+" | "-" ) product }
//! product     = factor { ( "*" | "/" | "%" ) factor }
//! factor      = ( "+" | "-" | "!" ) factor | indexed [ "^" factor ]
//! indexed     = atom { subscript }
//! subscript   = "[" expression "]"
//! atom        = NUMBER | "true" | "false" | NAME [ "(" list ")" ]
//!             | "(" expression ")" | "'" expression "'" | "[" list "]"
//! list        = [ expression { "," expression } ]
//! ```

use std::iter::Peekable;
use std::rc::Rc;

use chumsky::prelude::*;
use langs_diagnostics::{Phrase, Span};
use langs_syntax::{Grammar, Rule, named, nested, pick, remark, text, token, within};

use crate::ast::{Expr, Kind, Line, Name, Operator, Precedence, Prefix, Subscript};
use crate::error::Remark;
use crate::lexer::value_of;
use crate::token::Tk;
use crate::types::{Base, Type};

const EXPRESSION: &Phrase = &Phrase("an expression", "una expresión");
const NEW_NAME: &Phrase = &Phrase("a name for the variable", "un nombre para la variable");
const DEFINITION: &Phrase = &Phrase("this definition", "esta definición");
const ASSIGNMENT: &Phrase = &Phrase("this assignment", "esta asignación");
const GROUP: &Phrase = &Phrase("these parentheses", "estos paréntesis");
const QUOTE: &Phrase = &Phrase("this quoted formula", "esta fórmula acotada");
const ARRAY: &Phrase = &Phrase("this array", "este arreglo");
const ARGUMENTS: &Phrase = &Phrase("these arguments", "estos argumentos");
const SUBSCRIPT: &Phrase = &Phrase("this index", "este índice");

pub(crate) fn grammar() -> Grammar<Tk, Line> {
    let expression = expression();
    Grammar::new(definition(expression.clone()).or(assignment_or_expression(expression)))
}

fn definition(expression: impl Rule<Tk, Expr>) -> impl Rule<Tk, Line> {
    let parts = declared_type().then(named(NEW_NAME, name())).then(right_side(expression));
    within(DEFINITION, parts).map(|(((declared, type_span), name), value)| Line::Definition {
        declared,
        type_span,
        name,
        value,
    })
}

fn declared_type() -> impl Rule<Tk, (Type, Span)> {
    let base = pick(|kind| match kind {
        Tk::Num => Some(Base::Num),
        Tk::Bool => Some(Base::Bool),
        _ => None,
    });
    let array = token(Tk::OpenBracket).then(base).then(token(Tk::CloseBracket));
    let array = array.map(|((open, (base, _)), close)| (Type::Array(Some(base)), open.to(close)));
    base.map(|(base, span)| (Type::Scalar(base), span)).or(array)
}

/// A target reads as an expression until `:=` comes, so the two share one pass.
fn assignment_or_expression(expression: impl Rule<Tk, Expr>) -> impl Rule<Tk, Line> {
    let value = within(ASSIGNMENT, right_side(expression.clone()));
    expression.then(value.or_not()).validate(|(left, value), _, emitter| {
        let Some(value) = value else { return Line::Expression(left) };
        let span = left.span;
        match target(left) {
            Some((name, index)) => Line::Assignment { name, index, value },
            None => {
                remark(emitter, Remark::BadTarget, span);
                Line::Expression(value)
            }
        }
    })
}

fn target(left: Expr) -> Option<(Name, Option<Subscript>)> {
    let (variable, mut subscripts) = match left.kind {
        Kind::Index(parts) => *parts,
        _ => (left, Vec::new()),
    };
    let Kind::Name(text) = variable.kind else { return None };
    (subscripts.len() <= 1).then(|| (Name { text, span: variable.span }, subscripts.pop()))
}

fn right_side(expression: impl Rule<Tk, Expr>) -> impl Rule<Tk, Expr> {
    token(Tk::Assign).ignore_then(expression).then_ignore(token(Tk::Semicolon))
}

/// The six levels of binary operators are read as one row, and grouped afterwards.
fn expression() -> impl Rule<Tk, Expr> {
    recursive(|expression| {
        let factor = factor(expression);
        let link = pick(operator).map(|(operator, _)| operator).then(factor.clone());
        factor.then(link.repeated().collect::<Vec<_>>()).validate(|(first, rest), _, emitter| {
            let mut refuse = |span| remark(emitter, Remark::ChainedComparison, span);
            climb(first, &mut rest.into_iter().peekable(), None, &mut refuse)
        })
    })
}

/// Joins to `left` the operators that bind tighter than `floor`, one chain for each level.
fn climb(
    mut left: Expr,
    rest: &mut Peekable<impl Iterator<Item = (Operator, Expr)>>,
    floor: Option<Precedence>,
    refuse: &mut impl FnMut(Span),
) -> Expr {
    while let Some(level) = rest.peek().map(|(operator, _)| operator.precedence())
        && Some(level) > floor
    {
        let mut links = Vec::with_capacity(1);
        while let Some((operator, right)) = rest.next_if(|(next, _)| next.precedence() == level) {
            links.push((operator, climb(right, rest, Some(level), refuse)));
        }
        let is_refused = links.len() > 1 && !level.groups_left();
        left = join(left, links);
        if is_refused {
            refuse(left.span);
        }
    }
    left
}

fn join(first: Expr, mut rest: Vec<(Operator, Expr)>) -> Expr {
    let Some((_, last)) = rest.last() else { return first };
    let span = first.span.to(last.span);
    rest.shrink_to_fit();
    Expr { kind: Kind::Chain(Box::new((first, rest))), span }
}

fn factor(expression: impl Rule<Tk, Expr>) -> impl Rule<Tk, Expr> {
    recursive(|factor| {
        let prefixed = pick(prefix).then(nested(factor.clone())).map(
            |((prefix, span), operand): (_, Expr)| Expr {
                span: span.to(operand.span),
                kind: Kind::Prefix(prefix, Box::new(operand)),
            },
        );
        let caret = pick(|kind| (kind == Tk::Power).then_some(Operator::Power));
        let exponent = caret.map(|(operator, _)| operator).then(nested(factor));
        let power = indexed(expression).then(exponent.or_not());
        named(EXPRESSION, power.map(|(base, power)| join(base, Vec::from_iter(power))).or(prefixed))
    })
}

fn indexed(expression: impl Rule<Tk, Expr>) -> impl Rule<Tk, Expr> {
    let subscript = enclosed(SUBSCRIPT, Tk::OpenBracket, expression.clone(), Tk::CloseBracket)
        .map(|(index, span)| Subscript { index, span });
    atom(expression).then(subscript.repeated().collect::<Vec<_>>()).map(|(array, subscripts)| {
        let Some(last) = subscripts.last() else { return array };
        Expr { span: array.span.to(last.span), kind: Kind::Index(Box::new((array, subscripts))) }
    })
}

fn atom(expression: impl Rule<Tk, Expr>) -> impl Rule<Tk, Expr> {
    let list = expression.clone().separated_by(token(Tk::Comma)).collect::<Vec<_>>();
    let number = text(Tk::Number, |digits, span| (Kind::Number(value_of(digits).into()), span));
    let truth =
        pick(|kind| matches!(kind, Tk::True | Tk::False).then(|| Kind::Bool(kind == Tk::True)));
    let group = enclosed(GROUP, Tk::OpenPar, expression.clone(), Tk::ClosePar)
        .map(|(inner, span)| (Kind::Group(Box::new(inner)), span));
    let quote = enclosed(QUOTE, Tk::Quote, expression, Tk::Quote)
        .map(|(inner, span)| (Kind::Quote(Rc::new(inner)), span));
    let array = enclosed(ARRAY, Tk::OpenBracket, list.clone(), Tk::CloseBracket)
        .map(|(elements, span)| (Kind::Array(elements.into()), span));
    choice((number, name_or_call(list), truth, group, quote, array))
        .map(|(kind, span)| Expr { kind, span })
        .boxed()
}

fn name_or_call(list: impl Rule<Tk, Vec<Expr>>) -> impl Rule<Tk, (Kind, Span)> {
    let arguments = enclosed(ARGUMENTS, Tk::OpenPar, list, Tk::ClosePar);
    name().then(arguments.or_not()).map(|(name, arguments)| match arguments {
        Some((arguments, span)) => {
            (Kind::Call(Box::new((name.text, arguments))), name.span.to(span))
        }
        None => (Kind::Name(name.text), name.span),
    })
}

fn name() -> impl Rule<Tk, Name> {
    text(Tk::Id, |text, span| Name { text: text.into(), span })
}

/// `inner` between two tokens, with the span of all three.
fn enclosed<T: 'static>(
    construct: &'static Phrase,
    open: Tk,
    inner: impl Rule<Tk, T>,
    close: Tk,
) -> impl Rule<Tk, (T, Span)> {
    let open = pick(move |kind| (kind == open).then_some(()));
    within(construct, open.then(nested(inner)).then(token(close)))
        .map(|((((), open), inner), close)| (inner, open.to(close)))
}

fn prefix(kind: Tk) -> Option<Prefix> {
    match kind {
        Tk::Plus => Some(Prefix::Plus),
        Tk::Minus => Some(Prefix::Minus),
        Tk::Not => Some(Prefix::Not),
        _ => None,
    }
}

fn operator(kind: Tk) -> Option<Operator> {
    Some(match kind {
        Tk::Or => Operator::Or,
        Tk::And => Operator::And,
        Tk::Eq => Operator::Equal,
        Tk::Ne => Operator::NotEqual,
        Tk::Lt => Operator::Less,
        Tk::Le => Operator::LessOrEqual,
        Tk::Gt => Operator::Greater,
        Tk::Ge => Operator::GreaterOrEqual,
        Tk::Plus => Operator::Add,
        Tk::Minus => Operator::Subtract,
        Tk::Mult => Operator::Multiply,
        Tk::Div => Operator::Divide,
        Tk::Mod => Operator::Remainder,
        _ => return None,
    })
}
