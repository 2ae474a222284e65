//! What can go wrong with a line, as data. The `messages` folder puts it into words.

use std::collections::TryReserveError;
use std::rc::Rc;

use langs_diagnostics::Span;
use langs_language::{Failure, Halt};

use crate::ast::{Expression, Name, Operator, Type};
use crate::token::TokenKind;

/// Why a line failed.
pub(crate) enum Error {
    Lexical(LexicalError),
    /// The trees of the line would not fit in memory.
    LineTooLong(Span),
    Syntax(SyntaxError),
    Static(Box<StaticError>),
    Runtime(Box<RuntimeError>),
    Command(CommandError, Span),
}

/// A lexical error or a slip. A slip is only a warning, except under `--strict`.
pub(crate) enum LexicalError {
    /// A character that starts no token, or a slip such as `≤`.
    Character(langs_syntax::LexicalError<TokenKind>),
    /// A slip such as `.5`.
    SlippedNumber { span: Span, regular: String },
    /// A number too large to be finite.
    HugeNumber { span: Span },
}

pub(crate) type SyntaxError = langs_syntax::SyntaxError<TokenKind>;

/// An error of names or of types.
pub(crate) struct StaticError {
    pub(crate) cause: StaticCause,
    pub(crate) span: Span,
}

pub(crate) enum StaticCause {
    Undeclared { name: Rc<str>, meant: Option<String> },
    UsedInOwnDefinition { name: Rc<str> },
    Redeclared { name: Rc<str>, earlier: Type },
    ReservedName { name: Rc<str> },
    FunctionAsValue { name: Rc<str> },
    UnknownFunction { name: Rc<str>, variable: Option<Type> },
    FunctionNotInCourse { name: Rc<str> },
    Arity { function: Rc<str>, given: usize },
    Mismatch { wanted: Wanted, found: Type, role: Role },
    UntypedArray,
    TypeAsValue { function: Rc<str> },
    NotAVariable { function: Rc<str> },
}

/// What a typing rule asks of an expression.
#[derive(Clone, Copy)]
pub(crate) enum Wanted {
    Type(Type),
    AnyScalar,
    AnyArray,
}

/// The part that an expression plays, which explains why it must have a certain type.
#[derive(Clone)]
pub(crate) enum Role {
    /// It is given to this variable.
    Value(Name),
    /// It is given to an element of this variable.
    ElementValue(Name),
    /// It is an operand of the operator with this symbol.
    Operand(&'static str),
    /// It is the right side of `=` or `<>`, and must have the type of the left side.
    RightSide { symbol: &'static str, left: Span },
    /// It is an argument. Positions count from 0.
    Argument { function: Rc<str>, position: usize },
    /// It is the second branch of an `if`, and must have the type of the first.
    SecondBranch { first: Span },
    /// It is the first element of an array.
    FirstElement,
    /// It is a later element of an array, and must have the type of the first.
    LaterElement { first: Span },
    /// It is the `a` of `a[i]`.
    Indexed,
    /// It is the `i` of `a[i]`.
    Index,
}

/// An error of evaluation, with the part of the current line that led to it.
#[derive(Debug)]
pub(crate) struct RuntimeError {
    pub(crate) cause: ValueError,
    pub(crate) span: Span,
    /// The formula that failed, if an earlier line wrote it.
    pub(crate) origin: Option<Frame>,
}

/// Why an operation on values failed. It has no place: the interpreter attaches one, with [`At`].
#[derive(Debug)]
pub(crate) enum ValueError {
    Math(MathError),
    /// The array variable holds one formula, so its elements have no state of their own.
    HoldsOneFormula {
        name: Rc<str>,
    },
    /// `reset()` deleted the variable after this use of it was checked.
    Deleted {
        name: Rc<str>,
    },
    /// A formula needs its own value. As the error passes out of each formula, that formula
    /// is added to `frames`. On reaching `start` the circle is complete, and `start` is cleared.
    Circle {
        frames: Vec<Frame>,
        start: Option<Location>,
    },
    TooManyCells {
        wanted: f64,
    },
    ChainTooLong,
    OutOfMemory,
    Halted(Halt),
}

/// A computation that has no result. It shares no data, so it can pass between threads.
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

/// An entry of a backtrace: a formula that was being evaluated, and the variable or
/// element that it came from.
#[derive(Clone, Debug)]
pub(crate) struct Frame {
    pub(crate) variable: Option<Rc<str>>,
    pub(crate) index: Option<usize>,
    pub(crate) formula: Rc<Expression>,
}

/// Identifies what is being evaluated: a variable, an element, or a formula that is a value.
/// A circle is a location that is reached again, and results are memoised by location.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Location {
    Scalar { slot: usize },
    Array { slot: usize },
    Element { slot: usize, index: usize },
    Formula { address: usize },
}

/// What is legal, but unlikely to mean what its author thinks. It gets a warning.
#[derive(Clone, Copy)]
pub(crate) enum Trap {
    /// `histogram` or `sample` is given one draw of a random formula, and not the formula.
    UnquotedSample { argument: Span },
    /// Every sample of a histogram failed, and was skipped.
    NoSamples { sampled: Span },
}

/// A dot command that cannot be carried out.
pub(crate) enum CommandError {
    MissingText,
    BadSeed,
    NothingToPlot { found: Option<Type> },
    NotSvg,
    Unwritable { path: String, reason: std::io::Error },
}

impl Error {
    /// How the line ended, as the driver of a session sees it.
    pub(crate) fn failure(&self) -> Failure {
        let Self::Runtime(error) = self else { return Failure::Refused };
        match error.cause {
            ValueError::Halted(halt) => Failure::Halted(halt),
            _ => Failure::Runtime,
        }
    }
}

impl LexicalError {
    pub(crate) fn span(&self) -> Span {
        match self {
            Self::Character(error) => error.span(),
            Self::SlippedNumber { span, .. } | Self::HugeNumber { span } => *span,
        }
    }

