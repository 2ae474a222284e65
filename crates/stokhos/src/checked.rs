//! The checked tree, which the checker hands to the interpreter.
//!
//! In it, each name is resolved to a slot of the store, and each call to its built-in
//! function. Scalars (`num` and `bool`) and arrays have a type of node each, so the
//! interpreter never has to test a type. A `bool` is computed as the number 1 or 0.

use std::rc::Rc;

use langs_diagnostics::Span;

use crate::ast::{Base, Expression, Name, Operator, Prefix, Type};
use crate::error::Location;

/// What a line does.
pub(crate) enum Action {
    /// An expression.
    Evaluate(Typed),
    /// `type(e)` or `ltype(v)`, whose answer the checker has found.
    ShowType(Type),
    /// `num x := e;`. `place` is the file and the line, for later errors to mention.
    Define { name: Name, declared: Type, place: Box<str>, value: Typed },
    /// `x := e;`
    Assign { target: Reference, value: Typed },
    /// `a[i] := e;`
    AssignElement { target: Element, value: Scalar },
}

/// An expression of any type, with the base of that type.
pub(crate) enum Typed {
    Scalar(Base, Scalar),
    Array(Option<Base>, Array),
}

/// An expression of type `num` or `bool`.
#[derive(Debug)]
pub(crate) struct Scalar {
    pub(crate) form: ScalarForm,
    pub(crate) span: Span,
}

/// An expression of type `[num]` or `[bool]`.
#[derive(Debug)]
pub(crate) struct Array {
    pub(crate) form: ArrayForm,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) enum ScalarForm {
    Constant(f64),
    Quote(Rc<Formula<Scalar>>),
    Variable(Box<Reference>),
    Element(Box<Element>),
    Indexed(Box<Indexed>),
    /// `formula(x)`
    State(Box<Reference>),
    /// `formula(a[i])`
    ElementState(Box<Element>),
    Prefix(Prefix, Box<Scalar>),
    Chain(Box<Chain>),
    If(Box<If<Scalar>>),
    Math(Math, Box<Scalar>),
    Summary(Summary, Box<Array>),
    Quantile(Box<Quantile>),
    Draw(Box<Draw>),
    Pi,
    Tick,
    Now,
    Reset,
}

#[derive(Debug)]
pub(crate) enum ArrayForm {
    Literal(Vec<Scalar>),
    Quote(Rc<Formula<Array>>),
    Variable(Reference),
    /// `formula(a)`
    State(Reference),
    If(Box<If<Array>>),
    Repeat(Box<Repeat>),
    Sample(Box<Sample>),
    Histogram(Box<Histogram>),
}

/// What stood between two quotes. Its body is a [`Scalar`] or an [`Array`].
#[derive(Debug)]
pub(crate) struct Formula<Body> {
    pub(crate) body: Rc<Body>,
    /// The same expression as it was written, which is how a formula prints.
    pub(crate) syntax: Rc<Expression>,
    /// The serial number of the line that wrote it. The spans in the body are places in that line.
    pub(crate) line: u64,
    /// The variable or element that it was read from, if any. Several may share one body, as the
    /// elements of `array(2, ''x'')` do, and yet each has a formula of its own.
    pub(crate) holder: Option<Location>,
}

/// See [`Formula::identity`].
pub(crate) type Identity = (usize, Option<Location>);

/// A use of a variable.
#[derive(Debug)]
pub(crate) struct Reference {
    pub(crate) name: Name,
    pub(crate) declared: Type,
    pub(crate) slot: usize,
    /// How many resets there had been when the name was resolved. Another makes `slot` stale.
    pub(crate) resets: u64,
}

/// `a[i]`, where `a` is a variable. Only that element is evaluated.
#[derive(Debug)]
pub(crate) struct Element {
    pub(crate) variable: Reference,
    pub(crate) index: Scalar,
}

/// `e[i]`, where `e` is not a variable. The whole array is evaluated.
#[derive(Debug)]
pub(crate) struct Indexed {
    pub(crate) array: Array,
    pub(crate) index: Scalar,
}

/// `a + b - c`: operators of one precedence, applied from the left.
#[derive(Debug)]
pub(crate) struct Chain {
    pub(crate) first: Scalar,
    pub(crate) rest: Vec<(Operator, Scalar)>,
}

/// `if(condition, then, otherwise)`
#[derive(Debug)]
pub(crate) struct If<Branch> {
    pub(crate) condition: Scalar,
    pub(crate) then: Branch,
    pub(crate) otherwise: Branch,
}

/// `quantile(array, probability)`
#[derive(Debug)]
pub(crate) struct Quantile {
    pub(crate) array: Array,
    pub(crate) probability: Scalar,
}

/// A call that draws a random number, such as `normal(0, 1)`.
#[derive(Debug)]
pub(crate) struct Draw {
    pub(crate) distribution: Distribution,
    pub(crate) parameters: Vec<Scalar>,
}

/// `array(length, initial)`
#[derive(Debug)]
pub(crate) struct Repeat {
    pub(crate) length: Scalar,
    pub(crate) initial: Scalar,
}

/// `sample(sampled, count)`
#[derive(Debug)]
pub(crate) struct Sample {
    pub(crate) sampled: Scalar,
    pub(crate) count: Scalar,
}

/// `histogram(sampled, count, buckets, low, high)`
#[derive(Debug)]
pub(crate) struct Histogram {
    pub(crate) sampled: Scalar,
    pub(crate) count: Scalar,
    pub(crate) buckets: Scalar,
    pub(crate) low: Scalar,
    pub(crate) high: Scalar,
}

/// A function of one number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Math {
    Floor,
    Ceil,
    Round,
    Abs,
    Sqrt,
    Ln,
    Log,
    Exp,
    Sin,
    Cos,
    Tan,
}

/// A function of all the elements of an array.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Summary {
    Length,
    Sum,
    Count,
    Avg,
    Min,
    Max,
    Stdev,
}

/// A function that gives a random number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Distribution {
    Uniform,
    Normal,
    Exponential,
    Bernoulli,
    Binomial,
    Poisson,
    Randint,
}

impl Typed {
    pub(crate) fn scalar(base: Base, form: ScalarForm, span: Span) -> Self {
        Self::Scalar(base, Scalar { form, span })
    }

    pub(crate) fn array(base: Option<Base>, form: ArrayForm, span: Span) -> Self {
        Self::Array(base, Array { form, span })
    }

    pub(crate) fn type_of(&self) -> Type {
        match *self {
            Self::Scalar(base, _) => Type::Scalar(base),
            Self::Array(base, _) => Type::Array(base),
        }
    }
}

impl<Body> Formula<Body> {
    pub(crate) fn new(body: Body, syntax: Rc<Expression>, line: u64) -> Rc<Self> {
        Rc::new(Self { body: Rc::new(body), syntax, line, holder: None })
    }

    /// What tells this formula from every other: the address of its body, and its holder.
    pub(crate) fn identity(&self) -> Identity {
        (Rc::as_ptr(&self.body).addr(), self.holder)
    }
}
