//! A copy of a tape that leaves out the zeros, so that a huge blank one costs nothing.

use std::collections::BTreeMap;

use super::limits::{CELL_LIMIT, TooLarge};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Tape {
    pub(crate) size: usize,
    /// The index of its first position.
    pub(crate) first: usize,
    /// The cells that are not 0, by index.
    pub(crate) filled: BTreeMap<usize, i64>,
}

impl Tape {
    pub(super) fn copy(cells: &[i64], first: usize) -> Result<Self, TooLarge> {
        const BLANK: [i64; 512] = [0; 512];
        let mut filled = Vec::new();
        for (start, block) in (0..).step_by(BLANK.len()).zip(cells.chunks(BLANK.len())) {
            if block != BLANK {
                let numbered = (start..).zip(block.iter().copied());
                filled.extend(numbered.filter(|&(_, value)| value != 0));
            }
            if filled.len() > CELL_LIMIT {
                return Err(TooLarge);
            }
        }
        Ok(Self { size: cells.len(), first, filled: filled.into_iter().collect() })
    }

    pub(crate) fn get(&self, index: usize) -> i64 {
        self.filled.get(&index).copied().unwrap_or(0)
    }

    pub(super) fn replace(&mut self, index: usize, value: i64) -> i64 {
        let old = match value {
            0 => self.filled.remove(&index),
            _ => self.filled.insert(index, value),
        };
        old.unwrap_or(0)
    }
}
