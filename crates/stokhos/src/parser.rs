//! The parser, which turns the tokens of a line into its syntax tree.
//!
//! It is a recursive-descent parser, written with chumsky's parser combinators. Each function
//! below builds the parser of the production in its comment, where `[ x ]` is an optional `x`
//! and `{ x }` is any number of them. Binary operators are grouped by precedence climbing, in
//! [`precedence`]. A line stops at its first syntax error, so there is no error recovery.
//!
//! Three wrappers read no tokens. `named` and `within` supply the words of an error, as in
//! "expected *an expression* in *this array*", and `nested` counts towards the nesting limit.

mod precedence;

use std::rc::Rc;

use chumsky::prelude::*;
use langs_diagnostics::{Phrase, Source, Span};
use langs_syntax::{Rule, named, nested, pick, remark, text, token, within};

use crate::ast::{
    Base, Call, Expression, ExpressionForm, Indexed, Line, LineForm, Name, Operator, Prefix,
    Subscript, Type,
};
use crate::error::SyntaxError;
use crate::lexer::number_value;
use crate::messages::constructs;
use crate::token::{Remark, Token, TokenKind, extent};

/// The parser of a line. A machine builds it once, and uses it for every line.
pub(crate) type Grammar = langs_syntax::Grammar<TokenKind, LineForm>;

/// Gives the tree of a line, or its first syntax error. A line with no tokens has no tree.
pub(crate) fn parse(
    grammar: &Grammar,
    source: &Source,
    tokens: Vec<Token>,
) -> Result<Option<Line>, SyntaxError> {
    let Some(span) = extent(&tokens) else { return Ok(None) };
    let (form, errors) = grammar.parse(source, &tokens);
    match errors.first() {
        Some(&error) => Err(error),
        None => Ok(form.map(|form| Line { form, span })),
    }
}

/// `line = definition | assignment | expression`
pub(crate) fn grammar() -> Grammar {
    let expression = expression();
    Grammar::new(definition(expression.clone()).or(assignment_or_expression(expression)))
}

/// `definition = type NAME right_side`
fn definition(expression: impl Rule<TokenKind, Expression>) -> impl Rule<TokenKind, LineForm> {
    let new_name = named(constructs::NEW_NAME, name());
    let parts = declared_type().then(new_name).then(right_side(expression));
    within(constructs::DEFINITION, parts).map(|(((declared, type_span), name), value)| {
        LineForm::Definition { declared, type_span, name, value }
    })
}

/// `type = base | "[" base "]"`
fn declared_type() -> impl Rule<TokenKind, (Type, Span)> {
    let scalar = base().map(|(base, span)| (Type::Scalar(base), span));
    let array = token(TokenKind::OpenBracket)
        .then(base())
        .then(token(TokenKind::CloseBracket))
        .map(|((open, (base, _)), close)| (Type::Array(Some(base)), open.to(close)));
    scalar.or(array)
}

/// `base = "num" | "bool"`
fn base() -> impl Rule<TokenKind, (Base, Span)> {
    pick(|kind| match kind {
        TokenKind::Num => Some(Base::Num),
        TokenKind::Bool => Some(Base::Bool),
        _ => None,
    })
}

/// `assignment = target right_side`
///
/// A target looks like an expression until the `:=` comes. So the rule is left-factored: it
/// reads an expression, and if a right side follows, that expression must be a target.
fn assignment_or_expression(
    expression: impl Rule<TokenKind, Expression>,
) -> impl Rule<TokenKind, LineForm> {
    let value = within(constructs::ASSIGNMENT, right_side(expression.clone()));
    expression.then(value.or_not()).validate(|(left, value), _, emitter| {
        let Some(value) = value else { return LineForm::Expression(left) };
        let left_span = left.span;
        match as_target(left) {
            Some((name, subscript)) => LineForm::Assignment { name, subscript, value },
            None => {
                remark(emitter, Remark::BadTarget, left_span);
                LineForm::Expression(value)
            }
        }
    })
}

