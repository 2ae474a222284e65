//! Runs a loop: an array, or an inner `sample`, whose length may differ from lane to lane.
//!
//! The arrays of all the lanes are laid end to end, and that long row is cut into blocks. So the
//! body always runs on full blocks, however short or long the arrays are (*flattening*).
//!
//! ```text
//! lengths   3      0  5              2
//! elements  a a a     c c c | c c    d d
//!           the first block | the second
//! ```
//!
//! The part of one lane's array that lies in one block is a *piece*. Each piece is added to the
//! loop's measures and then forgotten.

use std::mem;

use langs_vector::all_finite;

use super::causes::{Cause, Watch};
use super::{BlockError, Results, Runner};
use crate::fast::graph::Measure;
use crate::fast::lanes::{BLOCK, Lanes, Register};
use crate::fast::plan::{Instruction, Loop};
use crate::fast::sorting::{LONGEST_SORTED, Sorter, WIDTH};
use crate::runtime::arithmetic::position;
use crate::runtime::limits::array_length;
use crate::runtime::statistics::{RunningSummary, quantile};

/// The memory that one thread uses for one loop.
#[derive(Default)]
pub(super) struct Workspace {
    registers: Vec<Register>,
    pieces: Vec<Piece>,
    columns: Columns,
}

struct Piece {
    lane: usize,
    /// Where it lies in the block.
    start: usize,
    end: usize,
    /// Whether it ends the lane's array.
    is_last: bool,
}

/// How far the cutting has come: a lane, and how many of its elements are in earlier blocks.
#[derive(Default)]
struct Cursor {
    lane: usize,
    done: usize,
}

impl Workspace {
    pub(super) fn new(looped: &Loop) -> Self {
        Self {
            registers: vec![Register::ZERO; looped.body.registers],
            pieces: Vec::new(),
            columns: Columns::new(&looped.measures),
        }
    }

    pub(super) fn column(&self, column: usize) -> &[f64] {
        &self.columns.registers[column].0
    }
}

impl Runner<'_> {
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
        Workspace { registers, pieces, columns }: &mut Workspace,
        captures: &[Lanes],
        lengths: &mut [f64],
        watched: Option<(usize, &[Option<Cause>])>,
    ) -> Result<Option<Cause>, BlockError> {
        let body = &looped.body;
        let mut cause = None;
        let mut cursor = Cursor::default();
        columns.start();
        while let Some(filled) = cut_block(lengths, &mut cursor, pieces)? {
            if looped.takes_samples {
                let left = self.samples_left.checked_sub(filled as u64);
                self.samples_left = left.ok_or(BlockError::NearLimit)?;
            }
            for (register, capture) in registers.iter_mut().zip(captures) {
                for piece in &*pieces {
                    register.0[piece.start..piece.end].fill(capture.at(piece.lane));
                }
            }
            let before = watched.map(|_| (self.streams.clone(), self.samples_left));
            self.run(body, registers, filled, None)?;

            let results = Results::of(body, registers, filled);
            let has_failures = !all_finite(results.values);
            let mut to_explain = None;
            for &Piece { lane, start, end, is_last } in &*pieces {
                let elements = &results.values[start..end];
                if has_failures && let Some(offset) = elements.iter().position(|x| !x.is_finite()) {
                    columns.count_samples(lane, &results, start, start + offset + 1);
                    columns.discard_lane();
                    lengths[lane] = f64::NAN;
                    if watched.is_some_and(|(watched, _)| watched == lane) {
                        to_explain = Some(start + offset);
                    }
                    continue;
                }
                columns.count_samples(lane, &results, start, end);
                columns.add(elements)?;
                if is_last {
                    columns.finish_lane(lane);
                }
            }

            if let (Some(element), Some((_, captured)), Some(before)) =
                (to_explain, watched, before)
            {
                (self.streams, self.samples_left) = before;
                let mut watch = Watch::new(body, element, captured);
                self.run(body, registers, filled, Some(&mut watch))?;
                cause = Some(watch.cause_of_result(body));
            }
        }
        columns.sort_waiting();
        Ok(cause)
    }
}

