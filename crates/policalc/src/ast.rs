//! The abstract syntax tree of one line, which the parser builds and the checker reads.
//!
//! Each node has a form, which says what it is, and a span, which says where it is written.
//! Names and literals are only spans: their text stays in the source.

use langs_diagnostics::Span;

use crate::token::{Operator, Type};

pub(crate) enum Line {
    Empty,
    Declaration(Declaration),
    Statement(Statement),
}

/// `var a, b: real`
pub(crate) struct Declaration {
    pub(crate) names: Vec<Span>,
    pub(crate) declared: Type,
    pub(crate) type_span: Span,
    pub(crate) span: Span,
}

pub(crate) struct Statement {
    pub(crate) form: StatementForm,
    pub(crate) span: Span,
}

pub(crate) enum StatementForm {
    /// `escribe e`
    Write(Expression),
    /// `a = e`
    Assign { name: Span, value: Expression },
    /// `si e entonces s`
    If { condition: Expression, body: Box<Statement> },
}

pub(crate) struct Expression {
    pub(crate) form: ExpressionForm,
    pub(crate) span: Span,
}

pub(crate) enum ExpressionForm {
    /// `12`
    Integer,
    /// `1.5`
    Real,
    /// `x`
    X,
    /// `a`
    Name,
    /// `(e)`
    Group(Box<Expression>),
    /// `|e|`
    Absolute(Box<Expression>),
    /// `[e, e, e]`
    Coefficients(Box<[Expression]>),
    /// `e(e)`
    Evaluation(Box<Evaluation>),
    /// `-e`
    Signed(Sign, Box<Expression>),
    /// `e^e`
    Power(Box<Power>),
    /// `e + e - e`
    Chain(Box<Chain>),
}

/// An expression that is evaluated at a point, or at several in turn, as in `p(1)(2)`.
pub(crate) struct Evaluation {
    pub(crate) subject: Expression,
    pub(crate) points: Vec<Point>,
}

pub(crate) struct Point {
    pub(crate) value: Expression,
    /// The span from its `(` to its `)`.
    pub(crate) brackets: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    Plus,
    Minus,
}

pub(crate) struct Power {
    pub(crate) base: Expression,
    pub(crate) caret: Span,
    pub(crate) exponent: Expression,
}

/// Operands that are joined by operators of one precedence, and group to the left.
///
/// A textbook makes `a + b - c` a tree of two nodes. Here it is one node with a list, so
/// that no stage recurses 100,000 deep on a sum of 100,000 terms.
pub(crate) struct Chain {
    pub(crate) first: Expression,
    pub(crate) links: Vec<Link>,
}

/// An operator of a chain, and the operand to its right.
pub(crate) struct Link {
    pub(crate) operator: Operator,
    pub(crate) operator_span: Span,
    pub(crate) operand: Expression,
}

impl Expression {
    /// A chain, or just its first operand if there are no links.
    pub(crate) fn chain(first: Self, links: Vec<Link>) -> Self {
        let Some(last) = links.last() else { return first };
        let span = first.span.to(last.operand.span);
        Self { form: ExpressionForm::Chain(Box::new(Chain { first, links })), span }
    }

    /// An evaluation, or just its subject if there are no points.
    pub(crate) fn evaluation(subject: Self, points: Vec<Point>) -> Self {
        let Some(last) = points.last() else { return subject };
        let span = subject.span.to(last.brackets);
        Self { form: ExpressionForm::Evaluation(Box::new(Evaluation { subject, points })), span }
    }

    pub(crate) fn power(base: Self, caret: Span, exponent: Self) -> Self {
        let span = base.span.to(exponent.span);
        Self { form: ExpressionForm::Power(Box::new(Power { base, caret, exponent })), span }
    }

    pub(crate) fn signed(sign: Sign, sign_span: Span, operand: Self) -> Self {
        let span = sign_span.to(operand.span);
        Self { form: ExpressionForm::Signed(sign, Box::new(operand)), span }
    }
}

impl Sign {
    pub(crate) fn spelling(self) -> &'static str {
        match self {
            Self::Plus => "+",
            Self::Minus => "-",
        }
    }
}