/// `target = NAME [ subscript ]`
fn as_target(left: Expression) -> Option<(Name, Option<Subscript>)> {
    let (variable, subscript) = match left.form {
        ExpressionForm::Indexed(mut indexed) if indexed.subscripts.len() == 1 => {
            (indexed.array, indexed.subscripts.pop())
        }
        _ => (left, None),
    };
    match variable.form {
        ExpressionForm::Name(text) => Some((Name { text, span: variable.span }, subscript)),
        _ => None,
    }
}

/// `right_side = ":=" expression ";"`
fn right_side(expression: impl Rule<TokenKind, Expression>) -> impl Rule<TokenKind, Expression> {
    token(TokenKind::Assign).ignore_then(expression).then_ignore(token(TokenKind::Semicolon))
}

/// ```text
/// expression  = conjunction { "||" conjunction }
/// conjunction = equality { "&&" equality }
/// equality    = comparison [ ( "=" | "<>" ) comparison ]
/// comparison  = sum [ ( "<" | "<=" | ">=" | ">" ) sum ]
/// sum         = product { ( "+" | "-" ) product }
/// product     = factor { ( "*" | "/" | "%" ) factor }
/// ```
///
/// The six levels are read as one flat list, `factor { operator factor }`, and then grouped.
fn expression() -> impl Rule<TokenKind, Expression> {
    recursive(|expression| {
        let factor = factor(expression);
        let operator = pick(precedence::binary_operator).map(|(operator, _)| operator);
        let rest = operator.then(factor.clone()).repeated().collect::<Vec<_>>();
        factor.then(rest).validate(|(first, rest), _, emitter| {
            let (grouped, chained_comparisons) = precedence::group(first, rest);
            for span in chained_comparisons {
                remark(emitter, Remark::ChainedComparison, span);
            }
            grouped
        })
    })
}

/// `factor = power | prefixed`
fn factor(expression: impl Rule<TokenKind, Expression>) -> impl Rule<TokenKind, Expression> {
    recursive(|factor| {
        named(constructs::EXPRESSION, power(expression, factor.clone()).or(prefixed(factor)))
    })
}

/// `power = indexed [ "^" factor ]`
fn power(
    expression: impl Rule<TokenKind, Expression>,
    factor: impl Rule<TokenKind, Expression>,
) -> impl Rule<TokenKind, Expression> {
    let exponent = opening_token(TokenKind::Power).ignore_then(nested(factor));
    indexed(expression).then(exponent.or_not()).map(|(base, exponent)| match exponent {
        Some(exponent) => precedence::chain(base, vec![(Operator::Power, exponent)]),
        None => base,
    })
}

/// `prefixed = ( "+" | "-" | "!" ) factor`
fn prefixed(factor: impl Rule<TokenKind, Expression>) -> impl Rule<TokenKind, Expression> {
    let prefix = pick(|kind| match kind {
        TokenKind::Plus => Some(Prefix::Plus),
        TokenKind::Minus => Some(Prefix::Minus),
        TokenKind::Not => Some(Prefix::Not),
        _ => None,
    });
    prefix.then(nested(factor)).map(|((prefix, prefix_span), operand)| {
        let span = prefix_span.to(operand.span);
        Expression { form: ExpressionForm::Prefix(prefix, Box::new(operand)), span }
    })
}

/// `indexed = atom { subscript }`
fn indexed(expression: impl Rule<TokenKind, Expression>) -> impl Rule<TokenKind, Expression> {
    let subscripts = subscript(expression.clone()).repeated().collect::<Vec<_>>();
    atom(expression).then(subscripts).map(|(array, subscripts)| {
        let Some(last) = subscripts.last() else { return array };
        let span = array.span.to(last.span);
        Expression { form: ExpressionForm::Indexed(Box::new(Indexed { array, subscripts })), span }
    })
}

/// `subscript = "[" expression "]"`
fn subscript(expression: impl Rule<TokenKind, Expression>) -> impl Rule<TokenKind, Subscript> {
    enclosed(constructs::SUBSCRIPT, TokenKind::OpenBracket, expression, TokenKind::CloseBracket)
        .map(|(index, span)| Subscript { index, span })
}

