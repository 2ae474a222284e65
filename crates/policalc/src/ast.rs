//! The abstract syntax tree of one line, which the parser builds and the checker reads.
//!
//! Each node has a form, which says what it is, and a span, which says where it is written.
//! Names and literals are only spans: their text stays in the source.

use langs_diagnostics::Span;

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

// `repr(usize)` makes the tag that tells the forms apart a whole word and not one byte. The
// parser moves each expression many times just after building it, and a processor has to
// wait when it reads a whole word of which it has just written one byte. Without it, a file
// of short sums takes about a tenth longer to run.
#[repr(usize)]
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

/// The types that a variable can have, from the least general to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Type {
    Integer,
    Real,
    Polynomial,
}

/// The binary operators that group to the left, which are all but `^`.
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
    /// This expression with an operator and an operand after it. If it is a chain of
    /// operators of the same precedence, the chain grows.
    pub(crate) fn with_link(self, link: Link) -> Self {
        let span = self.span.to(link.operand.span);
        let chain = match self.form {
            ExpressionForm::Chain(mut chain)
                if chain.precedence() == link.operator.precedence() =>
            {
                chain.links.push(link);
                chain
            }
            _ => Box::new(Chain { first: self, links: vec![link] }),
        };
        Self { form: ExpressionForm::Chain(chain), span }
    }

    /// This expression with a point after it. If it is an evaluation, its list of points grows.
    pub(crate) fn with_point(self, point: Point) -> Self {
        let span = self.span.to(point.brackets);
        let evaluation = match self.form {
            ExpressionForm::Evaluation(mut evaluation) => {
                evaluation.points.push(point);
                evaluation
            }
            _ => Box::new(Evaluation { subject: self, points: vec![point] }),
        };
        Self { form: ExpressionForm::Evaluation(evaluation), span }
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

impl Chain {
    /// The precedence of its operators, of which it has at least one.
    pub(crate) fn precedence(&self) -> Precedence {
        self.links[0].operator.precedence()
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

impl Sign {
    pub(crate) fn spelling(self) -> &'static str {
        match self {
            Self::Plus => "+",
            Self::Minus => "-",
        }
    }
}
