//! Adds many walks with one stride to a ring, each in three steps however long it is.
//!
//! A stride splits the ring into cycles: a stride of 4 splits six cells into 0, 4, 2 and 1, 5, 3.
//! While walks are being added, each cell holds its difference from the one before it in its cycle.
//! A walk changes those differences only where it starts, where it ends, and at the cycle's first cell.

use crate::polynomial::greatest_common_divisor;

pub(super) struct Walks<'a> {
    differences: &'a mut [i64],
    stride: u64,
    /// How many cycles there are. Their first cells are 0, 1, 2 and so on.
    cycles: u64,
    /// How many cells each cycle has.
    length: u64,
    /// How many strides lead from a cell to the nearest one after it that is in the same cycle.
    strides_to_neighbour: u64,
}

impl<'a> Walks<'a> {
    /// The ring holds its own values again only after [`finish`](Self::finish).
    pub(super) fn start(ring: &'a mut [i64], stride: i64) -> Self {
        let size = ring.len();
        let stride = stride.rem_euclid(size as i64) as usize;
        let cycles = greatest_common_divisor(size as i128, stride as i128) as usize;
        let (length, mut strides_to_neighbour) = (size / cycles, 0);
        for first in 0..cycles {
            let (mut cell, mut previous) = (first, 0_i64);
            for position in 0..length {
                if cell == cycles {
                    strides_to_neighbour = position;
                }
                let value = ring[cell];
                ring[cell] = value.wrapping_sub(previous);
                (cell, previous) = (next(cell, stride, size), value);
            }
        }
        Self {
            differences: ring,
            stride: stride as u64,
            cycles: cycles as u64,
            length: length as u64,
            strides_to_neighbour: strides_to_neighbour as u64,
        }
    }

    /// Adds `amount` to the cell `start`, and to the cell a stride farther on in each later pass.
    pub(super) fn add(&mut self, start: usize, passes: i64, amount: i64) {
        let (start, passes) = (start as u64, passes.max(0) as u64);
        let position = start / self.cycles * self.strides_to_neighbour % self.length;
        let laps = (position + passes) / self.length;
        let end = (start + passes % self.length * self.stride) % self.differences.len() as u64;
        for (cell, times) in [(start, 1), (end, -1), (start % self.cycles, laps as i64)] {
            let difference = &mut self.differences[cell as usize];
            *difference = difference.wrapping_add(amount.wrapping_mul(times));
        }
    }

    /// Sums the differences along each cycle.
    pub(super) fn finish(self) {
        let (ring, stride) = (self.differences, self.stride as usize);
        for first in 0..self.cycles as usize {
            let (mut cell, mut sum) = (first, 0_i64);
            for _ in 0..self.length {
                sum = sum.wrapping_add(ring[cell]);
                ring[cell] = sum;
                cell = next(cell, stride, ring.len());
            }
        }
    }
}

fn next(cell: usize, stride: usize, size: usize) -> usize {
    if cell + stride < size { cell + stride } else { cell + stride - size }
}
