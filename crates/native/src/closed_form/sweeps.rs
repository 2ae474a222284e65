//! What a whole loop does to a tape that it never reads, but moves along or sweeps.

use super::effect::{Leg, Sweep, TapeEffect};
use super::formula::{self, Formula, Unknown};
use crate::sweep::MOST_LEGS;

const PASS: Unknown = Unknown::Pass;

/// The effect of `count` passes. The formulas of `pass` say what pass k does, in terms of k and of
/// the state before the loop.
pub(super) fn repeat(pass: &TapeEffect, count: &Formula) -> Option<TapeEffect> {
    let total = |formula: &Formula| formula.summed_over(&PASS)?.at(&PASS, count);
    let mut whole = TapeEffect { turn: total(&pass.turn)?, ..TapeEffect::default() };
    // A single addition is a sweep with no legs.
    let mut sweeps = pass.sweeps.clone();
    for (offset, amount) in &pass.added {
        sweeps.push(Sweep { offset: offset.clone(), amount: amount.clone(), legs: Vec::new() });
    }
    for mut sweep in sweeps {
        if pass.turn.is_zero() {
            // Each pass visits the same cells.
            sweep.amount = total(&sweep.amount)?;
        } else if let Some(last) = sweep.legs.last_mut()
            && last.stride.times(&last.passes)? == pass.turn
        {
            // Each pass goes on from where the one before it stopped.
            last.passes = total(&last.passes)?;
        } else {
            sweep.legs.push(Leg { stride: pass.turn.clone(), passes: count.clone() });
        }
        let depends_on_the_pass = sweep.formulas().any(|part| formula::mentions(part, &PASS));
        if depends_on_the_pass || sweep.legs.len() > MOST_LEGS {
            return None;
        }
        if sweep.legs.is_empty() {
            whole.added.insert(sweep.offset, sweep.amount);
        } else {
            whole.sweeps.push(sweep);
        }
    }
    if !whole.sweeps.is_empty() {
        whole.sweeping_passes = total(&pass.sweeping_passes.plus_constant(1)?)?;
    }
    Some(whole)
}
