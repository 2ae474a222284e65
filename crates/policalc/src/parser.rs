//! The parser builds the syntax tree of a line from its tokens.
//!
//! It parses by recursive descent, with chumsky's combinators: each production of the
//! grammar is a function below, and each level of precedence is a production. A function
//! does not parse; it builds a rule, out of the rules that it is given or calls for.
//!
//! | in the grammar | in a rule |
//! |---|---|
//! | `a b` | `a.then(b)`, or `a.then_ignore(b)` if the tree has no use for `b` |
//! | `a \| b` | `choice((a, b))` |
//! | `[ a ]`, `{ a }` | `a.or_not()`, `a.repeated()` |
//! | a production that uses itself | `recursive` |
//!
//! `named` and `within` give syntax errors their words, and `nested` keeps the nesting
//! within its limit. Each rule is generic in its type of error `E`: a line is parsed with
//! errors that record nothing, which is quick, and only a line that fails is parsed again
//! with errors that record what was expected. There is no error recovery within a line.

mod failure;
mod rule;

use chumsky::prelude::*;
use langs_diagnostics::{Phrase, Source, Span};
use langs_syntax::two_pass::{named, nested, pick, token, unnamed_token, within};

use self::rule::{ErrorType, Rule};
use crate::ast::{
    Arithmetic, Declaration, Expression, ExpressionForm, Line, Link, Operator, Point, Relation,
    Sign, Statement, StatementForm, Type,
};
use crate::error::{Error, SyntaxError};
use crate::lexer::LexedLine;
use crate::messages::constructs;
use crate::token::TokenKind;

/// Parses a line, or fails with its leftmost error, which may be the lexer's.
pub(crate) fn parse(source: &Source, lexed: &LexedLine) -> Result<Line, Error> {
    let Some(tree) = line::<EmptyErr>().parse(&lexed.tokens).into_output() else {
        return Err(failure::leftmost_error(line(), source, lexed));
    };
    if let Some(error) = lexed.error {
        return Err(Error::Lexical(error));
    }
    if !lexed.has_line_end {
        return Err(Error::Syntax(SyntaxError::MissingLineEnd));
    }
    Ok(tree)
}

/// `line = statement | declaration | nothing`
fn line<'t, E: ErrorType>() -> impl Rule<'t, E, Line> {
    let line = choice((
        statement().map(Line::Statement),
        declaration().map(Line::Declaration),
        end().map(|()| Line::Empty),
    ));
    named(&constructs::LINE, line)
}

/// `declaration = "var" name { "," name } ":" type`
fn declaration<'t, E: ErrorType>() -> impl Rule<'t, E, Declaration> {
    let name = named(&constructs::NAME, token(TokenKind::Name));
    let type_name = pick(|kind| match kind {
        TokenKind::IntegerType => Some(Type::Integer),
        TokenKind::RealType => Some(Type::Real),
        TokenKind::PolynomialType => Some(Type::Polynomial),
        _ => None,
    });
    let declaration = token(TokenKind::Var)
        .then(name.separated_by(token(TokenKind::Comma)).at_least(1).collect())
        .then_ignore(token(TokenKind::Colon))
        .then(named(&constructs::TYPE, type_name))
        .map(|((keyword, names), (declared, type_span))| Declaration {
            names,
            declared,
            type_span,
            span: keyword.to(type_span),
        });
    within(&constructs::DECLARATION, declaration)
}

/// `statement = write | assignment | selection`
fn statement<'t, E: ErrorType>() -> impl Rule<'t, E, Statement> {
    let expression = expression();
    recursive(|statement| {
        let statement = choice((
            write(expression.clone()),
            assignment(expression.clone()),
            selection(expression, statement),
        ));
        named(&constructs::STATEMENT, statement)
    })
}

/// `write = "escribe" expression`
fn write<'t, E: ErrorType>(
    expression: impl Rule<'t, E, Expression>,
) -> impl Rule<'t, E, Statement> {
    token(TokenKind::Write).then(expression).map(|(keyword, value)| Statement {
        span: keyword.to(value.span),
        form: StatementForm::Write(value),
    })
}

