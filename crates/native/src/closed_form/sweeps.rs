//! What a whole loop adds to cells that are not the same few in every pass.

use super::conditions::Conditions;
use super::effect::Sweep;
use super::formula::{self, Formula, Unknown};
use super::summation::{self, MOST_PIECES, Piece};

const PASS: Unknown = Unknown::Pass;

/// The sweeps for all of a loop's passes. `sweep` says what pass k does, in terms of k and of the
/// state before the loop, and `turned` how far the passes before it have turned the tape.
pub(super) fn repeat(mut sweep: Sweep, turned: &Formula) -> Option<Vec<Sweep>> {
    let count = Formula::unknown(Unknown::Count);
    sweep.offset = sweep.offset.plus(turned)?;
    if let Some(whole) = repeat_as_one(&sweep, &count) {
        return Some(vec![whole]);
    }
    // A sweep that divides, such as one at the offset k % 10, is one sweep for each remainder.
    let dividing = sweep.formulas().find(|formula| !summation::is_polynomial(formula))?;
    let mut sweeps = Vec::new();
    for piece in Piece::all(dividing, MOST_PIECES)? {
        let part = sweep.substitute(&mut |unknown| piece.of(&Formula::unknown(unknown.clone())))?;
        sweeps.push(repeat_as_one(&part, &piece.passes(&count)?)?);
    }
    Some(sweeps)
}

fn repeat_as_one(sweep: &Sweep, count: &Formula) -> Option<Sweep> {
    let changes = |formula: &Formula| formula::mentions(formula, &PASS);
    if !changes(&sweep.offset) && !sweep.passes.iter().any(changes) {
        // Each pass visits the same cells.
        return Some(Sweep { amount: summation::sum(&sweep.amount, count)?, ..sweep.clone() });
    }
    if !sweep.formulas().all(summation::is_polynomial) {
        return None;
    }
    let counter = Formula::unknown(Unknown::Counter(sweep.passes.len()));
    let mut whole = sweep.substitute(&mut |unknown| {
        Some(if *unknown == PASS { counter.clone() } else { Formula::unknown(unknown.clone()) })
    })?;
    whole.passes.push(count.clone());
    Some(whole)
}

/// The conditions under which a sweep never adds to the cell at the offset `read`.
pub(super) fn misses(sweep: &Sweep, read: &Formula, size: &Formula) -> Option<Conditions> {
    // It must stay within the lap of the ring that it starts in, which is a guess from its form.
    let distance = sweep.offset.minus(read)?;
    let mut start = distance.clone();
    for counter in 0..sweep.passes.len() {
        start = start.at(&Unknown::Counter(counter), &Formula::default())?;
    }
    let mut conditions = Conditions::default();
    conditions.require_within_a_lap(&distance.times_constant(start.sign())?, size)?;
    for (counter, passes) in sweep.passes.iter().enumerate() {
        let mut each_pass = Conditions::default();
        each_pass.include(&conditions, &mut |unknown| {
            let is_counter = *unknown == Unknown::Counter(counter);
            Some(Formula::unknown(if is_counter { PASS } else { unknown.clone() }))
        })?;
        conditions = Conditions::default();
        conditions.include_every_pass(&each_pass, &passes.plus_constant(-1)?)?;
    }
    Some(conditions)
}

/// An upper bound of all that must fit in a word for a sweep to be applied.
pub(super) fn magnitude(sweep: &Sweep) -> Option<Formula> {
    let mut magnitude = formula::upper_bound(&sweep.offset)?;
    if sweep.amount.denominator() != 1 {
        magnitude = magnitude.larger_terms(&formula::upper_bound(&sweep.amount)?)?;
    }
    for (counter, passes) in sweep.passes.iter().enumerate() {
        let passes = formula::upper_bound(passes)?;
        magnitude = magnitude.at(&Unknown::Counter(counter), &passes)?.larger_terms(&passes)?;
    }
    Some(magnitude)
}
