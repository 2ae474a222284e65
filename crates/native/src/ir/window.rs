//! Straight-line work on the cells near a tape's first position.

use langs_imperative::{Comparison, Tape};

use crate::ir::{Register, SiteId};

/// Edits at fixed offsets from the first position, and then one rotation.
///
/// Offsets count round the ring, so on a short tape two of them may be one cell.
/// Machine code runs a window only when `low..=high` does not wrap, where none do.
#[derive(Debug)]
pub(crate) struct Window {
    pub(crate) tape: Register,
    pub(crate) edits: Vec<Edit>,
    pub(crate) shift: isize,
    /// The bounds of 0, `shift` and every offset.
    pub(crate) low: isize,
    pub(crate) high: isize,
}

#[derive(Debug)]
pub(crate) enum Edit {
    Add { offset: isize, amount: i64 },
    Transfer(Transfer),
}

/// A loop that steps one cell to zero by ones, adding to others: a clear, a copy or a multiplication.
#[derive(Debug)]
pub(crate) struct Transfer {
    pub(crate) offset: isize,
    /// What a pass adds to that cell: 1 or -1.
    pub(crate) step: i64,
    /// The loop goes on while this holds between the cell and 0.
    pub(crate) guard: Comparison,
    /// What a pass adds at other offsets, counted from `offset`.
    pub(crate) targets: Vec<(isize, i64)>,
    pub(crate) site: SiteId,
}

impl Window {
    pub(crate) fn new(tape: Register) -> Self {
        Self { tape, edits: Vec::new(), shift: 0, low: 0, high: 0 }
    }

    pub(crate) fn nudge(&mut self, amount: i64, shift: isize) {
        match self.edits.last_mut() {
            Some(Edit::Add { offset, amount: sum }) if *offset == self.shift => *sum += amount,
            _ if amount != 0 => self.edits.push(Edit::Add { offset: self.shift, amount }),
            _ => {}
        }
        self.shift += shift;
        (self.low, self.high) = (self.low.min(self.shift), self.high.max(self.shift));
    }

    /// How many additions it makes.
    pub(crate) fn size(&self) -> usize {
        let size = |edit: &Edit| {
            if let Edit::Transfer(transfer) = edit { 1 + transfer.targets.len() } else { 1 }
        };
        self.edits.iter().map(size).sum()
    }

    /// Goes on with another window on the same tape.
    pub(crate) fn extend(&mut self, next: Window) {
        (self.low, self.high) =
            (self.low.min(self.shift + next.low), self.high.max(self.shift + next.high));
        for mut edit in next.edits {
            let (Edit::Add { offset, .. } | Edit::Transfer(Transfer { offset, .. })) = &mut edit;
            *offset += self.shift;
            self.edits.push(edit);
        }
        self.shift += next.shift;
    }

    /// Runs it on a tape of any size. `spend` pays for a loop's passes, and may stop it.
    pub(crate) fn apply<E>(
        &self,
        tape: &mut Tape,
        mut spend: impl FnMut(u64, SiteId) -> Result<(), E>,
    ) -> Result<(), E> {
        for edit in &self.edits {
            match edit {
                Edit::Add { offset, amount } => add(tape, *offset, *amount),
                Edit::Transfer(transfer) => transfer.apply(tape, &mut spend)?,
            }
        }
        tape.seek(self.shift);
        Ok(())
    }
}

impl Transfer {
    fn apply<E>(
        &self,
        tape: &mut Tape,
        spend: &mut impl FnMut(u64, SiteId) -> Result<(), E>,
    ) -> Result<(), E> {
        let size = tape.size();
        let feeds_itself = self
            .targets
            .iter()
            .any(|&(offset, _)| offset.unsigned_abs() >= size && offset.unsigned_abs() % size == 0);
        while let value = *tape.cell(self.offset)
            && self.guard.holds(value, 0)
        {
            // Cells wrap, so a count that goes the wrong way reaches zero too, the long way round.
            let passes = if feeds_itself { 1 } else { value.wrapping_mul(-self.step) };
            spend(passes as u64, self.site)?;
            for &(offset, amount) in [(0, self.step)].iter().chain(&self.targets) {
                add(tape, self.offset + offset, amount.wrapping_mul(passes));
            }
        }
        Ok(())
    }
}

fn add(tape: &mut Tape, offset: isize, amount: i64) {
    let cell = tape.cell(offset);
    *cell = cell.wrapping_add(amount);
}
