//! Evaluates a formula symbolically, to get the data-flow graph of one sample.
//!
//! It follows the interpreter's rules, and its functions have the interpreter's names. But where
//! the interpreter computes a number, the planner adds a step to the graph and gives a [`Term`].
//!
//! Whatever cannot be batched gives `None`, and is left to the interpreter: effects, the clock,
//! arrays whose length varies, circles, and formulas that are too large.

mod arrays;

use std::f64::consts::PI;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Graph, Op, Term};
use super::plan::Plan;
use crate::ast::Operator;
use crate::checked::{Array, Chain, Draw, Formula, Identity, Reference, Scalar, ScalarForm};
use crate::error::Location;
use crate::runtime::limits::with_stack;
use crate::runtime::store::Store;
use crate::runtime::value::{ScalarValue, Value};
use arrays::SymbolicElements;

/// Planning must not take longer than it saves. So it has *fuel*, of which each node that it
/// visits uses one unit, and it gives up when the fuel runs out. More samples buy more fuel.
const FUEL_PER_SAMPLE: u64 = 1 << 10;
const MOST_FUEL: u64 = 1 << 20;

/// The plan for `count` samples, each of which forces `sampled` in a cycle of its own.
pub(super) fn plan_across_cycles(sampled: &ScalarValue, store: &Store, count: u64) -> Option<Plan> {
    let mut planner = Planner::new(store, true, count);
    let result = planner.force_scalar(symbolic(sampled))?;
    Plan::new(planner.graph, result)
}

/// The plan for evaluating `body` once for each of `count` elements, in the current cycle.
pub(super) fn plan_within_cycle(body: &Scalar, store: &Store, count: u64) -> Option<Plan> {
    let mut planner = Planner::new(store, false, count);
    let result = planner.evaluate_if_plain(body)?;
    Plan::new(planner.graph, result)
}

/// The value of a `num` or a `bool` in every sample: a term of the graph, or a formula.
type SymbolicScalar = Value<Term, Scalar>;

/// The value of an array in every sample.
type SymbolicArray = Value<SymbolicElements, Array>;

struct Planner<'a> {
    store: &'a Store,
    graph: Graph,
    /// Whether each sample has a cycle of its own. If not, variables have their memoised values.
    has_own_cycles: bool,
    /// Each variable and element is planned once, just as it is evaluated once in a cycle. Its
    /// entry is `None` until its planning ends, so a circle finds `None`.
    scalars: FxHashMap<Location, Option<SymbolicScalar>>,
    /// The same for whole arrays, by slot.
    arrays: FxHashMap<usize, Option<SymbolicArray>>,
    formulas_in_progress: FxHashSet<Identity>,
    fuel: u64,
}

impl<'a> Planner<'a> {
    fn new(store: &'a Store, has_own_cycles: bool, count: u64) -> Self {
        Self {
            store,
            graph: Graph::default(),
            has_own_cycles,
            scalars: FxHashMap::default(),
            arrays: FxHashMap::default(),
            formulas_in_progress: FxHashSet::default(),
            fuel: count.saturating_mul(FUEL_PER_SAMPLE).min(MOST_FUEL),
        }
    }

    fn use_fuel(&mut self, units: usize) -> Option<()> {
        self.fuel = self.fuel.checked_sub(units as u64)?;
        Some(())
    }

    fn evaluate_scalar(&mut self, expression: &Scalar) -> Option<SymbolicScalar> {
        self.use_fuel(1)?;
        let term = match &expression.form {
            ScalarForm::Quote(formula) => return Some(Value::Formula(formula.clone())),
            ScalarForm::Variable(variable) => {
                let slot = self.slot(variable)?;
                return self.read_state(&self.store.scalars[slot], Location::Scalar { slot });
            }
            ScalarForm::Element(element) => return self.read_element(element),
            ScalarForm::State(variable) => {
                return Some(symbolic(&self.store.scalars[self.slot(variable)?]));
            }
            ScalarForm::ElementState(element) => return self.element_state(element),
            ScalarForm::Indexed(indexed) => {
                let elements = self.evaluate_to_elements(&indexed.array)?;
                return self.element_at(&elements, &indexed.index);
            }
            ScalarForm::If(call) => match self.evaluate_to_number(&call.condition)? {
                Term::Constant(0.0) => return self.evaluate_scalar(&call.otherwise),
                Term::Constant(_) => return self.evaluate_scalar(&call.then),
                condition => {
                    let then = self.evaluate_if_plain(&call.then)?;
                    let otherwise = self.evaluate_if_plain(&call.otherwise)?;
                    self.graph.add(Op::Select, &[condition, then, otherwise])
                }
            },
            ScalarForm::Constant(number) => Term::Constant(*number),
            ScalarForm::Prefix(prefix, operand) => {
                let operand = self.evaluate_to_number(operand)?;
                self.graph.add(Op::Prefix(*prefix), &[operand])
            }
            ScalarForm::Chain(chain) => self.evaluate_chain(chain)?,
            ScalarForm::Math(math, argument) => {
                let argument = self.evaluate_to_number(argument)?;
                self.graph.add(Op::Math(*math), &[argument])
            }
            ScalarForm::Summary(summary, array) => self.summary(*summary, array)?,
            ScalarForm::Quantile(call) => {
                let elements = self.evaluate_to_elements(&call.array)?;
                let mut operands = self.force_each(&elements)?;
                operands.push(self.evaluate_to_number(&call.probability)?);
                self.graph.add(Op::Quantile, &operands)
            }
            ScalarForm::Draw(call) => self.draw(call)?,
            ScalarForm::Pi => Term::Constant(PI),
            ScalarForm::Tick | ScalarForm::Now | ScalarForm::Reset => return None,
        };
        Some(Value::Plain(term))
    }

