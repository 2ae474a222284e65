//! Evaluates a formula symbolically, as the interpreter would, to get its graph.
//!
//! Whatever cannot be batched gives `None`, and is left to the interpreter: effects,
//! the clock, arrays whose length varies, circles, and formulas that are too large.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Plan;
use super::graph::{Graph, Op, Term};
use super::arrays::Row;
use crate::ast::Operator;
use crate::checked::{Array, Formula, Reference, Scalar, ScalarKind};
use crate::error::Mark;
use crate::runtime::limits::with_room;
use crate::runtime::store::Store;
use crate::runtime::value::{ScalarValue, Value};

/// What a single value is, in every sample.
pub(super) type Symbol = Value<Term, Scalar>;

/// How much planning each sample pays for, and the most that any number of them do.
const EFFORT_PER_SAMPLE: u64 = 1 << 10;
const MOST_EFFORT: u64 = 1 << 20;

pub(super) struct Planner<'a> {
    pub(super) store: &'a Store,
    pub(super) graph: Graph,
    /// Whether each sample has a cycle of its own. If not, variables have their remembered values.
    pub(super) has_own_cycles: bool,
    /// Each variable and element, planned once. It is `None` until its planning ends.
    scalars: FxHashMap<Mark, Option<Symbol>>,
    pub(super) arrays: FxHashMap<usize, Option<Value<Row, Array>>>,
    effort_left: u64,
}

impl Plan {
    /// The plan for `count` samples, each evaluated on in a cycle of its own.
    pub(crate) fn across_cycles(sampled: &ScalarValue, store: &Store, count: u64) -> Option<Self> {
        let mut planner = Planner::new(store, true, count);
        let result = planner.settle(symbol(sampled))?;
        Self::new(planner.graph, result)
    }

    /// The plan for evaluating `body` once for each of `count` elements, in the present cycle.
    pub(crate) fn within_cycle(body: &Scalar, store: &Store, count: u64) -> Option<Self> {
        let mut planner = Planner::new(store, false, count);
        let result = planner.plain(body)?;
        Self::new(planner.graph, result)
    }
}

impl<'a> Planner<'a> {
    fn new(store: &'a Store, has_own_cycles: bool, count: u64) -> Self {
        let effort_left = count.saturating_mul(EFFORT_PER_SAMPLE).min(MOST_EFFORT);
        let (graph, scalars, arrays) = Default::default();
        Self { store, graph, has_own_cycles, scalars, arrays, effort_left }
    }

    pub(super) fn spend(&mut self, effort: usize) -> Option<()> {
        self.effort_left = self.effort_left.checked_sub(effort as u64)?;
        Some(())
    }

    pub(super) fn scalar(&mut self, expression: &Scalar) -> Option<Symbol> {
        self.spend(1)?;
        let (op, operands) = match &expression.kind {
            ScalarKind::Constant(number) => return Some(Value::Plain(Term::Constant(*number))),
            ScalarKind::Quote(formula) => return Some(Value::Formula(formula.clone())),
            ScalarKind::Variable(variable) => {
                let slot = self.slot(variable)?;
                return self.read(&self.store.scalars[slot], Mark::Scalar { slot });
            }
            ScalarKind::State(variable) => {
                return Some(symbol(&self.store.scalars[self.slot(variable)?]));
            }
            ScalarKind::Element(parts) => return self.element(&parts.0, &parts.1),
            ScalarKind::ElementState(parts) => return self.element_state(&parts.0, &parts.1),
            ScalarKind::Index(parts) => {
                let row = self.row(&parts.0)?;
                return self.index(&row, &parts.1);
            }
            ScalarKind::If(parts) => {
                let (condition, [_, then, otherwise]) = (self.number(&parts[0])?, &**parts);
                if let Term::Constant(truth) = condition {
                    return self.scalar(if truth != 0.0 { then } else { otherwise });
                }
                (Op::Select, vec![condition, self.plain(then)?, self.plain(otherwise)?])
            }
            ScalarKind::Chain(chain) => return self.chain(&chain.0, &chain.1).map(Value::Plain),
            ScalarKind::Summary(summary, array) => {
                return self.summary(*summary, array).map(Value::Plain);
            }
            ScalarKind::Quantile(parts) => {
                let row = self.row(&parts.0)?;
                (Op::Quantile, [self.terms(&row)?, vec![self.number(&parts.1)?]].concat())
            }
            ScalarKind::Prefix(prefix, operand) => {
                (Op::Prefix(*prefix), vec![self.number(operand)?])
            }
            ScalarKind::Math(math, argument) => (Op::Math(*math), vec![self.number(argument)?]),
            ScalarKind::Draw(distribution, parameters) => {
                let parameters = vec![self.number(&parameters[0])?, self.number(&parameters[1])?];
                (Op::Draw(*distribution), parameters)
            }
            ScalarKind::Tick | ScalarKind::Now | ScalarKind::Reset => return None,
        };
        Some(Value::Plain(self.graph.add(op, &operands)))
    }

