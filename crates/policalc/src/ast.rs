//! The syntax tree of one line. Names and literals are spans: their text stays in the source.

use langs_diagnostics::Span;

#[derive(Debug, PartialEq)]
pub(crate) enum Line {
    Empty,
    Declaration(Declaration),
    Statement(Statement),
}

#[derive(Debug, PartialEq)]
pub(crate) struct Declaration {
    pub(crate) names: Vec<Span>,
    pub(crate) declared: Type,
    pub(crate) type_span: Span,
    pub(crate) span: Span,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Statement {
    pub(crate) kind: StatementKind,
    pub(crate) span: Span,
}

#[derive(Debug, PartialEq)]
pub(crate) enum StatementKind {
    Write(Expression),
    Assign { name: Span, value: Expression },
    If { condition: Expression, body: Box<Statement> },
}

#[derive(Debug, PartialEq)]
pub(crate) struct Expression {
    pub(crate) kind: ExpressionKind,
    pub(crate) span: Span,
}

#[derive(Debug, PartialEq)]
// Copying a value just after writing a narrower tag into it stalls the processor.
#[repr(usize)]
pub(crate) enum ExpressionKind {
    Integer,
    Real,
    X,
    Name,
    Group(Box<Expression>),
    Absolute(Box<Expression>),
    Coefficients(Box<[Expression]>),
    /// `p(1)(2)`. The span of each point includes its brackets.
    Evaluation(Box<(Expression, Vec<(Expression, Span)>)>),
    Signed(Sign, Box<Expression>),
    Power(Box<Power>),
    /// Left-associative operators of one precedence, kept flat so that no walk recurses on them.
    Chain(Box<(Expression, Vec<Link>)>),
}

#[derive(Debug, PartialEq)]
pub(crate) struct Power {
    pub(crate) base: Expression,
    pub(crate) caret: Span,
    pub(crate) exponent: Expression,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Link {
    pub(crate) operator: Operator,
    pub(crate) span: Span,
    pub(crate) operand: Expression,
}

/// The types that a variable can have, from the least general to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Integer,
    Real,
    Polynomial,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    Plus,
    Minus,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Relation(Relation),
    Arithmetic(Arithmetic),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    Different,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
}

/// How tightly a left-associative operator binds, from the loosest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Precedence {
    Comparison,
    Sum,
    Product,
}

impl Expression {
    #[inline]
    pub(crate) fn chained(self, links: Vec<Link>) -> Self {
        let Some(last) = links.last() else { return self };
        let span = self.span.to(last.operand.span);
        Self { kind: ExpressionKind::Chain(Box::new((self, links))), span }
    }

    #[inline]
    pub(crate) fn evaluated(self, points: Vec<(Expression, Span)>) -> Self {
        let Some(&(_, last)) = points.last() else { return self };
        Self {
            span: self.span.to(last),
            kind: ExpressionKind::Evaluation(Box::new((self, points))),
        }
    }

    pub(crate) fn signed(self, sign: Sign, start: Span) -> Self {
        Self { span: start.to(self.span), kind: ExpressionKind::Signed(sign, Box::new(self)) }
    }
}

impl From<Power> for Expression {
    fn from(power: Power) -> Self {
        let span = power.base.span.to(power.exponent.span);
        Self { kind: ExpressionKind::Power(Box::new(power)), span }
    }
}

impl Type {
    pub(crate) fn spelling(self) -> &'static str {
        match self {
            Self::Integer => "entero",
            Self::Real => "real",
            Self::Polynomial => "polinomio",
        }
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

impl Operator {
    pub(crate) fn precedence(self) -> Precedence {
        match self {
            Self::Relation(_) => Precedence::Comparison,
            Self::Arithmetic(Arithmetic::Add | Arithmetic::Subtract) => Precedence::Sum,
            Self::Arithmetic(Arithmetic::Multiply | Arithmetic::Divide) => Precedence::Product,
        }
    }

    pub(crate) fn spelling(self) -> &'static str {
        match self {
            Self::Relation(Relation::Less) => "<",
            Self::Relation(Relation::LessOrEqual) => "<=",
            Self::Relation(Relation::Greater) => ">",
            Self::Relation(Relation::GreaterOrEqual) => ">=",
            Self::Relation(Relation::Equal) => "==",
            Self::Relation(Relation::Different) => "!=",
            Self::Arithmetic(Arithmetic::Add) => "+",
            Self::Arithmetic(Arithmetic::Subtract) => "-",
            Self::Arithmetic(Arithmetic::Multiply) => "*",
            Self::Arithmetic(Arithmetic::Divide) => "/",
        }
    }
}
