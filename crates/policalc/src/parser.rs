//! Builds the syntax tree of a line.
//!
//! ```text
//! line        = [ declaration | statement ]
//! declaration = "var" name { "," name } ":" type
//! statement   = "escribe" expression | name "=" expression
//!             | "si" expression "entonces" statement
//! expression  = sum { relation sum }
//! sum         = product { ( "+" | "-" ) product }
//! product     = power { ( "*" | "/" ) power }
//! power       = signed [ "^" power ]
//! signed      = ( "+" | "-" ) signed | evaluation
//! evaluation  = atom { "(" expression ")" }
//! atom        = integer | real | "x" | name | "(" expression ")" | "|" expression "|"
//!             | "[" expression { "," expression } "]"
//! ```

pub(crate) mod quick;

use chumsky::prelude::*;
use langs_diagnostics::{Phrase, Span};
use langs_syntax::{Rule, named, nested, pick, token, within};

use crate::ast::{
    Declaration, Expression, ExpressionKind, Line, Link, Power, Precedence, Statement,
    StatementKind,
};
use crate::token::Kind;

pub(crate) const LINE: Phrase =
    Phrase("`var`, `escribe`, `si` or an assignment", "`var`, `escribe`, `si` o una asignación");
pub(crate) const STATEMENT: Phrase =
    Phrase("`escribe`, `si` or an assignment", "`escribe`, `si` o una asignación");
pub(crate) const NAME: Phrase = Phrase("a name", "un nombre");
pub(crate) const TYPE: Phrase =
    Phrase("`entero`, `real` or `polinomio`", "`entero`, `real` o `polinomio`");
const EXPRESSION: Phrase = Phrase("an expression", "una expresión");

pub(crate) fn line() -> impl Rule<Kind, Line> {
    let filled = statement().map(Line::Statement).or(declaration().map(Line::Declaration));
    named(&LINE, filled.or(end().map(|()| Line::Empty)))
}

fn declaration() -> impl Rule<Kind, Declaration> {
    let names = named(&NAME, token(Kind::Name)).separated_by(token(Kind::Comma)).at_least(1);
    let declared = pick(|kind| if let Kind::Type(name) = kind { Some(name) } else { None });
    let parts = token(Kind::Var).then(names.collect()).then_ignore(token(Kind::Colon));
    let declaration =
        parts.then(named(&TYPE, declared)).map(|((start, names), (declared, type_span))| {
            Declaration { names, declared, type_span, span: start.to(type_span) }
        });
    within(&Phrase("this declaration", "esta definición"), declaration)
}

fn statement() -> impl Rule<Kind, Statement> {
    let expression = expression();
    recursive(|statement| {
        let selection = selection(expression.clone(), statement);
        named(&STATEMENT, choice((write(expression.clone()), assignment(expression), selection)))
    })
}

fn write(expression: impl Rule<Kind, Expression>) -> impl Rule<Kind, Statement> {
    token(Kind::Write).then(expression).map(|(start, value)| Statement {
        span: start.to(value.span),
        kind: StatementKind::Write(value),
    })
}

fn assignment(expression: impl Rule<Kind, Expression>) -> impl Rule<Kind, Statement> {
    let parts = token(Kind::Name).then_ignore(token(Kind::Assign)).then(expression);
    let assignment = parts.map(|(name, value)| Statement {
        span: name.to(value.span),
        kind: StatementKind::Assign { name, value },
    });
    within(&Phrase("this assignment", "esta asignación"), assignment)
}

fn selection(
    expression: impl Rule<Kind, Expression>,
    statement: impl Rule<Kind, Statement>,
) -> impl Rule<Kind, Statement> {
    let head = token(Kind::If).then(expression).then_ignore(token(Kind::Then));
    let selection = head.then(nested(statement)).map(|((start, condition), body)| Statement {
        span: start.to(body.span),
        kind: StatementKind::If { condition, body: Box::new(body) },
    });
    within(&Phrase("this `si` statement", "esta sentencia `si`"), selection)
}

pub(crate) fn expression() -> impl Rule<Kind, Expression> {
    recursive(|expression| {
        let power = power(signed(evaluation(expression)));
        let product = chain(Precedence::Product, power);
        chain(Precedence::Comparison, chain(Precedence::Sum, product))
    })
}

fn chain(level: Precedence, operand: impl Rule<Kind, Expression>) -> impl Rule<Kind, Expression> {
    let operator = pick(move |kind| match kind {
        Kind::Operator(operator) if operator.precedence() == level => Some(operator),
        _ => None,
    });
    let link = operator.then(operand.clone());
    let link = link.map(|((operator, span), operand)| Link { operator, span, operand });
    operand.then(link.repeated().collect()).map(|(first, links)| first.chained(links)).boxed()
}

fn power(base: impl Rule<Kind, Expression>) -> impl Rule<Kind, Expression> {
    recursive(|power| {
        let caret = pick(|kind| (kind == Kind::Caret).then_some(()));
        base.then(caret.then(nested::<_, Expression>(power)).or_not()).map(|(base, raised)| {
            match raised {
                None => base,
                Some((((), caret), exponent)) => Power { base, caret, exponent }.into(),
            }
        })
    })
}

fn signed(operand: impl Rule<Kind, Expression>) -> impl Rule<Kind, Expression> {
    recursive(|signed| {
        let prefixed = pick(Kind::sign).then(nested::<_, Expression>(signed));
        let prefixed = prefixed.map(|((sign, start), operand)| operand.signed(sign, start));
        named(&EXPRESSION, operand.or(prefixed))
    })
}

fn evaluation(expression: impl Rule<Kind, Expression>) -> impl Rule<Kind, Expression> {
    let phrase = &Phrase("this evaluation", "esta evaluación");
    let point = enclosed(phrase, Kind::OpenParen, expression.clone(), Kind::CloseParen);
    atom(expression).then(point.repeated().collect()).map(|(atom, points)| atom.evaluated(points))
}

fn atom(expression: impl Rule<Kind, Expression>) -> impl Rule<Kind, Expression> {
    let phrase = &Phrase("this bracketed expression", "esta expresión entre paréntesis");
    let group = enclosed(phrase, Kind::OpenParen, expression.clone(), Kind::CloseParen)
        .map(|(inner, span)| (ExpressionKind::Group(Box::new(inner)), span));
    let phrase = &Phrase("this absolute value", "este valor absoluto");
    let absolute = enclosed(phrase, Kind::Bar, expression.clone(), Kind::Bar)
        .map(|(inner, span)| (ExpressionKind::Absolute(Box::new(inner)), span));
    let phrase = &Phrase("this list of coefficients", "esta lista de coeficientes");
    let list = expression.separated_by(token(Kind::Comma)).at_least(1).collect::<Vec<_>>();
    let coefficients = enclosed(phrase, Kind::OpenBracket, list, Kind::CloseBracket)
        .map(|(list, span)| (ExpressionKind::Coefficients(list.into()), span));
    pick(Kind::leaf)
        .or(choice((group, absolute, coefficients)).boxed())
        .map(|(kind, span)| Expression { kind, span })
}

/// What `inner` gives, and the span from the opening token to the closing one.
fn enclosed<T: 'static>(
    construct: &'static Phrase,
    open: Kind,
    inner: impl Rule<Kind, T>,
    close: Kind,
) -> impl Rule<Kind, (T, Span)> {
    let open = pick(move |kind| (kind == open).then_some(()));
    let parts = open.then(nested(inner)).then(token(close));
    within(construct, parts.map(|((((), start), inner), end)| (inner, start.to(end))))
}
