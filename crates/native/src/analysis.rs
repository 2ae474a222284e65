//! Range analysis by abstract interpretation: it finds the range of each variable at each
//! statement, and simplifies the program with it.
//!
//! That one analysis removes the checks for overflow, for unset names and for
//! robots' states, since "is set" and "is active" are variables like any other.

use std::collections::BTreeMap;

use langs_imperative::Comparison;

use crate::ir::{
    Attempt, Body, Computation, Condition, Loop, Operand, Program, Service, Site, SiteId,
    Statement, Test, Variable,
};
use crate::range::{Range, mirrored, negated};

/// Only the busiest variables are followed, which keeps the analysis linear.
const FOLLOWED: usize = 192;
/// The statements that may be visited in search of loops' fixed points.
const FUEL: usize = 30_000;

/// A tape has a cell, and no more than an address can count.
const SIZES: Range = Range { low: 1, high: i64::MAX / 8 };

/// The ranges of the followed variables; `None` where the run cannot get.
type State = Option<Vec<Range>>;

pub(crate) fn simplify(program: &mut Program) {
    program.count_reads();
    let uses = &program.reads;
    let mut busiest: Vec<usize> = (0..uses.len()).filter(|&variable| uses[variable] > 0).collect();
    busiest.sort_by_key(|&variable| std::cmp::Reverse(uses[variable]));
    busiest.truncate(FOLLOWED);
    let mut places = vec![None; uses.len()];
    for (place, &variable) in busiest.iter().enumerate() {
        places[variable] = Some(place);
    }

    let mut analysis = Analysis {
        places,
        sites: &mut program.sites,
        is_rewriting: true,
        fuel: FUEL,
        has_met_check: false,
        is_temporary: &program.is_temporary,
    };
    analysis.body(&mut program.body, &mut Some(vec![Range::only(0); busiest.len()]));
}

struct Analysis<'a> {
    /// Where each followed variable is in a state.
    places: Vec<Option<usize>>,
    sites: &'a mut [Site],
    is_temporary: &'a [bool],
    /// False while a loop's state is only a guess.
    is_rewriting: bool,
    fuel: usize,
    /// Whether a check that may fail has been met since this was last cleared.
    has_met_check: bool,
}

