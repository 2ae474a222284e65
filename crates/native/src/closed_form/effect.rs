//! What a piece of a program does, as formulas in the state that it starts from.
//!
//! A formula is worked out over all the integers, while a word has 64 bits and a cell wraps round.
//! So a formula is only known to equal its word modulo 2^64. Where the true value matters, as in
//! a comparison, a condition says that the formula fits in a word.

use std::collections::{BTreeMap, BTreeSet};

use super::conditions::Conditions;
use super::formula::{Formula, Unknown};
use crate::ir::{Register, Variable};

#[derive(Clone, Default)]
pub(super) struct Effect {
    /// The new value of each variable that is assigned.
    pub(super) variables: BTreeMap<Variable, Formula>,
    pub(super) tapes: BTreeMap<Register, TapeEffect>,
    /// The steps that it spends. It stays 0 if the run does not count them.
    pub(super) steps: Formula,
    /// How many passes it makes, if it is the effect of a whole loop.
    pub(super) passes: Formula,
    /// What must hold at the start for all this to be true.
    pub(super) conditions: Conditions,
}

/// What happens to one tape. A cell is named by its offset from the first position at the start.
#[derive(Clone, Default)]
pub(super) struct TapeEffect {
    /// What is added to the cell at each offset.
    pub(super) added: BTreeMap<Formula, Formula>,
    /// The offsets of the cells whose values are used.
    pub(super) read: BTreeSet<Formula>,
    /// The offset of the cell that is the first afterwards.
    pub(super) turn: Formula,
    /// The additions of loops that move along the tape. A tape that has any is not read.
    pub(super) sweeps: Vec<Sweep>,
    /// How many passes those loops would make if they were not in closed form.
    pub(super) sweeping_passes: Formula,
}

/// Adds an amount to each cell that a nest of loops visits, as [`crate::sweep`] describes.
#[derive(Clone)]
pub(super) struct Sweep {
    pub(super) offset: Formula,
    pub(super) amount: Formula,
    /// The innermost loop's is the first.
    pub(super) legs: Vec<Leg>,
}

#[derive(Clone)]
pub(super) struct Leg {
    pub(super) stride: Formula,
    pub(super) passes: Formula,
}

impl TapeEffect {
    /// Whether the cells that it changes depend on how often it is done, or are too many to list.
    pub(super) fn moves(&self) -> bool {
        !self.turn.is_zero() || !self.sweeps.is_empty()
    }
}

impl Sweep {
    pub(super) fn formulas(&self) -> impl Iterator<Item = &Formula> {
        let legs = self.legs.iter().flat_map(|leg| [&leg.stride, &leg.passes]);
        [&self.offset, &self.amount].into_iter().chain(legs)
    }

    /// The same sweep, with each unknown replaced by the formula that `value_of` gives.
    pub(super) fn substitute(
        &self,
        value_of: &mut dyn FnMut(&Unknown) -> Option<Formula>,
    ) -> Option<Self> {
        let mut legs = Vec::new();
        for leg in &self.legs {
            let stride = leg.stride.substitute(value_of)?;
            legs.push(Leg { stride, passes: leg.passes.substitute(value_of)? });
        }
        let offset = self.offset.substitute(value_of)?;
        Some(Self { offset, amount: self.amount.substitute(value_of)?, legs })
    }
}
