//! The planner's arrays. One of fixed length is unrolled into a term for each element.

use std::rc::Rc;
use std::sync::Arc;

use super::{Planner, SymbolicArray, SymbolicScalar, as_term, symbolic};
use crate::ast::Operator;
use crate::checked::{Array, ArrayForm, Element, If, Repeat, Scalar, Summary};
use crate::error::Location;
use crate::fast::graph::{Op, Term, constants};
use crate::runtime::arithmetic::position;
use crate::runtime::limits::with_stack;
use crate::runtime::value::{ArrayValue, Elements, Value};

/// A longer array is not unrolled. It is faster to batch its elements, once for each sample.
const LONGEST_UNROLLED: usize = 1024;

/// Summing this many numbers of a table takes about as long as planning one node.
const TABLE_ELEMENTS_PER_FUEL: usize = 256;

#[derive(Clone)]
pub(super) enum SymbolicElements {
    /// The same numbers in every sample.
    Table(Arc<Vec<f64>>),
    Unrolled(Rc<[SymbolicScalar]>),
}

use SymbolicElements::{Table, Unrolled};

impl<'a> Planner<'a> {
    fn evaluate_array(&mut self, expression: &Array) -> Option<SymbolicArray> {
        self.use_fuel(1)?;
        let elements = match &expression.form {
            ArrayForm::Quote(formula) => return Some(Value::Formula(formula.clone())),
            ArrayForm::Variable(variable) => return self.read_array(self.slot(variable)?),
            ArrayForm::State(variable) => {
                return self.symbolic_array(&self.store.arrays[self.slot(variable)?]);
            }
            ArrayForm::If(call) => match self.evaluate_to_number(&call.condition)? {
                Term::Constant(0.0) => return self.evaluate_array(&call.otherwise),
                Term::Constant(_) => return self.evaluate_array(&call.then),
                condition => self.select_each(condition, call)?,
            },
            ArrayForm::Literal(elements) => {
                self.unroll(elements.len(), |this, index| this.evaluate_scalar(&elements[index]))?
            }
            ArrayForm::Repeat(call) => self.repeat(call)?,
            ArrayForm::Sample(_) | ArrayForm::Histogram(_) => return None,
        };
        Some(Value::Plain(elements))
    }

    pub(super) fn evaluate_to_elements(&mut self, expression: &Array) -> Option<SymbolicElements> {
        let array = self.evaluate_array(expression)?;
        self.force_array(array)
    }

    fn force_array(&mut self, array: SymbolicArray) -> Option<SymbolicElements> {
        match array {
            Value::Plain(elements) => Some(elements),
            Value::Formula(formula) => self.evaluate_formula(&formula, Self::evaluate_to_elements),
        }
    }

    pub(super) fn force_each(&mut self, elements: &SymbolicElements) -> Option<Vec<Term>> {
        match elements {
            Table(table) => {
                self.use_fuel_to_unroll(table.len())?;
                Some(table.iter().copied().map(Term::Constant).collect())
            }
            Unrolled(values) => {
                self.use_fuel(values.len())?;
                values.iter().map(|value| self.force_scalar(value.clone())).collect()
            }
        }
    }

    fn use_fuel_to_unroll(&mut self, length: usize) -> Option<()> {
        if length > LONGEST_UNROLLED { None } else { self.use_fuel(length) }
    }

    /// The array `[element(0), element(1), …]`.
    fn unroll(
        &mut self,
        length: usize,
        mut element: impl FnMut(&mut Self, usize) -> Option<SymbolicScalar>,
    ) -> Option<SymbolicElements> {
        self.use_fuel_to_unroll(length)?;
        let mut values = Vec::with_capacity(length);
        for index in 0..length {
            values.push(element(self, index)?);
        }
        Some(Unrolled(values.into()))
    }