/// Cuts the pieces of the next block, and says how many elements they have, if any. A lane whose
/// length has failed has no more pieces.
fn cut_block(
    lengths: &[f64],
    cursor: &mut Cursor,
    pieces: &mut Vec<Piece>,
) -> Result<Option<usize>, BlockError> {
    pieces.clear();
    let mut filled = 0;
    while filled < BLOCK && cursor.lane < lengths.len() {
        let Cursor { lane, done } = *cursor;
        *cursor = Cursor { lane: lane + 1, done: 0 };
        if lengths[lane] > 0.0 && lengths[lane] < f64::INFINITY {
            let left = array_length(lengths[lane]).map_err(|_| BlockError::NearLimit)? - done;
            let taken = left.min(BLOCK - filled);
            pieces.push(Piece { lane, start: filled, end: filled + taken, is_last: taken == left });
            filled += taken;
            if taken < left {
                *cursor = Cursor { lane, done: done + taken };
            }
        }
    }
    Ok(if filled > 0 { Some(filled) } else { None })
}

/// The measures of a loop, each with a column that holds its result for every lane.
#[derive(Default)]
struct Columns {
    registers: Vec<Register>,
    /// What each column holds for an array with no elements.
    of_empty: Vec<f64>,
    /// The measures of each kind, with their columns.
    summaries: Vec<(usize, RunningSummary)>,
    indices: Vec<(usize, f64)>,
    probabilities: Vec<(usize, f64)>,
    samples: Option<usize>,
    /// The current lane's elements so far, if an index or a quantile needs them.
    elements: Vec<f64>,
    sorter: Sorter,
    /// The lanes whose elements are in the sorter.
    waiting: Vec<usize>,
}

impl Columns {
    fn new(measures: &[Measure]) -> Self {
        let mut columns = Self {
            registers: vec![Register::ZERO; measures.len()],
            of_empty: vec![f64::NAN; measures.len()],
            ..Self::default()
        };
        for (column, measure) in measures.iter().enumerate() {
            match *measure {
                Measure::Summary(summary) => {
                    columns.summaries.push((column, RunningSummary::new(summary)));
                    columns.of_empty[column] = summary.apply(&[]).unwrap_or(f64::NAN);
                }
                Measure::Element(index) => columns.indices.push((column, index)),
                Measure::Quantile(p) => columns.probabilities.push((column, p)),
                Measure::Samples => {
                    columns.samples = Some(column);
                    columns.of_empty[column] = 0.0;
                }
            }
        }
        columns
    }

    fn start(&mut self) {
        for (register, &empty) in self.registers.iter_mut().zip(&self.of_empty) {
            register.0.fill(empty);
        }
    }

    /// Counts the elements from `start` up to `end` as samples, with those that they took in turn.
    fn count_samples(&mut self, lane: usize, results: &Results, start: usize, end: usize) {
        if let Some(column) = self.samples {
            self.registers[column].0[lane] +=
                (end - start) as f64 + results.inner_samples(start, end);
        }
    }

    fn add(&mut self, elements: &[f64]) -> Result<(), BlockError> {
        for (_, summary) in &mut self.summaries {
            summary.add(elements);
        }
        if !self.indices.is_empty() || !self.probabilities.is_empty() {
            self.elements.try_reserve(elements.len()).map_err(|_| BlockError::NearLimit)?;
            self.elements.extend_from_slice(elements);
        }
        Ok(())
    }

    fn discard_lane(&mut self) {
        for (_, summary) in &mut self.summaries {
            _ = summary.finish();
        }
        self.elements.clear();
    }

    fn finish_lane(&mut self, lane: usize) {
        for (column, summary) in &mut self.summaries {
            self.registers[*column].0[lane] = summary.finish().unwrap_or(f64::NAN);
        }
        for &(column, index) in &self.indices {
            let element = position(index, self.elements.len()).map(|at| self.elements[at]);
            self.registers[column].0[lane] = element.unwrap_or(f64::NAN);
        }
        if self.elements.len() > LONGEST_SORTED {
            for &(column, p) in &self.probabilities {
                self.registers[column].0[lane] =
                    quantile(&mut self.elements, p).unwrap_or(f64::NAN);
            }
        } else if !self.probabilities.is_empty() {
            self.sorter.set_column(self.waiting.len(), &self.elements);
            self.waiting.push(lane);
            if self.waiting.len() == WIDTH {
                self.sort_waiting();
            }
        }
        self.elements.clear();
    }

    /// Finds the quantiles of the lanes that are in the sorter.
    fn sort_waiting(&mut self) {
        self.sorter.sort();
        for (sorted, lane) in self.waiting.drain(..).enumerate() {
            for &(column, p) in &self.probabilities {
                self.registers[column].0[lane] = self.sorter.quantile(sorted, p);
            }
        }
        self.sorter.clear();
    }
}
