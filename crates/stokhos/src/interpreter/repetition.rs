//! `array`, `sample` and `histogram`, which evaluate one formula many times.
//!
//! The loop of each is its whole meaning. Each loop also has one call of the
//! [`BatchSampler`](crate::fast::BatchSampler), which does some of the passes faster if it can,
//! and otherwise nothing.

use std::rc::Rc;
use std::sync::Arc;

use langs_diagnostics::Span;

use super::{Interpreter, Result};
use crate::checked::{Formula, Histogram, Repeat, Sample, Scalar, ScalarForm, Summary};
use crate::error::{At, Domain, Trap};
use crate::runtime::buckets::Buckets;
use crate::runtime::limits::{array_length, reserve, tabulate};
use crate::runtime::sink::Sink;
use crate::runtime::site::Site;
use crate::runtime::statistics::RunningSummary;
use crate::runtime::value::{Elements, ElementsBuilder, ScalarValue, Value};

impl Interpreter<'_> {
    /// `array(n, init)` evaluates `init`, and then evaluates that result once more for each
    /// element, all in the current cycle.
    pub(super) fn repeat(&mut self, call: &Repeat, span: Span) -> Result<Elements> {
        let (length, initial) = self.evaluate_array_arguments(call)?;
        self.make_elements(length, &initial, call, span)
    }

    /// A call such as `avg(array(n, init))`. If it can be batched, it builds no array.
    pub(super) fn summarise_array(
        &mut self,
        summary: Summary,
        call: &Repeat,
        array_span: Span,
        span: Span,
    ) -> Result<f64> {
        let (length, initial) = self.evaluate_array_arguments(call)?;
        if let Value::Formula(formula) = &initial {
            let site = Site::of_scalar(&call.initial);
            let running = self.with_progress(length as u64, |this| {
                this.batch_sampler().summarise_elements(summary, formula, site, length as u64)
            })?;
            if let Some(mut running) = running {
                return running.finish().at(span);
            }
        }
        let elements = self.make_elements(length, &initial, call, array_span)?;
        summary.apply(&self.force_each(elements, None, array_span)?).at(span)
    }

    fn evaluate_array_arguments(&mut self, call: &Repeat) -> Result<(usize, ScalarValue)> {
        let length = self.evaluate_to_number(&call.length)?;
        let initial = self.evaluate_scalar(&call.initial)?;
        Domain::COUNT.check("array", 0, length).at(call.length.span)?;
        Ok((array_length(length).at(call.length.span)?, initial))
    }

    fn make_elements(
        &mut self,
        length: usize,
        initial: &ScalarValue,
        call: &Repeat,
        span: Span,
    ) -> Result<Elements> {
        match initial {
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
            loop {
                this.batch_sampler().add_elements(formula, site, &mut elements)?;
                if elements.len() == length {
                    return Ok(());
                }
                this.show_progress(elements.len() as u64, length as u64);
                let element = this.evaluate_formula(formula, site, Self::evaluate_scalar)?;
                elements.push(element).at(span)?;
            }
        })?;
        Ok(elements.finish())
    }

    /// `sample(x, n)` evaluates `x`, and gives `n` samples of that result. A sample that
    /// fails is an error.
    pub(crate) fn sample(&mut self, call: &Sample, span: Span) -> Result<Vec<f64>> {
        let (sampled, total) = self.evaluate_sample_arguments(call)?;
        let mut samples = reserve(total as usize).at(span)?;
        self.take_samples(&sampled, &call.sampled, total, Sink::Array(&mut samples))?;
        Ok(samples)
    }

    /// A call such as `avg(sample(x, n))` uses each sample as it is taken, and builds no array.
    pub(super) fn summarise_samples(
        &mut self,
        summary: Summary,
        call: &Sample,
        span: Span,
    ) -> Result<f64> {
        let (sampled, total) = self.evaluate_sample_arguments(call)?;
        let mut running = RunningSummary::new(summary);
        self.take_samples(&sampled, &call.sampled, total, Sink::Summary(&mut running))?;
        running.finish().at(span)
    }

    fn evaluate_sample_arguments(&mut self, call: &Sample) -> Result<(ScalarValue, u64)> {
        let sampled = self.evaluate_scalar(&call.sampled)?;
        let total = self.evaluate_to_number(&call.count)?;
        Domain::COUNT.check("sample", 1, total).at(call.count.span)?;
        Ok((sampled, array_length(total).at(call.count.span)? as u64))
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
        let total = Domain::COUNT.check("histogram", 1, total).at(call.count.span)? as u64;
        let buckets = Buckets::new(parts, low, high).at(span)?;

        let mut counts = tabulate(buckets.len(), self.budget, |_| 0.0).at(span)?;
        self.take_samples(&sampled, &call.sampled, total, Sink::Counts(&buckets, &mut counts))?;
        if total > 0 && counts.iter().all(|&count| count == 0.0) {
            let sampled = if self.formula_depth == 0 { call.sampled.span } else { self.line };
            self.trap.get_or_insert(Trap::NoSamples { sampled });
        }
        Ok((buckets, counts))
    }

    /// Each sample takes a step of the budget and starts a new cycle, so that the variables in it
    /// are evaluated anew.
    fn take_samples(
        &mut self,
        sampled: &ScalarValue,
        argument: &Scalar,
        total: u64,
        mut sink: Sink,
    ) -> Result<()> {
        let site = Site::of_scalar(argument);
        self.with_progress(total, |this| {
            let taken = this.batch_sampler().take_samples(sampled, site, total, &mut sink)?;
            for done in taken..total {
                this.show_progress(done, total);
                this.budget.spend(1).at(argument.span)?;
                this.store.cycle += 1;
                match this.force_scalar(sampled, site) {
                    Ok(sample) => sink.add(sample),
                    Err(error) if sink.skips_failures() && !error.cause.is_limit() => {}
                    Err(error) => return Err(error),
                }
            }
            Ok(())
        })
    }
}