    fn repeat(&mut self, call: &Repeat) -> Option<SymbolicElements> {
        let length = self.evaluate_to_number(&call.length)?.constant()?;
        // An empty array would have no element to carry a failure of the initialiser.
        if length < 1.0 || length.fract() != 0.0 {
            return None;
        }
        let initial = self.evaluate_scalar(&call.initial)?;
        self.unroll(length as usize, |this, _| match &initial {
            Value::Plain(_) => Some(initial.clone()),
            Value::Formula(formula) => this.evaluate_formula(formula, Self::evaluate_scalar),
        })
    }

    /// An `if` between two arrays of one length is an `if` between each pair of their elements.
    fn select_each(&mut self, condition: Term, call: &If<Array>) -> Option<SymbolicElements> {
        let then = self.evaluate_if_all_plain(&call.then)?;
        let otherwise = self.evaluate_if_all_plain(&call.otherwise)?;
        if then.len() != otherwise.len() || then.is_empty() {
            return None;
        }
        self.unroll(then.len(), |this, index| {
            let operands = [condition, then[index], otherwise[index]];
            Some(Value::Plain(this.graph.add(Op::Select, &operands)))
        })
    }

    /// Evaluates once, and gives up if the result or any of its elements is a formula.
    fn evaluate_if_all_plain(&mut self, expression: &Array) -> Option<Vec<Term>> {
        match self.evaluate_array(expression)? {
            Value::Plain(Unrolled(values)) => values.iter().map(as_term).collect(),
            Value::Plain(table) => self.force_each(&table),
            Value::Formula(_) => None,
        }
    }

    /// An array that is the same in every sample.
    fn symbolic_array(&mut self, value: &ArrayValue) -> Option<SymbolicArray> {
        let elements = match value {
            Value::Formula(formula) => return Some(Value::Formula(formula.clone())),
            Value::Plain(Elements::Plain(numbers)) => Table(numbers.clone()),
            Value::Plain(elements) => {
                self.unroll(elements.len(), |_, index| Some(symbolic(&elements.get(index))))?
            }
        };
        Some(Value::Plain(elements))
    }

