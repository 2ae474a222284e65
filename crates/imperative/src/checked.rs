//! The checked tree of expressions: each name is a slot, and each operator has its typed form.

use langs_diagnostics::Span;

use crate::ast::Name;
use crate::{Arithmetic, Comparison, Sort};

/// A well-typed expression whose value fits in one 64-bit word: an integer, a boolean or
/// a character. The parameter `L` stands for the forms that only one language has.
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

/// The number of a declaration, which is also the index of its value in the store.
pub type Slot = usize;

/// What is known of a declared name.
#[derive(Clone, Debug)]
pub struct Declared {
    /// Where it is declared.
    pub name: Name,
    /// Its type.
    pub sort: Sort,
    /// Its type as the language spells it.
    pub type_name: &'static str,
}

/// A use of a declared name.
#[derive(Clone, Copy, Debug)]
pub struct Variable {
    /// The declaration that it refers to.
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
