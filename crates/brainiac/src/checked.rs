//! The checked tree: each name is a slot in the store, and each instruction has its typed form.

use std::ops::Range;

use langs_diagnostics::Span;
use langs_imperative::checked::Variable;
use langs_imperative::{Slot, Type};

use crate::ast::Operation;

/// An integer or boolean expression. The form that BRAINIAC adds to the shared ones is `#tape`.
pub(crate) type Scalar = langs_imperative::checked::Scalar<Box<TapeExpression>>;

/// What stands between `{` and `}`, each operation with its place.
pub(crate) type Operations = Vec<(Operation, Span)>;

/// An expression whose value is a tape.
pub(crate) enum TapeExpression {
    Variable(Variable),
    New {
        size: Scalar,
        span: Span,
    },
    /// `a & b & …`, each later operand with the place of its `&`.
    Concatenation(Box<TapeExpression>, Vec<(Span, TapeExpression)>),
    /// `{…} at tape`, which works on a copy of the tape.
    At(Operations, Box<TapeExpression>),
}

impl TapeExpression {
    /// Looks through any number of `at`s. Gives the tape inside them all, and their operations
    /// in the order in which they are applied, which is the innermost first.
    pub(crate) fn split_operations(&self) -> (&Self, Operations) {
        let Self::At(outer, operand) = self else { return (self, Vec::new()) };
        let (tape, mut operations) = operand.split_operations();
        operations.extend(outer);
        (tape, operations)
    }
}

pub(crate) struct Instruction {
    pub(crate) form: InstructionForm,
    /// The place of the instruction, or only of its head if it has a body.
    pub(crate) span: Span,
}

pub(crate) enum InstructionForm {
    Assign(Slot, Type, Scalar),
    AssignTape(Slot, TapeExpression),
    Read(Slot, Type),
    Write(Type, Scalar),
    WriteTape(TapeExpression),
    /// `{…} at t`, which changes the variable's own tape.
    Operate(Variable, Operations),
    /// `{…} at` a tape that is no variable, which is run only for its input and output.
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

/// What there is to run for a program or a REPL entry.
pub(crate) enum Entry {
    Run(Vec<Instruction>),
    /// At the REPL, shows a tape as its numbers.
    ShowTape(TapeExpression),
}
