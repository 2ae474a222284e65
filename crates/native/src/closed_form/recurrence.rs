//! From the effect of one pass to the effect of a whole loop.
//!
//! A variable or a cell that a pass changes must be of one of two kinds. Either the pass adds
//! something to it, and after k passes it holds a sum. Or the pass overwrites it, and after k passes
//! it holds what pass k − 1 wrote. What is added or written may depend on others of these, but not
//! in a circle. The loop's test must then compare two values whose difference is linear in k.

use std::collections::{BTreeMap, BTreeSet};

use langs_imperative::Comparison;

use super::conditions::Conditions;
use super::effect::{Effect, Sweep, TapeEffect};
use super::execution::{Execution, FormulaTest};
use super::formula::{self, Formula, Part, Unknown};
use super::sweeps;
use crate::ir::{Loop, Register};

const PASS: Unknown = Unknown::Pass;

/// The effect of the whole loop, if it has a closed form. `execution` has run nothing yet.
pub(super) fn solve(repeated: &Loop, mut execution: Execution) -> Option<Effect> {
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
    let pass = execution.finish();

    let mut solution = Solution::new(&pass, &test)?;
    let mut each_test = Conditions::default();
    each_test.include(&testing.conditions, &mut |unknown| solution.value_of(unknown))?;
    let mut each_pass = std::mem::take(&mut solution.assumptions);
    each_pass.include(&pass.conditions, &mut |unknown| solution.value_of(unknown))?;

    // Cells wrap, so a count that is right only modulo 2^64 does for a loop that just adds to them.
    let needs_true_count = counts_steps
        || !each_pass.ignore_the_count()
        || solution.values.values().any(|value| value.denominator() != 1)
        || pass.tapes.values().any(TapeEffect::moves);
    let mut whole = Effect::default();
    let test = (solution.in_pass(&test.0)?, test.1, solution.in_pass(&test.2)?);
    let least = i64::from(solution.needs_a_pass);
    let count = count_passes(&test, needs_true_count, least, &mut each_test)?;
    whole.conditions.include_every_pass(&each_test, &count)?;
    whole.conditions.include_every_pass(&each_pass, &count.plus_constant(-1)?)?;

    whole.steps = solution.total(&pass.steps, &count)?;
    for &variable in pass.variables.keys() {
        let value = solution.value_of(&Unknown::Variable(variable))?;
        whole.variables.insert(variable, value.at(&PASS, &count)?);
    }
    for (&tape, changes) in &pass.tapes {
        require_distinct_cells(tape, changes, &mut whole.conditions)?;
        whole.tapes.insert(tape, solution.tape_effect(tape, changes, &count)?);
    }
    whole.passes = count;
    Some(whole)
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
    /// Whether the values are right only after at least one pass.
    needs_a_pass: bool,
}

