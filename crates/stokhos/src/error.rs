//! What can go wrong with a line, as data. `wording` puts it into words.

use std::collections::TryReserveError;
use std::rc::Rc;

use langs_diagnostics::Span;
use langs_language::Halt;
use langs_syntax::{Flaw, SyntaxError};

use crate::ast::{Expr, Name, Operator};
use crate::token::Tk;
use crate::types::Type;

/// A lexical or syntax error, or a slip.
pub(crate) enum ReadError {
    Flaw(Flaw<Tk>),
    SlippedNumber { span: Span, regular: String },
    HugeNumber { span: Span },
    Syntax(SyntaxError<Tk>),
    OutOfMemory { span: Span },
}

/// A syntax error that the parser recognises for what it is.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Remark {
    ChainedComparison,
    BadTarget,
}

pub(crate) struct Located<E> {
    pub(crate) error: E,
    pub(crate) span: Span,
}

pub(crate) enum StaticError {
    Undeclared { name: Rc<str>, meant: Option<String> },
    OwnInitialiser { name: Rc<str> },
    Redeclared { name: Rc<str>, earlier: Type },
    ReservedName { name: Rc<str> },
    FunctionAsValue { name: Rc<str> },
    UnknownFunction { name: Rc<str>, variable: Option<Type> },
    FurtherFunction { name: Rc<str> },
    Arity { function: Rc<str>, given: usize },
    Mismatch { wanted: Wanted, found: Type, role: Role },
    UntypedArray,
    TypeAsValue { function: Rc<str> },
    NotAVariable { function: Rc<str> },
}

#[derive(Clone, Copy)]
pub(crate) enum Wanted {
    Type(Type),
    Scalar,
    Array,
}

/// Why an expression must have some type. A span is of the expression that it must match.
#[derive(Clone)]
pub(crate) enum Role {
    Value(Name),
    ElementValue(Name),
    Operand(&'static str),
    OtherSide(&'static str, Span),
    Argument(Rc<str>, usize),
    Branch(Span),
    Element,
    LaterElement(Span),
    Indexed,
    Index,
}

/// A computation that has no result. It holds only numbers, so any thread can make one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum MathError {
    DivisionByZero { operator: Operator, left: f64 },
    NotFinite { operator: Operator, left: f64, right: f64 },
    Overflow { function: &'static str },
    ExpOverflow { exponent: f64 },
    OutOfDomain { function: &'static str, position: usize, value: f64, domain: Domain },
    TooFewElements { function: &'static str, needed: usize, length: usize },
    BadIndex { index: f64, length: usize },
}

/// The numbers that an argument may be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Domain {
    Positive,
    AtLeast(f64),
    Probability,
    Whole,
    WholeFrom(f64),
}

#[derive(Debug)]
pub(crate) enum RunError {
    Math(MathError),
    /// The array variable has no elements of its own.
    HoldsOneFormula {
        name: Rc<str>,
    },
    Deleted {
        name: Rc<str>,
    },
    /// The links are gathered innermost first, on the way out, until `start` is reached.
    Circle {
        links: Vec<Link>,
        start: Option<Mark>,
    },
    TooManyCells {
        wanted: f64,
    },
    ChainTooLong,
    OutOfMemory,
    Halted(Halt),
}

/// A run-time error, with the part of the current line that led to it.
#[derive(Debug)]
pub(crate) struct Fault {
    pub(crate) error: RunError,
    pub(crate) span: Span,
    /// The formula that failed, if an earlier line wrote it.
    pub(crate) origin: Option<Link>,
}

/// A formula that was being evaluated, and the variable or element that it came from.
#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub(crate) variable: Option<Rc<str>>,
    pub(crate) index: Option<usize>,
    pub(crate) formula: Rc<Expr>,
}

/// Something that must not be entered while it is being evaluated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Mark {
    Scalar { slot: usize },
    Array { slot: usize },
    Element { slot: usize, index: usize },
    Formula { address: usize },
}

impl ReadError {
    pub(crate) fn span(&self) -> Span {
        match self {
            Self::Flaw(flaw) => flaw.span(),
            Self::SlippedNumber { span, .. }
            | Self::HugeNumber { span }
            | Self::OutOfMemory { span } => *span,
            Self::Syntax(error) => error.span(),
        }
    }
}

impl StaticError {
    pub(crate) fn at<T>(self, span: Span) -> Result<T, Box<Located<Self>>> {
        Err(Box::new(Located { error: self, span }))
    }
}

impl RunError {
    /// Whether `histogram` skips a sample that fails in this way.
    pub(crate) fn spoils_only_a_sample(&self) -> bool {
        !matches!(
            self,
            Self::TooManyCells { .. } | Self::ChainTooLong | Self::OutOfMemory | Self::Halted(_)
        )
    }
}

impl From<MathError> for RunError {
    fn from(error: MathError) -> Self {
        Self::Math(error)
    }
}

impl From<Halt> for RunError {
    fn from(halt: Halt) -> Self {
        Self::Halted(halt)
    }
}

impl From<TryReserveError> for RunError {
    fn from(_: TryReserveError) -> Self {
        Self::OutOfMemory
    }
}

/// Operations on values fail without a place; the interpreter attaches it.
pub(crate) trait At<T> {
    fn at(self, span: Span) -> Result<T, Box<Fault>>;
}

impl<T, E: Into<RunError>> At<T> for Result<T, E> {
    #[inline]
    fn at(self, span: Span) -> Result<T, Box<Fault>> {
        self.map_err(|error| Fault::new(error.into(), span))
    }
}

impl Fault {
    #[cold]
    pub(crate) fn new(error: RunError, span: Span) -> Box<Self> {
        Box::new(Self { error, span, origin: None })
    }
}

/// A dot command that cannot be carried out.
pub(crate) enum CommandError {
    MissingText,
    BadSeed,
    NothingToPlot { found: Option<Type> },
    NotSvg,
    Unwritable { path: String, reason: std::io::Error },
}
