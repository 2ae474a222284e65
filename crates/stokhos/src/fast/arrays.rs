//! The planner's arrays. One of fixed length is unrolled into a term for each element.

use std::rc::Rc;
use std::sync::Arc;

use super::graph::{Op, Term, constants};
use super::planner::{Planner, Symbol, symbol, term};
use crate::runtime::arithmetic::position;
use crate::ast::Operator;
use crate::checked::{Array, ArrayKind, Reference, Scalar};
use crate::error::Mark;
use crate::runtime::limits::with_room;
use crate::runtime::statistics::Summary;
use crate::runtime::value::{ArrayValue, Elements, Value};

/// A longer array is better batched by itself, once for each sample.
const LONGEST: usize = 1024;

/// Summing a table costs about this much less for each element than planning does.
const TABLE_DISCOUNT: usize = 256;

#[derive(Clone)]
pub(super) enum Row {
    /// The same numbers in every sample.
    Table(Arc<Vec<f64>>),
    Symbols(Rc<[Symbol]>),
}

impl<'a> Planner<'a> {
    /// An array, evaluated on until it is plain.
    pub(super) fn row(&mut self, expression: &Array) -> Option<Row> {
        let array = self.array(expression)?;
        self.settle_row(array)
    }

    fn settle_row(&mut self, array: Value<Row, Array>) -> Option<Row> {
        match array {
            Value::Plain(row) => Some(row),
            Value::Formula(formula) => self.enter(&formula, Self::row),
        }
    }

    fn array(&mut self, expression: &Array) -> Option<Value<Row, Array>> {
        self.spend(1)?;
        let row = match &expression.kind {
            ArrayKind::Quote(formula) => return Some(Value::Formula(formula.clone())),
            ArrayKind::Variable(variable) => return self.read_array(self.slot(variable)?),
            ArrayKind::State(variable) => {
                return self.stored(&self.store.arrays[self.slot(variable)?]);
            }
            ArrayKind::If(parts) => match self.number(&parts.0)? {
                Term::Constant(truth) => {
                    return self.array(if truth != 0.0 { &parts.1 } else { &parts.2 });
                }
                mask => self.select_row(mask, &parts.1, &parts.2)?,
            },
            ArrayKind::Literal(elements) => {
                self.unroll(elements.len(), |this, at| this.scalar(&elements[at]))?
            }
            ArrayKind::Repeat(arguments) => self.repeat(&arguments[0], &arguments[1])?,
            ArrayKind::Sample(_) | ArrayKind::Histogram(_) => return None,
        };
        Some(Value::Plain(row))
    }

    fn spend_on_row(&mut self, length: usize) -> Option<()> {
        self.spend((length <= LONGEST).then_some(length)?)
    }

    fn unroll(
        &mut self,
        length: usize,
        mut element: impl FnMut(&mut Self, usize) -> Option<Symbol>,
    ) -> Option<Row> {
        self.spend_on_row(length)?;
        (0..length).map(|at| element(self, at)).collect::<Option<_>>().map(Row::Symbols)
    }

    fn repeat(&mut self, n: &Scalar, init: &Scalar) -> Option<Row> {
        // An empty row could not carry the failure of its initialiser.
        let length = self.number(n)?.constant().filter(|n| *n >= 1.0 && n.fract() == 0.0)?;
        let initial = self.scalar(init)?;
        self.unroll(length as usize, |this, _| match &initial {
            Value::Plain(_) => Some(initial.clone()),
            Value::Formula(formula) => this.enter(formula, Self::scalar),
        })
    }

    fn select_row(&mut self, mask: Term, then: &Array, otherwise: &Array) -> Option<Row> {
        let (then, otherwise) = (self.plain_terms(then)?, self.plain_terms(otherwise)?);
        let length = (then.len() == otherwise.len() && !then.is_empty()).then_some(then.len())?;
        self.unroll(length, |this, at| {
            Some(Value::Plain(this.graph.add(Op::Select, &[mask, then[at], otherwise[at]])))
        })
    }

    fn plain_terms(&mut self, expression: &Array) -> Option<Vec<Term>> {
        match self.array(expression)? {
            Value::Plain(Row::Symbols(symbols)) => symbols.iter().map(term).collect(),
            Value::Plain(table) => self.terms(&table),
            Value::Formula(_) => None,
        }
    }

    fn stored(&mut self, value: &ArrayValue) -> Option<Value<Row, Array>> {
        Some(match value {
            Value::Formula(formula) => Value::Formula(formula.clone()),
            Value::Plain(Elements::Plain(numbers)) => Value::Plain(Row::Table(numbers.clone())),
            Value::Plain(elements) => {
                Value::Plain(self.unroll(elements.len(), |_, at| Some(symbol(&elements.get(at))))?)
            }
        })
    }

