//! Making and indexing arrays. A short one of fixed length is unrolled into a value for each element.

use std::sync::Arc;

use langs_diagnostics::Span;

use super::symbolic::SymbolicElements::{self, Looped, Table, Unrolled};
use super::symbolic::{Symbolic, SymbolicArray, SymbolicScalar, Witnessed};
use super::{Planner, Result};
use crate::checked::{Array, ArrayForm, Repeat, Scalar};
use crate::fast::graph::{Measure, Op, Term, constants};
use crate::runtime::arithmetic::position;
use crate::runtime::obstacle::ObstacleKind::{Call, FormulasInArray, RandomPosition};
use crate::runtime::site::Site;
use crate::runtime::value::{ArrayValue, Elements, Value};

/// A longer array is not unrolled.
pub(super) const LONGEST_UNROLLED: usize = 1024;

/// The same in a branch that only some lanes take. An unrolled array is computed in all of them.
const LONGEST_UNROLLED_IN_BRANCH: usize = 32;

/// Plans one use of an array's elements.
type Use<'u, 'a> = &'u mut dyn FnMut(&mut Planner<'a>, &SymbolicElements) -> Result<SymbolicScalar>;

impl<'a> Planner<'a> {
    pub(super) fn evaluate_array(&mut self, expression: &Array) -> Result<SymbolicArray> {
        self.use_fuel(1)?;
        let earlier = self.pending.len();
        let value = match &expression.form {
            ArrayForm::Quote(formula) => Symbolic::Formula(formula.clone()),
            ArrayForm::Variable(variable) => self.read_whole_array(variable)?,
            ArrayForm::State(variable) => {
                self.symbolic_array(&self.store.arrays[self.slot(variable)?])?
            }
            ArrayForm::If(call) => {
                let condition = self.evaluate_to_number(&call.condition)?;
                self.choose(condition, &mut |this, is_true| {
                    this.evaluate_array(if is_true { &call.then } else { &call.otherwise })
                })?
            }
            ArrayForm::Literal(elements) => {
                let mut element =
                    |this: &mut Self, index: usize| this.evaluate_scalar(&elements[index]);
                Symbolic::Plain(self.unroll(elements.len(), &mut element)?)
            }
            ArrayForm::Repeat(call) => Symbolic::Plain(self.repeat(call, expression.span)?),
            ArrayForm::Sample(call) => Symbolic::Plain(self.sample(call)?),
            ArrayForm::Histogram(_) => return Err(Call("histogram").into()),
        };
        self.replace_pending(earlier, value.witness());
        Ok(value)
    }

    /// Evaluates an array and forces the result, which may still be a choice between arrays.
    pub(super) fn evaluate_to_elements(&mut self, expression: &Array) -> Result<SymbolicArray> {
        let array = self.evaluate_array(expression)?;
        self.force_array(&array, Site::of_array(expression))
    }

    pub(super) fn force_array(
        &mut self,
        array: &SymbolicArray,
        site: Site,
    ) -> Result<SymbolicArray> {
        match array {
            Symbolic::Plain(_) => Ok(array.clone()),
            Symbolic::Formula(formula) => {
                self.evaluate_formula(formula, site, Self::evaluate_to_elements)
            }
            Symbolic::Choice(choice) => self.choose(choice.condition, &mut |this, is_true| {
                this.force_array(choice.branch(is_true), site)
            }),
        }
    }

    /// Plans a use of an array that has been forced, once for each array that it can be.
    pub(super) fn use_elements(
        &mut self,
        array: &SymbolicArray,
        plan: Use<'_, 'a>,
    ) -> Result<SymbolicScalar> {
        match array {
            Symbolic::Plain(elements) => plan(self, elements),
            Symbolic::Formula(_) => unreachable!("a forced array is not a formula"),
            Symbolic::Choice(choice) => self
                .choose_scalar(choice.condition, &mut |this, is_true| {
                    this.use_elements(choice.branch(is_true), plan)
                }),
        }
    }

    /// The array `[element(0), element(1), …]`. If all its elements are constant, it is a table.
    pub(super) fn unroll(
        &mut self,
        length: usize,
        element: &mut dyn FnMut(&mut Self, usize) -> Result<SymbolicScalar>,
    ) -> Result<SymbolicElements> {
        if length > LONGEST_UNROLLED {
            return Err(FormulasInArray.into());
        }
        self.use_fuel(length)?;
        let mut values = Vec::with_capacity(length);
        let mut witnesses = Vec::with_capacity(length);
        for index in 0..length {
            values.push(element(self, index)?);
            witnesses.push(values[index].witness());
            self.pending.push(witnesses[index]);
        }
        if let Some(table) = terms(&values).and_then(|terms| constants(&terms)) {
            return Ok(Table(Arc::new(table)));
        }
        Ok(Unrolled { values: values.into(), witness: self.graph.all_of(&witnesses) })
    }

