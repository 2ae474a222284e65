//! Evaluates a formula symbolically, to get the data-flow graph of one sample.
//!
//! It follows the interpreter's rules, and its functions have the interpreter's names. But where
//! the interpreter computes a number, the planner adds a step to the graph and gives a [`Term`].
//! Whatever cannot be batched gives an [`Obstacle`], and is left to the interpreter.
//!
//! [`symbolic`] has the values, [`variables`] the rules for reading a variable once in a cycle,
//! [`arrays`] those for making and indexing arrays, [`summaries`] those for functions of a whole
//! array, and [`loops`] those for the arrays and the inner samples that are not unrolled.

mod arrays;
mod loops;
mod summaries;
mod symbolic;
mod variables;

use std::f64::consts::PI;
use std::rc::Rc;
use std::sync::Arc;

use langs_diagnostics::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use super::alias_table::AliasTable;
use super::graph::{Blame, Graph, Op, Term};
use super::plan::{Loop, Plan, Program};
use crate::ast::Operator;
use crate::checked::{Chain, Distribution, Draw, Formula, Scalar, ScalarForm};
use crate::error::{Frame, Location};
use crate::runtime::limits::with_stack;
use crate::runtime::obstacle::Obstacle;
use crate::runtime::obstacle::ObstacleKind::{
    Call, Circle, FormulasInArray, RandomPosition, ReadAfterSample, SampleInArray, TooLarge,
};
use crate::runtime::site::Site;
use crate::runtime::store::Store;
use crate::runtime::value::ScalarValue;
use symbolic::{Symbolic, SymbolicScalar};
use variables::Cycle;

pub(super) type Result<T> = std::result::Result<T, Box<Obstacle>>;

/// Planning must not take longer than it saves. So it has *fuel*, of which each node that it
/// visits uses one unit, and it gives up when the fuel runs out. More samples buy more fuel.
const FUEL_PER_SAMPLE: u64 = 1 << 10;
const MOST_FUEL: u64 = 1 << 20;

/// The columns of alias tables are rationed in the same way.
const COLUMNS_PER_SAMPLE: u64 = 2;
const MOST_COLUMNS: u64 = 1 << 16;

/// With 4 KiB to a register, this bounds the memory of each thread.
const MOST_REGISTERS: usize = 4096;

/// A program, and the graph that says where each of its errors is to be reported.
pub(super) struct Planned {
    pub(super) program: Program,
    pub(super) graph: Graph,
    /// Whether each lane starts a cycle. If not, variables have their memoised values.
    pub(super) has_own_cycles: bool,
}

/// The plan for `count` samples, each of which forces `sampled` in a cycle of its own.
pub(super) fn plan_across_cycles(
    sampled: &ScalarValue,
    site: Site,
    store: &Store,
    count: u64,
) -> Result<Planned> {
    let attempt = |has_loops_in_branches| {
        let mut planner = Planner::new(store, Cycle::default(), count);
        planner.has_loops_in_branches = has_loops_in_branches;
        let result = planner.force_scalar(&sampled.into(), site)?;
        planner.finish(result, true)
    };
    match attempt(true) {
        // An unrolled array has none of these obstacles.
        Err(obstacle)
            if matches!(obstacle.kind, FormulasInArray | RandomPosition | SampleInArray) =>
        {
            attempt(false)
        }
        result => result,
    }
}

/// What is done for each element of an array.
#[derive(PartialEq)]
pub(super) enum Elementwise {
    /// The formula is evaluated once, and must give a plain value.
    Evaluate,
    /// The result is also forced.
    Force,
}

/// The plan for evaluating `formula` once for each of `count` elements, in the current cycle.
pub(super) fn plan_within_cycle(
    formula: &Formula<Scalar>,
    site: Site,
    store: &Store,
    count: u64,
    elementwise: Elementwise,
) -> Result<Planned> {
    let mut planner = Planner::new(store, Cycle::of_store(), count);
    let mut element = planner.evaluate_formula(formula, site, Planner::evaluate_scalar)?;
    if elementwise == Elementwise::Force {
        element = Symbolic::Plain(planner.force_scalar(&element, Site::at(site.span))?);
    }
    let kind = match element {
        // After an inner sample, the next element would not find what the store has memoised.
        Symbolic::Plain(_) if planner.cycle != 0 && planner.has_read_store => ReadAfterSample,
        Symbolic::Plain(result) => return planner.finish(result, false),
        _ => FormulasInArray,
    };
    Err(Box::new(Obstacle { kind, formula: Some(site.frame(formula)) }))
}

