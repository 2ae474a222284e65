//! `array`, `sample` and `histogram`, which evaluate one formula many times.
//!
//! The loop of each is its whole meaning. Each loop also has one call of the
//! [`BatchSampler`], which does some of the passes faster if it can, and otherwise nothing.

use std::rc::Rc;
use std::sync::Arc;

use langs_diagnostics::Span;

use super::formulas::Site;
use super::{Interpreter, Result};
use crate::checked::{Formula, Histogram, Repeat, Sample, Scalar, ScalarForm};
use crate::error::{At, Domain};
use crate::fast::BatchSampler;
use crate::runtime::buckets::Buckets;
use crate::runtime::limits::{array_length, reserve, tabulate};
use crate::runtime::value::{Elements, ElementsBuilder, ScalarValue, Value};

/// The numbers that can say how many times to do something.
const COUNT: Domain = Domain::WholeFrom(0.0);

impl Interpreter<'_> {
    /// `array(n, init)` evaluates `init`, and then evaluates that result once more for each
    /// element, all in the current cycle.
    pub(super) fn repeat(&mut self, call: &Repeat, span: Span) -> Result<Elements> {
        let length = self.evaluate_to_number(&call.length)?;
        let initial = self.evaluate_scalar(&call.initial)?;
        COUNT.check("array", 0, length).at(call.length.span)?;
        let length = array_length(length).at(call.length.span)?;
        match &initial {
            // `array(n, 0)`: one value repeats.
            Value::Plain(number) => {
                let numbers = tabulate(length, self.budget, |_| *number).at(span)?;
                Ok(Elements::Plain(Arc::new(numbers)))
            }
            // `array(n, ''uniform()'')`: each element holds the inner formula.
            Value::Formula(formula) if let ScalarForm::Quote(inner) = &formula.body.form => {
                Ok(Elements::Repeated(length, inner.clone()))
            }
            // `array(n, 'uniform()')`: each element is a new evaluation.
            Value::Formula(formula) => {
                self.evaluate_repeatedly(formula, length, &call.initial, span)
            }
        }
    }

    fn evaluate_repeatedly(
        &mut self,
        formula: &Rc<Formula<Scalar>>,
        length: usize,
        argument: &Scalar,
        span: Span,
    ) -> Result<Elements> {
        let site = Site::of_scalar(argument);
        let mut elements = ElementsBuilder::new(length).at(span)?;
        self.with_progress(length as u64, |this| {
            for done in 0..length {
                if this.batch_sampler().finish_array(formula, &mut elements).at(argument.span)? {
                    break;
                }
                this.show_progress(done as u64, length as u64);
                let element = this.evaluate_formula(formula, site, Self::evaluate_scalar)?;
                elements.push(element).at(span)?;
            }
            Ok(())
        })?;
        Ok(elements.finish())
    }

    /// `sample(x, n)` evaluates `x`, and gives `n` samples of that result. A sample that
    /// fails is an error.
    pub(crate) fn sample(&mut self, call: &Sample, span: Span) -> Result<Vec<f64>> {
        let sampled = self.evaluate_scalar(&call.sampled)?;
        let total = self.evaluate_to_number(&call.count)?;
        COUNT.check("sample", 1, total).at(call.count.span)?;
        let total = array_length(total).at(call.count.span)?;

        let mut samples = reserve(total).at(span)?;
        self.with_progress(total as u64, |this| {
            let total = total as u64;
            let taken = this.batch_sampler().take_samples(&sampled, total, &mut samples);
            for done in taken.at(call.sampled.span)?..total {
                this.show_progress(done, total);
                samples.push(this.next_sample(&sampled, &call.sampled)?);
            }
            Ok(())
        })?;
        Ok(samples)
    }

    /// `histogram(x, n, buckets, low, high)` evaluates `x`, and counts `n` samples of that
    /// result. A sample that fails is skipped, unless it met a limit.
    pub(crate) fn histogram(
        &mut self,
        call: &Histogram,
        span: Span,
    ) -> Result<(Buckets, Vec<f64>)> {
        let sampled = self.evaluate_scalar(&call.sampled)?;
        let total = self.evaluate_to_number(&call.count)?;
        let parts = self.evaluate_to_number(&call.buckets)?;
        let low = self.evaluate_to_number(&call.low)?;
        let high = self.evaluate_to_number(&call.high)?;
        let total = COUNT.check("histogram", 1, total).at(call.count.span)? as u64;
        let buckets = Buckets::new(parts, low, high).at(span)?;

        let mut counts = tabulate(buckets.len(), self.budget, |_| 0.0).at(span)?;
        self.with_progress(total, |this| {
            let taken = this.batch_sampler().count_samples(&sampled, total, &buckets, &mut counts);
            for done in taken.at(call.sampled.span)?..total {
                this.show_progress(done, total);
                match this.next_sample(&sampled, &call.sampled) {
                    Ok(sample) => counts[buckets.index_of(sample) as usize] += 1.0,
                    Err(error) if error.cause.is_limit() => return Err(error),
                    Err(_) => {}
                }
            }
            Ok(())
        })?;
        Ok((buckets, counts))
    }

    /// Each sample starts a new cycle, so that the variables in it are evaluated anew.
    fn next_sample(&mut self, sampled: &ScalarValue, argument: &Scalar) -> Result<f64> {
        self.budget.spend(1).at(argument.span)?;
        self.store.cycle += 1;
        self.force_scalar(sampled, Site::of_scalar(argument))
    }

    /// Runs a loop of `total` passes, and ends its progress bar even if the loop fails.
    pub(super) fn with_progress(
        &mut self,
        total: u64,
        run_loop: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.loop_depth += 1;
        let result = run_loop(self);
        self.loop_depth -= 1;
        if self.loop_depth == 0 {
            self.host.progress(total, total);
        }
        result
    }

    /// Tells the host how far the outermost loop has come. A loop that has got past its first
    /// few thousand passes has quick ones, so from then on only every 64th is reported.
    pub(super) fn show_progress(&mut self, done: u64, total: u64) {
        if self.loop_depth == 1 && (done < 4096 || done.is_multiple_of(64)) {
            self.host.progress(done, total);
        }
    }

    pub(super) fn batch_sampler(&mut self) -> BatchSampler<'_> {
        BatchSampler {
            workers: self.workers,
            store: self.store,
            budget: self.budget,
            progress: if self.loop_depth == 1 { Some(&mut *self.host) } else { None },
        }
    }
}
