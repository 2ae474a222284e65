//! Reading variables and their elements, each at most once in a compute cycle.
//!
//! What a variable stores is its *state*. To read a variable is to evaluate its state once,
//! and to memoise the result until the cycle ends. So after `num r := 'uniform()';` the
//! expression `r - r` is 0. Each element of an array variable is a variable by itself.

use langs_diagnostics::Span;

use super::formulas::circle_error;
use super::{Interpreter, Result};
use crate::checked::{Array, ArrayForm, Element, Formula, Reference, Scalar};
use crate::error::{At, Location, ValueError};
use crate::runtime::arithmetic::position;
use crate::runtime::memo::{Lookup, Memo};
use crate::runtime::site::Site;
use crate::runtime::store::Store;
use crate::runtime::value::{ArrayValue, Elements, ElementsBuilder, ScalarValue, Value};

impl Interpreter<'_> {
    /// `x`, where `x` is a `num` or a `bool`.
    pub(super) fn read_scalar(&mut self, variable: &Reference) -> Result<ScalarValue> {
        let slot = self.slot(variable)?;
        let state = self.store.scalars[slot].clone();
        let location = Location::Scalar { slot };
        Ok(self.read_state(state, location, Site::of_variable(variable))?.read_from(location))
    }

    /// A plain state is the value. A formula is evaluated, once in each cycle.
    fn read_state(
        &mut self,
        state: ScalarValue,
        location: Location,
        site: Site,
    ) -> Result<ScalarValue> {
        match state {
            Value::Plain(_) => Ok(state),
            Value::Formula(formula) => self.once_per_cycle(
                &formula,
                location,
                site,
                Store::scalar_memo,
                Self::evaluate_scalar,
            ),
        }
    }

    /// The rule of one evaluation per cycle. A result belongs to the cycle in which its
    /// evaluation ends, which is a later one if the formula calls `tick()`. A failure is not
    /// memoised. To read a variable that is still being evaluated is a circle.
    fn once_per_cycle<Body, T: Clone>(
        &mut self,
        formula: &Formula<Body>,
        location: Location,
        site: Site,
        memo: impl Fn(&mut Store) -> &mut Memo<T>,
        evaluate: impl FnOnce(&mut Self, &Body) -> Result<T>,
    ) -> Result<T> {
        let first_cycle = self.store.cycle;
        match memo(self.store).begin(location, first_cycle).at(site.span)? {
            Lookup::Known(value) => Ok(value),
            Lookup::InProgress => Err(circle_error(formula, location, site)),
            Lookup::Unknown => {
                let result = self.evaluate_body(formula, location, site, evaluate);
                let last_cycle = self.store.cycle;
                match &result {
                    Ok(value) => memo(self.store).finish(location, last_cycle, value.clone()),
                    Err(_) => memo(self.store).abandon(location),
                }
                result
            }
        }
    }

    /// `a`, where `a` is an array. It holds either one formula, or a state for each element.
    pub(super) fn read_array(&mut self, variable: &Reference) -> Result<ArrayValue> {
        let slot = self.slot(variable)?;
        let location = Location::Array { slot };
        let site = Site::of_variable(variable);
        match self.store.arrays[slot].clone() {
            Value::Formula(formula) => {
                let memo = Store::array_memo;
                let value =
                    self.once_per_cycle(&formula, location, site, memo, Self::evaluate_array)?;
                Ok(value.read_from(location))
            }
            Value::Plain(Elements::Plain(numbers)) => Ok(Value::Plain(Elements::Plain(numbers))),
            Value::Plain(states) => match self.store.array_memo.known(location, self.store.cycle) {
                Some(value) => Ok(value.clone()),
                None => self.read_all_elements(slot, &states, site),
            },
        }
    }

    /// Reads the elements from first to last, and memoises the array that they make.
    fn read_all_elements(
        &mut self,
        slot: usize,
        states: &Elements,
        site: Site,
    ) -> Result<ArrayValue> {
        let (length, cycle) = (states.len(), self.store.cycle);
        let mut values = ElementsBuilder::new(length).at(site.span)?;
        self.with_progress(length as u64, |this| {
            loop {
                this.batch_sampler().read_elements(slot, states, cycle, site, &mut values)?;
                let index = values.len();
                if index == length {
                    return Ok(());
                }
                this.show_progress(index as u64, length as u64);
                let location = Location::Element { slot, index };
                let site = Site { index: Some(index), ..site };
                values.push(this.read_state(states.get(index), location, site)?).at(site.span)?;
            }
        })?;

        // If an element called `tick()`, the elements belong to different cycles, and so the
        // array as a whole is not memoised.
        let array = Value::Plain(values.finish());
        if self.store.cycle == cycle {
            let location = Location::Array { slot };
            self.store.array_memo.begin(location, cycle).at(site.span)?;
            self.store.array_memo.finish(location, cycle, array.clone());
        }
        Ok(array)
    }

    /// `a[i]` reads that element only, unless `a` holds one formula, which is evaluated whole.
    pub(super) fn read_element(&mut self, element: &Element, span: Span) -> Result<ScalarValue> {
        let site = Site { span, ..Site::of_variable(&element.variable) };
        let slot = self.slot(&element.variable)?;
        if let Value::Formula(_) = self.store.arrays[slot] {
            let array = self.read_array(&element.variable)?;
            let elements = self.force_array(array, site)?;
            return self.element_at(&elements, Some(slot), &element.index);
        }
        let (slot, index, state) = self.locate(element)?;
        let location = Location::Element { slot, index };
        // If this cycle has read the whole array, that has fixed the value of each element.
        let array = self.store.array_memo.known(Location::Array { slot }, self.store.cycle);
        if let Some(Value::Plain(values)) = array {
            return Ok(values.get(index).read_from(location));
        }
        let site = Site { index: Some(index), ..site };
        Ok(self.read_state(state, location, site)?.read_from(location))
    }

    /// `formula(x)` gives the state of `x`, without evaluating it.
    pub(super) fn scalar_state(&self, variable: &Reference) -> Result<ScalarValue> {
        let slot = self.slot(variable)?;
        Ok(self.store.scalars[slot].clone().held_by(Location::Scalar { slot }))
    }

    /// `formula(a)` gives the state of `a`, without evaluating it.
    pub(super) fn array_state(&self, variable: &Reference) -> Result<ArrayValue> {
        let slot = self.slot(variable)?;
        Ok(self.store.arrays[slot].clone().held_by(Location::Array { slot }))
    }

    /// `formula(a[i])` evaluates `i`, and gives the state of that element.
    pub(super) fn element_state(&mut self, element: &Element) -> Result<ScalarValue> {
        let (slot, index, state) = self.locate(element)?;
        Ok(state.held_by(Location::Element { slot, index }))
    }

    /// `a[i] := e;` evaluates `i` and then `e`, and changes that element only.
    pub(super) fn assign_element(&mut self, target: &Element, value: &Scalar) -> Result<()> {
        let (_, index, _) = self.locate(target)?;
        let state = self.evaluate_scalar(value)?;
        // The slot is looked up again because `e` may have called `reset()`.
        let slot = self.slot(&target.variable)?;
        if let Value::Plain(states) = &mut self.store.arrays[slot] {
            states.set(index, state, self.budget).at(target.variable.name.span)?;
        }
        Ok(())
    }

    /// Evaluates an index, and gives the array's slot and the element's position and state.
    fn locate(&mut self, element: &Element) -> Result<(usize, usize, ScalarValue)> {
        let wanted = self.evaluate_to_number(&element.index)?;
        let slot = self.slot(&element.variable)?;
        let Value::Plain(states) = &self.store.arrays[slot] else {
            let name = &element.variable.name;
            return Err(ValueError::HoldsOneFormula { name: name.text.clone() }.at(name.span));
        };
        let index = position(wanted, states.len()).at(element.index.span)?;
        Ok((slot, index, states.get(index)))
    }

    /// The slot of `a`, if the expression is just `a` or `formula(a)`.
    pub(super) fn slot_if_variable(&self, expression: &Array) -> Option<usize> {
        match &expression.form {
            ArrayForm::Variable(variable) | ArrayForm::State(variable) => self.slot(variable).ok(),
            _ => None,
        }
    }

    /// Where the store keeps a variable. It is an error if `reset()` has deleted the variable.
    pub(super) fn slot(&self, variable: &Reference) -> Result<usize> {
        self.store.slot(variable).at(variable.name.span)
    }
}
