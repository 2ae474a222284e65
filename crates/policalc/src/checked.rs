//! The checked tree: one kind of expression for each type, with names resolved to slots
//! and conversions spelt out, so that the interpreter never asks what a value is.

use langs_diagnostics::Span;

use crate::ast::{Arithmetic, Relation};

pub(crate) enum Statement {
    Write(Typed, Span),
    SetInteger(usize, Integer),
    SetReal(usize, Real),
    SetPolynomial(usize, Polynomial),
    If(Condition, Box<Statement>),
}

/// An expression of any type.
pub(crate) enum Typed {
    Logical(Box<Condition>),
    Integer(Integer),
    Real(Real),
    Polynomial(Polynomial),
}

pub(crate) enum Condition {
    Integers(Integer, Relation, Integer),
    Reals(Real, Relation, Real),
    Polynomials { left: Polynomial, right: Polynomial, when_equal: bool },
}

// A word-sized tag is quicker to copy, as in the syntax tree.
#[repr(usize)]
pub(crate) enum Integer {
    Short(u64),
    /// A literal that may take long to read, so it is read under the budget.
    Long(Span),
    Variable(usize, Span),
    Negated(Box<Integer>),
    Absolute(Box<Integer>),
    Chain(Box<Chain<Integer, IntegerStep>>),
}

pub(crate) enum IntegerStep {
    Arithmetic(Arithmetic, Integer),
    Raise(Integer),
}

pub(crate) enum Real {
    Literal(f64),
    Variable(usize),
    Converted(Box<Integer>, Span),
    Negated(Box<Real>),
    Absolute(Box<Real>),
    Evaluation(Box<(Polynomial, Real)>, Span),
    Chain(Box<Chain<Real, RealStep>>),
}

pub(crate) enum RealStep {
    Arithmetic(Arithmetic, Real),
    Raise(Integer),
    /// Takes the value so far as a constant polynomial, as in `2(3)`.
    EvaluateAt(Real),
}

pub(crate) enum Polynomial {
    X,
    Variable(usize),
    Converted(Box<Real>),
    Coefficients(Box<[Real]>, Span),
    Negated(Box<Polynomial>, Span),
    /// A number times a polynomial, in that order.
    Scaled(Box<(Real, Polynomial)>, Span),
    Chain(Box<Chain<Polynomial, PolynomialStep>>),
}

pub(crate) enum PolynomialStep {
    Add(Polynomial),
    Subtract(Polynomial),
    Multiply(Polynomial),
    Scale(Real),
    Divide(Real),
    Raise(Integer),
}

/// A value, and the steps that are applied to it one after another.
pub(crate) struct Chain<T, Step> {
    pub(crate) first: T,
    pub(crate) steps: Vec<(Step, Site)>,
}

/// Where a step is written.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Site {
    pub(crate) operator: Span,
    pub(crate) operand: Span,
}

/// Gives an expression type `then`, which keeps a run of steps flat however long it is.
macro_rules! chainable {
    ($($expression:ident takes $step:ident),*) => {$(
        impl $expression {
            #[inline]
            pub(crate) fn then(self, step: $step, site: Site) -> Self {
                let mut chain = match self {
                    Self::Chain(chain) => chain,
                    first => Box::new(Chain { first, steps: Vec::new() }),
                };
                chain.steps.push((step, site));
                Self::Chain(chain)
            }
        }
    )*};
}

chainable!(Integer takes IntegerStep, Real takes RealStep, Polynomial takes PolynomialStep);
