//! What a piece of a program does, as formulas in the state that it starts from.
//!
//! A formula is worked out over all the integers, while a word has 64 bits and a cell wraps round.
//! So a formula is only known to equal its word modulo 2^64. Where the true value matters, as in
//! a comparison, a condition says that the formula fits in a word.

use std::collections::{BTreeMap, BTreeSet};

use super::conditions::Conditions;
use super::formula::Formula;
use crate::ir::{Register, Variable};

#[derive(Clone, Default)]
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
#[derive(Clone, Default)]
pub(super) struct TapeEffect {
    /// What is added to the cell at each offset.
    pub(super) added: BTreeMap<Formula, Formula>,
    /// The offsets of the cells whose values are used.
    pub(super) read: BTreeSet<Formula>,
    /// The offset of the cell that is the first afterwards.
    pub(super) turn: Formula,
    /// If there is one, the additions and the turn are done this many times over.
    pub(super) repetitions: Option<Formula>,
}