/// `atom = NUMBER | name_or_call | boolean | group | quote | array`
fn atom(expression: impl Rule<TokenKind, Expression>) -> impl Rule<TokenKind, Expression> {
    choice((
        number(),
        name_or_call(expression.clone()),
        boolean(),
        group(expression.clone()),
        quote(expression.clone()),
        array(expression),
    ))
    .boxed()
}

fn number() -> impl Rule<TokenKind, Expression> {
    text(TokenKind::Number, |digits, span| Expression {
        form: ExpressionForm::Number(number_value(digits).into()),
        span,
    })
}

/// `name_or_call = NAME [ "(" list ")" ]`
fn name_or_call(expression: impl Rule<TokenKind, Expression>) -> impl Rule<TokenKind, Expression> {
    let arguments =
        enclosed(constructs::ARGUMENTS, TokenKind::OpenPar, list(expression), TokenKind::ClosePar);
    name().then(arguments.or_not()).map(|(name, arguments)| match arguments {
        Some((arguments, span)) => {
            let call = Call { function: name.text, arguments };
            Expression { form: ExpressionForm::Call(Box::new(call)), span: name.span.to(span) }
        }
        None => Expression { form: ExpressionForm::Name(name.text), span: name.span },
    })
}

/// `boolean = "true" | "false"`
fn boolean() -> impl Rule<TokenKind, Expression> {
    let keyword = pick(|kind| match kind {
        TokenKind::True => Some(true),
        TokenKind::False => Some(false),
        _ => None,
    });
    keyword.map(|(value, span)| Expression { form: ExpressionForm::Bool(value), span })
}

/// `group = "(" expression ")"`
fn group(expression: impl Rule<TokenKind, Expression>) -> impl Rule<TokenKind, Expression> {
    enclosed(constructs::GROUP, TokenKind::OpenPar, expression, TokenKind::ClosePar)
        .map(|(inner, span)| Expression { form: ExpressionForm::Group(Box::new(inner)), span })
}

/// `quote = "'" expression "'"`
///
/// Quotes can nest, because a quote mark opens where an operand is expected and closes elsewhere.
fn quote(expression: impl Rule<TokenKind, Expression>) -> impl Rule<TokenKind, Expression> {
    enclosed(constructs::QUOTE, TokenKind::Quote, expression, TokenKind::Quote)
        .map(|(inner, span)| Expression { form: ExpressionForm::Quote(Rc::new(inner)), span })
}

/// `array = "[" list "]"`
fn array(expression: impl Rule<TokenKind, Expression>) -> impl Rule<TokenKind, Expression> {
    enclosed(constructs::ARRAY, TokenKind::OpenBracket, list(expression), TokenKind::CloseBracket)
        .map(|(elements, span)| Expression { form: ExpressionForm::Array(elements.into()), span })
}

/// `list = [ expression { "," expression } ]`
fn list(expression: impl Rule<TokenKind, Expression>) -> impl Rule<TokenKind, Vec<Expression>> {
    expression.separated_by(token(TokenKind::Comma)).collect()
}

fn name() -> impl Rule<TokenKind, Name> {
    text(TokenKind::Id, |text, span| Name { text: text.into(), span })
}

/// `inner` between two tokens, with the span of all three.
fn enclosed<T: 'static>(
    construct: &'static Phrase,
    open: TokenKind,
    inner: impl Rule<TokenKind, T>,
    close: TokenKind,
) -> impl Rule<TokenKind, (T, Span)> {
    within(construct, opening_token(open).then(nested(inner)).then(token(close)))
        .map(|((open, inner), close)| (inner, open.to(close)))
}

/// The token that opens a construct. Unlike with `token`, no error says that it was expected.
fn opening_token(wanted: TokenKind) -> impl Rule<TokenKind, Span> {
    pick(move |kind| if kind == wanted { Some(()) } else { None }).map(|((), span)| span)
}
