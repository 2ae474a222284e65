//! The grammar of the expressions that both languages share.
//!
//! It is parsed by recursive descent, written with chumsky's combinators. Each level of
//! precedence is one rule, whose operands are the next tighter level:
//!
//! ```text
//! expression  = conjunction { "\/" conjunction }
//! conjunction = equality { "/\" equality }
//! equality    = comparison { ("=" | "/=") comparison }
//! comparison  = sum { ("<" | "<=" | ">" | ">=") sum }
//! sum         = product { ("+" | "-") product }
//! product     = operand { ("*" | "/" | "%") operand }
//! ```
//!
//! Each language says what an `operand` is, using [`prefixed`] and [`primary`].

use chumsky::prelude::*;
use langs_syntax::{Rule, named, nested, pick, text, token, within};

use crate::Operator;
use crate::ast::{Expression, ExpressionForm, Link, Name};
use crate::error_recovery::BoxedRule;
pub use crate::messages::constructs::AN_EXPRESSION;
use crate::messages::constructs::{A_NAME, THESE_PARENTHESES};
use crate::token::Vocabulary;

/// `expression`: the six levels above, built from `product` outwards.
pub fn operations<K: Vocabulary, X: 'static>(
    operand: impl Rule<K, Expression<X>>,
) -> impl Rule<K, Expression<X>> {
    let mut rule = operand.boxed();
    for level in (0..=Operator::TIGHTEST).rev() {
        rule = chain(rule, level);
    }
    rule
}

/// `chain = operand { operator operand }`, for the operators of one level of precedence.
fn chain<K: Vocabulary, X: 'static>(
    operand: BoxedRule<K, Expression<X>>,
    level: u8,
) -> BoxedRule<K, Expression<X>> {
    let operator = pick(move |kind: K| match kind.operator() {
        Some(operator) if operator.level() == level => Some(operator),
        _ => None,
    });
    let link = operator.then(operand.clone()).map(|((operator, span), operand)| Link {
        operator,
        span,
        operand,
    });
    operand.then(link.repeated().collect()).map(|(first, links)| join(first, links)).boxed()
}

/// The node for a chain. An operand with no operator after it needs no node of its own.
fn join<X>(first: Expression<X>, links: Vec<Link<X>>) -> Expression<X> {
    let Some(last) = links.last() else { return first };
    let span = first.span.to(last.operand.span);
    Expression { form: ExpressionForm::Chain(Box::new(first), links.into()), span }
}

/// `prefixed = ("-" | "~") operand`
pub fn prefixed<K: Vocabulary, X: 'static>(
    operand: impl Rule<K, Expression<X>>,
) -> impl Rule<K, Expression<X>> {
    let prefix = pick(|kind: K| {
        let is_prefix = kind == K::NOT || kind.operator() == Some(Operator::MINUS);
        if is_prefix { Some(kind) } else { None }
    });
    prefix.then(nested(operand)).map(|((prefix, start), operand)| {
        let span = start.to(operand.span);
        let form = if prefix == K::NOT {
            ExpressionForm::Not(Box::new(operand))
        } else {
            ExpressionForm::Negation(Box::new(operand))
        };
        Expression { form, span }
    })
}

/// `primary = NUMBER | NAME | "true" | "false" | "(" expression ")"`
pub fn primary<K: Vocabulary, X: 'static>(
    expression: impl Rule<K, Expression<X>>,
) -> impl Rule<K, Expression<X>> {
    choice((integer(), variable(), boolean(), group(expression)))
}

/// `NUMBER`. One that is too large is an error for the checker to report.
fn integer<K: Vocabulary, X: 'static>() -> impl Rule<K, Expression<X>> {
    text(K::NUMBER, |digits, span| {
        let value = digits.parse().unwrap_or(u64::MAX);
        Expression { form: ExpressionForm::Integer(value), span }
    })
}

/// `NAME`, as an expression.
fn variable<K: Vocabulary, X: 'static>() -> impl Rule<K, Expression<X>> {
    name().map(|name| Expression { span: name.span, form: ExpressionForm::Name(name) })
}

/// `"true" | "false"`
fn boolean<K: Vocabulary, X: 'static>() -> impl Rule<K, Expression<X>> {
    let literal = pick(|kind: K| {
        if kind == K::TRUE {
            Some(true)
        } else if kind == K::FALSE {
            Some(false)
        } else {
            None
        }
    });
    literal.map(|(value, span)| Expression { form: ExpressionForm::Boolean(value), span })
}

/// `"(" expression ")"`
fn group<K: Vocabulary, X: 'static>(
    expression: impl Rule<K, Expression<X>>,
) -> impl Rule<K, Expression<X>> {
    let parts = token(K::OPEN).then(nested(expression)).then(token(K::CLOSE));
    let group = parts.map(|((open, inner), close)| Expression {
        form: ExpressionForm::Group(Box::new(inner)),
        span: open.to(close),
    });
    within(&THESE_PARENTHESES, group)
}

/// `NAME`
pub fn name<K: Vocabulary>() -> impl Rule<K, Name> {
    named(&A_NAME, text(K::NAME, |text, span| Name { text: text.into(), span }))
}

/// `names = NAME { "," NAME }`
pub fn names<K: Vocabulary>() -> impl Rule<K, Vec<Name>> {
    name().separated_by(token(K::COMMA)).at_least(1).collect()
}
