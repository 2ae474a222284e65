//! Runs a plan on one block of samples at a time.

use langs_language::{Budget, Halt};
use langs_vector::Streams;

use super::graph::{Op, Term};
use super::kernels::{self, Lanes};
use super::plan::{Instruction, Plan};
use crate::error::MathError;

/// The samples in a block. A few registers of this size stay in the first-level cache.
pub(super) const BLOCK: usize = 512;

/// A number for each lane. It is aligned, so that no vector straddles two cache lines.
#[derive(Clone)]
#[repr(align(64))]
struct Register([f64; BLOCK]);

/// Why a block could not be computed. It shares no data, so it can pass between threads.
#[derive(Clone, Copy)]
pub(super) enum BlockError {
    Math(MathError),
    Halted(Halt),
}

/// A plan, with the registers of the one thread that is running it.
pub(super) struct BlockEvaluator<'a> {
    plan: &'a Plan,
    key: u64,
    budget: &'a Budget,
    registers: Vec<Register>,
}

impl<'a> BlockEvaluator<'a> {
    pub(super) fn new(plan: &'a Plan, key: u64, budget: &'a Budget) -> Self {
        Self { plan, key, budget, registers: vec![Register([0.0; BLOCK]); plan.registers] }
    }

    /// The `length` samples of the block that starts at sample number `first`.
    pub(super) fn run(&mut self, first: u64, length: usize) -> Result<&[f64], BlockError> {
        let mut streams = self.streams(first);
        for instruction in &self.plan.instructions {
            self.execute(instruction, length, &mut streams)?;
        }
        Ok(&self.registers[self.plan.result].0[..length])
    }

    /// Why the first bad sample of a block failed. It runs the block again, watching that lane.
    pub(super) fn explain(&mut self, first: u64, samples: &[f64]) -> BlockError {
        let lane = samples.iter().take_while(|sample| sample.is_finite()).count();
        let mut streams = self.streams(first);
        let mut causes = vec![None; self.registers.len()];
        for instruction in &self.plan.instructions {
            if let Err(halted) = self.execute(instruction, samples.len(), &mut streams) {
                return halted;
            }
            causes[instruction.output] = self.cause(instruction, lane, &causes);
        }
        // No cause is found if vector code fails where the interpreter's function does not. That
        // happens only with `exp` at the edge of overflow, where their last digits differ.
        BlockError::Math(
            causes[self.plan.result].unwrap_or(MathError::Overflow { function: "exp" }),
        )
    }

    /// The error that the interpreter would have met first, if the instruction failed in `lane`.
    fn cause(
        &self,
        Instruction { op, inputs, output }: &Instruction,
        lane: usize,
        causes: &[Option<MathError>],
    ) -> Option<MathError> {
        if self.registers[*output].0[lane].is_finite() {
            return None;
        }
        let value = |term: &Term| match *term {
            Term::Constant(number) => number,
            Term::Varying(register) => self.registers[register].0[lane],
        };
        let failed = match (op, inputs.as_slice()) {
            (Op::Select, [mask, then, _]) if value(mask) == 1.0 => Some(then),
            (Op::Select, [mask, _, otherwise]) if value(mask) == 0.0 => Some(otherwise),
            _ => inputs.iter().find(|input| !value(input).is_finite()),
        };
        match failed {
            Some(input) => causes[input.place()?],
            None => op.apply(&mut inputs.iter().map(value).collect::<Vec<_>>()).err(),
        }
    }

    fn streams(&self, first: u64) -> Streams {
        Streams::new(self.key, first / BLOCK as u64)
    }

    fn execute(
        &mut self,
        Instruction { op, inputs, output }: &Instruction,
        length: usize,
        streams: &mut Streams,
    ) -> Result<(), BlockError> {
        self.budget.poll().map_err(BlockError::Halted)?;
        let (below, rest) = self.registers.split_at_mut(*output);
        let (target, above) = rest.split_at_mut(1);
        let input = |position: usize| match inputs[position] {
            Term::Constant(number) => Lanes::Same(number),
            Term::Varying(register) => {
                let register = below.get(register).unwrap_or_else(|| &above[register - output - 1]);
                Lanes::Each(&register.0[..length])
            }
        };
        kernels::run(op, inputs.len(), input, &mut target[0].0[..length], streams);
        Ok(())
    }
}