impl Solution {
    fn new(pass: &Effect, test: &FormulaTest) -> Option<Self> {
        let mut solution = Self { unsolved: changes_of(pass)?, ..Self::default() };
        let mut formulas = vec![&test.0, &test.2, &pass.steps];
        formulas.extend(solution.unsolved.values().chain(pass.conditions.formulas()));
        for tape in pass.tapes.values() {
            formulas.push(&tape.turn);
            formulas.extend(tape.sweeps.iter().flat_map(Sweep::formulas));
        }
        let mut read = BTreeSet::new();
        for formula in formulas {
            formula::visit(formula, &mut |unknown| _ = read.insert(unknown.clone()));
        }
        for tape in pass.tapes.values() {
            for offset in tape.added.keys().chain(&tape.read) {
                if solution.unsolved.keys().any(|place| formula::mentions(offset, place)) {
                    return None;
                }
            }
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
            start.plus(&added.summed_over(&PASS)?)?
        } else if !formula::mentions(&after_pass, place) {
            let value = after_pass.at(&PASS, &Formula::unknown(PASS).plus_constant(-1)?)?;
            if is_read {
                self.assumptions
                    .require_zero(&value.at(&PASS, &Formula::default())?.minus(&start)?)?;
            } else {
                self.needs_a_pass = true;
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
        if let Unknown::Division(part, dividend, divisor) = unknown {
            return formula::division(*part, &self.in_pass(dividend)?, &self.in_pass(divisor)?);
        }
        Some(self.values.get(unknown).cloned().unwrap_or_else(|| Formula::unknown(unknown.clone())))
    }

    /// Takes a formula in the state at the start of a pass to one in the state before the loop.
    fn in_pass(&self, formula: &Formula) -> Option<Formula> {
        formula.substitute(&mut |unknown| self.value_of(unknown))
    }

    /// The sum of a formula over `count` passes.
    fn total(&self, formula: &Formula, count: &Formula) -> Option<Formula> {
        self.in_pass(formula)?.summed_over(&PASS)?.at(&PASS, count)
    }

    fn tape_effect(
        &self,
        tape: Register,
        pass: &TapeEffect,
        count: &Formula,
    ) -> Option<TapeEffect> {
        if pass.moves() {
            // Each pass would read other cells, or cells that a sweep may have changed.
            if !pass.read.is_empty() {
                return None;
            }
            return sweeps::repeat(&self.tape_in_pass(pass)?, count);
        }
        let mut whole = TapeEffect { read: pass.read.clone(), ..TapeEffect::default() };
        for offset in pass.added.keys() {
            let value = self.value_of(&Unknown::Cell(tape, offset.clone()))?.at(&PASS, count)?;
            whole.added.insert(offset.clone(), value.minus(&formula::cell(tape, offset)?)?);
        }
        Some(whole)
    }

    /// Does what [`in_pass`](Self::in_pass) does to each formula of an effect that reads no cell.
    fn tape_in_pass(&self, pass: &TapeEffect) -> Option<TapeEffect> {
        let mut effect = TapeEffect {
            turn: self.in_pass(&pass.turn)?,
            sweeping_passes: self.in_pass(&pass.sweeping_passes)?,
            ..TapeEffect::default()
        };
        for (offset, amount) in &pass.added {
            effect.added.insert(offset.clone(), self.in_pass(amount)?);
        }
        for sweep in &pass.sweeps {
            effect.sweeps.push(sweep.substitute(&mut |unknown| self.value_of(unknown))?);
        }
        Some(effect)
    }
}

/// The first k at which `test` is false, with the conditions for that, and for it to be at least
/// `least`, which is 0 or 1.
fn count_passes(
    (left, comparison, right): &FormulaTest,
    needs_true_count: bool,
    least: i64,
    conditions: &mut Conditions,
) -> Option<Formula> {
    // The loop goes on while the distance is above 0.
    let mut distance = match comparison {
        Comparison::Greater | Comparison::Unequal => left.minus(right)?,
        Comparison::GreaterOrEqual => left.minus(right)?.plus_constant(1)?,
        Comparison::Less => right.minus(left)?,
        Comparison::LessOrEqual => right.minus(left)?.plus_constant(1)?,
        Comparison::Equal => return None,
    };
    let [_, growth] = &distance.coefficients(&PASS)?[..] else { return None };
    let mut stride = growth.times_constant(-1)?;
    if *comparison == Comparison::Unequal && stride.with_positive_sign()? != stride {
        stride = growth.clone();
        distance = distance.times_constant(-1)?;
    }
    let distance = distance.at(&PASS, &Formula::default())?;
    if *comparison == Comparison::Unequal && stride.as_constant() == Some(1) && !needs_true_count {
        if least == 1 {
            conditions.require_not_zero(&distance)?;
        }
        return Some(distance);
    }
    conditions.require_fit(left)?;
    conditions.require_fit(right)?;
    conditions.require_at_least(&stride, 1)?;
    let count =
        formula::division(Part::Quotient, &distance.plus(&stride)?.plus_constant(-1)?, &stride)?;
    conditions.require_at_least(&count, least)?;
    if *comparison == Comparison::Unequal {
        conditions.require_zero(&count.times(&stride)?.minus(&distance)?)?;
    }
    Some(count)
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
            let distance = read.minus(changed)?.with_positive_sign()?;
            conditions.require_at_least(&distance, 1)?;
            conditions.require_at_least(&size.minus(&distance)?, 1)?;
        }
    }
    Some(())
}