/// `assignment = name "=" expression`
fn assignment<'t, E: ErrorType>(
    expression: impl Rule<'t, E, Expression>,
) -> impl Rule<'t, E, Statement> {
    let parts = token(TokenKind::Name).then_ignore(token(TokenKind::Assign)).then(expression);
    let assignment = parts.map(|(name, value)| Statement {
        span: name.to(value.span),
        form: StatementForm::Assign { name, value },
    });
    within(&constructs::ASSIGNMENT, assignment)
}

/// `selection = "si" expression "entonces" statement`
fn selection<'t, E: ErrorType>(
    expression: impl Rule<'t, E, Expression>,
    statement: impl Rule<'t, E, Statement>,
) -> impl Rule<'t, E, Statement> {
    let selection = token(TokenKind::If)
        .then(expression)
        .then_ignore(token(TokenKind::Then))
        .then(nested(statement))
        .map(|((keyword, condition), body)| Statement {
            span: keyword.to(body.span),
            form: StatementForm::If { condition, body: Box::new(body) },
        });
    within(&constructs::SELECTION, selection)
}

/// `expression = comparison`. Each level of precedence takes the next as its operands.
fn expression<'t, E: ErrorType>() -> impl Rule<'t, E, Expression> {
    recursive(|expression| comparison(sum(product(power(signed(evaluation(expression)))))))
}

/// `comparison = sum { ( "<" | "<=" | ">" | ">=" | "==" | "!=" ) sum }`
fn comparison<'t, E: ErrorType>(sum: impl Rule<'t, E, Expression>) -> impl Rule<'t, E, Expression> {
    let operator = pick(|kind| match kind {
        TokenKind::Less => Some(Operator::Relation(Relation::Less)),
        TokenKind::LessOrEqual => Some(Operator::Relation(Relation::LessOrEqual)),
        TokenKind::Greater => Some(Operator::Relation(Relation::Greater)),
        TokenKind::GreaterOrEqual => Some(Operator::Relation(Relation::GreaterOrEqual)),
        TokenKind::Equal => Some(Operator::Relation(Relation::Equal)),
        TokenKind::Different => Some(Operator::Relation(Relation::Different)),
        _ => None,
    });
    chain(sum, operator)
}

/// `sum = product { ( "+" | "-" ) product }`
fn sum<'t, E: ErrorType>(product: impl Rule<'t, E, Expression>) -> impl Rule<'t, E, Expression> {
    let operator = pick(|kind| match kind {
        TokenKind::Plus => Some(Operator::Arithmetic(Arithmetic::Add)),
        TokenKind::Minus => Some(Operator::Arithmetic(Arithmetic::Subtract)),
        _ => None,
    });
    chain(product, operator)
}

/// `product = power { ( "*" | "/" ) power }`
fn product<'t, E: ErrorType>(power: impl Rule<'t, E, Expression>) -> impl Rule<'t, E, Expression> {
    let operator = pick(|kind| match kind {
        TokenKind::Star => Some(Operator::Arithmetic(Arithmetic::Multiply)),
        TokenKind::Slash => Some(Operator::Arithmetic(Arithmetic::Divide)),
        _ => None,
    });
    chain(power, operator)
}

/// `operand { operator operand }`, grouped to the left.
///
/// chumsky's `pratt` would read all three levels at once. But it tries a right operand that
/// has failed again at each looser level, so an error deep in brackets takes exponential time.
fn chain<'t, E: ErrorType>(
    operand: impl Rule<'t, E, Expression>,
    operator: impl Rule<'t, E, (Operator, Span)>,
) -> impl Rule<'t, E, Expression> {
    let link = operator.then(operand.clone()).map(|((operator, operator_span), operand)| Link {
        operator,
        operator_span,
        operand,
    });
    operand.foldl(link.repeated(), Expression::with_link)
}

