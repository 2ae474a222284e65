//! The grammar of expressions that both languages share.
//!
//! ```text
//! expression = conjunction { "\/" conjunction }
//! conjunction = equality { "/\" equality }
//! equality   = comparison { ("=" | "/=") comparison }
//! comparison = sum { ("<" | "<=" | ">" | ">=") sum }
//! sum        = product { ("+" | "-") product }
//! product    = operand { ("*" | "/" | "%") operand }
//! prefixed   = ("-" | "~") operand
//! primary    = NUMBER | "true" | "false" | NAME | "(" expression ")"
//! ```
//!
//! Each language says what an operand is.

use chumsky::prelude::*;
use langs_diagnostics::Phrase;
use langs_syntax::{Rule, named, nested, pick, text, token, within};

use crate::Operator;
use crate::ast::{Expression, Form, Link, Name};
use crate::lexer::Vocabulary;

/// What is missing where an operand should start.
pub static AN_EXPRESSION: Phrase = Phrase("an expression", "una expresión");

/// Operands joined by binary operators.
pub fn operations<K: Vocabulary, X: 'static>(
    operand: impl Rule<K, Expression<X>>,
) -> impl Rule<K, Expression<X>> {
    (0..=Operator::TIGHTEST)
        .rev()
        .fold(operand.boxed(), |operand, level| chain(operand, level).boxed())
}

fn chain<K: Vocabulary, X: 'static>(
    operand: impl Rule<K, Expression<X>>,
    level: u8,
) -> impl Rule<K, Expression<X>> {
    let operator =
        pick(move |kind: K| kind.operator().filter(|operator| operator.level() == level));
    let link = operator.then(operand.clone()).map(|((operator, span), operand)| Link {
        operator,
        span,
        operand,
    });
    operand.then(link.repeated().collect::<Vec<_>>()).map(|(first, links)| match links.last() {
        None => first,
        Some(last) => {
            let span = first.span.to(last.operand.span);
            Expression { form: Form::Chain(Box::new(first), links.into()), span }
        }
    })
}

/// `-` or `~` before an operand.
pub fn prefixed<K: Vocabulary, X: 'static>(
    operand: impl Rule<K, Expression<X>>,
) -> impl Rule<K, Expression<X>> {
    let sign = pick(|kind: K| {
        (kind == K::NOT || kind.operator() == Some(Operator::MINUS)).then_some(kind)
    });
    sign.then(nested(operand)).map(|((sign, start), operand)| {
        let span = start.to(operand.span);
        let form = if sign == K::NOT { Form::Not } else { Form::Negation };
        Expression { form: form(Box::new(operand)), span }
    })
}

/// A literal, a name, or an expression in parentheses.
pub fn primary<K: Vocabulary, X: 'static>(
    expression: impl Rule<K, Expression<X>>,
) -> impl Rule<K, Expression<X>> {
    let integer = text(K::NUMBER, |digits, span| Expression {
        form: Form::Integer(digits.parse().unwrap_or(u64::MAX)),
        span,
    });
    let boolean = pick(|kind: K| (kind == K::TRUE || kind == K::FALSE).then_some(kind == K::TRUE))
        .map(|(value, span)| Expression { form: Form::Boolean(value), span });
    let variable = name().map(|name| Expression { span: name.span, form: Form::Name(name) });
    let group = token(K::OPEN).then(nested(expression)).then(token(K::CLOSE)).map(
        |((open, inner), close)| Expression {
            form: Form::Group(Box::new(inner)),
            span: open.to(close),
        },
    );
    choice((
        integer,
        variable,
        boolean,
        within(&Phrase("these parentheses", "estos paréntesis"), group),
    ))
}

/// One name.
pub fn name<K: Vocabulary>() -> impl Rule<K, Name> {
    named(
        &Phrase("a name", "un nombre"),
        text(K::NAME, |text, span| Name { text: text.into(), span }),
    )
}

/// Names with commas between them.
pub fn names<K: Vocabulary>() -> impl Rule<K, Vec<Name>> {
    name().separated_by(token(K::COMMA)).at_least(1).collect()
}
