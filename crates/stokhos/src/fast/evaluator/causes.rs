//! Finds out why a lane failed: the error that the interpreter would have met first.

use crate::error::MathError;
use crate::fast::graph::{Measure, Op, Term};
use crate::fast::lanes::Lanes;
use crate::fast::plan::{Instruction, Plan};
use crate::runtime::arithmetic::position;

/// An error, and the step of the graph that had it.
#[derive(Clone, Copy)]
pub(in crate::fast) struct Cause {
    pub(in crate::fast) error: MathError,
    pub(in crate::fast) step: usize,
    /// Whether it is the overflow of a sum that is not finished. The interpreter evaluates all
    /// the elements before it adds any, so a later element's error would come first.
    is_provisional: bool,
}

/// Follows one lane through a plan.
pub(super) struct Watch {
    pub(super) lane: usize,
    /// The cause of the failure that each register holds in that lane, if it holds one.
    causes: Vec<Option<Cause>>,
}

impl Watch {
    /// `captured` has the causes of the values that a loop's body takes from outside.
    pub(super) fn new(plan: &Plan, lane: usize, captured: &[Option<Cause>]) -> Self {
        let mut causes = captured.to_vec();
        causes.resize(plan.registers, None);
        Self { lane, causes }
    }

    pub(super) fn cause_of(&self, term: Term) -> Option<Cause> {
        self.causes[term.place()?]
    }

    pub(super) fn cause_of_result(&self, plan: &Plan) -> Cause {
        self.causes[plan.result].expect("a lane that failed fails again, with the same numbers")
    }

    pub(super) fn set_cause(&mut self, register: usize, cause: Option<Cause>) {
        self.causes[register] = cause;
    }

    /// Records what an instruction has just done to the lane.
    pub(super) fn observe(&mut self, instruction: &Instruction, inputs: &[Lanes], out: &[f64]) {
        self.causes[instruction.output] = None;
        let is_count = matches!(instruction.op, Op::Measure { measure: Measure::Samples, .. });
        if out[self.lane].is_finite() || is_count {
            return;
        }
        let mut operands: Vec<f64> = inputs.iter().map(|input| input.at(self.lane)).collect();
        let is_partial_sum = matches!(instruction.op, Op::PartialSum(_));
        let cause = match self.inherited_cause(instruction, &operands) {
            Some(cause) => {
                Cause { is_provisional: cause.is_provisional && is_partial_sum, ..cause }
            }
            None => {
                // Vector code can fail where the interpreter's function does not. That happens
                // only with `exp` at the edge of overflow, where their last digits differ.
                let overflow = MathError::Overflow { function: "exp" };
                let error = instruction.op.apply(&mut operands).err().unwrap_or(overflow);
                Cause { error, step: instruction.step, is_provisional: is_partial_sum }
            }
        };
        self.causes[instruction.output] = Some(cause);
    }

    /// The cause of the first operand that has failed, among those that count.
    fn inherited_cause(&self, instruction: &Instruction, operands: &[f64]) -> Option<Cause> {
        let cause = |position: usize| self.cause_of(instruction.inputs[position]);
        match instruction.op {
            Op::Select => cause(0).or(cause(if operands[0] == 1.0 { 1 } else { 2 })),
            Op::Pick => {
                cause(0).or_else(|| cause(1 + position(operands[0], operands.len() - 1).ok()?))
            }
            Op::PartialSum(_) if cause(0).is_some_and(|sum| sum.is_provisional) => {
                cause(1).or(cause(0))
            }
            _ => (0..operands.len()).find_map(cause),
        }
    }
}
