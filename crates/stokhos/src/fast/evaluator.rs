//! Runs a program on one block of samples at a time.

mod causes;
mod columns;
mod loops;
mod pieces;

use std::ops::Range;

use langs_language::{Budget, Halt};
use langs_vector::Streams;

use super::graph::{Measure, Op, Term};
use super::kernels;
use super::lanes::{BLOCK, Lanes, Register};
use super::plan::{Instruction, Plan, Program};
pub(super) use causes::Cause;
use causes::Watch;
use loops::Workspace;

/// Why a block could not be computed. It shares no data, so it can pass between threads.
#[derive(Clone, Copy)]
pub(super) enum BlockError {
    Failed(Cause),
    Halted(Halt),
    /// Some lane would pass a limit on cells, memory or steps. Only the interpreter can say
    /// whether it would get that far, since it stops at the first failure of a sample.
    NearLimit,
}

/// What a plan gives for each lane of a block.
pub(super) struct Results<'a> {
    pub(super) values: &'a [f64],
    /// How many inner samples each lane took. It is empty if the plan takes none.
    inner_samples: &'a [f64],
}

impl<'a> Results<'a> {
    fn of(plan: &Plan, registers: &'a [Register], length: usize) -> Self {
        let inner_samples = plan.inner_samples.map(|register| &registers[register].0[..length]);
        Self {
            values: &registers[plan.result].0[..length],
            inner_samples: inner_samples.unwrap_or_default(),
        }
    }

    /// How many inner samples were taken in these lanes.
    pub(super) fn inner_samples(&self, lanes: Range<usize>) -> f64 {
        self.inner_samples.get(lanes).unwrap_or_default().iter().sum()
    }
}

/// A program, with the registers of the one thread that is running it.
pub(super) struct BlockEvaluator<'a> {
    registers: Vec<Register>,
    key: u64,
    runner: Runner<'a>,
}

/// What the main plan and the bodies of its loops all share.
struct Runner<'a> {
    program: &'a Program,
    budget: &'a Budget,
    streams: Streams,
    /// The registers and the columns of each loop.
    workspaces: Vec<Workspace>,
    /// How many more inner samples this block may compute.
    samples_left: u64,
}

impl<'a> BlockEvaluator<'a> {
    pub(super) fn new(program: &'a Program, key: u64, budget: &'a Budget) -> Self {
        let workspaces = program.loops.iter().map(Workspace::new).collect();
        let streams = Streams::new(key, 0);
        Self {
            registers: vec![Register::ZERO; program.main.registers],
            key,
            runner: Runner { program, budget, streams, workspaces, samples_left: 0 },
        }
    }

    /// The `length` samples of the block that starts at sample number `first`.
    pub(super) fn run(&mut self, first: u64, length: usize) -> Result<Results<'_>, BlockError> {
        let plan = &self.runner.program.main;
        self.start(first);
        self.runner.run(plan, &mut self.registers, length, None)?;
        Ok(Results::of(plan, &self.registers, length))
    }

    /// Why a lane of a block failed. It runs the block again, watching that lane.
    pub(super) fn explain(&mut self, first: u64, length: usize, lane: usize) -> BlockError {
        let plan = &self.runner.program.main;
        self.start(first);
        let mut watch = Watch::new(plan, lane, &[]);
        match self.runner.run(plan, &mut self.registers, length, Some(&mut watch)) {
            Ok(()) => BlockError::Failed(watch.cause_of_result(plan)),
            Err(error) => error,
        }
    }

    fn start(&mut self, first: u64) {
        self.runner.streams = Streams::new(self.key, first / BLOCK as u64);
        self.runner.samples_left = self.runner.budget.steps_left().unwrap_or(u64::MAX);
    }
}

impl Runner<'_> {
    /// Runs a plan on the first `length` lanes of its registers.
    fn run(
        &mut self,
        plan: &Plan,
        registers: &mut [Register],
        length: usize,
        mut watch: Option<&mut Watch>,
    ) -> Result<(), BlockError> {
        for instruction in &plan.instructions {
            self.budget.poll().map_err(BlockError::Halted)?;
            let Instruction { inputs, output, .. } = instruction;
            let (below, rest) = registers.split_at_mut(*output);
            let (target, above) = rest.split_at_mut(1);
            let out = &mut target[0].0[..length];
            let lanes = |input: &Term| match *input {
                Term::Constant(number) => Lanes::Same(number),
                Term::Varying(register) => {
                    let register =
                        below.get(register).unwrap_or_else(|| &above[register - output - 1]);
                    Lanes::Each(&register.0[..length])
                }
            };
            // Nearly every instruction has three inputs or fewer, which need no allocation.
            let mut few = [Lanes::Same(0.0); 3];
            let many: Vec<Lanes>;
            let inputs = if inputs.len() <= few.len() {
                for (slot, input) in few.iter_mut().zip(inputs) {
                    *slot = lanes(input);
                }
                &few[..inputs.len()]
            } else {
                many = inputs.iter().map(lanes).collect();
                &many
            };
            self.execute(instruction, inputs, out, watch.as_deref_mut())?;
        }
        Ok(())
    }

    fn execute(
        &mut self,
        instruction: &Instruction,
        inputs: &[Lanes],
        out: &mut [f64],
        watch: Option<&mut Watch>,
    ) -> Result<(), BlockError> {
        match &instruction.op {
            Op::Loop(number) => return self.run_loop(*number, instruction, inputs, out, watch),
            Op::Measure { of, column, measure } => {
                let column = Lanes::Each(&self.workspaces[*of].columns.get(*column)[..out.len()]);
                match measure {
                    Measure::Samples => column.copy_to(out),
                    _ => kernels::after(inputs[0], column, out),
                }
            }
            op => kernels::run(op, inputs, out, &mut self.streams),
        }
        if let Some(watch) = watch {
            watch.observe(instruction, inputs, out);
        }
        Ok(())
    }
}
