//! From the effect of one pass to the effect of a whole loop.
//!
//! A variable or a cell that a pass changes must be of one of two kinds. Either the pass adds
//! something to it, and after k passes it holds a sum. Or the pass overwrites it, and after k passes
//! it holds what pass k − 1 wrote. What is added or written may depend on others of these, but not
//! in a circle.

use std::collections::{BTreeMap, BTreeSet};

use langs_imperative::Comparison;

use super::conditions::Conditions;
use super::counting::count_passes;
use super::effect::{Effect, LoopEffect, Sweep, TapeEffect};
use super::execution::{Execution, FormulaTest};
use super::formula::{self, Formula, Unknown};
use super::{summation, sweeps};
use crate::ir::{Loop, Register};

const PASS: Unknown = Unknown::Pass;
const COUNT: Unknown = Unknown::Count;

/// The effect of the whole loop, if it has a closed form. `execution` has run nothing yet.
pub(super) fn solve(repeated: &Loop, mut execution: Execution) -> Option<LoopEffect> {
    let (test, later_tests) = execution.first_test(&repeated.guard)?;
    // The test is evaluated once more than the body is run, so it must change nothing.
    let testing = execution.clone().finish();
    if !changes_of(&testing)?.is_empty() || testing.tapes.values().any(|tape| !tape.turn.is_zero())
    {
        return None;
    }
    for condition in later_tests {
        execution.assume(condition)?;
    }
    execution.spend(&Formula::constant(1))?;
    execution.body(&repeated.body)?;
    let counts_steps = execution.counts_steps;
    let mut pass = execution.finish();
    separate_moving_cells(&mut pass)?;

    let mut solution = Solution::new(&pass, &test)?;
    let mut each_test = Conditions::default();
    each_test.include(&testing.conditions, &mut |unknown| solution.value_of(unknown))?;
    let mut each_pass = std::mem::take(&mut solution.assumptions);
    each_pass.include(&pass.conditions, &mut |unknown| solution.value_of(unknown))?;

    // Cells wrap, so a count that is right only modulo 2^64 does for a loop that just adds to them.
    let is_plain = |value: &Formula| value.denominator() == 1 && summation::is_polynomial(value);
    let needs_true_count = counts_steps
        || !each_pass.ignore_the_count()
        || !solution.values.values().all(is_plain)
        || pass.tapes.values().any(|tape| !tape.turn.is_zero() || !tape.sweeps.is_empty());
    let test = (solution.in_pass(&test.0)?, test.1, solution.in_pass(&test.2)?);
    let count = count_passes(&test, needs_true_count, &mut each_test)?;
    let count_may_be_negative = test.1 != Comparison::Unequal;
    let mut overwritten = BTreeSet::new();
    for place in &solution.overwritten {
        match place {
            Unknown::Variable(variable) if count_may_be_negative => {
                _ = overwritten.insert(*variable)
            }
            _ if count_may_be_negative => each_test.require_at_least(&count, 1)?,
            _ => each_test.require_not_zero(&count)?,
        }
    }

    let mut effect = solution.after_all_passes(&pass)?;
    effect.conditions.include_every_pass(&each_test, &Formula::unknown(COUNT))?;
    effect
        .conditions
        .include_every_pass(&each_pass, &Formula::unknown(COUNT).plus_constant(-1)?)?;
    Some(LoopEffect { effect, count, count_may_be_negative, overwritten })
}

/// Turns each addition that goes to another cell in each pass into a sweep, with no loops as yet.
/// It gives `None` if a pass also reads another cell each time.
fn separate_moving_cells(pass: &mut Effect) -> Option<()> {
    let changes = changes_of(pass)?;
    for tape in pass.tapes.values_mut() {
        let turns = !tape.turn.is_zero();
        let moves = |offset: &Formula| {
            turns || changes.keys().any(|place| formula::mentions(offset, place))
        };
        if tape.read.iter().any(moves) {
            return None;
        }
        for (offset, amount) in std::mem::take(&mut tape.added) {
            if !moves(&offset) {
                tape.added.insert(offset, amount);
            } else if !amount.is_zero() {
                tape.sweeps.push(Sweep { offset, amount, passes: Vec::new() });
            }
        }
    }
    Some(())
}

/// The new value of each variable and cell that an effect changes.
fn changes_of(effect: &Effect) -> Option<BTreeMap<Unknown, Formula>> {
    let mut changes = BTreeMap::new();
    for (&variable, value) in &effect.variables {
        changes.insert(Unknown::Variable(variable), value.clone());
    }
    for (&tape, tape_effect) in &effect.tapes {
        for (offset, added) in &tape_effect.added {
            changes.insert(
                Unknown::Cell(tape, offset.clone()),
                formula::cell(tape, offset)?.plus(added)?,
            );
        }
    }
    changes.retain(|place, value| *value != Formula::unknown(place.clone()));
    Some(changes)
}

/// What the variables and the cells that a loop changes hold after k passes.
#[derive(Default)]
struct Solution {
    values: BTreeMap<Unknown, Formula>,
    /// What a pass leaves in those that are not in `values` yet.
    unsolved: BTreeMap<Unknown, Formula>,
    /// What those that are read and then overwritten must hold at the start, so that the first
    /// pass is like the others.
    assumptions: Conditions,
    /// Those whose values are right only after at least one pass.
    overwritten: Vec<Unknown>,
}