    /// Evaluates once, where a formula as the result could not be held in a lane.
    fn plain(&mut self, expression: &Scalar) -> Option<Term> {
        term(&self.scalar(expression)?)
    }

    pub(super) fn number(&mut self, expression: &Scalar) -> Option<Term> {
        // Either branch will be evaluated on, so here a branch may give a formula.
        let ScalarKind::If(parts) = &expression.kind else {
            let symbol = self.scalar(expression)?;
            return self.settle(symbol);
        };
        let [condition, then, otherwise] = &**parts;
        match self.number(condition)? {
            Term::Constant(truth) => self.number(if truth != 0.0 { then } else { otherwise }),
            mask => {
                let operands = [mask, self.number(then)?, self.number(otherwise)?];
                Some(self.graph.add(Op::Select, &operands))
            }
        }
    }

    pub(super) fn settle(&mut self, symbol: Symbol) -> Option<Term> {
        match symbol {
            Value::Plain(term) => Some(term),
            Value::Formula(formula) => self.enter(&formula, Self::number),
        }
    }

    pub(super) fn enter<E, T>(
        &mut self,
        formula: &Rc<Formula<E>>,
        plan: impl FnOnce(&mut Self, &E) -> Option<T>,
    ) -> Option<T> {
        if formula.is_open.replace(true) {
            return None;
        }
        let planned = with_room(|| plan(self, &formula.body));
        formula.is_open.set(false);
        planned.ok()?
    }

    fn chain(&mut self, first: &Scalar, rest: &[(Operator, Scalar)]) -> Option<Term> {
        let mut left = self.number(first)?;
        for (operator, operand) in rest {
            if left.constant().is_some_and(|left| operator.is_settled_by(left)) {
                break;
            }
            let right = self.number(operand)?;
            left = match operator {
                Operator::And => self.graph.add(Op::Select, &[left, right, Term::Constant(0.0)]),
                Operator::Or => self.graph.add(Op::Select, &[left, Term::Constant(1.0), right]),
                _ => self.graph.add(Op::Binary(*operator), &[left, right]),
            };
        }
        Some(left)
    }

    pub(super) fn slot(&self, variable: &Reference) -> Option<usize> {
        self.store.slot(variable).ok()
    }

    /// The value of a variable or an element that has this state.
    pub(super) fn read(&mut self, state: &ScalarValue, mark: Mark) -> Option<Symbol> {
        let Value::Formula(formula) = state else { return Some(symbol(state)) };
        if !self.has_own_cycles {
            return self.store.scalar_results.known(mark, self.store.cycle).map(symbol);
        }
        if let Some(planned) = self.scalars.get(&mark) {
            return planned.clone();
        }
        self.scalars.insert(mark, None);
        let planned = with_room(|| self.scalar(&formula.body)).ok()?;
        self.scalars.insert(mark, planned.clone());
        planned
    }
}

pub(super) fn symbol(value: &ScalarValue) -> Symbol {
    match value {
        Value::Plain(number) => Value::Plain(Term::Constant(*number)),
        Value::Formula(formula) => Value::Formula(formula.clone()),
    }
}

pub(super) fn term(symbol: &Symbol) -> Option<Term> {
    match symbol {
        Value::Plain(term) => Some(*term),
        Value::Formula(_) => None,
    }
}
