//! The store: the states of the variables, their memoised results, the compute cycle and the
//! random generator.
//!
//! Each line is a transaction, which is either committed or rolled back. A line changes a
//! variable only as its last act, and `reset()` deletes nothing until then. So a rollback has
//! only the memoised results, the cycle and the generator to put back.

use rand::SeedableRng;

use super::distribution::Random;
use super::memo::Memo;
use super::value::{ArrayValue, ScalarValue, State};
use crate::ast::Type;
use crate::checked::Reference;
use crate::checker::symbol_table::{Declaration, SymbolTable};
use crate::error::ValueError;

pub(crate) struct Store {
    /// The names of the variables. They are kept here because evaluation changes them: a name
    /// is added once its initialiser has succeeded, and `reset()` removes them all.
    pub(crate) symbols: SymbolTable,
    /// The state of each `num` or `bool` variable, by slot.
    pub(crate) scalars: Vec<ScalarValue>,
    /// The state of each array variable, by slot.
    pub(crate) arrays: Vec<ArrayValue>,
    /// The results of scalar variables and of elements.
    pub(crate) scalar_memo: Memo<ScalarValue>,
    /// The results of whole array variables.
    pub(crate) array_memo: Memo<ArrayValue>,
    /// The number of the current compute cycle.
    pub(crate) cycle: u64,
    pub(crate) random: Random,
    /// Whether the current line has called `reset()`. The variables then count as deleted.
    pub(crate) is_reset_pending: bool,
    /// The serial number of the current line.
    pub(crate) line: u64,
    committed_cycle: u64,
    committed_random: Random,
}

impl Store {
    pub(crate) fn new(seed: u64) -> Self {
        let random = Random::seed_from_u64(seed);
        Self {
            symbols: SymbolTable::default(),
            scalars: Vec::new(),
            arrays: Vec::new(),
            scalar_memo: Memo::default(),
            array_memo: Memo::default(),
            cycle: 0,
            random: random.clone(),
            is_reset_pending: false,
            line: 0,
            committed_cycle: 0,
            committed_random: random,
        }
    }

    /// Where a variable is kept. It is an error if `reset()` has deleted the variable.
    #[inline]
    pub(crate) fn slot(&self, variable: &Reference) -> Result<usize, ValueError> {
        match self.symbols.current_slot(variable) {
            Some(slot) if !self.is_reset_pending => Ok(slot),
            _ => Err(ValueError::Deleted { name: variable.name.text.clone() }),
        }
    }

    /// Adds a variable. If its initialiser called `reset()`, it is the only one afterwards.
    pub(crate) fn define(&mut self, name: &str, declared: Type, place: Box<str>, state: State) {
        self.apply_pending_reset();
        let slot = match state {
            State::Scalar(value) => {
                self.scalars.push(value);
                self.scalars.len() - 1
            }
            State::Array(value) => {
                self.arrays.push(value);
                self.arrays.len() - 1
            }
        };
        self.symbols.declare(name, Declaration { declared, slot, place });
    }

    pub(crate) fn assign(&mut self, slot: usize, state: State) {
        match state {
            State::Scalar(value) => self.scalars[slot] = value,
            State::Array(value) => self.arrays[slot] = value,
        }
    }

    pub(crate) fn scalar_memo(&mut self) -> &mut Memo<ScalarValue> {
        &mut self.scalar_memo
    }

    pub(crate) fn array_memo(&mut self) -> &mut Memo<ArrayValue> {
        &mut self.array_memo
    }

    /// Frees the memoised results, once no rollback can return to their cycles.
    pub(crate) fn clear_memos(&mut self) {
        self.scalar_memo = Memo::default();
        self.array_memo = Memo::default();
    }

    /// Makes the work of the current line final.
    pub(crate) fn commit(&mut self) {
        self.apply_pending_reset();
        self.scalar_memo.commit();
        self.array_memo.commit();
        self.committed_cycle = self.cycle;
        self.committed_random = self.random.clone();
        self.line += 1;
    }

    /// Undoes the work of the current line.
    pub(crate) fn roll_back(&mut self) {
        self.is_reset_pending = false;
        self.scalar_memo.roll_back();
        self.array_memo.roll_back();
        self.cycle = self.committed_cycle;
        self.random = self.committed_random.clone();
        self.line += 1;
    }

    pub(crate) fn reseed(&mut self, seed: u64) {
        self.random = Random::seed_from_u64(seed);
        self.commit();
    }

    fn apply_pending_reset(&mut self) {
        if self.is_reset_pending {
            self.is_reset_pending = false;
            self.symbols.reset();
            self.scalars = Vec::new();
            self.arrays = Vec::new();
            self.clear_memos();
        }
    }
}
