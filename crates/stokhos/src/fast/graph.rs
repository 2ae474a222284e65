//! The data-flow graph of one sample: its operations, and the operands of each.

use std::sync::Arc;

use crate::ast::{Operator, Prefix};
use crate::checked::{Distribution, Math, Summary};
use crate::error::MathError;
use crate::runtime::arithmetic::position;
use crate::runtime::statistics::quantile;

/// An operand: a number that all samples share, or the place of a result that varies.
///
/// The place is a step of a [`Graph`], and later a register of a [`Plan`](super::plan::Plan).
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
    /// An `if`, of a condition and two branches. A failure of the branch not chosen is dropped.
    Select,
    /// The second operand, unless the first has failed.
    After,
    /// Its operand, which fails unless it is a valid index for an array of this length.
    Position(usize),
    /// The number in this table at the index that its operand gives.
    Lookup(Arc<Vec<f64>>),
    Summary(Summary),
    /// Its operands are the elements, and then the probability.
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
    /// Adds an operation and gives its result. If that is the same for all samples, it is
    /// computed at once instead (constant folding).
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
    /// A draw is applied only to explain a lane in which it failed, so it always gives an error.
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
