//! Everything that can be wrong with a line.

use langs_diagnostics::Span;
use langs_language::{Failure, Halt};
use langs_syntax::{Flaw, Unexpected};

use crate::ast::Type;
use crate::checked::Site;
use crate::token::Kind;

#[derive(Debug)]
pub(crate) enum Error {
    Lexical(Flaw<Kind>),
    Unexpected(Box<Unexpected<Kind>>),
    TooDeep(Span),
    MissingLineEnd,
    Undeclared {
        name: Span,
        similar: Option<Box<str>>,
    },
    Redeclared {
        name: Span,
        declared: Type,
        line: usize,
    },
    /// One declaration lists a name twice.
    Repeated {
        name: Span,
        first: Span,
    },
    /// `found` is `None` for a logical value.
    Mismatch {
        span: Span,
        found: Option<Type>,
        role: Role,
    },
    ChainedComparison {
        first: Span,
        second: Span,
    },
    Runtime {
        fault: Fault,
        site: Site,
    },
    NothingToPlot(Span),
    /// What follows `>` in `.plot` does not name an SVG file.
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

/// What an expression is used as, which decides the types that it may have.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Role {
    /// Of an operator that takes anything but a logical value.
    Operand(&'static str),
    /// Of `<` and the like.
    Ordered(&'static str),
    Divisor,
    Exponent,
    Absolute,
    Coefficient,
    Evaluated,
    Point,
    Condition,
    Plotted,
    Bound,
    Assigned {
        name: Span,
        declared: Type,
        line: usize,
    },
}

/// Why an operation on values failed. The interpreter adds the place.
#[derive(Debug, PartialEq)]
pub(crate) enum Fault {
    DivisionByZero { dividend: Box<str> },
    NegativeExponent { exponent: Box<str> },
    TooLargeForReal { value: Box<str> },
    TooManyDigits,
    DegreeTooHigh { degree: Box<str> },
    TooManyProducts { products: f64 },
    OutOfMemory,
    Halted(Halt),
}

impl Error {
    pub(crate) fn failure(&self) -> Failure {
        match self {
            Self::Runtime { fault: Fault::Halted(halt), .. } => Failure::Halted(*halt),
            Self::Runtime { .. } | Self::EmptyRange { .. } | Self::Unsaved { .. } => {
                Failure::Runtime
            }
            _ => Failure::Refused,
        }
    }
}

impl Fault {
    /// The error of the operation at `site`.
    pub(crate) fn at(self, site: Site) -> Error {
        Error::Runtime { fault: self, site }
    }

    /// The error of something that has no operator.
    pub(crate) fn over(self, span: Span) -> Error {
        self.at(Site { operator: span, operand: span })
    }
}

impl From<Halt> for Fault {
    fn from(halt: Halt) -> Self {
        Self::Halted(halt)
    }
}
