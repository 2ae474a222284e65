//! Sweeps: what loops that add to a tape while they move along it have added when they end.
//!
//! Each loop of a nest is a *leg* of the sweep, given as `[stride, passes]`. With two legs, the
//! amount is added at `offset + i * stride₁ + j * stride₂` for every pass i of one and j of the other.

use langs_imperative::Tape;

/// The most legs of one sweep.
pub(crate) const MOST_LEGS: usize = 3;

/// The longest tape for a sweep with more than one leg, which works on three copies of the tape.
pub(crate) const LONGEST_COPIED_TAPE: i64 = 1 << 20;

/// Adds `amount` to a cell once for each time that the sweep visits it. No leg has negative passes.
pub(crate) fn apply(tape: &mut Tape, offset: i64, amount: i64, legs: &[[i64; 2]]) {
    let size = tape.size() as i64;
    let start = offset.rem_euclid(size);
    if let [[stride, passes]] = *legs {
        return walk(tape, start, amount, stride.rem_euclid(size), passes);
    }
    let mut added = vec![0; tape.size()];
    added[start as usize] = amount;
    for &[stride, passes] in legs {
        added = repeated(added, stride.rem_euclid(size) as usize, passes);
    }
    for (offset, amount) in added.into_iter().enumerate() {
        let cell = tape.cell(offset as isize);
        *cell = cell.wrapping_add(amount);
    }
}

/// After as many passes as the tape has cells, the same cells come round again.
fn walk(tape: &mut Tape, mut offset: i64, amount: i64, stride: i64, passes: i64) {
    let size = tape.size() as i64;
    let (laps, rest) = (passes / size, passes % size);
    for pass in 0..passes.min(size) {
        let visits = laps + i64::from(pass < rest);
        let cell = tape.cell(offset as isize);
        *cell = cell.wrapping_add(amount.wrapping_mul(visits));
        offset += stride;
        if offset >= size {
            offset -= size;
        }
    }
}

/// The sum of `passes` copies of a ring, each one `stride` farther round than the last.
///
/// As in exponentiation by squaring, `block` is the sum of 1, 2, 4, 8… copies, and it is added to
/// the result for each bit of `passes` that is 1.
fn repeated(mut block: Vec<i64>, stride: usize, mut passes: i64) -> Vec<i64> {
    let size = block.len();
    let mut sum = vec![0; size];
    let (mut length_of_block, mut end_of_sum) = (stride, 0);
    while passes > 0 {
        if passes % 2 == 1 {
            add_turned(&mut sum, &block, end_of_sum);
            end_of_sum = (end_of_sum + length_of_block) % size;
        }
        let half = block.clone();
        add_turned(&mut block, &half, length_of_block);
        length_of_block = 2 * length_of_block % size;
        passes /= 2;
    }
    sum
}

/// Adds each cell of `ring` to the cell of `sum` that is `distance` farther round.
fn add_turned(sum: &mut [i64], ring: &[i64], distance: usize) {
    let (wrapped, straight) = sum.split_at_mut(distance);
    for (cell, &amount) in straight.iter_mut().chain(wrapped).zip(ring) {
        *cell = cell.wrapping_add(amount);
    }
}
