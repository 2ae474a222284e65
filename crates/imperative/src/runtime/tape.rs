//! A ring of integer cells. Rotating it moves only the mark of its first position.

/// The system refused memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfMemory;

/// A ring of at least one cell.
#[derive(Debug)]
pub struct Tape {
    cells: Vec<i64>,
    first: usize,
}

impl Default for Tape {
    fn default() -> Self {
        Self { cells: vec![0], first: 0 }
    }
}

impl Tape {
    /// A tape of zeros.
    pub fn new(size: usize) -> Result<Self, OutOfMemory> {
        let cells = bytemuck::try_zeroed_vec(size.max(1)).map_err(|()| OutOfMemory)?;
        Ok(Self { cells, first: 0 })
    }

    /// A copy.
    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        let mut cells = Vec::new();
        cells.try_reserve_exact(self.size()).map_err(|_| OutOfMemory)?;
        cells.extend_from_slice(&self.cells);
        Ok(Self { cells, first: self.first })
    }

    /// Adds another tape's cells after its last position.
    pub fn append(&mut self, other: &Self) -> Result<(), OutOfMemory> {
        let added = other.size();
        self.cells
            .try_reserve(added)
            .or_else(|_| self.cells.try_reserve_exact(added))
            .map_err(|_| OutOfMemory)?;
        self.store_first_at(0);
        for half in other.halves() {
            self.cells.extend_from_slice(half);
        }
        Ok(())
    }

    /// The number of cells.
    #[inline]
    pub fn size(&self) -> usize {
        self.cells.len()
    }

    /// The value at the first position.
    #[inline]
    pub fn head(&self) -> i64 {
        self.cells[self.first]
    }

    /// The cell `offset` positions after the first, counting round the ring either way.
    #[inline]
    pub fn cell(&mut self, offset: isize) -> &mut i64 {
        let index = self.index(offset);
        &mut self.cells[index]
    }

    /// Rotates, so that the cell at `offset` becomes the first.
    #[inline]
    pub fn seek(&mut self, offset: isize) {
        self.first = self.index(offset);
    }

    /// The cells from the first position on, in two pieces.
    pub fn halves(&self) -> [&[i64]; 2] {
        [&self.cells[self.first..], &self.cells[..self.first]]
    }

    /// The cells as they are stored, and the index of the first position.
    pub fn storage(&self) -> (&[i64], usize) {
        (&self.cells, self.first)
    }

    /// The cells as they are stored, to change.
    pub fn storage_mut(&mut self) -> &mut [i64] {
        &mut self.cells
    }

    /// Moves the storage round, so that the first position is at `index`. The tape's value stays.
    pub fn store_first_at(&mut self, index: usize) {
        let size = self.size();
        self.cells.rotate_left((self.first + size - index % size) % size);
        self.first = index % size;
    }

    #[inline]
    fn index(&self, offset: isize) -> usize {
        let index = self.first.wrapping_add_signed(offset);
        if index < self.size() {
            index
        } else {
            (index as isize).rem_euclid(self.size() as isize) as usize
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn appending_starts_both_tapes_at_their_first_positions() {
        let mut tape = Tape::new(3).unwrap();
        (0..3).for_each(|offset| *tape.cell(offset) = offset as i64);
        tape.seek(-1);
        let mut joined = tape.try_clone().unwrap();
        tape.seek(5);
        joined.append(&tape).unwrap();
        joined.store_first_at(4);
        assert_eq!(joined.halves().concat(), [2, 0, 1, 1, 2, 0]);
    }
}