    /// Evaluates once, and gives up if the result is a formula, which a lane cannot hold.
    fn evaluate_if_plain(&mut self, expression: &Scalar) -> Option<Term> {
        as_term(&self.evaluate_scalar(expression)?)
    }

    fn evaluate_to_number(&mut self, expression: &Scalar) -> Option<Term> {
        let ScalarForm::If(call) = &expression.form else {
            let value = self.evaluate_scalar(expression)?;
            return self.force_scalar(value);
        };
        // The chosen branch would be forced, so each branch is forced before the choice. That
        // lets a branch give a formula.
        match self.evaluate_to_number(&call.condition)? {
            Term::Constant(0.0) => self.evaluate_to_number(&call.otherwise),
            Term::Constant(_) => self.evaluate_to_number(&call.then),
            condition => {
                let then = self.evaluate_to_number(&call.then)?;
                let otherwise = self.evaluate_to_number(&call.otherwise)?;
                Some(self.graph.add(Op::Select, &[condition, then, otherwise]))
            }
        }
    }

    fn force_scalar(&mut self, value: SymbolicScalar) -> Option<Term> {
        match value {
            Value::Plain(term) => Some(term),
            Value::Formula(formula) => self.evaluate_formula(&formula, Self::evaluate_to_number),
        }
    }

    fn evaluate_formula<Body, T>(
        &mut self,
        formula: &Rc<Formula<Body>>,
        evaluate: impl FnOnce(&mut Self, &Body) -> Option<T>,
    ) -> Option<T> {
        if !self.formulas_in_progress.insert(formula.identity()) {
            return None;
        }
        let result = with_stack(|| evaluate(self, &formula.body));
        self.formulas_in_progress.remove(&formula.identity());
        result.ok()?
    }

    /// `a && b` is planned as `if(a, b, false)`, and `a || b` as `if(a, true, b)`, so that a
    /// failure of `b` counts only in the lanes that would have evaluated it.
    fn evaluate_chain(&mut self, chain: &Chain) -> Option<Term> {
        let mut left = self.evaluate_to_number(&chain.first)?;
        for (operator, operand) in &chain.rest {
            if let Term::Constant(left) = left
                && operator.short_circuits_on(left)
            {
                break;
            }
            let right = self.evaluate_to_number(operand)?;
            left = match operator {
                Operator::And => self.graph.add(Op::Select, &[left, right, Term::Constant(0.0)]),
                Operator::Or => self.graph.add(Op::Select, &[left, Term::Constant(1.0), right]),
                _ => self.graph.add(Op::Binary(*operator), &[left, right]),
            };
        }
        Some(left)
    }

    /// A draw always has two operands in the graph. Those that it does not need are 0.
    fn draw(&mut self, call: &Draw) -> Option<Term> {
        let mut operands = [Term::Constant(0.0); 2];
        for (position, parameter) in call.parameters.iter().enumerate() {
            operands[position] = self.evaluate_to_number(parameter)?;
        }
        self.use_fuel(operands.len() - call.parameters.len())?;
        Some(self.graph.add(Op::Draw(call.distribution), &operands))
    }

    /// The value of a variable or an element that has this state.
    fn read_state(&mut self, state: &ScalarValue, location: Location) -> Option<SymbolicScalar> {
        let Value::Formula(formula) = state else { return Some(symbolic(state)) };
        if !self.has_own_cycles {
            return self.store.scalar_memo.known(location, self.store.cycle).map(symbolic);
        }
        if let Some(planned) = self.scalars.get(&location) {
            return planned.clone();
        }
        self.scalars.insert(location, None);
        let planned = with_stack(|| self.evaluate_scalar(&formula.body)).ok()?;
        self.scalars.insert(location, planned.clone());
        planned
    }

    fn slot(&self, variable: &Reference) -> Option<usize> {
        self.store.slot(variable).ok()
    }
}

/// A value that is the same in every sample.
fn symbolic(value: &ScalarValue) -> SymbolicScalar {
    match value {
        Value::Plain(number) => Value::Plain(Term::Constant(*number)),
        Value::Formula(formula) => Value::Formula(formula.clone()),
    }
}

fn as_term(value: &SymbolicScalar) -> Option<Term> {
    match value {
        Value::Plain(term) => Some(*term),
        Value::Formula(_) => None,
    }
}
