//! Reading variables. Each is planned once in a cycle, just as it is evaluated once in a cycle.

use std::mem;

use langs_diagnostics::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use super::arrays::LONGEST_UNROLLED;
use super::symbolic::{Symbolic, SymbolicArray, SymbolicScalar, Witnessed};
use super::{Planner, Result};
use crate::checked::{Element, Formula, Reference};
use crate::error::Location;
use crate::fast::graph::Term;
use crate::runtime::arithmetic::position;
use crate::runtime::obstacle::ObstacleKind::{Harmless, ReadAfterSample, SampleInArray};
use crate::runtime::site::Site;
use crate::runtime::value::{ArrayValue, Elements, ScalarValue, Value};

/// A compute cycle, as the planner sees it.
#[derive(Default)]
pub(super) struct Cycle {
    /// Whether it is the interpreter's current cycle, whose results are in the store.
    is_of_store: bool,
    /// How many loops are round it. A variable is computed at this depth, even if it is first
    /// read further in.
    depth: usize,
    scalars: FxHashMap<Location, SymbolicScalar>,
    arrays: FxHashMap<Location, SymbolicArray>,
    /// What may have a result in this cycle that the graph does not keep, such as a variable that
    /// the last pass of a loop has read.
    out_of_reach: FxHashSet<Location>,
}

impl Cycle {
    pub(super) fn of_store() -> Self {
        Self { is_of_store: true, ..Self::default() }
    }
}

impl<'a> Planner<'a> {
    /// Starts a cycle in which nothing has been evaluated.
    pub(super) fn start_cycle(&mut self) {
        self.cycle = self.cycles.len();
        self.cycles.push(Cycle { depth: self.graph.depth, ..Cycle::default() });
    }

    /// Goes on in a cycle that is one of these in each lane, without knowing which. A result that
    /// is the same in every lane can simply be planned again. Any other is out of reach.
    pub(super) fn enter_one_of(&mut self, cycles: &[usize]) -> Result<()> {
        let mut out_of_reach = FxHashSet::default();
        for &cycle in cycles {
            let Cycle { is_of_store, scalars, arrays, out_of_reach: earlier, .. } =
                &self.cycles[cycle];
            if *is_of_store {
                return Err(SampleInArray.into());
            }
            out_of_reach.extend(earlier);
            let scalars = scalars.iter().map(|(location, value)| (location, value.witness()));
            let arrays = arrays.iter().map(|(location, value)| (location, value.witness()));
            for (location, witness) in scalars.chain(arrays) {
                if witness.constant().is_none() {
                    out_of_reach.insert(*location);
                }
            }
        }
        self.use_fuel(out_of_reach.len())?;
        self.start_cycle();
        self.cycles[self.cycle].out_of_reach = out_of_reach;
        Ok(())
    }

    pub(super) fn read_scalar(&mut self, variable: &Reference) -> Result<SymbolicScalar> {
        let slot = self.slot(variable)?;
        self.read_state(
            &self.store.scalars[slot],
            Location::Scalar { slot },
            Site::of_variable(variable),
        )
    }

    /// The value of a variable or an element that has this state.
    fn read_state(
        &mut self,
        state: &ScalarValue,
        location: Location,
        site: Site,
    ) -> Result<SymbolicScalar> {
        let Value::Formula(formula) = state else { return Ok(state.into()) };
        let cycle = &self.cycles[self.cycle];
        if cycle.is_of_store
            && let Some(value) = self.store.scalar_memo.known(location, self.store.cycle)
        {
            self.has_read_store = true;
            return Ok(value.into());
        }
        if let Some(value) = cycle.scalars.get(&location) {
            return Ok(value.clone());
        }
        let value = self.evaluate_state(formula, location, site, Self::evaluate_scalar)?;
        self.cycles[self.cycle].scalars.insert(location, value.clone());
        Ok(value)
    }

    /// Evaluates the formula of a variable, outside any loop that shares the variable's cycle.
    fn evaluate_state<Plain: Witnessed, Body>(
        &mut self,
        formula: &Formula<Body>,
        location: Location,
        site: Site,
        evaluate: fn(&mut Self, &Body) -> Result<Symbolic<Plain, Body>>,
    ) -> Result<Symbolic<Plain, Body>> {
        let Cycle { is_of_store, depth, ref out_of_reach, .. } = self.cycles[self.cycle];
        if out_of_reach.contains(&location) {
            return Err(ReadAfterSample.into());
        }
        let depth = mem::replace(&mut self.graph.depth, depth);
        let value = self.evaluate_body(formula, location, site, evaluate);
        self.graph.depth = depth;
        match value {
            Ok(value) if !is_of_store || value.witness().constant().is_some() => Ok(value),
            // All the lanes share the store's cycle, and so must share one draw of the variable.
            // The interpreter has yet to make it.
            _ if is_of_store => Err(Harmless.into()),
            failed => failed,
        }
    }

