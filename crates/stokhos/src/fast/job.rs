//! Runs a program for many samples. They are cut into chunks of whole blocks, and each thread
//! takes the next chunk until none is left.
//!
//! Chunks may end in any order, but they are entered in a ledger in the order of their samples.
//! So a sum, the first failure and the step at which the budget runs out are all the same
//! however many threads there are.

use std::collections::BTreeMap;
use std::mem;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, PoisonError};

use langs_language::{Budget, Host};

use super::evaluator::{BlockError, BlockEvaluator};
use super::lanes::BLOCK;
use super::plan::Program;
use super::tally::Tally;
use super::workers::{Workers, lock};
use crate::runtime::buckets::Buckets;

/// A chunk runs about this many instructions, which is a fraction of a millisecond's worth.
const INSTRUCTIONS_PER_CHUNK: usize = 1024;

/// A chunk whose samples are kept has at most this many blocks, so that it stays in the cache.
const MOST_BLOCKS_KEPT: usize = 64;

/// How many chunks may wait for an earlier one before the threads stop to let it catch up.
const MOST_WAITING: usize = 32;

/// Takes the samples of a job, in order.
pub(super) type Consumer<'a> = &'a mut (dyn FnMut(&[f64]) + Send);

/// A program, with what it needs in order to run.
pub(super) struct Job<'a> {
    pub(super) program: &'a Program,
    pub(super) workers: &'a Workers,
    /// How many lanes to compute.
    pub(super) count: u64,
    /// Whether each lane is a sample, which takes a step, and not an element of an array.
    pub(super) takes_samples: bool,
    /// The seed of all the job's random streams.
    pub(super) key: u64,
    pub(super) budget: &'a Budget,
    /// The host that is told the progress, and the total that the progress counts towards.
    pub(super) progress: Option<(&'a mut dyn Host, u64)>,
}

/// How a job, or one chunk of it, has ended.
#[derive(Clone, Copy, Default)]
pub(super) struct Ending {
    /// The samples that were taken, inner ones too, up to and including one that failed.
    pub(super) steps: u64,
    pub(super) error: Option<BlockError>,
}

/// Computes one chunk. It adds to the samples, if they are wanted, and to the count of steps.
type Work<'a> = &'a (
        dyn Fn(&mut BlockEvaluator, Range<u64>, &mut Vec<f64>, &mut u64) -> Result<(), BlockError>
            + Sync
    );