    /// The memoised value of a whole array, which counts only if the samples share its cycle.
    fn memoised_array(&self, slot: usize) -> Option<&'a ArrayValue> {
        if self.has_own_cycles {
            return None;
        }
        self.store.array_memo.known(Location::Array { slot }, self.store.cycle)
    }

    fn read_array(&mut self, slot: usize) -> Option<SymbolicArray> {
        if let Some(planned) = self.arrays.get(&slot) {
            return planned.clone();
        }
        self.arrays.insert(slot, None);
        let planned = self.read_array_first_time(slot);
        self.arrays.insert(slot, planned.clone());
        planned
    }

    fn read_array_first_time(&mut self, slot: usize) -> Option<SymbolicArray> {
        if let Some(value) = self.memoised_array(slot) {
            return self.symbolic_array(value);
        }
        match &self.store.arrays[slot] {
            state @ Value::Plain(Elements::Plain(_)) => self.symbolic_array(state),
            Value::Plain(states) => {
                let elements = self.unroll(states.len(), |this, index| {
                    this.read_state(&states.get(index), Location::Element { slot, index })
                })?;
                Some(Value::Plain(elements))
            }
            Value::Formula(formula) if self.has_own_cycles => {
                with_stack(|| self.evaluate_array(&formula.body)).ok()?
            }
            Value::Formula(_) => None,
        }
    }

    /// `a[i]`, where a failure in another element of the variable does not count.
    pub(super) fn read_element(&mut self, element: &Element) -> Option<SymbolicScalar> {
        let slot = self.slot(&element.variable)?;
        let states = match &self.store.arrays[slot] {
            Value::Plain(states) if self.memoised_array(slot).is_none() => states,
            _ => {
                let array = self.read_array(slot)?;
                let elements = self.force_array(array)?;
                return self.element_at(&elements, &element.index);
            }
        };
        let index = self.evaluate_to_number(&element.index)?;
        if let Term::Constant(index) = index
            && let Ok(index) = position(index, states.len())
        {
            return self.read_state(&states.get(index), Location::Element { slot, index });
        }
        let array = self.read_array(slot)?;
        let elements = self.force_array(array)?;
        self.select_element(&elements, index)
    }

    pub(super) fn element_state(&mut self, element: &Element) -> Option<SymbolicScalar> {
        let slot = self.slot(&element.variable)?;
        let Value::Plain(states) = &self.store.arrays[slot] else { return None };
        let index = self.evaluate_to_number(&element.index)?.constant()?;
        Some(symbolic(&states.get(position(index, states.len()).ok()?)))
    }

    /// An element of an array that was evaluated whole, so that it fails if any element does.
    pub(super) fn element_at(
        &mut self,
        elements: &SymbolicElements,
        index: &Scalar,
    ) -> Option<SymbolicScalar> {
        let index = self.evaluate_to_number(index)?;
        let chosen = self.select_element(elements, index)?;
        let Unrolled(values) = elements else { return Some(chosen) };
        let terms: Vec<Term> = values.iter().filter_map(as_term).collect();
        match self.unless_any_fails(&terms, Term::Constant(0.0))? {
            Term::Constant(_) => Some(chosen),
            all => Some(Value::Plain(self.unless_any_fails(&[all], as_term(&chosen)?)?)),
        }
    }

    fn select_element(
        &mut self,
        elements: &SymbolicElements,
        index: Term,
    ) -> Option<SymbolicScalar> {
        let values = match elements {
            Table(table) => {
                return Some(Value::Plain(self.graph.add(Op::Lookup(table.clone()), &[index])));
            }
            Unrolled(values) => values,
        };
        let index = self.graph.add(Op::Position(values.len()), &[index]);
        if let Term::Constant(index) = index {
            return Some(values[index as usize].clone());
        }
        self.use_fuel(values.len())?;
        let terms = values.iter().map(as_term).collect::<Option<Vec<_>>>()?;
        if let Some(table) = constants(&terms) {
            return self.select_element(&Table(Arc::new(table)), index);
        }
        // The index differs between lanes, so each element is selected where the index is its own.
        let mut chosen = index;
        for (position, element) in terms.into_iter().enumerate() {
            let position = Term::Constant(position as f64);
            let is_here = self.graph.add(Op::Binary(Operator::Equal), &[index, position]);
            chosen = self.graph.add(Op::Select, &[is_here, element, chosen]);
        }
        Some(Value::Plain(chosen))
    }

    /// A term that is `result`, except in a lane where one of `terms` has failed.
    fn unless_any_fails(&mut self, terms: &[Term], result: Term) -> Option<Term> {
        let varying = terms.iter().copied().filter(|term| term.place().is_some());
        let mut sequence = None;
        for term in varying.chain([result]) {
            self.use_fuel(1)?;
            sequence = match sequence {
                Some(before) => Some(self.graph.add(Op::After, &[before, term])),
                None => Some(term),
            };
        }
        sequence
    }

    pub(super) fn summary(&mut self, summary: Summary, array: &Array) -> Option<Term> {
        let elements = self.evaluate_to_elements(array)?;
        if let Table(table) = &elements {
            if summary != Summary::Length {
                self.use_fuel(table.len() / TABLE_ELEMENTS_PER_FUEL)?;
            }
            return summary.apply(table).ok().map(Term::Constant);
        }
        let terms = self.force_each(&elements)?;
        let length = Term::Constant(terms.len() as f64);
        match summary {
            Summary::Sum | Summary::Count => Some(self.sum(&terms)),
            Summary::Avg if !terms.is_empty() => {
                let sum = self.sum(&terms);
                Some(self.graph.add(Op::Binary(Operator::Divide), &[sum, length]))
            }
            Summary::Length => self.unless_any_fails(&terms, length),
            _ => Some(self.graph.add(Op::Summary(summary), &terms)),
        }
    }

    fn sum(&mut self, terms: &[Term]) -> Term {
        let Some((&first, rest)) = terms.split_first() else { return Term::Constant(0.0) };
        let mut sum = first;
        for &term in rest {
            sum = self.graph.add(Op::Binary(Operator::Add), &[sum, term]);
        }
        sum
    }
}
