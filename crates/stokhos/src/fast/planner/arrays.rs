//! Making and using arrays. A short one of fixed length is unrolled into a value for each element.

use std::sync::Arc;

use langs_diagnostics::Span;

use super::symbolic::SymbolicElements::{self, Looped, Table, Unrolled};
use super::symbolic::{Symbolic, SymbolicArray, SymbolicScalar, Witnessed};
use super::{Planner, Result};
use crate::ast::{Operator, Prefix};
use crate::checked::{Array, ArrayForm, Quantile, Repeat, Scalar, Summary};
use crate::fast::graph::{Measure, Op, Term, constants};
use crate::runtime::arithmetic::position;
use crate::runtime::obstacle::ObstacleKind::{
    Call, FormulasInArray, Harmless, RandomPosition, TooLarge,
};
use crate::runtime::quantiles::quantile;
use crate::runtime::site::Site;
use crate::runtime::value::{ArrayValue, Elements, Value};

/// A longer array is not unrolled.
const LONGEST_UNROLLED: usize = 1024;

/// Summing this many numbers of a table takes about as long as planning one node.
const TABLE_ELEMENTS_PER_FUEL: usize = 256;

/// Plans one use of an array's elements.
type Use<'u, 'a> = &'u mut dyn FnMut(&mut Planner<'a>, &SymbolicElements) -> Result<SymbolicScalar>;

impl<'a> Planner<'a> {
    pub(super) fn evaluate_array(&mut self, expression: &Array) -> Result<SymbolicArray> {
        self.use_fuel(1)?;
        let earlier = self.pending.len();
        let value = match &expression.form {
            ArrayForm::Quote(formula) => Symbolic::Formula(formula.clone()),
            ArrayForm::Variable(variable) => {
                self.read_array(self.slot(variable)?, Site::of_variable(variable))?
            }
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
    fn use_elements(&mut self, array: &SymbolicArray, plan: Use<'_, 'a>) -> Result<SymbolicScalar> {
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
        // An empty array has no element to carry a failure of the initialiser, but a loop can.
        if let Term::Constant(length) = length
            && let Ok(length @ 1..) = position(length, LONGEST_UNROLLED + 1)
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

    /// The elements as terms. All were evaluated before any is forced, so a failure to evaluate
    /// one comes before a failure to force an earlier one.
    fn force_each(
        &mut self,
        values: &[SymbolicScalar],
        witness: Term,
        span: Span,
    ) -> Result<Vec<Term>> {
        self.use_fuel(values.len())?;
        if let Some(terms) = terms(values) {
            return Ok(terms);
        }
        let mut terms = Vec::with_capacity(values.len());
        for value in values {
            terms.push(self.force_scalar(value, Site::at(span))?);
        }
        terms[0] = self.graph.after(witness, terms[0]);
        Ok(terms)
    }

    pub(super) fn summary(
        &mut self,
        summary: Summary,
        array: &Array,
        span: Span,
    ) -> Result<SymbolicScalar> {
        let value = self.evaluate_to_elements(array)?;
        self.use_elements(&value, &mut |this, elements| {
            Ok(Symbolic::Plain(match elements {
                Table(table) => this.summary_of_table(summary, table, span)?,
                Looped(looped) => this.measure(looped, Measure::Summary(summary), span)?,
                Unrolled { values, witness } => {
                    let terms = this.force_each(values, *witness, array.span)?;
                    this.summary_of_terms(summary, &terms, span)
                }
            }))
        })
    }

    fn summary_of_table(&mut self, summary: Summary, table: &[f64], span: Span) -> Result<Term> {
        if summary != Summary::Length {
            self.use_fuel(table.len() / TABLE_ELEMENTS_PER_FUEL)?;
        }
        match summary.apply(table) {
            Ok(result) => Ok(Term::Constant(result)),
            Err(_) if table.len() > LONGEST_UNROLLED => Err(Harmless.into()),
            Err(_) => Ok(self.apply(Op::Summary(summary), &terms_of_table(table), span)),
        }
    }

    /// A summary of at least one term. Most take the terms two at a time, so that few registers
    /// are in use at once.
    fn summary_of_terms(&mut self, summary: Summary, terms: &[Term], span: Span) -> Term {
        let length = Term::Constant(terms.len() as f64);
        let op = match summary {
            Summary::Length => {
                let all = self.graph.all_of(terms);
                return self.graph.after(all, length);
            }
            Summary::Stdev => return self.apply(Op::Summary(summary), terms, span),
            Summary::Min | Summary::Max => Op::Summary(summary),
            Summary::Sum | Summary::Count | Summary::Avg => Op::PartialSum(summary),
        };
        let mut result = terms[0];
        for &term in &terms[1..] {
            result = self.apply(op.clone(), &[result, term], span);
        }
        match summary {
            Summary::Avg => self.graph.add(Op::Binary(Operator::Divide), &[result, length]),
            // This step marks the end of the sum, which makes an overflow in it final.
            Summary::Sum => self.graph.add(Op::Prefix(Prefix::Plus), &[result]),
            _ => result,
        }
    }

    pub(super) fn quantile(&mut self, call: &Quantile, span: Span) -> Result<SymbolicScalar> {
        let value = self.evaluate_to_elements(&call.array)?;
        self.use_elements(&value, &mut |this, elements| {
            let mut operands = match elements {
                Unrolled { values, witness } => {
                    this.force_each(values, *witness, call.array.span)?
                }
                Table(_) | Looped(_) => Vec::new(),
            };
            let p = this.evaluate_to_number(&call.probability)?;
            match (elements, p) {
                (Looped(looped), Term::Constant(p)) => {
                    return Ok(Symbolic::Plain(this.measure(
                        looped,
                        Measure::Quantile(p),
                        span,
                    )?));
                }
                (Looped(_), _) => return Err(RandomPosition.into()),
                (Table(table), Term::Constant(p)) if table.len() > LONGEST_UNROLLED => {
                    this.use_fuel(table.len() / 16)?;
                    let result = quantile(&mut table.to_vec(), p).or(Err(Harmless))?;
                    return Ok(Symbolic::Plain(Term::Constant(result)));
                }
                (Table(table), _) if table.len() > LONGEST_UNROLLED => return Err(TooLarge.into()),
                (Table(table), _) => {
                    this.use_fuel(table.len())?;
                    operands = terms_of_table(table);
                }
                (Unrolled { .. }, _) => {}
            }
            operands.push(p);
            Ok(Symbolic::Plain(this.apply(Op::Quantile, &operands, span)))
        })
    }
}

/// The terms, if no value is a formula or a choice.
fn terms(values: &[SymbolicScalar]) -> Option<Vec<Term>> {
    values.iter().map(Symbolic::as_term).collect()
}

fn terms_of_table(table: &[f64]) -> Vec<Term> {
    table.iter().copied().map(Term::Constant).collect()
}
