//! Runs a loop: an array, or an inner `sample`, whose length may differ from lane to lane.
//!
//! The arrays are cut into [pieces](super::pieces) that fill whole blocks. The body computes one
//! such block, its pieces are added to the loop's [columns](super::columns), and they are then
//! forgotten.

use std::mem;

use langs_vector::all_finite;

use super::causes::{Cause, Watch};
use super::columns::Columns;
use super::pieces::Cutter;
use super::{BlockError, Results, Runner};
use crate::fast::lanes::{Lanes, Register};
use crate::fast::plan::{Instruction, Loop};

/// The memory that one thread uses for one loop.
#[derive(Default)]
pub(super) struct Workspace {
    registers: Vec<Register>,
    cutter: Cutter,
    pub(super) columns: Columns,
}

impl Workspace {
    pub(super) fn new(looped: &Loop) -> Self {
        Self {
            registers: vec![Register::ZERO; looped.body.registers],
            cutter: Cutter::default(),
            columns: Columns::new(&looped.measures),
        }
    }
}

impl Runner<'_> {
    #[inline(never)]
    pub(super) fn run_loop(
        &mut self,
        number: usize,
        instruction: &Instruction,
        inputs: &[Lanes],
        out: &mut [f64],
        watch: Option<&mut Watch>,
    ) -> Result<(), BlockError> {
        let looped = &self.program.loops[number];
        let mut causes = Vec::new();
        if let Some(watch) = &watch {
            causes.extend(instruction.inputs.iter().map(|input| watch.cause_of(*input)));
        }
        let watched = watch.as_ref().map(|watch| (watch.lane, &causes[1..]));

        inputs[0].copy_to(out);
        let mut workspace = mem::take(&mut self.workspaces[number]);
        let result = self.run_blocks(looped, &mut workspace, &inputs[1..], out, watched);
        self.workspaces[number] = workspace;
        let cause_in_body = result?;
        if let Some(watch) = watch {
            watch.set_cause(instruction.output, causes[0].or(cause_in_body));
        }
        Ok(())
    }

    /// Computes the elements, and fails the length of each lane in which one fails. It gives the
    /// cause of that for the `watched` lane, which comes with the causes of its captures.
    fn run_blocks(
        &mut self,
        looped: &Loop,
        Workspace { registers, cutter, columns }: &mut Workspace,
        captures: &[Lanes],
        lengths: &mut [f64],
        watched: Option<(usize, &[Option<Cause>])>,
    ) -> Result<Option<Cause>, BlockError> {
        let body = &looped.body;
        let mut cause = None;
        cutter.start(lengths).or(Err(BlockError::NearLimit))?;
        columns.start();
        while let Some(filled) = cutter.cut_block() {
            if looped.takes_samples {
                let left = self.samples_left.checked_sub(filled as u64);
                self.samples_left = left.ok_or(BlockError::NearLimit)?;
            }
            for (register, &capture) in registers.iter_mut().zip(captures) {
                cutter.spread(capture, &mut register.0);
            }
            let before = watched.map(|_| (self.streams.clone(), self.samples_left));
            self.run(body, registers, filled, None)?;

            let results = Results::of(body, registers, filled);
            let mut to_explain = None;
            if !all_finite(results.values) {
                for (lane, element) in cutter.end_at_failures(results.values) {
                    lengths[lane] = f64::NAN;
                    if watched.is_some_and(|(watched, _)| watched == lane) {
                        to_explain = Some(element);
                    }
                }
            }
            columns.add(cutter.pieces(), &results, lengths).or(Err(BlockError::NearLimit))?;

            if let (Some(element), Some((_, captured)), Some(before)) =
                (to_explain, watched, before)
            {
                (self.streams, self.samples_left) = before;
                let mut watch = Watch::new(body, element, captured);
                self.run(body, registers, filled, Some(&mut watch))?;
                cause = Some(watch.cause_of_result(body));
            }
        }
        columns.finish(lengths);
        Ok(cause)
    }
}