/// `power = signed [ "^" power ]`
fn power<'t, E: ErrorType>(signed: impl Rule<'t, E, Expression>) -> impl Rule<'t, E, Expression> {
    recursive(|power| {
        let exponent = unnamed_token(TokenKind::Caret).then(nested(power));
        signed.then(exponent.or_not()).map(|(base, exponent)| match exponent {
            None => base,
            Some((caret, exponent)) => Expression::power(base, caret, exponent),
        })
    })
}

/// `signed = evaluation | ( "+" | "-" ) signed`
fn signed<'t, E: ErrorType>(
    evaluation: impl Rule<'t, E, Expression>,
) -> impl Rule<'t, E, Expression> {
    let sign = pick(|kind| match kind {
        TokenKind::Plus => Some(Sign::Plus),
        TokenKind::Minus => Some(Sign::Minus),
        _ => None,
    });
    recursive(|signed| {
        let with_sign = sign
            .then(nested(signed))
            .map(|((sign, sign_span), operand)| Expression::signed(sign, sign_span, operand));
        named(&constructs::EXPRESSION, choice((evaluation, with_sign)))
    })
}

/// `evaluation = atom { "(" expression ")" }`
fn evaluation<'t, E: ErrorType>(
    expression: impl Rule<'t, E, Expression>,
) -> impl Rule<'t, E, Expression> {
    let point = enclosed(&constructs::EVALUATION, PARENTHESES, expression.clone())
        .map(|(value, brackets)| Point { value, brackets });
    atom(expression).foldl(point.repeated(), Expression::with_point)
}

/// ```text
/// atom = integer | real | "x" | name
///      | "(" expression ")"
///      | "|" expression "|"
///      | "[" expression { "," expression } "]"
/// ```
fn atom<'t, E: ErrorType>(
    expression: impl Rule<'t, E, Expression>,
) -> impl Rule<'t, E, Expression> {
    let leaf = pick(|kind| match kind {
        TokenKind::Integer => Some(ExpressionForm::Integer),
        TokenKind::Real => Some(ExpressionForm::Real),
        TokenKind::X => Some(ExpressionForm::X),
        TokenKind::Name => Some(ExpressionForm::Name),
        _ => None,
    });
    let group = enclosed(&constructs::GROUP, PARENTHESES, expression.clone())
        .map(|(inner, span)| (ExpressionForm::Group(Box::new(inner)), span));
    let absolute = enclosed(&constructs::ABSOLUTE_VALUE, BARS, expression.clone())
        .map(|(inner, span)| (ExpressionForm::Absolute(Box::new(inner)), span));
    let list = expression.separated_by(token(TokenKind::Comma)).at_least(1).collect();
    let coefficients = enclosed(&constructs::COEFFICIENTS, SQUARE_BRACKETS, list)
        .map(|(list, span)| (ExpressionForm::Coefficients(list), span));
    choice((leaf, group, absolute, coefficients)).map(|(form, span)| Expression { form, span })
}

const PARENTHESES: [TokenKind; 2] = [TokenKind::OpenParen, TokenKind::CloseParen];
const SQUARE_BRACKETS: [TokenKind; 2] = [TokenKind::OpenBracket, TokenKind::CloseBracket];
const BARS: [TokenKind; 2] = [TokenKind::Bar, TokenKind::Bar];

/// `open inner close`. It gives what `inner` gives, and the span of all three.
fn enclosed<'t, E: ErrorType, T: 't>(
    construct: &'static Phrase,
    [open, close]: [TokenKind; 2],
    inner: impl Rule<'t, E, T>,
) -> impl Rule<'t, E, (T, Span)> {
    let parts = unnamed_token(open).then(nested(inner)).then(token(close));
    within(construct, parts.map(|((start, inner), end)| (inner, start.to(end))))
}

/// Parses tokens that should make one expression, as the REPL's `.plot` needs.
pub(crate) fn parse_expression(source: &Source, lexed: &LexedLine) -> Result<Expression, Error> {
    let Some(tree) = expression::<EmptyErr>().parse(&lexed.tokens).into_output() else {
        return Err(failure::leftmost_error(expression(), source, lexed));
    };
    if let Some(error) = lexed.error {
        return Err(Error::Lexical(error));
    }
    Ok(tree)
}
