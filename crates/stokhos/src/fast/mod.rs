//! The batch sampler: the fast path of `histogram`, `sample` and `array`.
//!
//! The interpreter walks a formula's tree once for each sample. The batch sampler compiles the
//! formula instead, and each instruction then computes a whole *block* of samples. The place of
//! one sample in a block is its *lane*.
//!
//! 1. [`planner`] evaluates the formula symbolically, which gives a data-flow [`graph`]. An array
//!    of random length and an inner `sample` each become a *loop*, with a graph for its body.
//! 2. [`plan`] puts the graph's steps in order, and allocates registers to them. [`guards`] keeps
//!    each loop to the lanes that need it.
//! 3. [`job`] shares the blocks out among the threads of [`workers`].
//! 4. [`evaluator`] runs the plan on one block, with one of the [`kernels`] for each instruction.
//!    They are built from [`lanes`], [`draws`], [`alias_table`] and [`sorting`].
//! 5. For a histogram, [`tally`] counts the samples.
//!
//! A lane that fails holds a number that is not finite, and every instruction passes that on.
//! So both branches of an `if` can be computed, and the condition then picks one: a failure in
//! the other is dropped with it, as if it had never been evaluated.
//!
//! Each block has random streams of its own, which depend only on its number. That makes the
//! results the same whichever thread takes it.

mod alias_table;
mod draws;
mod evaluator;
mod graph;
mod guards;
mod job;
mod kernels;
mod lanes;
mod plan;
mod planner;
mod sorting;
mod tally;
mod workers;

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use langs_language::{Budget, Host};
use rand::RngExt;

use crate::checked::{Formula, Scalar, Summary};
use crate::error::{At, RuntimeError, ValueError};
use crate::runtime::obstacle::{Obstacle, ObstacleKind};
use crate::runtime::sink::Sink;
use crate::runtime::site::Site;
use crate::runtime::statistics::RunningSummary;
use crate::runtime::store::Store;
use crate::runtime::value::{Elements, ElementsBuilder, ScalarValue, Value};
use evaluator::BlockError;
use job::{Ending, Job};
use planner::{Elementwise, Planned};
pub(crate) use workers::Workers;

type Result<T> = std::result::Result<T, Box<RuntimeError>>;

/// For fewer samples than this, interpreting them takes less time than planning.
const FEWEST_SAMPLES: u64 = 64;

/// What the interpreter lends to the batch sampler. Each method takes over some passes of one
/// of the interpreter's loops if it can. `site` is where the loop's formula is used.
pub(crate) struct BatchSampler<'a> {
    /// `None` turns the batch sampler off.
    pub(crate) workers: Option<&'a Workers>,
    pub(crate) store: &'a mut Store,
    pub(crate) budget: &'a mut Budget,
    /// The host, if this loop is the one that shows its progress.
    pub(crate) progress: Option<&'a mut dyn Host>,
    /// Where to say why a formula could not be batched.
    pub(crate) obstacle: &'a mut Option<Box<Obstacle>>,
}

