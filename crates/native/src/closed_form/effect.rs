//! What a piece of a program does, as formulas in the state that it starts from.
//!
//! A formula is worked out over all the integers, while a word has 64 bits and a cell wraps round.
//! So a formula is only known to equal its word modulo 2^64. Where the true value matters, as in
//! a comparison, a condition says that the formula fits in a word.

use std::collections::{BTreeMap, BTreeSet};

use super::conditions::Conditions;
use super::formula::{Formula, Unknown};
use crate::ir::{Register, Variable};

/// What a whole loop does.
#[derive(Clone, PartialEq)]
pub(super) struct LoopEffect {
    /// Its formulas have [`Unknown::Count`] for the number of passes.
    pub(super) effect: Effect,
    /// The number of passes, in terms of the state before the loop.
    pub(super) count: Formula,
    /// Whether `count` can be negative, as in `for 5 to 1`. The loop then makes no pass.
    pub(super) count_may_be_negative: bool,
    /// The variables that each pass overwrites. Their formulas are wrong if there is no pass.
    pub(super) overwritten: BTreeSet<Variable>,
}

#[derive(Clone, Default, PartialEq)]
pub(super) struct Effect {
    /// The new value of each variable that is assigned.
    pub(super) variables: BTreeMap<Variable, Formula>,
    pub(super) tapes: BTreeMap<Register, TapeEffect>,
    /// The steps that it spends. It stays 0 if the run does not count them.
    pub(super) steps: Formula,
    /// What must hold at the start for all this to be true.
    pub(super) conditions: Conditions,
}

/// What happens to one tape. A cell is named by its offset from the first position at the start.
#[derive(Clone, Default, PartialEq)]
pub(super) struct TapeEffect {
    /// What is added to the cell at each offset.
    pub(super) added: BTreeMap<Formula, Formula>,
    /// The offsets of the cells whose values are used.
    pub(super) read: BTreeSet<Formula>,
    /// The offset of the cell that is the first afterwards.
    pub(super) turn: Formula,
    /// The additions of loops that move along the tape. They miss the cells that are read.
    pub(super) sweeps: Vec<Sweep>,
    /// How many passes those loops would make if they were not in closed form.
    pub(super) sweeping_passes: Formula,
}

/// Adds an amount to each cell that a nest of loops visits, as [`crate::sweep`] describes.
#[derive(Clone, PartialEq)]
pub(super) struct Sweep {
    pub(super) offset: Formula,
    pub(super) amount: Formula,
    /// How many passes each loop makes. The innermost loop's are the first.
    pub(super) passes: Vec<Formula>,
}

impl Sweep {
    pub(super) fn formulas(&self) -> impl Iterator<Item = &Formula> {
        [&self.offset, &self.amount].into_iter().chain(&self.passes)
    }

    /// The same sweep, with each unknown replaced by the formula that `value_of` gives.
    pub(super) fn substitute(
        &self,
        value_of: &mut dyn FnMut(&Unknown) -> Option<Formula>,
    ) -> Option<Self> {
        let mut passes = Vec::new();
        for formula in &self.passes {
            passes.push(formula.substitute(value_of)?);
        }
        let offset = self.offset.substitute(value_of)?;
        Some(Self { offset, amount: self.amount.substitute(value_of)?, passes })
    }
}
