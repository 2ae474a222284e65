//! The checked tree, which the checker builds and the interpreter runs.
//!
//! It differs from the syntax tree in three ways. Each type has its own enum of expressions,
//! so the tree cannot hold a type error and the interpreter never asks what a value is. Each
//! conversion is a node. And each name has become a slot: the variable's index in the store.
//! A node keeps a span only if it can fail at run time.

use langs_diagnostics::Span;

use crate::ast::{Arithmetic, Relation, Type};
use crate::error::Site;

pub(crate) enum Line {
    Empty,
    /// The store needs this many more variables of this type.
    Declaration {
        declared: Type,
        count: usize,
    },
    Statement(Statement),
}

pub(crate) enum Statement {
    Write { value: Expression, span: Span },
    AssignInteger { slot: usize, value: IntegerExpression },
    AssignReal { slot: usize, value: RealExpression },
    AssignPolynomial { slot: usize, value: PolynomialExpression },
    If { condition: Comparison, body: Box<Statement> },
}

/// An expression of any type.
pub(crate) enum Expression {
    Logical(Box<Comparison>),
    Integer(IntegerExpression),
    Real(RealExpression),
    Polynomial(PolynomialExpression),
}

/// A comparison is the only expression whose type is logical.
pub(crate) enum Comparison {
    Integers(IntegerExpression, Relation, IntegerExpression),
    Reals(RealExpression, Relation, RealExpression),
    EqualPolynomials(PolynomialExpression, PolynomialExpression),
    DifferentPolynomials(PolynomialExpression, PolynomialExpression),
}

pub(crate) enum IntegerExpression {
    /// The digits are read at run time, because having too many is a run-time error.
    Literal(Span),
    Variable {
        slot: usize,
        name: Span,
    },
    Negated(Box<IntegerExpression>),
    Absolute(Box<IntegerExpression>),
    Chain(Box<Chain<IntegerExpression, IntegerOperation>>),
}

pub(crate) enum IntegerOperation {
    Arithmetic(Arithmetic, IntegerExpression),
    Raise(IntegerExpression),
}

pub(crate) enum RealExpression {
    Literal(f64),
    Variable { slot: usize },
    FromInteger { integer: IntegerExpression, span: Span },
    Negated(Box<RealExpression>),
    Absolute(Box<RealExpression>),
    Evaluation { polynomial: Box<PolynomialExpression>, point: Box<RealExpression>, span: Span },
    Chain(Box<Chain<RealExpression, RealOperation>>),
}

pub(crate) enum RealOperation {
    Arithmetic(Arithmetic, RealExpression),
    Raise(IntegerExpression),
    /// Evaluates the real as a constant polynomial, as in `2(3)`. It is an operation of a
    /// chain so that `p(1)(2)(3)…` stays flat.
    EvaluateAt(RealExpression),
}

pub(crate) enum PolynomialExpression {
    X,
    Variable {
        slot: usize,
    },
    FromReal(RealExpression),
    Coefficients {
        list: Box<[RealExpression]>,
        span: Span,
    },
    Negated {
        operand: Box<PolynomialExpression>,
        span: Span,
    },
    /// A number times a polynomial, in that order. The span is that of the `*`.
    Scaled {
        factor: Box<RealExpression>,
        polynomial: Box<PolynomialExpression>,
        span: Span,
    },
    Chain(Box<Chain<PolynomialExpression, PolynomialOperation>>),
}

pub(crate) enum PolynomialOperation {
    Add(PolynomialExpression),
    Subtract(PolynomialExpression),
    Multiply(PolynomialExpression),
    Scale(RealExpression),
    Divide(RealExpression),
    Raise(IntegerExpression),
}

/// A first value, and the operations that are applied to it one after another.
///
/// As in the syntax tree, it is a list so that a long sum does not make a deep tree.
pub(crate) struct Chain<First, Operation> {
    pub(crate) first: First,
    pub(crate) steps: Vec<Step<Operation>>,
}

/// An operation of a chain, which holds its right operand, and where it is written.
pub(crate) struct Step<Operation> {
    pub(crate) operation: Operation,
    pub(crate) site: Site,
}

impl IntegerExpression {
    /// This expression as the left operand of one more operation.
    pub(crate) fn followed_by(self, operation: IntegerOperation, site: Site) -> Self {
        let mut chain = match self {
            Self::Chain(chain) => chain,
            first => Box::new(Chain { first, steps: Vec::new() }),
        };
        chain.steps.push(Step { operation, site });
        Self::Chain(chain)
    }
}

impl RealExpression {
    /// This expression as the left operand of one more operation.
    pub(crate) fn followed_by(self, operation: RealOperation, site: Site) -> Self {
        let mut chain = match self {
            Self::Chain(chain) => chain,
            first => Box::new(Chain { first, steps: Vec::new() }),
        };
        chain.steps.push(Step { operation, site });
        Self::Chain(chain)
    }
}

impl PolynomialExpression {
    /// This expression as the left operand of one more operation.
    pub(crate) fn followed_by(self, operation: PolynomialOperation, site: Site) -> Self {
        let mut chain = match self {
            Self::Chain(chain) => chain,
            first => Box::new(Chain { first, steps: Vec::new() }),
        };
        chain.steps.push(Step { operation, site });
        Self::Chain(chain)
    }
}
