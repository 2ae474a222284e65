//! Reading variables and elements, each at most once in a compute cycle.

use std::rc::Rc;

use langs_diagnostics::Span;

use super::formulas::{Site, circle};
use super::{Interpreter, Result};
use crate::runtime::arithmetic::position;
use crate::checked::{Formula, Reference, Scalar};
use crate::error::{At, Fault, Mark, RunError};
use crate::runtime::memo::{Memory, Recall};
use crate::runtime::store::Store;
use crate::runtime::value::{ArrayValue, Elements, Gatherer, ScalarValue, Value};

impl Interpreter<'_> {
    pub(super) fn slot(&self, variable: &Reference) -> Result<usize> {
        self.store.slot(variable).at(variable.name.span)
    }

    pub(super) fn read_scalar(&mut self, variable: &Reference) -> Result<ScalarValue> {
        let slot = self.slot(variable)?;
        let state = self.store.scalars[slot].clone();
        self.read(state, Mark::Scalar { slot }, Site::of_variable(variable))
    }

    pub(super) fn read_array(&mut self, variable: &Reference) -> Result<ArrayValue> {
        let slot = self.slot(variable)?;
        let (mark, site) = (Mark::Array { slot }, Site::of_variable(variable));
        match self.store.arrays[slot].clone() {
            Value::Formula(formula) => {
                self.once(|store| &mut store.array_results, &formula, mark, site, Self::array)
            }
            state @ Value::Plain(Elements::Plain(_)) => Ok(state),
            Value::Plain(states) => match self.store.array_results.known(mark, self.store.cycle) {
                Some(result) => Ok(result.clone()),
                None => self.read_elements(slot, &states, site),
            },
        }
    }

    pub(super) fn read_element(
        &mut self,
        variable: &Reference,
        index: &Scalar,
        span: Span,
    ) -> Result<ScalarValue> {
        let site = Site { span, ..Site::of_variable(variable) };
        if let Value::Formula(_) = self.store.arrays[self.slot(variable)?] {
            let whole = self.read_array(variable)?;
            let elements = self.settle_array(whole, site)?;
            return self.select(&elements, index);
        }
        let (slot, index, state) = self.locate(variable, index)?;
        match self.store.array_results.known(Mark::Array { slot }, self.store.cycle) {
            Some(Value::Plain(results)) => Ok(results.get(index)),
            _ => {
                self.read(state, Mark::Element { slot, index }, Site { index: Some(index), ..site })
            }
        }
    }

    pub(super) fn element_state(
        &mut self,
        variable: &Reference,
        index: &Scalar,
    ) -> Result<ScalarValue> {
        Ok(self.locate(variable, index)?.2)
    }

    pub(super) fn assign_element(
        &mut self,
        variable: &Reference,
        index: &Scalar,
        value: &Scalar,
    ) -> Result<()> {
        let (_, index, _) = self.locate(variable, index)?;
        let state = self.scalar(value)?;
        let slot = self.slot(variable)?;
        if let Value::Plain(states) = &mut self.store.arrays[slot] {
            states.set(index, state, self.budget).at(variable.name.span)?;
        }
        self.store.end_action();
        Ok(())
    }

    /// Evaluates an index, and gives the array's slot and the element's position and state.
    fn locate(
        &mut self,
        variable: &Reference,
        index: &Scalar,
    ) -> Result<(usize, usize, ScalarValue)> {
        let (wanted, slot) = (self.number(index)?, self.slot(variable)?);
        let Value::Plain(states) = &self.store.arrays[slot] else {
            let error = RunError::HoldsOneFormula { name: variable.name.text.clone() };
            return Err(Fault::new(error, variable.name.span));
        };
        let position = position(wanted, states.len()).at(index.span)?;
        Ok((slot, position, states.get(position)))
    }

    fn read_elements(&mut self, slot: usize, states: &Elements, site: Site) -> Result<ArrayValue> {
        let (length, cycle) = (states.len(), self.store.cycle);
        let mut results = Gatherer::new(length).at(site.span)?;
        self.repeating(length as u64, |this| {
            for index in 0..length {
                if let Elements::Repeated(_, formula) = states
                    && this.store.cycle == cycle
                    && let Some(numbers) = results.numbers()
                    && this.fill_in_bulk(&formula.body, numbers, length, Some(slot), site.span)?
                {
                    break;
                }
                this.advance(index as u64, length as u64);
                let site = Site { index: Some(index), ..site };
                let result = this.read(states.get(index), Mark::Element { slot, index }, site)?;
                results.push(result).at(site.span)?;
            }
            Ok(())
        })?;
        let whole = Value::Plain(results.finish());
        // After a tick the earlier elements belong to a past cycle, so the whole is of none.
        if self.store.cycle == cycle {
            self.store.array_results.begin(Mark::Array { slot }, cycle).at(site.span)?;
            self.store.array_results.end(Mark::Array { slot }, cycle, Some(whole.clone()));
        }
        Ok(whole)
    }

    fn read(&mut self, state: ScalarValue, mark: Mark, site: Site) -> Result<ScalarValue> {
        let Value::Formula(formula) = state else { return Ok(state) };
        self.once(|store| &mut store.scalar_results, &formula, mark, site, Self::scalar)
    }

    /// Evaluates a state, unless this cycle has. The result belongs to the cycle in which it ends.
    fn once<E, T: Clone>(
        &mut self,
        memory: impl Fn(&mut Store) -> &mut Memory<T>,
        formula: &Rc<Formula<E>>,
        mark: Mark,
        site: Site,
        evaluate: impl FnOnce(&mut Self, &E) -> Result<T>,
    ) -> Result<T> {
        let cycle = self.store.cycle;
        match memory(self.store).begin(mark, cycle).at(site.span)? {
            Recall::Known(result) => Ok(result),
            Recall::InProgress => Err(circle(formula, mark, site)),
            Recall::Begun => {
                let result = self.descend(formula, mark, site, evaluate);
                let cycle = self.store.cycle;
                memory(self.store).end(mark, cycle, result.as_ref().ok().cloned());
                result
            }
        }
    }
}