struct Planner<'a> {
    store: &'a Store,
    graph: Graph,
    loops: Vec<Loop>,
    /// The cycles that a lane can be in, and the position of the current one.
    cycles: Vec<Cycle>,
    cycle: usize,
    /// Whether a result that the interpreter had memoised has been used.
    has_read_store: bool,
    /// Whether this is the body of a loop whose elements all share a cycle.
    is_in_array_loop: bool,
    /// How many branches of random conditions are round what is being planned.
    branch_depth: usize,
    /// Whether all but the shortest arrays in such a branch become loops, which skip the lanes
    /// that do not take it.
    has_loops_in_branches: bool,
    /// How many inner samples each lane has taken so far.
    inner_samples: Term,
    /// Results that have been computed and not yet used. If one has failed in a lane, the
    /// interpreter would have stopped there, and so that lane must take no more samples.
    pending: Vec<Term>,
    /// What is being planned. To need it again is a circle.
    in_progress: FxHashSet<Location>,
    /// Within formulas of earlier lines: where the outermost is used, and which is the innermost.
    caller: Option<(Span, Rc<Frame>)>,
    /// The alias tables so far, by the bits of their parameters, and the columns left for more.
    tables: FxHashMap<(Distribution, [u64; 2]), Arc<AliasTable>>,
    columns_left: usize,
    fuel: u64,
}

impl<'a> Planner<'a> {
    fn new(store: &'a Store, cycle: Cycle, count: u64) -> Self {
        Self {
            store,
            graph: Graph::default(),
            loops: Vec::new(),
            cycles: vec![cycle],
            cycle: 0,
            has_read_store: false,
            is_in_array_loop: false,
            branch_depth: 0,
            has_loops_in_branches: false,
            inner_samples: Term::Constant(0.0),
            pending: Vec::new(),
            in_progress: FxHashSet::default(),
            caller: None,
            tables: FxHashMap::default(),
            columns_left: count.saturating_mul(COLUMNS_PER_SAMPLE).min(MOST_COLUMNS) as usize,
            fuel: count.saturating_mul(FUEL_PER_SAMPLE).min(MOST_FUEL),
        }
    }

    fn finish(self, result: Term, has_own_cycles: bool) -> Result<Planned> {
        let Self { mut graph, loops, inner_samples, .. } = self;
        let main = Plan::new(&mut graph, &loops, result, inner_samples);
        let in_loops = loops.iter().map(|looped| looped.body.registers + looped.measures.len());
        if main.registers + in_loops.sum::<usize>() > MOST_REGISTERS {
            return Err(TooLarge.into());
        }
        Ok(Planned { program: Program { main, loops }, graph, has_own_cycles })
    }

    fn use_fuel(&mut self, units: usize) -> Result<()> {
        self.fuel = self.fuel.checked_sub(units as u64).ok_or(TooLarge)?;
        Ok(())
    }

    /// Adds an operation that can fail, and whose error the interpreter would place at `span`.
    fn apply(&mut self, op: Op, operands: &[Term], span: Span) -> Term {
        let blame = match &self.caller {
            Some((span, origin)) => Blame { span: *span, origin: Some(origin.clone()) },
            None => Blame { span, origin: None },
        };
        self.graph.add_fallible(op, operands, blame)
    }

    fn evaluate_scalar(&mut self, expression: &Scalar) -> Result<SymbolicScalar> {
        self.use_fuel(1)?;
        let earlier = self.pending.len();
        let value = self.evaluate_form(expression)?;
        self.replace_pending(earlier, value.witness());
        Ok(value)
    }

    /// The pending results from `earlier` on have been used, and `result` has their failures.
    fn replace_pending(&mut self, earlier: usize, result: Term) {
        self.pending.truncate(earlier);
        self.pending.push(result);
    }

    fn evaluate_form(&mut self, expression: &Scalar) -> Result<SymbolicScalar> {
        let span = expression.span;
        let term = match &expression.form {
            ScalarForm::Quote(formula) => return Ok(Symbolic::Formula(formula.clone())),
            ScalarForm::Variable(variable) => return self.read_scalar(variable),
            ScalarForm::Element(element) => return self.read_element(element, span),
            ScalarForm::State(variable) => {
                return Ok((&self.store.scalars[self.slot(variable)?]).into());
            }
            ScalarForm::ElementState(element) => return self.element_state(element),
            ScalarForm::Indexed(indexed) => {
                let array = self.evaluate_to_elements(&indexed.array)?;
                return self.element_at(&array, &indexed.index);
            }
            ScalarForm::If(call) => {
                let condition = self.evaluate_to_number(&call.condition)?;
                return self.choose_scalar(condition, &mut |this, is_true| {
                    this.evaluate_scalar(if is_true { &call.then } else { &call.otherwise })
                });
            }
            ScalarForm::Summary(summary, array) => return self.summary(*summary, array, span),
            ScalarForm::Quantile(call) => return self.quantile(call, span),
            ScalarForm::Constant(number) => Term::Constant(*number),
            ScalarForm::Prefix(prefix, operand) => {
                let operand = self.evaluate_to_number(operand)?;
                self.graph.add(Op::Prefix(*prefix), &[operand])
            }
            ScalarForm::Chain(chain) => self.evaluate_chain(chain)?,
            ScalarForm::Math(math, argument) => {
                let argument = self.evaluate_to_number(argument)?;
                self.apply(Op::Math(*math), &[argument], span)
            }
            ScalarForm::Draw(call) => self.draw(call, span)?,
            ScalarForm::Pi => Term::Constant(PI),
            ScalarForm::Tick => return Err(Call("tick").into()),
            ScalarForm::Now => return Err(Call("now").into()),
            ScalarForm::Reset => return Err(Call("reset").into()),
        };
        Ok(Symbolic::Plain(term))
    }