impl Solution {
    fn new(pass: &Effect, test: &FormulaTest) -> Option<Self> {
        let mut solution = Self { unsolved: changes_of(pass)?, ..Self::default() };
        let mut formulas = vec![&test.0, &test.2, &pass.steps];
        formulas.extend(solution.unsolved.values().chain(pass.conditions.formulas()));
        for tape in pass.tapes.values() {
            formulas.extend([&tape.turn, &tape.sweeping_passes]);
            formulas.extend(tape.sweeps.iter().flat_map(Sweep::formulas));
        }
        let mut read = BTreeSet::new();
        for formula in formulas {
            formula::visit(formula, &mut |unknown| _ = read.insert(unknown.clone()));
        }
        while !solution.unsolved.is_empty() {
            let place = solution.next_to_solve()?;
            solution.solve_for(&place, read.contains(&place))?;
        }
        Some(solution)
    }

    /// An unsolved place that depends on no other unsolved one.
    fn next_to_solve(&self) -> Option<Unknown> {
        for (place, value) in &self.unsolved {
            let mut is_ready = true;
            formula::visit(value, &mut |unknown| {
                is_ready &= unknown == place || !self.unsolved.contains_key(unknown)
            });
            if is_ready {
                return Some(place.clone());
            }
        }
        None
    }

    fn solve_for(&mut self, place: &Unknown, is_read: bool) -> Option<()> {
        let after_pass = self.unsolved.remove(place)?;
        let after_pass = self.in_pass(&after_pass)?;
        let start = Formula::unknown(place.clone());
        let added = after_pass.minus(&start)?;
        let value = if !formula::mentions(&added, place) {
            start.plus(&summation::sum(&added, &Formula::unknown(PASS))?)?
        } else if !formula::mentions(&after_pass, place) {
            let value =
                formula::replace(&after_pass, &PASS, &Formula::unknown(PASS).plus_constant(-1)?)?;
            if is_read {
                let before_any_pass = formula::replace(&value, &PASS, &Formula::default())?;
                self.assumptions.require_zero(&before_any_pass.minus(&start)?)?;
            } else {
                self.overwritten.push(place.clone());
            }
            value
        } else {
            return None;
        };
        self.values.insert(place.clone(), value);
        Some(())
    }

    /// What an unknown is after k passes.
    fn value_of(&self, unknown: &Unknown) -> Option<Formula> {
        match self.values.get(unknown) {
            Some(value) => Some(value.clone()),
            None => formula::with_operands(unknown, &mut |operand| self.in_pass(operand)),
        }
    }

    /// Takes a formula in the state at the start of a pass to one in the state before the loop.
    fn in_pass(&self, formula: &Formula) -> Option<Formula> {
        formula.substitute(&mut |unknown| self.value_of(unknown))
    }

    /// The sum of a formula over all the passes.
    fn total(&self, formula: &Formula) -> Option<Formula> {
        summation::sum(&self.in_pass(formula)?, &Formula::unknown(COUNT))
    }

    fn last_value(&self, place: &Unknown) -> Option<Formula> {
        formula::replace(&self.value_of(place)?, &PASS, &Formula::unknown(COUNT))
    }

    fn after_all_passes(&self, pass: &Effect) -> Option<Effect> {
        let mut whole = Effect { steps: self.total(&pass.steps)?, ..Effect::default() };
        for &variable in pass.variables.keys() {
            whole.variables.insert(variable, self.last_value(&Unknown::Variable(variable))?);
        }
        for (&tape, changes) in &pass.tapes {
            let changes = self.tape_effect(tape, changes)?;
            require_distinct_cells(tape, &changes, &mut whole.conditions)?;
            whole.tapes.insert(tape, changes);
        }
        Some(whole)
    }

    fn tape_effect(&self, tape: Register, pass: &TapeEffect) -> Option<TapeEffect> {
        let (read, turn) = (pass.read.clone(), self.total(&pass.turn)?);
        let mut whole = TapeEffect { read, turn, ..TapeEffect::default() };
        for offset in pass.added.keys() {
            let value = self.last_value(&Unknown::Cell(tape, offset.clone()))?;
            whole.added.insert(offset.clone(), value.minus(&formula::cell(tape, offset)?)?);
        }
        if pass.sweeps.is_empty() {
            return Some(whole);
        }
        let turned = formula::replace(&whole.turn, &COUNT, &Formula::unknown(PASS))?;
        for sweep in &pass.sweeps {
            let in_pass = sweep.substitute(&mut |unknown| self.value_of(unknown))?;
            whole.sweeps.extend(sweeps::repeat(in_pass, &turned)?);
        }
        whole.sweeping_passes = self.total(&pass.sweeping_passes.plus_constant(1)?)?;
        Some(whole)
    }
}

/// A tape is a ring, so two offsets may name one cell. A cell that is read must have only one name.
fn require_distinct_cells(
    tape: Register,
    changes: &TapeEffect,
    conditions: &mut Conditions,
) -> Option<()> {
    let size = Formula::unknown(Unknown::Size(tape));
    for read in &changes.read {
        for changed in changes.added.keys().filter(|&changed| changed != read) {
            conditions.require_within_a_lap(&read.minus(changed)?.with_positive_sign()?, &size)?;
        }
        for sweep in &changes.sweeps {
            let misses = sweeps::misses(sweep, read, &size)?;
            conditions.include(&misses, &mut |unknown| Some(Formula::unknown(unknown.clone())))?;
        }
    }
    Some(())
}
