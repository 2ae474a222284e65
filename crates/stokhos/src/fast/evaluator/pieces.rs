//! Cuts the arrays of a loop into blocks.
//!
//! The arrays of all the lanes are laid end to end, and that long row is cut into blocks. So the
//! body of the loop runs on full blocks, however short or long the arrays are (*flattening*).
//!
//! ```text
//! lengths   3      0  5              2
//! elements  a a a     c c c | c c    d d
//!           the first block | the second
//! ```

use std::ops::Range;

use crate::error::ValueError;
use crate::fast::lanes::{BLOCK, Lanes, whole_bits};
use crate::runtime::limits::array_length;

/// A loop over a short piece ends at a point that the processor cannot predict, which costs more
/// than the loop's work. So pieces are handled in *windows* of this many places.
pub(super) const WINDOW: usize = 8;

/// The part of one lane's array that lies in one block.
#[derive(Clone, Copy, Default)]
pub(super) struct Piece {
    lane: u16,
    start: u16,
    end: u16,
    /// Whether it ends the lane's array.
    pub(super) is_last: bool,
}

impl Piece {
    pub(super) fn lane(self) -> usize {
        usize::from(self.lane)
    }

    /// Where it lies in the block.
    pub(super) fn range(self) -> Range<usize> {
        usize::from(self.start)..usize::from(self.end)
    }
}

#[derive(Default)]
pub(super) struct Cutter {
    /// How many elements each lane has that are not yet in a block.
    left: Vec<u32>,
    /// The first lane that may have some.
    lane: usize,
    /// The first `count` of these are the pieces of the current block.
    pieces: Vec<Piece>,
    count: usize,
}

impl Cutter {
    /// Starts on arrays of these lengths. One whose length has failed has no elements.
    pub(super) fn start(&mut self, lengths: &[f64]) -> Result<(), ValueError> {
        self.left.resize(lengths.len(), 0);
        langs_vector::map(lengths, &mut self.left, |length| {
            let bounded = if length < f64::from(u32::MAX) { length } else { f64::from(u32::MAX) };
            whole_bits(if length.is_finite() { bounded } else { 0.0 })
        });
        array_length(f64::from(self.left.iter().copied().fold(0, u32::max)))?;
        self.pieces.resize(BLOCK, Piece::default());
        self.lane = 0;
        Ok(())
    }

    /// Cuts the pieces of the next block, and says how many elements they have, if any.
    pub(super) fn cut_block(&mut self) -> Option<usize> {
        let (mut lane, mut count, mut filled) = (self.lane, 0, 0);
        while lane < self.left.len() {
            // A piece is written for every lane, but kept only if it is counted.
            let left = self.left[lane] as usize;
            let piece = &mut self.pieces[count];
            *piece = Piece {
                lane: lane as u16,
                start: filled as u16,
                end: (filled + left) as u16,
                is_last: true,
            };
            count += usize::from(left > 0);
            if filled + left >= BLOCK {
                self.left[lane] = (filled + left - BLOCK) as u32;
                (piece.end, piece.is_last) = (BLOCK as u16, filled + left == BLOCK);
                filled = BLOCK;
                break;
            }
            filled += left;
            lane += 1;
        }
        (self.lane, self.count) = (lane, count);
        if filled > 0 { Some(filled) } else { None }
    }

    pub(super) fn pieces(&self) -> &[Piece] {
        &self.pieces[..self.count]
    }

    /// Gives each element of the block the number that its lane has.
    pub(super) fn spread(&self, numbers: Lanes, out: &mut [f64; BLOCK]) {
        for piece in self.pieces() {
            let (Range { start, end }, number) = (piece.range(), numbers.at(piece.lane()));
            // What a window writes past the end of its piece, the next piece overwrites.
            match out[start..].first_chunk_mut::<WINDOW>() {
                Some(window) if end - start <= WINDOW => *window = [number; WINDOW],
                _ => out[start..end].fill(number),
            }
        }
    }

    /// Ends each array at its first element that has failed, if any. It gives those lanes, each
    /// with the place of that element in the block.
    pub(super) fn end_at_failures(&mut self, elements: &[f64]) -> Vec<(usize, usize)> {
        let mut failures = Vec::new();
        for piece in &mut self.pieces[..self.count] {
            if let Some(failed) = piece.range().find(|&at| !elements[at].is_finite()) {
                (piece.end, piece.is_last) = (failed as u16 + 1, true);
                self.left[piece.lane()] = 0;
                failures.push((piece.lane(), failed));
            }
        }
        failures
    }
}
