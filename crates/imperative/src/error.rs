//! The errors that both languages can raise, as data.

#![expect(missing_docs, reason = "the names of the fields say what they hold")]

use langs_diagnostics::Span;
use langs_language::Halt;

use crate::checked::Variable;
use crate::{Arithmetic, Sort, Type};

/// What the checker refuses, or warns of.
#[derive(Debug)]
pub enum StaticError {
    Undeclared {
        span: Span,
        meant: Option<Box<str>>,
    },
    Redeclared {
        span: Span,
        first: Span,
    },
    LiteralTooLarge {
        span: Span,
    },
    Mismatch {
        span: Span,
        wanted: Sort,
        found: Sort,
        demand: Demand,
    },
    Incomparable {
        span: Span,
        left: (Sort, Span),
        right: (Sort, Span),
    },
    /// A slip: the definition compares only integers and booleans.
    CharactersCompared {
        span: Span,
    },
}

/// What required the type that an expression does not have.
#[derive(Clone, Copy, Debug)]
pub enum Demand {
    /// An operator or an instruction, by its spelling.
    Operand(&'static str),
    /// The operator `~`.
    Not,
    /// The condition of the construct that this keyword starts.
    Condition(&'static str),
    /// The variable or robot that is declared here.
    Holder(Span),
}

/// What stops a run.
#[derive(Clone, Debug)]
pub enum RuntimeError {
    Unset(Variable),
    Overflow { span: Span, operator: Arithmetic, left: i64, right: i64 },
    NegationOverflow { span: Span },
    DivisionByZero { span: Span, operator: Arithmetic, left: i64 },
    WrongInput { span: Span, wanted: Type, text: String },
    EndOfInput { span: Span, wanted: Type },
    OutOfMemory { span: Span },
    Halted { span: Span, halt: Halt },
}

impl StaticError {
    /// Where it is.
    pub fn span(&self) -> Span {
        match *self {
            Self::Undeclared { span, .. }
            | Self::Redeclared { span, .. }
            | Self::LiteralTooLarge { span }
            | Self::Mismatch { span, .. }
            | Self::Incomparable { span, .. }
            | Self::CharactersCompared { span } => span,
        }
    }
}

impl RuntimeError {
    /// A function for `map_err` that gives a halt the place of the text that was running.
    pub fn halted(span: Span) -> impl Fn(Halt) -> Self {
        move |halt| Self::Halted { span, halt }
    }
}

impl Arithmetic {
    /// The error at `span` for operands that [`apply`](Self::apply) refused.
    pub fn failure(self, left: i64, right: i64, span: Span) -> RuntimeError {
        match right {
            0 => RuntimeError::DivisionByZero { span, operator: self, left },
            _ => RuntimeError::Overflow { span, operator: self, left, right },
        }
    }
}