    fn repeat(&mut self, call: &Repeat, span: Span) -> Result<SymbolicElements> {
        let length = self.evaluate_to_number(&call.length)?;
        let initial = self.evaluate_scalar(&call.initial)?;
        let site = Site::of_scalar(&call.initial);
        let is_guarded = self.has_loops_in_branches && self.branch_depth > 0;
        let longest = if is_guarded { LONGEST_UNROLLED_IN_BRANCH } else { LONGEST_UNROLLED };
        // An empty array has no element to carry a failure of the initialiser, but a loop can.
        if let Term::Constant(length) = length
            && let Ok(length @ 1..) = position(length, longest + 1)
        {
            return self.unroll(length, &mut |this, _| this.evaluate_once(&initial, site));
        }
        let arguments = self.graph.all_of(&[length, initial.witness()]);
        let length = self.graph.after(arguments, length);
        let length = self.apply(Op::Length("array", 0), &[length], call.length.span);
        self.array_loop(length, &initial, site, span)
    }

    /// Evaluates a value once more, as `array` does for each element.
    pub(super) fn evaluate_once(
        &mut self,
        value: &SymbolicScalar,
        site: Site,
    ) -> Result<SymbolicScalar> {
        match value {
            Symbolic::Plain(_) => Ok(value.clone()),
            Symbolic::Formula(formula) => {
                self.evaluate_formula(formula, site, Self::evaluate_scalar)
            }
            Symbolic::Choice(choice) => self
                .choose_scalar(choice.condition, &mut |this, is_true| {
                    this.evaluate_once(choice.branch(is_true), site)
                }),
        }
    }

    /// An array that is the same in every lane.
    pub(super) fn symbolic_array(&mut self, value: &ArrayValue) -> Result<SymbolicArray> {
        match value {
            Value::Formula(formula) => Ok(Symbolic::Formula(formula.clone())),
            Value::Plain(elements) => Ok(Symbolic::Plain(self.symbolic_elements(elements)?)),
        }
    }

    pub(super) fn symbolic_elements(&mut self, elements: &Elements) -> Result<SymbolicElements> {
        match elements {
            Elements::Plain(numbers) => Ok(Table(numbers.clone())),
            _ => self.unroll(elements.len(), &mut |_, index| Ok((&elements.get(index)).into())),
        }
    }

    /// An element of an array that was evaluated whole, so that it fails if any element does.
    pub(super) fn element_at(
        &mut self,
        array: &SymbolicArray,
        index: &Scalar,
    ) -> Result<SymbolicScalar> {
        let wanted = self.evaluate_to_number(index)?;
        self.use_elements(array, &mut |this, elements| {
            let chosen = this.select_element(elements, wanted, index.span)?;
            Ok(this.after(elements.witness(), chosen))
        })
    }

    pub(super) fn select_element(
        &mut self,
        elements: &SymbolicElements,
        index: Term,
        span: Span,
    ) -> Result<SymbolicScalar> {
        let term = match (elements, index) {
            (Table(table), _) => self.apply(Op::Lookup(table.clone()), &[index], span),
            (Looped(looped), _) if looped.holds_formulas => return Err(FormulasInArray.into()),
            (Looped(looped), Term::Constant(index)) => {
                self.measure(looped, Measure::Element(index), span)?
            }
            (Looped(_), _) => return Err(RandomPosition.into()),
            (Unrolled { values, .. }, Term::Constant(index))
                if let Ok(index) = position(index, values.len()) =>
            {
                return Ok(values[index].clone());
            }
            (Unrolled { values, .. }, _) => {
                self.use_fuel(values.len())?;
                let Some(mut operands) = terms(values) else {
                    // Looking the index up among the positions gives it back, if it is valid.
                    let positions = (0..values.len()).map(|at| at as f64).collect();
                    let index = self.apply(Op::Lookup(Arc::new(positions)), &[index], span);
                    let chosen = self.choose_among(index, 0, values)?;
                    return Ok(self.after(index, chosen));
                };
                operands.insert(0, index);
                self.apply(Op::Pick, &operands, span)
            }
        };
        Ok(Symbolic::Plain(term))
    }
}

/// The terms, if no value is a formula or a choice.
pub(super) fn terms(values: &[SymbolicScalar]) -> Option<Vec<Term>> {
    values.iter().map(Symbolic::as_term).collect()
}
