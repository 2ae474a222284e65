//! Finds the quantiles of several short arrays at once, by sorting them side by side.
//!
//! A *sorting network* compares the same pairs of positions whatever the numbers are. It has no
//! branch to mispredict, and one vector instruction does a comparison for every array.

use langs_vector::widest;

use crate::runtime::quantiles::{interpolate, rank};

/// How many arrays are sorted together.
pub(super) const WIDTH: usize = 8;

/// For a longer array, selecting one element takes less time than its share of the sorting.
pub(super) const LONGEST_SORTED: usize = 2048;

/// The elements at one position of each array.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Row([f64; WIDTH]);

/// Up to [`WIDTH`] arrays, each in a column.
#[derive(Default)]
pub(super) struct Sorter {
    rows: Vec<Row>,
    lengths: [usize; WIDTH],
}

impl Sorter {
    pub(super) fn clear(&mut self) {
        self.rows.clear();
    }

    /// Puts an array in a column. One that is shorter than the others ends in infinities.
    pub(super) fn set_column(&mut self, column: usize, numbers: &[f64]) {
        if self.rows.len() < numbers.len() {
            self.rows.resize(numbers.len(), Row([f64::INFINITY; WIDTH]));
        }
        for (row, &x) in self.rows.iter_mut().zip(numbers) {
            row.0[column] = x;
        }
        self.lengths[column] = numbers.len();
    }

    /// Adds an element to every array.
    pub(super) fn push_row(&mut self, row: [f64; WIDTH]) {
        self.rows.push(Row(row));
        self.lengths = [self.rows.len(); WIDTH];
    }

    /// Batcher's merge exchange, with the names that Knuth gives in his Algorithm 5.2.2M.
    pub(super) fn sort(&mut self) {
        let rows = self.rows.as_mut_slice();
        let half = rows.len().next_power_of_two() / 2;
        let mut p = half;
        while p > 0 {
            exchange(rows, p, 0, p);
            let mut q = half;
            while q > p {
                exchange(rows, p, p, q - p);
                q /= 2;
            }
            p /= 2;
        }
    }

    /// The quantile `p` of a column that has been sorted, or NaN if it has none.
    pub(super) fn quantile(&self, column: usize, p: f64) -> f64 {
        let length = self.lengths[column];
        let Ok(rank) = rank(length, p) else { return f64::NAN };
        let below = rank as usize;
        let above = (below + 1).min(length - 1);
        interpolate(self.rows[below].0[column], self.rows[above].0[column], rank - below as f64)
    }
}

/// Puts the rows `i` and `i + distance` in order, for each `i` such that `i & p` is `r`.
fn exchange(rows: &mut [Row], p: usize, r: usize, distance: usize) {
    widest(
        #[inline(always)]
        move || {
            let mut i = r;
            while i + distance < rows.len() {
                let (Row(first), Row(second)) = (rows[i], rows[i + distance]);
                let (mut low, mut high) = (first, second);
                for column in 0..WIDTH {
                    let (a, b) = (first[column], second[column]);
                    low[column] = if a < b { a } else { b };
                    high[column] = if a > b { a } else { b };
                }
                (rows[i], rows[i + distance]) = (Row(low), Row(high));
                // Setting the bit `p` makes the carry of the increment skip over it.
                i = (((i | p) + 1) & !p) | r;
            }
        },
    );
}