impl Job<'_> {
    /// Gives all the samples to `consumer`, or ends with the error of the first that fails.
    ///
    /// The samples in `known`, by position, keep the values given there, and so cannot fail.
    pub(super) fn stream(self, known: &BTreeMap<u64, f64>, consumer: Consumer) -> Ending {
        let own_steps = u64::from(self.takes_samples);
        self.share_out(MOST_BLOCKS_KEPT, consumer, &|evaluator, chunk, samples, steps| {
            for (first, length) in blocks(chunk) {
                let results = evaluator.run(first, length)?;
                let start = samples.len();
                samples.extend_from_slice(results.values);
                let block = &mut samples[start..];
                for (position, value) in known.range(first..first + length as u64) {
                    block[(position - first) as usize] = *value;
                }
                let mut failed = None;
                if !langs_vector::all_finite(block) {
                    failed = block.iter().position(|sample| !sample.is_finite());
                }
                let taken = failed.map_or(length, |lane| lane + 1);
                *steps += own_steps * taken as u64 + results.inner_samples(0..taken) as u64;
                if let Some(lane) = failed {
                    return Err(evaluator.explain(first, length, lane));
                }
            }
            Ok(())
        })
    }

    /// Adds the samples to `counts`, skipping those that fail.
    pub(super) fn count(self, buckets: &Buckets, counts: &mut [f64]) -> Ending {
        let counts = Mutex::new(counts);
        self.share_out(usize::MAX, &mut |_| (), &|evaluator, chunk, _, steps| {
            let mut tally = Tally::new(buckets, &counts);
            for (first, length) in blocks(chunk) {
                let results = evaluator.run(first, length)?;
                tally.add(results.values);
                *steps += length as u64 + results.inner_samples(0..length) as u64;
            }
            tally.finish();
            Ok(())
        })
    }

    /// Runs `work` on each chunk, on whichever thread is free, until the ledger is closed.
    fn share_out(self, most_blocks: usize, consumer: Consumer, work: Work) -> Ending {
        let Self { program, workers, count, key, budget, mut progress, .. } = self;
        let cost = program.main.cost;
        let chunk_length = (BLOCK * (INSTRUCTIONS_PER_CHUNK / cost).clamp(1, most_blocks)) as u64;
        let chunks = count.div_ceil(chunk_length);
        let instructions = count.div_ceil(BLOCK as u64).saturating_mul(cost as u64);
        let most_extra_threads =
            (instructions / (4 * INSTRUCTIONS_PER_CHUNK as u64)).min(chunks - 1);

        let next_chunk = AtomicU64::new(0);
        let ledger = Mutex::new(Ledger {
            next_chunk: 0,
            waiting: BTreeMap::new(),
            ending: Ending::default(),
            most_steps: budget.steps_left().unwrap_or(u64::MAX),
            consumer,
        });
        let has_room = Condvar::new();

        let take_chunks = |on_start: &mut dyn FnMut(u64)| {
            let mut evaluator = BlockEvaluator::new(program, key, budget);
            let mut samples = Vec::new();
            loop {
                let chunk = next_chunk.fetch_add(1, Relaxed);
                if chunk >= chunks {
                    break;
                }
                let start = chunk * chunk_length;
                on_start(start);
                let range = start..count.min(start.saturating_add(chunk_length));
                let mut steps = 0;
                let error = work(&mut evaluator, range, &mut samples, &mut steps).err();

                let mut ledger = lock(&ledger);
                let was_full = ledger.is_full();
                ledger.receive(chunk, &mut samples, Ending { steps, error });
                if was_full {
                    has_room.notify_all();
                }
                let ledger = has_room.wait_while(ledger, |ledger| ledger.is_full());
                if ledger.unwrap_or_else(PoisonError::into_inner).is_closed() {
                    break;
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
        lock(&ledger).ending
    }
}

/// The first sample and the length of each block of a chunk.
fn blocks(chunk: Range<u64>) -> impl Iterator<Item = (u64, usize)> {
    let end = chunk.end;
    chunk.step_by(BLOCK).map(move |first| (first, (end - first).min(BLOCK as u64) as usize))
}

/// The account of the chunks that have ended.
struct Ledger<'a> {
    /// The first chunk that has not been entered.
    next_chunk: u64,
    /// The chunks that have ended before an earlier one.
    waiting: BTreeMap<u64, (Vec<f64>, Ending)>,
    ending: Ending,
    most_steps: u64,
    consumer: Consumer<'a>,
}

impl Ledger<'_> {
    /// Takes the samples of a chunk, and leaves `samples` empty.
    fn receive(&mut self, chunk: u64, samples: &mut Vec<f64>, ending: Ending) {
        if chunk != self.next_chunk {
            self.waiting.insert(chunk, (mem::take(samples), ending));
            return;
        }
        self.enter(samples, ending);
        samples.clear();
        while let Some((samples, ending)) = self.waiting.remove(&self.next_chunk) {
            self.enter(&samples, ending);
        }
    }

    fn enter(&mut self, samples: &[f64], ending: Ending) {
        self.next_chunk += 1;
        if !self.is_closed() {
            self.ending = Ending { steps: self.ending.steps + ending.steps, error: ending.error };
            (self.consumer)(samples);
        }
    }

    /// Whether the job is over, because of an error or because its steps have run out.
    fn is_closed(&self) -> bool {
        self.ending.error.is_some() || self.ending.steps > self.most_steps
    }

    fn is_full(&self) -> bool {
        self.waiting.len() >= MOST_WAITING && !self.is_closed()
    }
}
