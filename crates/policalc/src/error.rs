//! Everything that can be wrong with a line, by the stage that finds it.
//!
//! An error holds facts and no words: `messages/wording.rs` words it, in either language.

use langs_diagnostics::Span;
use langs_language::{Failure, Halt};
use langs_syntax::{LexicalError, Unexpected};

use crate::ast::Type;
use crate::token::TokenKind;

#[derive(Debug)]
pub(crate) enum Error {
    Lexical(LexicalError<TokenKind>),
    Syntax(SyntaxError),
    Static(StaticError),
    Runtime(RuntimeError),
    Plot(PlotError),
}

/// What the parser finds.
#[derive(Debug)]
pub(crate) enum SyntaxError {
    Unexpected(Box<Unexpected<TokenKind>>),
    /// This token opens a level of nesting past the limit.
    TooDeep(Span),
    MissingLineEnd,
}

/// What the checker finds. The course calls it a semantic error.
#[derive(Debug)]
pub(crate) enum StaticError {
    /// `similar` is a declared name that this one may be a misspelling of.
    Undeclared { name: Span, similar: Option<Box<str>> },
    /// An earlier line has declared the name.
    Redeclared { name: Span, declared: Type, line: usize },
    /// One declaration lists a name twice.
    Repeated { name: Span, first: Span },
    /// An expression has a type that its role does not allow. `found` is `None` for a
    /// logical value.
    Mismatch { span: Span, found: Option<Type>, role: Role },
    /// `a < b < c`, where `first` is `a < b` and `second` is the operator after it.
    ChainedComparison { first: Span, second: Span },
}

/// What the checker finds legal, but unlikely to mean what its author thinks. It gets a warning.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Trap {
    /// `2(3 + 1)`, which evaluates the constant 2 and does not multiply.
    EvaluatedNumber { number: Span, brackets: Span },
    /// `-x^2`, whose `base` is `-x`. `operand` is that without its sign.
    SignUnderPower { base: Span, operand: Span, exponent: Span },
}

/// What an expression is used as, which decides the types that it may have.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Role {
    /// An operand of this operator, which takes anything but a logical value.
    Operand(&'static str),
    /// An operand of `<`, `<=`, `>` or `>=`.
    Ordered(&'static str),
    Divisor,
    Exponent,
    /// The `a` of `|a|`.
    Absolute,
    Coefficient,
    /// The `p` of `p(a)`.
    Evaluated,
    /// The `a` of `p(a)`.
    Point,
    Condition,
    /// What `.plot` draws.
    Plotted,
    /// An end of the range of `.plot`.
    Bound,
    /// The value that is assigned to a variable, which `line` has declared.
    Assigned {
        name: Span,
        declared: Type,
        line: usize,
    },
}

/// What the interpreter finds: an operation that failed, and where it is written.
#[derive(Debug)]
pub(crate) struct RuntimeError {
    pub(crate) cause: ValueError,
    pub(crate) site: Site,
}

/// Where an operation is written: its operator, and its right operand.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Site {
    pub(crate) operator: Span,
    pub(crate) operand: Span,
}

/// Why an operation on values failed. Values know no source text, so it has no place.
///
/// A value in it is already text, cut short, because the value itself may be huge.
#[derive(Debug, PartialEq)]
pub(crate) enum ValueError {
    DivisionByZero {
        dividend: Box<str>,
    },
    NegativeExponent {
        exponent: Box<str>,
    },
    TooLargeForReal {
        value: Box<str>,
    },
    TooManyDigits,
    DegreeTooHigh {
        degree: Box<str>,
    },
    TooManyProducts {
        products: f64,
    },
    OutOfMemory,
    /// The time ran out, or the user pressed Ctrl-C.
    Halted(Halt),
}

/// What can be wrong with the REPL's `.plot`, apart from its expressions.
#[derive(Debug)]
pub(crate) enum PlotError {
    NothingToPlot(Span),
    /// What follows `>` does not name an SVG file.
    NotSvg(Span),
    EmptyRange {
        span: Span,
        from: f64,
        to: f64,
    },
    Unsaved {
        file: Span,
        cause: std::io::Error,
    },
}

impl ValueError {
    /// Places the error at an operator and its right operand.
    pub(crate) fn at(self, site: Site) -> RuntimeError {
        RuntimeError { cause: self, site }
    }

    /// Places the error over a whole expression or line.
    pub(crate) fn over(self, span: Span) -> RuntimeError {
        self.at(Site { operator: span, operand: span })
    }
}

impl Error {
    /// What the session's caller is told, once the error has been reported.
    pub(crate) fn failure(&self) -> Failure {
        match self {
            Self::Lexical(_) | Self::Syntax(_) | Self::Static(_) => Failure::Refused,
            Self::Runtime(error) => match error.cause {
                ValueError::Halted(halt) => Failure::Halted(halt),
                _ => Failure::Runtime,
            },
            Self::Plot(PlotError::NothingToPlot(_) | PlotError::NotSvg(_)) => Failure::Refused,
            Self::Plot(PlotError::EmptyRange { .. } | PlotError::Unsaved { .. }) => {
                Failure::Runtime
            }
        }
    }
}

impl From<StaticError> for Error {
    fn from(error: StaticError) -> Self {
        Self::Static(error)
    }
}

impl From<RuntimeError> for Error {
    fn from(error: RuntimeError) -> Self {
        Self::Runtime(error)
    }
}

impl From<PlotError> for Error {
    fn from(error: PlotError) -> Self {
        Self::Plot(error)
    }
}
