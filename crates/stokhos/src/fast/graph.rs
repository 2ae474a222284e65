//! The data-flow graph of one sample: its operations, and the operands of each.

use std::rc::Rc;
use std::sync::Arc;

use langs_diagnostics::Span;

use super::alias_table::AliasTable;
use crate::ast::{Operator, Prefix};
use crate::checked::{Distribution, Math, Summary};
use crate::error::{Domain, Frame, MathError};
use crate::runtime::arithmetic::position;
use crate::runtime::quantiles::{quantile, rank};

/// An operand: a number that all samples share, or the place of a result that varies.
///
/// The place is a step of a [`Graph`], and later a register of a [`Plan`](super::plan::Plan).
#[derive(Clone, Copy, Debug, PartialEq)]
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
    /// The first operand, or the second if the first has failed.
    Recover,
    /// Its operand, which fails unless it is whole and not negative. It is the argument of this
    /// function at this position.
    Length(&'static str, usize),
    /// The number in this table at the index that its operand gives.
    Lookup(Arc<Vec<f64>>),
    /// Its operands are an index, and then the elements. Only the chosen element can fail it.
    Pick,
    /// One of the additions that make up this summary.
    PartialSum(Summary),
    Summary(Summary),
    /// Its operands are the elements, and then the probability.
    Quantile,
    Draw(Distribution),
    DrawFrom(Arc<AliasTable>),
    /// Runs the loop with this number. Its operands are the length, and then the values from
    /// outside that the body uses. It gives the length, unless an element fails.
    Loop(usize),
    /// A result that a loop has left in one of its columns. Its operand is the loop.
    Measure {
        of: usize,
        column: usize,
        measure: Measure,
    },
}

/// Something that a loop finds out about the elements of each lane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Measure {
    Summary(Summary),
    Quantile(f64),
    Element(f64),
    /// How many samples were taken, up to the first that failed. This itself never fails.
    Samples,
}

#[derive(Default)]
pub(super) struct Graph {
    pub(super) steps: Vec<Step>,
    /// How many loops are round the expression that is being added.
    pub(super) depth: usize,
}

pub(super) struct Step {
    pub(super) op: Op,
    pub(super) operands: Vec<Term>,
    /// How many loops are round it.
    pub(super) depth: usize,
    /// Where its error is reported, if it can have one of its own.
    pub(super) blame: Option<Blame>,
}

/// The place and the formula that the interpreter would give to an error.
#[derive(Clone)]
pub(super) struct Blame {
    pub(super) span: Span,
    pub(super) origin: Option<Rc<Frame>>,
}

impl Graph {
    /// Adds an operation that can fail by itself, and gives its result.
    pub(super) fn add_fallible(&mut self, op: Op, operands: &[Term], blame: Blame) -> Term {
        let result = self.add(op, operands);
        if let Term::Varying(step) = result {
            self.steps[step].blame = Some(blame);
        }
        result
    }

    /// Adds an operation and gives its result. If that is the same for all samples, it is
    /// computed at once instead (constant folding). If it is the same for all the passes of a
    /// loop, it is put outside the loop (loop-invariant code motion).
    pub(super) fn add(&mut self, op: Op, operands: &[Term]) -> Term {
        if matches!(op, Op::Draw(_) | Op::DrawFrom(_) | Op::Loop(_)) {
            return Term::Varying(self.push(op, operands, self.depth));
        }
        if let Some(mut constants) = constants(operands)
            && let Ok(result) = op.apply(&mut constants)
        {
            return Term::Constant(result);
        }
        let depths = operands.iter().filter_map(|term| Some(self.steps[term.place()?].depth));
        Term::Varying(self.push(op, operands, depths.max().unwrap_or(0)))
    }

    /// A term that is `result`, except in a lane where `before` has failed.
    pub(super) fn after(&mut self, before: Term, result: Term) -> Term {
        if before.constant().is_some() || before == result {
            return result;
        }
        self.add(Op::After, &[before, result])
    }

    /// A term that fails in the lanes where any of `terms` does, with the error of the first.
    pub(super) fn all_of(&mut self, terms: &[Term]) -> Term {
        let mut all = Term::Constant(0.0);
        for &term in terms {
            if term.place().is_some() {
                all = self.after(all, term);
            }
        }
        all
    }

    pub(super) fn push(&mut self, op: Op, operands: &[Term], depth: usize) -> usize {
        self.steps.push(Step { op, operands: operands.to_vec(), depth, blame: None });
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
    /// A draw or a measure is applied only to explain a lane in which it failed, so it always
    /// gives an error.
    pub(super) fn apply(&self, operands: &mut [f64]) -> Result<f64, MathError> {
        match self {
            Self::Prefix(prefix) => Ok(prefix.apply(operands[0])),
            Self::Binary(operator) => operator.apply(operands[0], operands[1]),
            Self::Math(math) => math.apply(operands[0]),
            Self::Select => Ok(if operands[0] != 0.0 { operands[1] } else { operands[2] }),
            Self::After => Ok(operands[1]),
            Self::Recover | Self::Loop(_) => Ok(operands[0]),
            Self::Length(function, at) => Domain::COUNT.check(function, *at, operands[0]),
            Self::Lookup(table) => position(operands[0], table.len()).map(|at| table[at]),
            Self::Pick => position(operands[0], operands.len() - 1).map(|at| operands[at + 1]),
            Self::PartialSum(summary) => match operands[0] + operands[1] {
                sum if sum.is_finite() => Ok(sum),
                _ => Err(summary.error(2)),
            },
            Self::Summary(summary) => summary.apply(operands),
            Self::Quantile => {
                let (numbers, p) = operands.split_at_mut(operands.len() - 1);
                quantile(numbers, p[0])
            }
            Self::Draw(distribution) => {
                distribution.sampler([operands[0], operands[1]])?;
                Err(MathError::Overflow { function: distribution.name() })
            }
            Self::DrawFrom(_) => unreachable!("a draw from a table cannot fail"),
            Self::Measure { measure, .. } => {
                let length = operands[0] as usize;
                match *measure {
                    Measure::Summary(summary) => Err(summary.error(length)),
                    Measure::Quantile(p) => rank(length, p),
                    Measure::Element(index) => Err(MathError::BadIndex { index, length }),
                    Measure::Samples => unreachable!("a count of samples cannot fail"),
                }
            }
        }
    }
}
