//! Symbolic execution: runs statements on formulas instead of numbers.
//!
//! It follows one path. A check, or the test of a branch's first arm, becomes a condition. It gives
//! `None` at whatever has no formula, such as input, output, the grid, or a loop with no closed form.

use std::collections::HashMap;

use langs_imperative::{Arithmetic, Comparison};

use super::effect::{Effect, LoopEffect, Sweep};
use super::formula::{self, Formula, Part, Unknown};
use crate::ir::window::{Edit, Transfer, Window};
use crate::ir::{
    Body, Computation, Condition, Operand, Register, SiteId, Statement, Test, Variable,
};
use crate::range::negated;

/// The most variables, and the most cells of one tape, that are followed.
const MOST_PLACES: usize = 64;

/// A comparison of two formulas.
pub(super) type FormulaTest = (Formula, Comparison, Formula);

/// What is made of an inner loop whose count of passes may be negative.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum NegativeCounts {
    /// A condition rules them out, which keeps the formulas simple.
    Excluded,
    /// The formulas take them for 0.
    Allowed,
}

#[derive(Clone)]
pub(super) struct Execution<'a> {
    is_temporary: &'a [bool],
    /// The effect of each inner loop.
    loops: &'a HashMap<SiteId, LoopEffect>,
    negative_counts: NegativeCounts,
    pub(super) counts_steps: bool,
    /// What has been done so far.
    effect: Effect,
}

impl<'a> Execution<'a> {
    pub(super) fn new(
        is_temporary: &'a [bool],
        loops: &'a HashMap<SiteId, LoopEffect>,
        negative_counts: NegativeCounts,
        counts_steps: bool,
    ) -> Self {
        Self { is_temporary, loops, negative_counts, counts_steps, effect: Effect::default() }
    }

    /// What has been done, as it is seen between two passes of a loop.
    pub(super) fn finish(mut self) -> Effect {
        self.effect.variables.retain(|variable, _| !self.is_temporary[variable.0]);
        self.effect
    }

