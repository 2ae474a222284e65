//! Expressions after checking: names are slots, and every value is a word of a known type.

use langs_diagnostics::Span;

use crate::{Arithmetic, Comparison, Slot};

/// A well-typed expression that gives one word. `L` is the language's own leaves.
#[derive(Debug)]
pub enum Scalar<L> {
    /// A literal.
    Constant(i64),
    /// The value of a variable, which may be unset.
    Variable(Variable),
    /// A form of the language's own.
    Own(L),
    /// `-e`, with its place.
    Negation(Box<Scalar<L>>, Span),
    /// `~e`.
    Not(Box<Scalar<L>>),
    /// Integer operations, from left to right.
    Arithmetic(Box<Chain<Arithmetic, L>>),
    /// Comparisons, from left to right: each one's result is the next one's left operand.
    Comparison(Box<Chain<Comparison, L>>),
    /// `a /\ b /\ …`, which stops at the first false one.
    All(Box<[Scalar<L>]>),
    /// `a \/ b \/ …`, which stops at the first true one.
    Any(Box<[Scalar<L>]>),
}

/// A use of a declared name.
#[derive(Clone, Copy, Debug)]
pub struct Variable {
    /// Its storage.
    pub slot: Slot,
    /// The place of the use.
    pub span: Span,
}

/// A first operand, and the operations applied to it in turn.
#[derive(Debug)]
pub struct Chain<O, L> {
    /// The first operand.
    pub first: Scalar<L>,
    /// Each operator, its place and its right operand.
    pub links: Box<[(O, Span, Scalar<L>)]>,
}