impl BatchSampler<'_> {
    /// For `sample` and `histogram`: puts the first of `total` samples in an empty sink, and says
    /// how many. The interpreter takes the last, because that sample's cycle stays current, with
    /// the results memoised in it.
    pub(crate) fn take_samples(
        &mut self,
        sampled: &ScalarValue,
        site: Site,
        total: u64,
        sink: &mut Sink,
    ) -> Result<u64> {
        let count = total.saturating_sub(1).min(self.budget.steps_left().unwrap_or(u64::MAX));
        let Some(workers) = self.workers.filter(|_| count >= FEWEST_SAMPLES) else { return Ok(0) };
        let attempt = planner::plan_across_cycles(sampled, site, self.store, count);
        let Some(planned) = self.unless_obstacle(attempt) else { return Ok(0) };

        let job = self.job(workers, &planned, count, total);
        let none = BTreeMap::new();
        let ending = match sink {
            Sink::Array(samples) => job.stream(&none, &mut |more| samples.extend_from_slice(more)),
            Sink::Summary(summary) => job.stream(&none, &mut |more| summary.add(more)),
            Sink::Counts(buckets, counts) => job.count(buckets, counts),
        };
        if self.settle(ending, &planned, site)? {
            return Ok(count);
        }
        sink.clear();
        Ok(0)
    }

    /// For `array`: evaluates `formula` for some more of the elements.
    #[inline]
    pub(crate) fn add_elements(
        &mut self,
        formula: &Rc<Formula<Scalar>>,
        site: Site,
        elements: &mut ElementsBuilder,
    ) -> Result<()> {
        // All the elements belong to the current cycle, so a plan needs the random variables that
        // the formula reads to be memoised. Interpreting an element memoises those that it reads,
        // and so planning is tried again each time that the number of elements doubles.
        if elements.len().is_power_of_two() {
            self.try_elements(formula, site, None, elements)?;
        }
        Ok(())
    }

    /// For a summary of `array`: evaluates and forces `formula` for all the elements, or for none.
    pub(crate) fn summarise_elements(
        &mut self,
        summary: Summary,
        formula: &Formula<Scalar>,
        site: Site,
        length: u64,
    ) -> Result<Option<RunningSummary>> {
        let Some(workers) = self.workers.filter(|_| length >= FEWEST_SAMPLES) else {
            return Ok(None);
        };
        let planned =
            match planner::plan_within_cycle(formula, site, self.store, length, Elementwise::Force)
            {
                Ok(planned) if planned.program.main.inner_samples.is_none() => planned,
                _ => return Ok(None),
            };
        let mut running = RunningSummary::new(summary);
        let job = self.job(workers, &planned, length, length);
        let ending = job.stream(&BTreeMap::new(), &mut |more| running.add(more));
        Ok(self.settle(ending, &planned, site)?.then_some(running))
    }

    /// For the array variable in `slot`, whose reading began in `cycle`: reads some more of the
    /// elements into `values`. All must hold the same formula.
    #[inline]
    pub(crate) fn read_elements(
        &mut self,
        slot: usize,
        states: &Elements,
        cycle: u64,
        site: Site,
        values: &mut ElementsBuilder,
    ) -> Result<()> {
        if let Elements::Repeated(_, formula) = states
            && self.store.cycle == cycle
            && values.len().is_power_of_two()
        {
            self.try_elements(formula, site, Some(slot), values)?;
        }
        Ok(())
    }

    fn try_elements(
        &mut self,
        formula: &Rc<Formula<Scalar>>,
        site: Site,
        variable_slot: Option<usize>,
        elements: &mut ElementsBuilder,
    ) -> Result<()> {
        let (done, length) = (elements.len(), elements.length);
        let mut count = (length - done) as u64;
        let workers = self.workers.filter(|_| count >= FEWEST_SAMPLES);
        let (Some(workers), Some(numbers)) = (workers, elements.numbers()) else { return Ok(()) };
        let attempt =
            planner::plan_within_cycle(formula, site, self.store, count, Elementwise::Evaluate);
        let Some(planned) = self.unless_obstacle(attempt) else { return Ok(()) };
        if planned.program.main.inner_samples.is_some() {
            // The cycle of the last inner sample stays current, so the interpreter must take it.
            count -= 1;
        }
        let known = match variable_slot {
            Some(slot) => self.memoised_elements(slot, done..length),
            None => BTreeMap::new(),
        };
        let job = self.job(workers, &planned, count, length as u64);
        let ending = job.stream(&known, &mut |more| numbers.extend_from_slice(more));
        match self.settle(ending, &planned, site) {
            Ok(true) => {}
            Ok(false) => numbers.truncate(done),
            Err(mut error) => {
                // If the error names the variable, it must also name the element that failed.
                if let Some(origin) = &mut error.origin
                    && variable_slot.is_some()
                    && Rc::ptr_eq(&origin.formula, &formula.syntax)
                {
                    origin.index = numbers.iter().position(|x| !x.is_finite());
                }
                return Err(error);
            }
        }
        Ok(())
    }

    /// The elements in a range of an array variable that this cycle has already read, by their
    /// distance from the start of the range.
    fn memoised_elements(&self, slot: usize, range: Range<usize>) -> BTreeMap<u64, f64> {
        let mut known = BTreeMap::new();
        for (index, value) in
            self.store.scalar_memo.known_elements(slot, range.end, self.store.cycle)
        {
            if let Value::Plain(number) = value
                && index >= range.start
            {
                known.insert((index - range.start) as u64, *number);
            }
        }
        known
    }

    fn unless_obstacle(&mut self, attempt: planner::Result<Planned>) -> Option<Planned> {
        match attempt {
            Ok(planned) => {
                if self.progress.is_some() {
                    *self.obstacle = None;
                }
                Some(planned)
            }
            Err(obstacle) => {
                if obstacle.kind != ObstacleKind::Harmless {
                    *self.obstacle = Some(obstacle);
                }
                None
            }
        }
    }

    /// A job takes one number from the machine's generator, and derives all its own from that.
    fn job<'j>(
        &'j mut self,
        workers: &'j Workers,
        planned: &'j Planned,
        count: u64,
        total: u64,
    ) -> Job<'j> {
        let progress: Option<(&mut dyn Host, u64)> = match &mut self.progress {
            Some(host) => Some((&mut **host, total)),
            None => None,
        };
        Job {
            program: &planned.program,
            workers,
            count,
            takes_samples: planned.has_own_cycles,
            key: self.store.random.random(),
            budget: self.budget,
            progress,
        }
    }

    /// Accounts for a job's samples, each of which takes a step of the budget and a compute
    /// cycle. It gives `false` if the interpreter must do the job's work instead.
    fn settle(
        &mut self,
        Ending { steps, error }: Ending,
        planned: &Planned,
        site: Site,
    ) -> Result<bool> {
        if let Some(BlockError::NearLimit) = error {
            return Ok(false);
        }
        // As in the interpreter, the steps that are left are spent before one is refused.
        let affordable = steps.min(self.budget.steps_left().unwrap_or(u64::MAX));
        self.budget.spend(affordable).at(site.span)?;
        self.budget.spend(steps - affordable).at(site.span)?;
        self.store.cycle += steps;
        match error {
            Some(BlockError::Failed(cause)) => {
                let mut error = ValueError::Math(cause.error).at(site.span);
                if let Some(blame) = &planned.graph.steps[cause.step].blame {
                    error.span = blame.span;
                    error.origin = blame.origin.as_deref().cloned();
                }
                Err(error)
            }
            Some(BlockError::Halted(halt)) => Err(ValueError::Halted(halt).at(site.span)),
            _ => Ok(true),
        }
    }
}