    /// The result that the interpreter has memoised for a whole array, if it is of this cycle.
    fn memoised_array(&mut self, slot: usize) -> Option<&'a ArrayValue> {
        if !self.cycles[self.cycle].is_of_store {
            return None;
        }
        let value = self.store.array_memo.known(Location::Array { slot }, self.store.cycle)?;
        self.has_read_store = true;
        Some(value)
    }

    /// `a`, where `a` is an array.
    pub(super) fn read_whole_array(&mut self, variable: &Reference) -> Result<SymbolicArray> {
        let slot = self.slot(variable)?;
        match self.store.arrays[slot] {
            // So long an array is read in a batch of its own, once for each sample.
            Value::Plain(Elements::Repeated(length, _))
                if length > LONGEST_UNROLLED && self.memoised_array(slot).is_none() =>
            {
                Err(Harmless.into())
            }
            _ => self.read_array(slot, Site::of_variable(variable)),
        }
    }

    fn read_array(&mut self, slot: usize, site: Site) -> Result<SymbolicArray> {
        let (location, cycle) = (Location::Array { slot }, self.cycle);
        if let Some(value) = self.cycles[cycle].arrays.get(&location) {
            return Ok(value.clone());
        }
        let value = match (self.memoised_array(slot), &self.store.arrays[slot]) {
            (Some(value), _) | (None, value @ Value::Plain(Elements::Plain(_))) => {
                self.symbolic_array(value)?
            }
            (None, Value::Plain(states)) => {
                let elements = self.unroll(states.len(), &mut |this, index| {
                    let site = Site { index: Some(index), ..site };
                    this.read_state(&states.get(index), Location::Element { slot, index }, site)
                })?;
                // Elements of different cycles are not memoised as a whole.
                if self.cycle != cycle {
                    return Ok(Symbolic::Plain(elements));
                }
                Symbolic::Plain(elements)
            }
            (None, Value::Formula(formula)) => {
                self.evaluate_state(formula, location, site, Self::evaluate_array)?
            }
        };
        self.cycles[self.cycle].arrays.insert(location, value.clone());
        Ok(value)
    }

    /// `a[i]`, where a failure in another element of the variable does not count.
    pub(super) fn read_element(&mut self, element: &Element, span: Span) -> Result<SymbolicScalar> {
        let slot = self.slot(&element.variable)?;
        let site = Site { span, ..Site::of_variable(&element.variable) };
        let Value::Plain(states) = &self.store.arrays[slot] else {
            let array = self.read_array(slot, site)?;
            self.pending.push(array.witness());
            let array = self.force_array(&array, site)?;
            return self.element_at(&array, &element.index);
        };
        let index = self.evaluate_to_number(&element.index)?;
        if let Term::Constant(index) = index
            && let Ok(index) = position(index, states.len())
            && self.memoised_array(slot).is_none()
        {
            let site = Site { index: Some(index), ..site };
            return self.read_state(&states.get(index), Location::Element { slot, index }, site);
        }
        // All the elements are computed, which is right only if that takes no samples.
        let cycle = self.cycle;
        match self.read_array(slot, site)? {
            Symbolic::Plain(elements) if self.cycle == cycle => {
                self.select_element(&elements, index, element.index.span)
            }
            _ => Err(SampleInArray.into()),
        }
    }

    pub(super) fn element_state(&mut self, element: &Element) -> Result<SymbolicScalar> {
        let index = self.evaluate_to_number(&element.index)?;
        let Value::Plain(states) = &self.store.arrays[self.slot(&element.variable)?] else {
            return Err(Harmless.into());
        };
        if let Term::Constant(index) = index
            && let Ok(index) = position(index, states.len())
        {
            return Ok((&states.get(index)).into());
        }
        let elements = self.symbolic_elements(states)?;
        self.select_element(&elements, index, element.index.span)
    }

    pub(super) fn slot(&self, variable: &Reference) -> Result<usize> {
        Ok(self.store.slot(variable).or(Err(Harmless))?)
    }
}