    /// What this cycle remembers of a whole array, if that is the cycle of the samples.
    fn remembered(&self, slot: usize) -> Option<&'a ArrayValue> {
        let store = self.store;
        store
            .array_results
            .known(Mark::Array { slot }, store.cycle)
            .filter(|_| !self.has_own_cycles)
    }

    fn read_array(&mut self, slot: usize) -> Option<Value<Row, Array>> {
        if let Some(planned) = self.arrays.get(&slot) {
            return planned.clone();
        }
        self.arrays.insert(slot, None);
        let planned = match self.remembered(slot).ok_or(&self.store.arrays[slot]) {
            Ok(known) | Err(known @ Value::Plain(Elements::Plain(_))) => self.stored(known),
            Err(Value::Plain(states)) => self.read_elements(slot, states).map(Value::Plain),
            Err(Value::Formula(_)) if !self.has_own_cycles => None,
            Err(Value::Formula(formula)) => with_room(|| self.array(&formula.body)).ok()?,
        };
        self.arrays.insert(slot, planned.clone());
        planned
    }

    fn read_elements(&mut self, slot: usize, states: &Elements) -> Option<Row> {
        self.unroll(states.len(), |this, index| {
            this.read(&states.get(index), Mark::Element { slot, index })
        })
    }

    /// `a[i]`, where a failure in another element of the variable does not count.
    pub(super) fn element(&mut self, variable: &Reference, index: &Scalar) -> Option<Symbol> {
        let slot = self.slot(variable)?;
        let states = match &self.store.arrays[slot] {
            Value::Plain(states) if self.remembered(slot).is_none() => states,
            _ => {
                let whole = self.read_array(slot)?;
                let row = self.settle_row(whole)?;
                return self.index(&row, index);
            }
        };
        let index = self.number(index)?;
        if let Some(Ok(index)) = index.constant().map(|index| position(index, states.len())) {
            return self.read(&states.get(index), Mark::Element { slot, index });
        }
        let whole = self.read_array(slot)?;
        let row = self.settle_row(whole)?;
        self.choose(&row, index)
    }

    pub(super) fn element_state(&mut self, variable: &Reference, index: &Scalar) -> Option<Symbol> {
        let Value::Plain(states) = &self.store.arrays[self.slot(variable)?] else { return None };
        let index = position(self.number(index)?.constant()?, states.len()).ok()?;
        Some(symbol(&states.get(index)))
    }

    /// An element of an array that was evaluated whole, so that it fails if any element does.
    pub(super) fn index(&mut self, row: &Row, index: &Scalar) -> Option<Symbol> {
        let index = self.number(index)?;
        let chosen = self.choose(row, index)?;
        let Row::Symbols(symbols) = row else { return Some(chosen) };
        match self.after(symbols.iter().filter_map(term), Term::Constant(0.0))? {
            Term::Constant(_) => Some(chosen),
            all => self.after([all], term(&chosen)?).map(Value::Plain),
        }
    }

    fn choose(&mut self, row: &Row, index: Term) -> Option<Symbol> {
        let symbols = match row {
            Row::Table(table) => {
                return Some(Value::Plain(self.graph.add(Op::Lookup(table.clone()), &[index])));
            }
            Row::Symbols(symbols) => symbols,
        };
        let index = self.graph.add(Op::Position(symbols.len()), &[index]);
        if let Term::Constant(index) = index {
            return Some(symbols[index as usize].clone());
        }
        self.spend(symbols.len())?;
        let terms = symbols.iter().map(term).collect::<Option<Vec<_>>>()?;
        if let Some(table) = constants(&terms) {
            return self.choose(&Row::Table(Arc::new(table)), index);
        }
        let chosen = terms.into_iter().zip(0..).fold(index, |earlier, (element, at)| {
            let is_here = [index, Term::Constant(f64::from(at))];
            let is_here = self.graph.add(Op::Binary(Operator::Equal), &is_here);
            self.graph.add(Op::Select, &[is_here, element, earlier])
        });
        Some(Value::Plain(chosen))
    }

    /// `result`, or the first failure among `terms`.
    fn after(&mut self, terms: impl IntoIterator<Item = Term>, result: Term) -> Option<Term> {
        let mut failures = None;
        for term in terms.into_iter().filter(|term| term.place().is_some()).chain([result]) {
            self.spend(1)?;
            failures =
                Some(failures.map_or(term, |before| self.graph.add(Op::After, &[before, term])));
        }
        failures
    }

    pub(super) fn summary(&mut self, summary: Summary, array: &Array) -> Option<Term> {
        let row = self.row(array)?;
        if let Row::Table(table) = &row {
            self.spend(if summary == Summary::Length { 0 } else { table.len() / TABLE_DISCOUNT })?;
            return summary.apply(table).ok().map(Term::Constant);
        }
        let terms = self.terms(&row)?;
        let length = Term::Constant(terms.len() as f64);
        let mut sum = || {
            let add = |sum, term| self.graph.add(Op::Binary(Operator::Add), &[sum, term]);
            terms.iter().copied().reduce(add).unwrap_or(Term::Constant(0.0))
        };
        match summary {
            Summary::Sum | Summary::Count => Some(sum()),
            Summary::Avg if !terms.is_empty() => {
                let operands = [sum(), length];
                Some(self.graph.add(Op::Binary(Operator::Divide), &operands))
            }
            Summary::Length => self.after(terms, length),
            _ => Some(self.graph.add(Op::Summary(summary), &terms)),
        }
    }

    /// Each element, evaluated on until it is plain.
    pub(super) fn terms(&mut self, row: &Row) -> Option<Vec<Term>> {
        match row {
            Row::Table(table) => {
                self.spend_on_row(table.len())?;
                Some(table.iter().copied().map(Term::Constant).collect())
            }
            Row::Symbols(symbols) => {
                self.spend(symbols.len())?;
                symbols.iter().map(|symbol| self.settle(symbol.clone())).collect()
            }
        }
    }
}
