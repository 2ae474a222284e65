//! Loops: an inner `sample`, and an `array` that is long or of random length.
//!
//! One element is planned as the loop's body. The array itself is never kept. Each use of it
//! adds a [`Measure`] to the loop, which the loop finds as it computes the elements.

use std::cell::Cell;
use std::mem;
use std::rc::Rc;

use langs_diagnostics::Span;

use super::symbolic::{Looped, SymbolicElements, SymbolicScalar};
use super::{Planner, Result};
use crate::ast::Operator;
use crate::checked::Sample;
use crate::fast::graph::{Measure, Op, Term};
use crate::fast::plan::{Loop, Plan};
use crate::runtime::obstacle::ObstacleKind::{FormulasInArray, Harmless, SampleInArray, TooLarge};
use crate::runtime::site::Site;

/// An array that is known to be longer is better batched by itself, once for each sample. All
/// the threads can then share it, however few the samples are.
const LONGEST_LOOPED: f64 = 100_000.0;

/// The most loops that may be one inside another. Running them recurses, on a small stack.
const DEEPEST: usize = 8;

impl Planner<'_> {
    /// `array(length, initial)`, whose elements all belong to the current cycle.
    pub(super) fn array_loop(
        &mut self,
        length: Term,
        initial: &SymbolicScalar,
        site: Site,
        span: Span,
    ) -> Result<SymbolicElements> {
        self.enter_body(length)?;
        let was_in_array_loop = mem::replace(&mut self.is_in_array_loop, true);
        let value = self.evaluate_once(initial, site)?;
        let element = self.force_scalar(&value, Site::at(span))?;
        self.is_in_array_loop = was_in_array_loop;

        let mut looped = self.leave_body(length, element, None);
        looped.holds_formulas = value.as_term().is_none();
        Ok(SymbolicElements::Looped(Rc::new(looped)))
    }

    /// `sample(x, n)`, each of whose elements has a cycle of its own.
    pub(super) fn sample(&mut self, call: &Sample) -> Result<SymbolicElements> {
        if self.is_in_array_loop {
            return Err(SampleInArray.into());
        }
        let sampled = self.evaluate_scalar(&call.sampled)?;
        let count = self.evaluate_to_number(&call.count)?;
        let is_never_empty = count.constant().is_some_and(|count| count >= 1.0);
        self.use_fuel(self.pending.len())?;
        let so_far = self.graph.all_of(&self.pending);
        let length = self.graph.after(so_far, count);
        let length = self.apply(Op::Length("sample", 1), &[length], call.count.span);

        self.enter_body(count)?;
        let cycle_before = self.cycle;
        let samples_before = mem::replace(&mut self.inner_samples, Term::Constant(0.0));
        let pending = mem::take(&mut self.pending);
        self.start_cycle();
        let element = self.force_scalar(&sampled, Site::of_scalar(&call.sampled))?;
        self.pending = pending;
        let looped = self.leave_body(length, element, Some(self.inner_samples));

        // The cycle of the last sample stays current. If there is none, the cycle is as before.
        if is_never_empty {
            self.enter_one_of(&[self.cycle])?;
        } else {
            self.enter_one_of(&[self.cycle, cycle_before])?;
        }
        let taken = self.measure(&looped, Measure::Samples, call.count.span)?;
        self.inner_samples = self.graph.add(Op::Binary(Operator::Add), &[samples_before, taken]);
        Ok(SymbolicElements::Looped(Rc::new(looped)))
    }

    fn enter_body(&mut self, length: Term) -> Result<()> {
        if length.constant().is_some_and(|length| length > LONGEST_LOOPED) {
            return Err(Harmless.into());
        }
        if self.graph.depth == DEEPEST {
            return Err(TooLarge.into());
        }
        self.graph.depth += 1;
        Ok(())
    }

    /// Makes the loop that computes `element`. `inner_samples` is given if each element is a
    /// sample, and says how many more that takes.
    fn leave_body(&mut self, length: Term, element: Term, inner_samples: Option<Term>) -> Looped {
        let samples = inner_samples.unwrap_or(Term::Constant(0.0));
        let body = Plan::new(&mut self.graph, &self.loops, element, samples);
        self.graph.depth -= 1;

        let number = self.loops.len();
        let operands = [&[length], body.captures.as_slice()].concat();
        self.loops.push(Loop {
            body,
            takes_samples: inner_samples.is_some(),
            measures: Vec::new(),
        });
        let length = self.graph.add(Op::Loop(number), &operands);
        Looped { number, length, holds_formulas: false, is_used: Cell::new(false) }
    }

    pub(super) fn measure(
        &mut self,
        looped: &Looped,
        measure: Measure,
        span: Span,
    ) -> Result<Term> {
        if looped.is_used.replace(true) && looped.holds_formulas {
            return Err(FormulasInArray.into());
        }
        self.use_fuel(self.loops[looped.number].measures.len())?;
        let measures = &mut self.loops[looped.number].measures;
        let column = measures.iter().position(|known| *known == measure).unwrap_or(measures.len());
        if column == measures.len() {
            measures.push(measure);
        }
        Ok(self.apply(Op::Measure { of: looped.number, column, measure }, &[looped.length], span))
    }
}
