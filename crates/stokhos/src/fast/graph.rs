//! The operations of one sample, with what each depends on.

use std::sync::Arc;

use crate::runtime::arithmetic::{Math, position};
use crate::ast::{Operator, Prefix};
use crate::runtime::distribution::Distribution;
use crate::error::MathError;
use crate::runtime::statistics::{Summary, quantile};

/// An operand: a number that all samples share, or what varies at the given place.
///
/// The place is a step of a [`Graph`], and later a register of a [`Plan`](super::Plan).
#[derive(Clone, Copy, Debug)]
pub(super) enum Term {
    Constant(f64),
    Varying(usize),
}

#[derive(Clone, Debug)]
pub(super) enum Op {
    Prefix(Prefix),
    Binary(Operator),
    Math(Math),
    /// A condition and two branches. Only the chosen branch can fail it.
    Select,
    /// The second operand, unless the first has failed.
    After,
    /// An index, if it is valid for this length.
    Position(usize),
    Lookup(Arc<Vec<f64>>),
    Summary(Summary),
    /// The elements, then `p`.
    Quantile,
    Draw(Distribution),
}

#[derive(Default)]
pub(super) struct Graph {
    pub(super) steps: Vec<Step>,
}

pub(super) struct Step {
    pub(super) op: Op,
    pub(super) operands: Vec<Term>,
}

impl Graph {
    /// The result of an operation, worked out now if it is the same for all samples.
    pub(super) fn add(&mut self, op: Op, operands: &[Term]) -> Term {
        if !matches!(op, Op::Draw(_))
            && let Some(mut constants) = constants(operands)
            && let Ok(result) = op.apply(&mut constants)
        {
            return Term::Constant(result);
        }
        Term::Varying(self.push(op, operands))
    }

    pub(super) fn push(&mut self, op: Op, operands: &[Term]) -> usize {
        self.steps.push(Step { op, operands: operands.to_vec() });
        self.steps.len() - 1
    }
}

/// The numbers, if no term varies.
pub(super) fn constants(terms: &[Term]) -> Option<Vec<f64>> {
    terms.iter().map(|term| term.constant()).collect()
}

impl Term {
    pub(super) fn constant(self) -> Option<f64> {
        match self {
            Self::Constant(number) => Some(number),
            Self::Varying(_) => None,
        }
    }

    pub(super) fn place(self) -> Option<usize> {
        match self {
            Self::Constant(_) => None,
            Self::Varying(place) => Some(place),
        }
    }
}

impl Op {
    /// Its meaning for one sample, in the interpreter's own functions.
    ///
    /// A draw has no one result, so it gives the error that would explain its failure.
    #[inline]
    pub(super) fn apply(&self, operands: &mut [f64]) -> Result<f64, MathError> {
        match self {
            Self::Prefix(prefix) => Ok(prefix.apply(operands[0])),
            Self::Binary(operator) => operator.apply(operands[0], operands[1]),
            Self::Math(math) => math.apply(operands[0]),
            Self::Select => Ok(if operands[0] != 0.0 { operands[1] } else { operands[2] }),
            Self::After => Ok(operands[1]),
            Self::Position(length) => position(operands[0], *length).map(|_| operands[0]),
            Self::Lookup(table) => position(operands[0], table.len()).map(|at| table[at]),
            Self::Summary(summary) => summary.apply(operands),
            Self::Quantile => {
                let (numbers, p) = operands.split_at_mut(operands.len() - 1);
                quantile(numbers, p[0])
            }
            Self::Draw(distribution) => {
                distribution.sampler([operands[0], operands[1]])?;
                Err(MathError::Overflow { function: distribution.name() })
            }
        }
    }
}
