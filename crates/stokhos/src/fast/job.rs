//! Runs a plan for many samples. They are cut into chunks of whole blocks, and each thread takes
//! the next chunk from a shared queue until none is left.

use std::collections::BTreeMap;
use std::sync::Mutex;

use langs_language::{Budget, Host};

use super::evaluator::{BLOCK, BlockError, BlockEvaluator};
use super::plan::Plan;
use super::tally::Tally;
use super::workers::{Workers, lock};
use crate::error::ValueError;
use crate::runtime::buckets::Buckets;

/// A plan, with what it needs in order to run.
pub(super) struct Job<'a> {
    pub(super) plan: &'a Plan,
    pub(super) workers: &'a Workers,
    /// The seed of all the job's random streams.
    pub(super) key: u64,
    pub(super) budget: &'a Budget,
    /// The host that is told the progress, and the total that the progress counts towards.
    pub(super) progress: Option<(&'a mut dyn Host, u64)>,
}

impl Job<'_> {
    /// Fills `samples`, or gives the error of the first that fails.
    ///
    /// The samples in `known`, by position, keep the values given there, and so cannot fail.
    pub(super) fn fill(
        self,
        samples: &mut [f64],
        known: &BTreeMap<u64, f64>,
    ) -> Result<(), ValueError> {
        let total = samples.len() as u64;
        let chunk_length = self.chunk_length();
        let chunks = (0..).step_by(chunk_length).zip(samples.chunks_mut(chunk_length));
        self.share_out(total, chunks, |evaluator, start, samples| {
            for (first, block) in (start..).step_by(BLOCK).zip(samples.chunks_mut(BLOCK)) {
                block.copy_from_slice(evaluator.run(first, block.len())?);
                for (position, value) in known.range(first..first + block.len() as u64) {
                    block[(position - first) as usize] = *value;
                }
                if !langs_vector::all_finite(block) {
                    return Err(evaluator.explain(first, block));
                }
            }
            Ok(())
        })
    }

    /// Adds `total` samples to `counts`, skipping those that fail.
    pub(super) fn count(
        self,
        total: u64,
        buckets: &Buckets,
        counts: &mut [f64],
    ) -> Result<(), ValueError> {
        let counts = Mutex::new(counts);
        let chunk_length = self.chunk_length();
        let starts = (0..total).step_by(chunk_length);
        let chunks =
            starts.map(|start| (start, total.min(start.saturating_add(chunk_length as u64))));
        self.share_out(total, chunks, |evaluator, start, end| {
            let mut tally = Tally::new(buckets, &counts);
            for first in (start..end).step_by(BLOCK) {
                tally.add(evaluator.run(first, BLOCK.min((end - first) as usize))?);
            }
            tally.finish();
            Ok(())
        })
    }

    /// How many samples a thread takes at a time: a fraction of a millisecond's worth.
    fn chunk_length(&self) -> usize {
        BLOCK * (1024 / self.plan.instructions.len()).max(1)
    }

    /// Runs `work` on each chunk, which comes with the number of its first sample, on whichever
    /// thread is free. No chunk is started after one has failed.
    fn share_out<Chunk: Send>(
        self,
        total: u64,
        chunks: impl Iterator<Item = (u64, Chunk)> + Send,
        work: impl Fn(&mut BlockEvaluator, u64, Chunk) -> Result<(), BlockError> + Sync,
    ) -> Result<(), ValueError> {
        let most_extra_threads = total / (4 * self.chunk_length() as u64);
        let Self { plan, workers, key, budget, mut progress } = self;
        let queue = Mutex::new(chunks);
        let failures = Mutex::new(Vec::new());

        let take_chunks = |on_start: &mut dyn FnMut(u64)| {
            let mut evaluator = BlockEvaluator::new(plan, key, budget);
            while lock(&failures).is_empty() {
                let Some((start, chunk)) = lock(&queue).next() else { break };
                on_start(start);
                if let Err(error) = work(&mut evaluator, start, chunk) {
                    lock(&failures).push((start, error));
                }
            }
        };
        let mut show_progress = |done| {
            if let Some((host, total)) = &mut progress {
                host.progress(done, *total);
            }
        };
        workers.run(
            most_extra_threads,
            || take_chunks(&mut show_progress),
            || take_chunks(&mut |_| ()),
        );

        // Chunks are handed out in order, so every chunk before a failed one was run too. The
        // earliest failure is therefore the same however many threads there are.
        match lock(&failures).iter().min_by_key(|(start, _)| *start) {
            Some((_, BlockError::Math(error))) => Err((*error).into()),
            Some((_, BlockError::Halted(halt))) => Err((*halt).into()),
            None => Ok(()),
        }
    }
}