    pub(crate) fn is_slip(&self) -> bool {
        match self {
            Self::Character(error) => matches!(error, langs_syntax::LexicalError::Slip { .. }),
            Self::SlippedNumber { .. } => true,
            Self::HugeNumber { .. } => false,
        }
    }
}

impl StaticCause {
    pub(crate) fn at(self, span: Span) -> Box<StaticError> {
        Box::new(StaticError { cause: self, span })
    }
}

impl ValueError {
    #[cold]
    pub(crate) fn at(self, span: Span) -> Box<RuntimeError> {
        Box::new(RuntimeError { cause: self, span, origin: None })
    }

    /// Whether it is a limit, a time-out or Ctrl-C, and so not an error of the formula itself.
    pub(crate) fn is_limit(&self) -> bool {
        matches!(
            self,
            Self::TooManyCells { .. } | Self::ChainTooLong | Self::OutOfMemory | Self::Halted(_)
        )
    }
}

/// Gives a place to the failure of an operation on values: `operation().at(span)?`.
pub(crate) trait At<T> {
    fn at(self, span: Span) -> Result<T, Box<RuntimeError>>;
}

impl<T, E: Into<ValueError>> At<T> for Result<T, E> {
    #[inline]
    fn at(self, span: Span) -> Result<T, Box<RuntimeError>> {
        self.map_err(|error| error.into().at(span))
    }
}

impl From<LexicalError> for Error {
    fn from(error: LexicalError) -> Self {
        Self::Lexical(error)
    }
}

impl From<SyntaxError> for Error {
    fn from(error: SyntaxError) -> Self {
        Self::Syntax(error)
    }
}

impl From<Box<StaticError>> for Error {
    fn from(error: Box<StaticError>) -> Self {
        Self::Static(error)
    }
}

impl From<Box<RuntimeError>> for Error {
    fn from(error: Box<RuntimeError>) -> Self {
        Self::Runtime(error)
    }
}

impl From<MathError> for ValueError {
    fn from(error: MathError) -> Self {
        Self::Math(error)
    }
}

impl From<Halt> for ValueError {
    fn from(halt: Halt) -> Self {
        Self::Halted(halt)
    }
}

impl From<TryReserveError> for ValueError {
    fn from(_: TryReserveError) -> Self {
        Self::OutOfMemory
    }
}
