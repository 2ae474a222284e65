//! What long work answers to: the budget, and the memory that is left.

use std::cell::Cell;

use langs_language::{Budget, has_memory_for};

use crate::error::Fault;

#[derive(Clone, Copy)]
pub(crate) struct Meter<'a> {
    pub(crate) budget: &'a Budget,
    pub(crate) memory: &'a Memory,
}

impl Meter<'_> {
    #[inline]
    pub(crate) fn poll(self) -> Result<(), Fault> {
        Ok(self.budget.poll()?)
    }

    /// Polls, and claims the memory that the next operation needs.
    #[inline]
    pub(crate) fn claim(self, bytes: usize) -> Result<(), Fault> {
        self.poll()?;
        self.memory.claim(bytes)
    }
}

/// Finds out that memory is short before an allocation that would abort does.
///
/// Big integers and parsers cannot allocate fallibly. So work says first how much it
/// needs, and every few megabytes that amount is tried, with room to spare.
#[derive(Default)]
pub(crate) struct Memory {
    claimed_since_trial: Cell<usize>,
}

const BETWEEN_TRIALS: usize = 4 << 20;
const SMALL_CLAIM: usize = 64 << 10;
/// Large claims fail first, so that small lines still run afterwards.
const SPARE_AFTER_SMALL: usize = 40 << 20;
const SPARE_AFTER_LARGE: usize = 96 << 20;

impl Memory {
    #[inline]
    pub(crate) fn claim(&self, bytes: usize) -> Result<(), Fault> {
        let claimed = self.claimed_since_trial.get().saturating_add(bytes);
        if claimed < BETWEEN_TRIALS {
            self.claimed_since_trial.set(claimed);
            return Ok(());
        }
        self.try_out(bytes)
    }

    #[cold]
    fn try_out(&self, bytes: usize) -> Result<(), Fault> {
        let spare = if bytes < SMALL_CLAIM { SPARE_AFTER_SMALL } else { SPARE_AFTER_LARGE };
        if !has_memory_for(bytes.saturating_add(spare)) {
            return Err(Fault::OutOfMemory);
        }
        self.claimed_since_trial.set(0);
        Ok(())
    }
}

/// Runs `work` with no limits.
#[cfg(test)]
pub(crate) fn unmetered<T>(work: impl FnOnce(Meter) -> T) -> T {
    work(Meter { budget: &Budget::default(), memory: &Memory::default() })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_refused_claim_does_not_stop_the_next() {
        let memory = Memory::default();
        assert_eq!(memory.claim(usize::MAX / 4), Err(Fault::OutOfMemory));
        assert_eq!(memory.claim(2 * BETWEEN_TRIALS), Ok(()));
    }
}