    /// Evaluates the first comparison of a condition, which must be false if the condition is to
    /// be. It also gives the conditions that are tested after that one.
    pub(super) fn first_test<'c>(
        &mut self,
        condition: &'c Condition,
    ) -> Option<(FormulaTest, &'c [Condition])> {
        match condition {
            Condition::Test(before, test) => {
                self.body(before)?;
                Some((self.test(test), &[]))
            }
            Condition::Not(inner) => {
                let ((left, comparison, right), []) = self.first_test(inner)? else { return None };
                Some(((left, negated(comparison), right), &[]))
            }
            Condition::All(parts) => {
                let (first, rest) = parts.split_first()?;
                let (test, []) = self.first_test(first)? else { return None };
                Some((test, rest))
            }
            Condition::Any(_) => None,
        }
    }

    /// Goes on as if a condition were true.
    pub(super) fn assume(&mut self, condition: &Condition) -> Option<()> {
        let ((left, comparison, right), rest) = self.first_test(condition)?;
        self.effect.conditions.compare(&left, comparison, &right)?;
        for part in rest {
            self.assume(part)?;
        }
        Some(())
    }

    pub(super) fn body(&mut self, body: &Body) -> Option<()> {
        for statement in &body.0 {
            self.statement(statement)?;
        }
        Some(())
    }

    fn statement(&mut self, statement: &Statement) -> Option<()> {
        match statement {
            Statement::Set { to, from } => self.set(*to, self.operand(*from)),
            Statement::Compute(computation) => {
                let result = self.compute(computation)?;
                self.set(computation.to, result)
            }
            Statement::Require { test, .. } => {
                let (left, comparison, right) = self.test(test);
                self.effect.conditions.compare(&left, comparison, &right)
            }
            Statement::If { arms, .. } => {
                let (condition, body) = arms.first()?;
                self.assume(condition)?;
                self.body(body)
            }
            Statement::Load { to, tape, offset } => {
                let value = self.load(*tape, &self.operand(*offset))?;
                self.set(*to, value)
            }
            Statement::Window(window) => self.window(window),
            Statement::Attempt(attempt) => self.whole_loop(self.loops.get(&attempt.site)?),
            Statement::Loop(repeated) => match self.loops.get(&repeated.site) {
                Some(whole) => self.whole_loop(whole),
                None => self.loop_that_never_runs(&repeated.guard),
            },
            Statement::Call(_) | Statement::Tape(..) => None,
        }
    }

    fn compute(&mut self, computation: &Computation) -> Option<Formula> {
        let [left, right] = computation.operands.map(|operand| self.operand(operand));
        let conditions = &mut self.effect.conditions;
        let result = match computation.operator {
            Arithmetic::Add => left.plus(&right)?,
            Arithmetic::Subtract => left.minus(&right)?,
            Arithmetic::Multiply => left.times(&right)?,
            Arithmetic::Divide | Arithmetic::Remainder => {
                conditions.require_fit(&left)?;
                conditions.compare(&right, Comparison::Greater, &Formula::default())?;
                let is_quotient = computation.operator == Arithmetic::Divide;
                let part = if is_quotient { Part::Quotient } else { Part::Remainder };
                return formula::division(part, &left, &right);
            }
        };
        if computation.may_fail() {
            for value in [&left, &right, &result] {
                conditions.require_fit(value)?;
            }
        }
        Some(result)
    }

    fn window(&mut self, window: &Window) -> Option<()> {
        for edit in &window.edits {
            match edit {
                Edit::Add { offset, amount } => {
                    self.add(window.tape, &constant(*offset), &Formula::constant(*amount))?
                }
                Edit::Transfer(transfer) => self.transfer(window.tape, transfer)?,
            }
        }
        self.turn(window.tape, &constant(window.shift))
    }

    fn transfer(&mut self, tape: Register, transfer: &Transfer) -> Option<()> {
        let passes = self.load(tape, &constant(transfer.offset))?.times_constant(-transfer.step)?;
        // With `/=`, a count that is negative reaches zero too, modulo 2^64.
        if transfer.guard != Comparison::Unequal || self.counts_steps {
            self.effect.conditions.compare(
                &passes,
                Comparison::GreaterOrEqual,
                &Formula::default(),
            )?;
        }
        self.spend(&passes)?;
        for &(offset, amount) in [(0, transfer.step)].iter().chain(&transfer.targets) {
            self.add(tape, &constant(transfer.offset + offset), &passes.times_constant(amount)?)?;
        }
        Some(())
    }

    /// A loop whose test is known to be false at once has no count, and needs none.
    fn loop_that_never_runs(&mut self, guard: &Condition) -> Option<()> {
        let ((left, comparison, right), _) = self.first_test(guard)?;
        (!comparison.holds(left.as_constant()?, right.as_constant()?)).then_some(())
    }

    /// Applies a loop's effect, whose unknowns stand for the state as it is now.
    pub(super) fn whole_loop(&mut self, whole: &LoopEffect) -> Option<()> {
        let before = self.clone();
        let count = before.at_start(&whole.count, &Formula::default())?;
        // A recurrence cannot be solved for a variable that only some of its passes overwrite. So
        // unless those that this loop overwrites have been assigned already, it must make a pass.
        let assigned = &before.effect.variables;
        let needs_a_pass =
            whole.overwritten.iter().any(|variable| !assigned.contains_key(variable));
        let mut passes = count.clone();
        if whole.count_may_be_negative {
            if needs_a_pass || self.negative_counts == NegativeCounts::Excluded {
                self.effect.conditions.require_at_least(&count, i64::from(needs_a_pass))?;
            } else {
                passes = formula::positive_part(&count)?;
            }
        }

        let inner = &whole.effect;
        let mut value_of = |unknown: &Unknown| before.value_of(unknown, &passes);
        self.effect.conditions.include(&inner.conditions, &mut value_of)?;
        self.spend(&inner.steps.substitute(&mut value_of)?)?;
        for (&variable, value) in &inner.variables {
            let mut value = value.substitute(&mut value_of)?;
            if !needs_a_pass && whole.overwritten.contains(&variable) {
                let old = before.operand(variable.into());
                value = old.plus(&formula::is_positive(&count)?.times(&value.minus(&old)?)?)?;
            }
            self.set(variable, value)?;
        }
        for (&tape, changes) in &inner.tapes {
            for sweep in &changes.sweeps {
                self.sweep(tape, sweep.substitute(&mut value_of)?)?;
            }
            let passes = &mut self.effect.tapes.entry(tape).or_default().sweeping_passes;
            *passes = passes.plus(&changes.sweeping_passes.substitute(&mut value_of)?)?;
            for offset in &changes.read {
                self.load(tape, &offset.substitute(&mut value_of)?)?;
            }
            for (offset, amount) in &changes.added {
                self.add(
                    tape,
                    &offset.substitute(&mut value_of)?,
                    &amount.substitute(&mut value_of)?,
                )?;
            }
            self.turn(tape, &changes.turn.substitute(&mut value_of)?)?;
        }
        Some(())
    }

    /// Takes a formula in the present state, with `count` for [`Unknown::Count`], to one in the
    /// state at the start.
    fn at_start(&self, formula: &Formula, count: &Formula) -> Option<Formula> {
        formula.substitute(&mut |unknown| self.value_of(unknown, count))
    }

    fn value_of(&self, unknown: &Unknown, count: &Formula) -> Option<Formula> {
        match unknown {
            Unknown::Variable(variable) => Some(self.operand((*variable).into())),
            Unknown::Cell(tape, offset) => self.cell(*tape, &self.at_start(offset, count)?),
            Unknown::Count => Some(count.clone()),
            _ => formula::with_operands(unknown, &mut |operand| self.at_start(operand, count)),
        }
    }

    pub(super) fn spend(&mut self, steps: &Formula) -> Option<()> {
        if self.counts_steps {
            self.effect.steps = self.effect.steps.plus(steps)?;
        }
        Some(())
    }

    fn test(&self, &Test(left, comparison, right): &Test) -> FormulaTest {
        (self.operand(left), comparison, self.operand(right))
    }

    fn operand(&self, operand: Operand) -> Formula {
        match operand {
            Operand::Constant(constant) => Formula::constant(constant),
            Operand::Variable(variable) => match self.effect.variables.get(&variable) {
                Some(value) => value.clone(),
                None => Formula::unknown(Unknown::Variable(variable)),
            },
        }
    }

    fn set(&mut self, variable: Variable, value: Formula) -> Option<()> {
        self.effect.variables.insert(variable, value);
        (self.effect.variables.len() <= MOST_PLACES).then_some(())
    }

    /// The value of the cell at an offset from the present first position. Different offsets are
    /// taken for different cells; `recurrence` adds the conditions that make it so.
    fn cell(&self, tape: Register, offset: &Formula) -> Option<Formula> {
        let Some(changes) = self.effect.tapes.get(&tape) else {
            return formula::cell(tape, offset);
        };
        let offset = changes.turn.plus(offset)?;
        let start = formula::cell(tape, &offset)?;
        match changes.added.get(&offset) {
            Some(added) => start.plus(added),
            None => Some(start),
        }
    }

    fn load(&mut self, tape: Register, offset: &Formula) -> Option<Formula> {
        let changes = self.effect.tapes.entry(tape).or_default();
        changes.read.insert(changes.turn.plus(offset)?);
        if changes.read.len() > MOST_PLACES {
            return None;
        }
        self.cell(tape, offset)
    }

    fn add(&mut self, tape: Register, offset: &Formula, amount: &Formula) -> Option<()> {
        let changes = self.effect.tapes.entry(tape).or_default();
        let added = changes.added.entry(changes.turn.plus(offset)?).or_default();
        *added = added.plus(amount)?;
        (changes.added.len() <= MOST_PLACES).then_some(())
    }

    fn sweep(&mut self, tape: Register, mut sweep: Sweep) -> Option<()> {
        let changes = self.effect.tapes.entry(tape).or_default();
        sweep.offset = changes.turn.plus(&sweep.offset)?;
        changes.sweeps.push(sweep);
        (changes.sweeps.len() <= MOST_PLACES).then_some(())
    }

    fn turn(&mut self, tape: Register, offset: &Formula) -> Option<()> {
        let changes = self.effect.tapes.entry(tape).or_default();
        changes.turn = changes.turn.plus(offset)?;
        Some(())
    }
}

fn constant(offset: isize) -> Formula {
    Formula::constant(offset as i64)
}