    fn evaluate_to_number(&mut self, expression: &Scalar) -> Result<Term> {
        let value = self.evaluate_scalar(expression)?;
        self.force_scalar(&value, Site::of_scalar(expression))
    }

    fn force_scalar(&mut self, value: &SymbolicScalar, site: Site) -> Result<Term> {
        let earlier = self.pending.len();
        let result = match value {
            Symbolic::Plain(term) => return Ok(*term),
            Symbolic::Formula(formula) => {
                self.evaluate_formula(formula, site, Self::evaluate_to_number)?
            }
            Symbolic::Choice(choice) => self
                .choose_number(choice.condition, &mut |this, is_true| {
                    this.force_scalar(choice.branch(is_true), site)
                })?,
        };
        self.replace_pending(earlier, result);
        Ok(result)
    }

    /// Evaluates a formula that an expression gave as its value.
    fn evaluate_formula<Body, T>(
        &mut self,
        formula: &Formula<Body>,
        site: Site,
        evaluate: fn(&mut Self, &Body) -> Result<T>,
    ) -> Result<T> {
        let location = Location::Formula { address: Rc::as_ptr(&formula.body).addr() };
        self.evaluate_body(formula, location, site, evaluate)
    }

    /// Every recursion from one formula into another passes through here.
    fn evaluate_body<Body, T>(
        &mut self,
        formula: &Formula<Body>,
        location: Location,
        site: Site,
        evaluate: fn(&mut Self, &Body) -> Result<T>,
    ) -> Result<T> {
        if !self.in_progress.insert(location) {
            return Err(Circle.into());
        }
        let caller = self.caller.clone();
        if formula.line != self.store.line {
            let span = caller.as_ref().map_or(site.span, |(span, _)| *span);
            self.caller = Some((span, Rc::new(site.frame(formula))));
        }
        let result = with_stack(|| evaluate(self, &formula.body)).or(Err(TooLarge))?;
        self.caller = caller;
        self.in_progress.remove(&location);
        result.map_err(|mut obstacle| {
            // What is too large is the whole, and not the part in which the fuel ran out.
            if obstacle.formula.is_none() || obstacle.kind == TooLarge {
                obstacle.formula = Some(site.frame(formula));
            }
            obstacle
        })
    }

    /// `a && b` is planned as `if(a, b, false)`, and `a || b` as `if(a, true, b)`, so that `b`
    /// counts only in the lanes that would have evaluated it.
    fn evaluate_chain(&mut self, chain: &Chain) -> Result<Term> {
        let earlier = self.pending.len();
        let mut left = self.evaluate_to_number(&chain.first)?;
        for (operator, operand) in &chain.rest {
            left = if matches!(operator, Operator::And | Operator::Or) {
                self.choose_number(left, &mut |this, is_true| {
                    if operator.short_circuits_on(f64::from(is_true)) {
                        return Ok(Term::Constant(f64::from(is_true)));
                    }
                    this.evaluate_to_number(operand)
                })?
            } else {
                let right = self.evaluate_to_number(operand)?;
                self.apply(Op::Binary(*operator), &[left, right], chain.first.span.to(operand.span))
            };
            self.replace_pending(earlier, left);
        }
        Ok(left)
    }

    /// A draw always has two operands in the graph. Those that it does not need are 0.
    fn draw(&mut self, call: &Draw, span: Span) -> Result<Term> {
        let mut operands = [Term::Constant(0.0); 2];
        for (position, parameter) in call.parameters.iter().enumerate() {
            operands[position] = self.evaluate_to_number(parameter)?;
        }
        self.use_fuel(operands.len() - call.parameters.len())?;
        if let [Term::Constant(first), Term::Constant(second)] = operands
            && let Some(table) = self.alias_table(call.distribution, [first, second])
        {
            return Ok(self.graph.add(Op::DrawFrom(table), &[]));
        }
        Ok(self.apply(Op::Draw(call.distribution), &operands, span))
    }

    fn alias_table(
        &mut self,
        distribution: Distribution,
        parameters: [f64; 2],
    ) -> Option<Arc<AliasTable>> {
        let key = (distribution, parameters.map(f64::to_bits));
        if let Some(table) = self.tables.get(&key) {
            return Some(table.clone());
        }
        let table = Arc::new(AliasTable::new(distribution, parameters, self.columns_left)?);
        self.columns_left = self.columns_left.saturating_sub(table.width());
        self.tables.insert(key, table.clone());
        Some(table)
    }
}
