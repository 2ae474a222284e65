//! A program after checking: names are slots, and each instruction has its typed form.

use std::ops::Range;

use langs_diagnostics::Span;
use langs_imperative::checked::Variable;
use langs_imperative::{Slot, Type};

use crate::ast::Operation;

/// The most cells on a tape.
pub(crate) const TAPE_LIMIT: usize = 100_000_000;

/// An integer or boolean expression. Its own leaf is `#tape`.
pub(crate) type Scalar = langs_imperative::checked::Scalar<Box<TapeExpression>>;

pub(crate) type Operations = Vec<(Operation, Span)>;

pub(crate) enum TapeExpression {
    Variable(Variable),
    New {
        size: Scalar,
        span: Span,
    },
    Concatenation(Box<TapeExpression>, Vec<(Span, TapeExpression)>),
    /// Works on a copy. Nested `at`s are one, with the innermost operations first.
    At(Operations, Box<TapeExpression>),
}

pub(crate) struct Instruction {
    pub(crate) action: Action,
    /// The instruction, or only its head if it has a body.
    pub(crate) span: Span,
}

pub(crate) enum Action {
    Assign(Slot, Type, Scalar),
    AssignTape(Slot, TapeExpression),
    Read(Slot, Type),
    Write(Type, Scalar),
    WriteTape(TapeExpression),
    /// Changes a variable's own tape.
    Operate(Variable, Operations),
    /// Evaluates a tape for its input and output alone.
    Discard(TapeExpression),
    If {
        guard: Scalar,
        then: Vec<Instruction>,
        otherwise: Vec<Instruction>,
    },
    While {
        guard: Scalar,
        body: Vec<Instruction>,
    },
    For {
        counter: Option<Slot>,
        low: Scalar,
        high: Scalar,
        body: Vec<Instruction>,
    },
    Block {
        variables: Range<Slot>,
        body: Vec<Instruction>,
    },
}

/// What is left to do for a source.
pub(crate) enum Entry {
    Run(Vec<Instruction>),
    /// At the REPL, shows a tape as its numbers.
    ShowTape(TapeExpression),
}
