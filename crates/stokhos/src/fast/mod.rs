//! The batch sampler: the fast path of `histogram`, `sample` and `array`.
//!
//! The interpreter walks a formula's tree once for each sample. The batch sampler compiles the
//! formula instead, and each instruction then computes a whole *block* of samples. The place of
//! one sample in a block is its *lane*.
//!
//! 1. [`planner`] evaluates the formula symbolically, which gives a data-flow [`graph`].
//! 2. [`plan`] puts the graph's steps in order, and allocates registers to them.
//! 3. [`job`] shares the blocks out among the threads of [`workers`].
//! 4. [`evaluator`] runs the plan on one block, with a loop of [`kernels`] for each instruction.
//! 5. For a histogram, [`tally`] counts the samples.
//!
//! A lane that fails holds a number that is not finite, and every instruction passes that on.
//! So both branches of an `if` can be computed, and the condition then picks one: a failure in
//! the other is dropped with it, as if it had never been evaluated.
//!
//! Each block has random streams of its own, which depend only on its number. That makes the
//! results the same whichever thread takes it.

mod evaluator;
mod graph;
mod job;
mod kernels;
mod plan;
mod planner;
mod tally;
mod workers;

use std::collections::BTreeMap;
use std::ops::Range;

use langs_language::{Budget, Host};
use rand::RngExt;

use crate::checked::{Formula, Scalar};
use crate::error::ValueError;
use crate::runtime::buckets::Buckets;
use crate::runtime::limits::extend_to;
use crate::runtime::store::Store;
use crate::runtime::value::{Elements, ElementsBuilder, ScalarValue, Value};
use job::Job;
use plan::Plan;
pub(crate) use workers::Workers;

/// For fewer samples than this, interpreting them takes less time than planning.
const FEWEST_SAMPLES: u64 = 64;

/// What the interpreter lends to the batch sampler. Each method takes over some passes of one
/// of the interpreter's loops if it can, and changes nothing if it cannot.
pub(crate) struct BatchSampler<'a> {
    /// `None` turns the batch sampler off.
    pub(crate) workers: Option<&'a Workers>,
    pub(crate) store: &'a mut Store,
    pub(crate) budget: &'a mut Budget,
    /// The host, if this loop is the one that shows its progress.
    pub(crate) progress: Option<&'a mut dyn Host>,
}

impl<'a> BatchSampler<'a> {
    /// For `sample`: puts the first of `total` samples in `samples`, and says how many.
    pub(crate) fn take_samples(
        &mut self,
        sampled: &ScalarValue,
        total: u64,
        samples: &mut Vec<f64>,
    ) -> Result<u64, ValueError> {
        let Some((workers, plan, count)) = self.plan_samples(sampled, total) else { return Ok(0) };
        let job = self.job(workers, &plan, total);
        extend_to(samples, count as usize, job.budget, |_| 0.0)?;
        job.fill(samples, &BTreeMap::new())?;
        self.account_for_samples(count)
    }

    /// For `histogram`: adds the first of `total` samples to `counts`, and says how many.
    pub(crate) fn count_samples(
        &mut self,
        sampled: &ScalarValue,
        total: u64,
        buckets: &Buckets,
        counts: &mut [f64],
    ) -> Result<u64, ValueError> {
        let Some((workers, plan, count)) = self.plan_samples(sampled, total) else { return Ok(0) };
        self.job(workers, &plan, total).count(count, buckets, counts)?;
        self.account_for_samples(count)
    }

    /// For `array`: evaluates `formula` for each element that is missing, and says whether it did.
    #[inline]
    pub(crate) fn finish_array(
        &mut self,
        formula: &Formula<Scalar>,
        elements: &mut ElementsBuilder,
    ) -> Result<bool, ValueError> {
        self.finish_elements(formula, None, elements)
    }

    /// For the array variable in `slot`, whose reading began in `cycle`: reads each element that
    /// is missing from `values`, and says whether it did. All must hold the same formula.
    #[inline]
    pub(crate) fn finish_reading(
        &mut self,
        slot: usize,
        states: &Elements,
        cycle: u64,
        values: &mut ElementsBuilder,
    ) -> Result<bool, ValueError> {
        match states {
            Elements::Repeated(_, formula) if self.store.cycle == cycle => {
                self.finish_elements(formula, Some(slot), values)
            }
            _ => Ok(false),
        }
    }

    /// The plan for all the samples but the last, and how many those are. The interpreter takes
    /// the last, because that sample's cycle stays current, with the results memoised in it.
    fn plan_samples(&self, sampled: &ScalarValue, total: u64) -> Option<(&'a Workers, Plan, u64)> {
        let workers = self.workers?;
        let count = total.saturating_sub(1).min(self.budget.steps_left().unwrap_or(u64::MAX));
        if count < FEWEST_SAMPLES {
            return None;
        }
        Some((workers, planner::plan_across_cycles(sampled, self.store, count)?, count))
    }

    /// Each sample takes a step of the budget and a compute cycle, as in the interpreter.
    fn account_for_samples(&mut self, count: u64) -> Result<u64, ValueError> {
        self.budget.spend(count)?;
        self.store.cycle += count;
        Ok(count)
    }

    /// All the elements belong to the current cycle, so a plan needs the variables that the
    /// formula reads to be memoised. Interpreting an element memoises those that it reads, and so
    /// planning is tried again each time that the number of interpreted elements doubles.
    #[inline]
    fn finish_elements(
        &mut self,
        formula: &Formula<Scalar>,
        variable_slot: Option<usize>,
        elements: &mut ElementsBuilder,
    ) -> Result<bool, ValueError> {
        let length = elements.length;
        let (Some(workers), Some(numbers)) = (self.workers, elements.numbers()) else {
            return Ok(false);
        };
        let done = numbers.len();
        let count = (length - done) as u64;
        if count < FEWEST_SAMPLES || !done.is_power_of_two() {
            return Ok(false);
        }
        let Some(plan) = planner::plan_within_cycle(&formula.body, self.store, count) else {
            return Ok(false);
        };
        let known = match variable_slot {
            Some(slot) => self.memoised_elements(slot, done..length),
            None => BTreeMap::new(),
        };
        let job = self.job(workers, &plan, length as u64);
        extend_to(numbers, length, job.budget, |_| 0.0)?;
        job.fill(&mut numbers[done..], &known)?;
        Ok(true)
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

    /// A job takes one number from the machine's generator, and derives all its own from that.
    fn job<'j>(&'j mut self, workers: &'j Workers, plan: &'j Plan, total: u64) -> Job<'j> {
        let progress: Option<(&mut dyn Host, u64)> = match &mut self.progress {
            Some(host) => Some((&mut **host, total)),
            None => None,
        };
        Job { plan, workers, key: self.store.random.random(), budget: self.budget, progress }
    }
}
