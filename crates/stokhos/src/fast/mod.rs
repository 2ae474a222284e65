//! The fast path of `histogram`, `sample` and `array`: a formula is compiled into a
//! [`Plan`], whose instructions each work on a block of samples, one to a lane.
//!
//! A lane that fails holds a number that is not finite, and every instruction
//! passes that on. So both branches of an `if` are computed and a mask picks one:
//! a failure in the other is dropped with it, as if it had never been evaluated.
//!
//! Each block has random streams of its own, which depend only on its number.
//! That makes the results the same whichever thread takes it.

mod graph;
mod kernels;
mod evaluator;
mod plan;
mod planner;
mod arrays;
mod tally;
mod workers;

use std::collections::BTreeMap;
use std::sync::Mutex;

use langs_language::{Budget, Halt, Host};

use crate::runtime::buckets::Buckets;
use crate::error::{MathError, RunError};
use evaluator::{BLOCK, Machine};
pub(crate) use plan::Plan;
use tally::Tally;
pub(crate) use workers::Workers;
use workers::lock;

/// Fewer samples than this are interpreted sooner than they are planned.
pub(crate) const WORTH_PLANNING: u64 = 64;

/// What a plan needs in order to run.
pub(crate) struct Job<'a> {
    pub(crate) workers: &'a Workers,
    /// Decides every random number.
    pub(crate) key: u64,
    pub(crate) budget: &'a Budget,
    /// Who is told the progress, and the total that it counts toward.
    pub(crate) progress: Option<(&'a mut dyn Host, u64)>,
}

impl Plan {
    /// Fills `samples`, or gives the error of the first that fails.
    ///
    /// The samples in `known`, by position, are not drawn again and so cannot fail.
    pub(crate) fn fill(
        &self,
        job: Job,
        samples: &mut [f64],
        known: &BTreeMap<u64, f64>,
    ) -> Result<(), RunError> {
        let (total, stretch) = (samples.len() as u64, self.stretch());
        let stretches = (0..).step_by(stretch).zip(samples.chunks_mut(stretch));
        self.spread(job, total, stretches, |machine, start, samples| {
            for (first, block) in (start..).step_by(BLOCK).zip(samples.chunks_mut(BLOCK)) {
                block.copy_from_slice(machine.run(first, block.len())?);
                for (position, value) in known.range(first..first + block.len() as u64) {
                    block[(position - first) as usize] = *value;
                }
                if !langs_vector::all_finite(block) {
                    return Err(machine.explain(first, block));
                }
            }
            Ok(())
        })
    }

    /// Adds `total` samples to `counts`, skipping those that fail.
    pub(crate) fn count(
        &self,
        job: Job,
        total: u64,
        buckets: &Buckets,
        counts: &mut [f64],
    ) -> Result<(), RunError> {
        let (stretch, counts) = (self.stretch(), Mutex::new(counts));
        let stretches = (0..total).step_by(stretch);
        let stretches =
            stretches.map(|start| (start, total.min(start.saturating_add(stretch as u64))));
        self.spread(job, total, stretches, |machine, start, end| {
            let mut tally = Tally::new(buckets, &counts);
            for first in (start..end).step_by(BLOCK) {
                tally.add(machine.run(first, BLOCK.min((end - first) as usize))?);
            }
            tally.finish();
            Ok(())
        })
    }

    /// How many samples a thread takes at a time: a fraction of a millisecond's worth.
    fn stretch(&self) -> usize {
        BLOCK * (1024 / self.instructions.len()).max(1)
    }

    /// Gives each stretch, named by its first sample, to whichever thread is free.
    fn spread<S: Send>(
        &self,
        job: Job,
        total: u64,
        stretches: impl Iterator<Item = (u64, S)> + Send,
        work: impl Fn(&mut Machine, u64, S) -> Result<(), Failure> + Sync,
    ) -> Result<(), RunError> {
        let Job { workers, key, budget, mut progress } = job;
        let (queue, failures) = (Mutex::new(stretches), Mutex::new(Vec::new()));
        let next = || lock(&failures).is_empty().then(|| lock(&queue).next()).flatten();
        let take_stretches = |on_start: &mut dyn FnMut(u64)| {
            let mut machine = Machine::new(self, key, budget);
            while let Some((start, stretch)) = next() {
                on_start(start);
                if let Err(failure) = work(&mut machine, start, stretch) {
                    lock(&failures).push((start, failure));
                }
            }
        };
        let mut show =
            |done| progress.iter_mut().for_each(|(host, total)| host.progress(done, *total));
        let most_helpers = total / (4 * self.stretch() as u64);
        workers.share(most_helpers, || take_stretches(&mut show), || take_stretches(&mut |_| ()));
        // Stretches are handed out in order, so all before a failure were finished.
        match lock(&failures).iter().min_by_key(|(start, _)| *start) {
            Some((_, Failure::Math(error))) => Err((*error).into()),
            Some((_, Failure::Halted(halt))) => Err((*halt).into()),
            None => Ok(()),
        }
    }
}

/// What a thread can meet.
#[derive(Clone, Copy)]
enum Failure {
    Math(MathError),
    Halted(Halt),
}
