//! `array`, `sample` and `histogram`: one formula, evaluated many times.
//!
//! Each loop here is the whole meaning. The `in_bulk` steps only take passes
//! off it, when the formula can be [batched](crate::fast).

use std::collections::BTreeMap;
use std::ops::Range;

use std::sync::Arc;

use langs_diagnostics::Span;
use rand::RngExt;

use super::formulas::Site;
use super::{Interpreter, Result};
use crate::fast::{Job, Plan, WORTH_PLANNING};
use crate::runtime::buckets::Buckets;
use crate::checked::{Scalar, ScalarKind};
use crate::error::{At, Domain, RunError};
use crate::runtime::value::{
    Elements, Gatherer, ScalarValue, Value, extend_to, length_of, reserved, tabulate,
};

impl Interpreter<'_> {
    /// `array(n, init)`.
    pub(super) fn repeat(&mut self, [n, init]: &[Scalar; 2], span: Span) -> Result<Elements> {
        let (wanted, initial) = (self.number(n)?, self.scalar(init)?);
        let length = length_of(count("array", 0, wanted, n)?).at(n.span)?;
        let formula = match initial {
            Value::Formula(formula) => formula,
            Value::Plain(number) => {
                let numbers = tabulate(length, self.budget, |_| number).at(span)?;
                return Ok(Elements::Plain(Arc::new(numbers)));
            }
        };
        if let ScalarKind::Quote(inner) = &formula.body.kind {
            return Ok(Elements::Repeated(length, inner.clone()));
        }
        let mut elements = Gatherer::new(length).at(span)?;
        self.repeating(length as u64, |this| {
            for done in 0..length {
                if let Some(numbers) = elements.numbers()
                    && this.fill_in_bulk(&formula.body, numbers, length, None, init.span)?
                {
                    break;
                }
                this.advance(done as u64, length as u64);
                elements.push(this.enter(&formula, Site::of(init), Self::scalar)?).at(span)?;
            }
            Ok(())
        })?;
        Ok(elements.finish())
    }

    /// `sample(x, n)`.
    pub(crate) fn sample(&mut self, [x, n]: &[Scalar; 2], span: Span) -> Result<Vec<f64>> {
        let (sampled, wanted) = (self.scalar(x)?, self.number(n)?);
        let total = length_of(count("sample", 1, wanted, n)?).at(n.span)?;
        let mut samples = reserved(total).at(span)?;
        self.repeating(total as u64, |this| {
            let done =
                this.sample_in_bulk(&sampled, total as u64, x.span, |plan, job, count| {
                    extend_to(&mut samples, count as usize, job.budget, |_| 0.0)?;
                    plan.fill(job, &mut samples, &BTreeMap::new())
                })?;
            for done in done..total as u64 {
                this.advance(done, total as u64);
                samples.push(this.next_sample(&sampled, x)?);
            }
            Ok(())
        })?;
        Ok(samples)
    }

    /// `histogram(x, n, buckets, low, high)`.
    pub(crate) fn histogram(
        &mut self,
        [x, n, parts, low, high]: &[Scalar; 5],
        span: Span,
    ) -> Result<(Buckets, Vec<f64>)> {
        let (sampled, wanted) = (self.scalar(x)?, self.number(n)?);
        let buckets = Buckets::new(self.number(parts)?, self.number(low)?, self.number(high)?);
        let (total, buckets) = (count("histogram", 1, wanted, n)? as u64, buckets.at(span)?);
        let mut counts = tabulate(buckets.slots(), self.budget, |_| 0.0).at(span)?;
        self.repeating(total, |this| {
            let done = this.sample_in_bulk(&sampled, total, x.span, |plan, job, count| {
                plan.count(job, count, &buckets, &mut counts)
            })?;
            for done in done..total {
                this.advance(done, total);
                match this.next_sample(&sampled, x) {
                    Ok(sample) => counts[buckets.slot(sample) as usize] += 1.0,
                    Err(fault) if fault.error.spoils_only_a_sample() => {}
                    Err(fault) => return Err(fault),
                }
            }
            Ok(())
        })?;
        Ok((buckets, counts))
    }

    fn next_sample(&mut self, sampled: &ScalarValue, x: &Scalar) -> Result<f64> {
        self.budget.spend(1).at(x.span)?;
        self.store.cycle += 1;
        self.settle(sampled, Site::of(x))
    }

    /// Takes all samples but the last, or none, and says how many. The last is left to
    /// the interpreter, because its cycle stays current with all that it remembers.
    fn sample_in_bulk(
        &mut self,
        sampled: &ScalarValue,
        total: u64,
        span: Span,
        take: impl FnOnce(&Plan, Job, u64) -> std::result::Result<(), RunError>,
    ) -> Result<u64> {
        let count = total.saturating_sub(1).min(self.budget.steps_left().unwrap_or(u64::MAX));
        if count >= WORTH_PLANNING
            && let Some(plan) = Plan::across_cycles(sampled, self.store, count)
            && let Some(job) = self.job(total)
        {
            take(&plan, job, count).at(span)?;
            self.budget.spend(count).at(span)?;
            self.store.cycle += count;
            return Ok(count);
        }
        Ok(0)
    }

    /// Tries to extend `numbers` to `length` results of `body`, all in the present cycle.
    ///
    /// A plan needs the variables that `body` reads to be remembered. The interpreted
    /// elements see to that, so it is tried again each time that their number doubles.
    pub(super) fn fill_in_bulk(
        &mut self,
        body: &Scalar,
        numbers: &mut Vec<f64>,
        length: usize,
        array: Option<usize>,
        span: Span,
    ) -> Result<bool> {
        let (done, count) = (numbers.len(), (length - numbers.len()) as u64);
        if count >= WORTH_PLANNING
            && done.is_power_of_two()
            && let Some(plan) = Plan::within_cycle(body, self.store, count)
            && let known = self.known_elements(array, done..length)
            && let Some(job) = self.job(length as u64)
        {
            extend_to(numbers, length, job.budget, |_| 0.0).at(span)?;
            plan.fill(job, &mut numbers[done..], &known).at(span)?;
            return Ok(true);
        }
        Ok(false)
    }

    /// The elements in a range of an array variable that this cycle has already read, counted from its start.
    fn known_elements(&self, array: Option<usize>, range: Range<usize>) -> BTreeMap<u64, f64> {
        let (results, cycle) = (&self.store.scalar_results, self.store.cycle);
        let known =
            array.into_iter().flat_map(|slot| results.known_elements(slot, range.end, cycle));
        known
            .filter_map(|(index, value)| match value {
                Value::Plain(number) => Some((index.checked_sub(range.start)? as u64, *number)),
                Value::Formula(_) => None,
            })
            .collect()
    }

    fn job(&mut self, total: u64) -> Option<Job<'_>> {
        Some(Job {
            workers: self.workers?,
            key: self.store.random.random(),
            budget: self.budget,
            progress: if self.open_loops == 1 { Some((&mut *self.host, total)) } else { None },
        })
    }

    /// Runs a loop of `total` passes, and ends its progress bar however it ends.
    pub(super) fn repeating(
        &mut self,
        total: u64,
        passes: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.open_loops += 1;
        let result = passes(self);
        self.open_loops -= 1;
        if self.open_loops == 0 {
            self.host.progress(total, total);
        }
        result
    }

    /// Shows the progress of the outermost loop. Few passes may each be slow, and many cannot be.
    pub(super) fn advance(&mut self, done: u64, total: u64) {
        if self.open_loops == 1 && (done < 4096 || done.is_multiple_of(64)) {
            self.host.progress(done, total);
        }
    }
}

fn count(function: &'static str, position: usize, value: f64, argument: &Scalar) -> Result<f64> {
    Domain::WholeFrom(0.0).admit(function, position, value).at(argument.span)
}