impl Analysis<'_> {
    fn body(&mut self, body: &mut Body, state: &mut State) {
        body.0.retain_mut(|statement| {
            let is_needed = state.is_some() && self.statement(statement, state);
            is_needed || !self.is_rewriting
        });
    }

    /// Takes the state past a statement, and tells whether the statement is needed.
    fn statement(&mut self, statement: &mut Statement, state: &mut State) -> bool {
        self.fuel = self.fuel.saturating_sub(usize::from(!self.is_rewriting));
        match statement {
            Statement::Set { to, from } => {
                let (old, new) = (self.range(&mut (*to).into(), state), self.range(from, state));
                self.set(*to, new, state);
                return new.constant().is_none() || old != new || self.is_temporary[to.0];
            }
            Statement::Compute(computation) => {
                let to = computation.to;
                if let Some(constant) =
                    self.computation(computation, state).filter(|_| self.is_rewriting)
                {
                    *statement = Statement::Set { to, from: constant.into() };
                }
            }
            Statement::Require { test, evidence, site } => {
                self.watch(*site, state);
                for operand in evidence {
                    self.range(operand, state);
                }
                let ranges = [self.range(&mut test.0, state), self.range(&mut test.2, state)];
                self.assume(*test, state);
                let may_fail = ranges[0].satisfying(negated(test.1), ranges[1]).is_some();
                self.has_met_check |= may_fail;
                return may_fail;
            }
            Statement::If { arms, otherwise } => self.choose(arms, otherwise, state),
            Statement::Attempt(attempt) => self.attempt(attempt, state),
            Statement::Loop(repeated) => self.repeat(repeated, state),
            Statement::Call(call) => {
                self.watch(call.site, state);
                for operand in &mut call.arguments {
                    self.range(operand, state);
                }
                if let Some(result) = call.result {
                    let is_size = matches!(call.service, Service::Size(_));
                    self.set(result, if is_size { SIZES } else { Range::FULL }, state);
                }
            }
            Statement::Load { to, offset, .. } => {
                self.range(offset, state);
                self.set(*to, Range::FULL, state);
            }
            Statement::Tape(_, change) => {
                for operand in change.operands_mut() {
                    self.range(operand, state);
                }
            }
            Statement::Window(_) => {}
        }
        true
    }

    fn choose(
        &mut self,
        arms: &mut Vec<(Condition, Body)>,
        otherwise: &mut Body,
        state: &mut State,
    ) {
        let mut after = None;
        arms.retain_mut(|(condition, body)| {
            let mut taken = self.condition(condition, state);
            let is_needed = taken.is_some() || !condition.is_bare_test();
            self.body(body, &mut taken);
            join(&mut after, taken);
            is_needed || !self.is_rewriting
        });
        let always_takes_an_arm = state.is_none() && self.is_rewriting;
        self.body(otherwise, state);
        if always_takes_an_arm && let Some((_, body)) = arms.pop_if(|(last, _)| last.is_bare_test())
        {
            *otherwise = body;
        }
        join(state, after);
    }

    fn attempt(&mut self, attempt: &mut Attempt, state: &mut State) {
        let entry = state.clone();
        self.has_met_check = false;
        self.body(&mut attempt.trial, state);
        let may_lack_steps = self.range(&mut attempt.steps, state) != Range::only(0);
        let mut failed = if self.has_met_check || may_lack_steps { entry } else { None };
        self.body(&mut attempt.success, state);
        self.body(&mut attempt.fallback, &mut failed);
        join(state, failed);
    }

    /// Gives the result if it is always the same.
    fn computation(&mut self, computation: &mut Computation, state: &mut State) -> Option<i64> {
        self.watch(computation.site, state);
        let mut ranges = computation.operands.each_mut().map(|operand| self.range(operand, state));
        // What an earlier analysis found is still true.
        for (range, known) in ranges.iter_mut().zip(computation.ranges) {
            *range = range.satisfying(Comparison::Equal, known).unwrap_or(*range);
        }
        if self.is_rewriting {
            computation.ranges = ranges;
        }
        let (result, may_fail) = Range::apply(computation.operator, ranges);
        self.has_met_check |= may_fail && !computation.wraps;
        self.set(
            computation.to,
            if may_fail && computation.wraps { Range::FULL } else { result },
            state,
        );
        result.constant().filter(|_| !may_fail)
    }

    fn repeat(&mut self, repeated: &mut Loop, state: &mut State) {
        let is_rewriting = std::mem::replace(&mut self.is_rewriting, false);
        let entry = state.clone();
        if !self.settle(repeated, state) {
            *state = entry;
            self.forget_what_changes(repeated, state);
        }
        self.is_rewriting = is_rewriting;
        // While an outer loop is still being settled, only the state after this one matters, and the guard gives that.
        let mut inside = self.condition(&mut repeated.guard, state);
        if is_rewriting {
            self.body(&mut repeated.body, &mut inside);
        }
    }

    /// Widens the state at a loop's head until one more pass adds nothing, if the fuel lasts.
    fn settle(&mut self, repeated: &mut Loop, head: &mut State) -> bool {
        let mut is_first_pass = true;
        while self.fuel > 0 {
            self.fuel -= 1;
            let mut inside = self.condition(&mut repeated.guard, &mut head.clone());
            self.body(&mut repeated.body, &mut inside);
            let (Some(ranges), Some(after_pass)) = (head.as_mut(), inside) else { return true };
            let mut is_settled = true;
            for (range, next) in ranges.iter_mut().zip(after_pass) {
                is_settled &= range.union(next) == *range;
                *range = if is_first_pass { range.union(next) } else { range.widened(next) };
            }
            if is_settled {
                return true;
            }
            is_first_pass = false;
        }
        false
    }

    /// Approximates the state at a loop's head once the fuel is spent: a variable that the loop
    /// assigns may hold anything, unless the loop assigns it only constants.
    fn forget_what_changes(&mut self, repeated: &Loop, state: &mut State) {
        let mut assigned = BTreeMap::new();
        let mut note = |statement: &Statement| {
            let range = match statement {
                Statement::Set { from: Operand::Constant(constant), .. } => Range::only(*constant),
                _ => Range::FULL,
            };
            if let Some(place) = statement.written().and_then(|variable| self.places[variable.0]) {
                assigned
                    .entry(place)
                    .and_modify(|known: &mut Range| *known = known.union(range))
                    .or_insert(range);
            }
        };
        repeated.guard.for_each_test(&mut |before, _| before.visit(&mut note));
        repeated.body.visit(&mut note);
        if let Some(ranges) = state {
            for (place, range) in assigned {
                ranges[place] = ranges[place].union(range);
            }
        }
    }

    /// Gives the state in which the condition is true, and leaves the one in which it is false.
    fn condition(&mut self, condition: &mut Condition, state: &mut State) -> State {
        match condition {
            Condition::Test(before, test) => {
                self.body(before, state);
                self.range(&mut test.0, state);
                self.range(&mut test.2, state);
                let mut holds = state.clone();
                self.assume(*test, &mut holds);
                self.assume(test.negated(), state);
                holds
            }
            Condition::Not(inner) => {
                let holds = self.condition(inner, state);
                std::mem::replace(state, holds)
            }
            Condition::All(parts) => {
                let mut holds = state.take();
                for part in parts {
                    let next = self.condition(part, &mut holds);
                    join(state, std::mem::replace(&mut holds, next));
                }
                holds
            }
            Condition::Any(parts) => parts.iter_mut().fold(None, |mut holds, part| {
                join(&mut holds, self.condition(part, state));
                holds
            }),
        }
    }

    fn assume(&self, Test(left, comparison, right): Test, state: &mut State) {
        self.narrow(left, comparison, right, state);
        self.narrow(right, mirrored(comparison), left, state);
    }

    fn narrow(
        &self,
        mut operand: Operand,
        comparison: Comparison,
        mut other: Operand,
        state: &mut State,
    ) {
        match (
            self.range(&mut operand, state).satisfying(comparison, self.range(&mut other, state)),
            operand,
        ) {
            (None, _) => *state = None,
            (Some(range), Operand::Variable(variable)) => self.set(variable, range, state),
            (Some(_), Operand::Constant(_)) => {}
        }
    }

    /// An operand's range. One that is a single value becomes that constant.
    fn range(&self, operand: &mut Operand, state: &State) -> Range {
        let range = match *operand {
            Operand::Constant(constant) => Range::only(constant),
            Operand::Variable(variable) => state
                .as_ref()
                .zip(self.places[variable.0])
                .map_or(Range::FULL, |(ranges, place)| ranges[place]),
        };
        if let Some(constant) = range.constant().filter(|_| self.is_rewriting) {
            *operand = constant.into();
        }
        range
    }

    fn set(&self, variable: Variable, range: Range, state: &mut State) {
        if let Some((ranges, place)) = state.as_mut().zip(self.places[variable.0]) {
            ranges[place] = range;
        }
    }

    fn watch(&mut self, site: SiteId, state: &State) {
        let mut watched = self.sites[site].watched;
        for operand in &mut watched {
            self.range(operand, state);
        }
        self.sites[site].watched = watched;
    }
}

fn join(state: &mut State, other: State) {
    match (state.as_mut(), other) {
        (Some(ranges), Some(others)) => {
            for (range, other) in ranges.iter_mut().zip(others) {
                *range = range.union(other);
            }
        }
        (None, other) => *state = other,
        (Some(_), None) => {}
    }
}
