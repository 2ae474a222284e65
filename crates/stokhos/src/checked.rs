//! The tree that the checker hands to the interpreter.
//!
//! Single values and arrays have a tree each, so no type is tested at run time.
//! A `bool` is computed as the number 1 or 0.

use std::cell::Cell;
use std::rc::Rc;

use langs_diagnostics::Span;

use crate::runtime::arithmetic::Math;
use crate::ast::{Expr, Name, Operator, Prefix};
use crate::runtime::distribution::Distribution;
use crate::runtime::statistics::Summary;
use crate::types::{Base, Type};

pub(crate) enum Action {
    Evaluate(Typed),
    ShowType(Type),
    Define(Name, Type, Typed),
    Assign(Reference, Typed),
    AssignElement(Reference, Scalar, Scalar),
}

pub(crate) enum Typed {
    Scalar(Base, Scalar),
    Array(Option<Base>, Array),
}

#[derive(Debug)]
pub(crate) struct Node<K> {
    pub(crate) kind: K,
    pub(crate) span: Span,
}

/// An expression of type `num` or `bool`.
pub(crate) type Scalar = Node<ScalarKind>;

/// An expression of an array type.
pub(crate) type Array = Node<ArrayKind>;

#[derive(Debug)]
pub(crate) enum ScalarKind {
    Constant(f64),
    Quote(Rc<Formula<Scalar>>),
    Variable(Box<Reference>),
    /// `a[i]`, where `a` is a variable.
    Element(Box<(Reference, Scalar)>),
    /// Any other indexing.
    Index(Box<(Array, Scalar)>),
    /// `formula(x)`.
    State(Box<Reference>),
    /// `formula(a[i])`.
    ElementState(Box<(Reference, Scalar)>),
    Prefix(Prefix, Box<Scalar>),
    Chain(Box<(Scalar, Vec<(Operator, Scalar)>)>),
    If(Box<[Scalar; 3]>),
    Math(Math, Box<Scalar>),
    Summary(Summary, Box<Array>),
    Quantile(Box<(Array, Scalar)>),
    /// A distribution that takes fewer than two parameters ignores the rest.
    Draw(Distribution, Box<[Scalar; 2]>),
    Tick,
    Now,
    Reset,
}

#[derive(Debug)]
pub(crate) enum ArrayKind {
    Literal(Vec<Scalar>),
    Quote(Rc<Formula<Array>>),
    Variable(Reference),
    /// `formula(a)`.
    State(Reference),
    If(Box<(Scalar, Array, Array)>),
    /// `array(n, init)`.
    Repeat(Box<[Scalar; 2]>),
    /// `sample(x, n)`.
    Sample(Box<[Scalar; 2]>),
    /// `histogram(x, n, buckets, low, high)`.
    Histogram(Box<[Scalar; 5]>),
}

/// What stood between two quotes.
#[derive(Debug)]
pub(crate) struct Formula<E> {
    pub(crate) body: E,
    pub(crate) syntax: Rc<Expr>,
    /// The serial number of the line that wrote it. Its spans mean nothing on another.
    pub(crate) line: u64,
    /// Whether it is being evaluated on, so that entering it again is a circle.
    pub(crate) is_open: Cell<bool>,
}

/// A use of a variable.
#[derive(Debug)]
pub(crate) struct Reference {
    pub(crate) name: Name,
    pub(crate) declared: Type,
    pub(crate) slot: usize,
    /// How many resets came before it. After another, the slot is out of date.
    pub(crate) era: u64,
}

impl Typed {
    pub(crate) fn type_of(&self) -> Type {
        match *self {
            Self::Scalar(base, _) => Type::Scalar(base),
            Self::Array(base, _) => Type::Array(base),
        }
    }
}
