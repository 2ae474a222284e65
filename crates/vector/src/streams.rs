//! Blackman and Vigna's xoshiro256++, eight generators side by side.

use rand_xoshiro::rand_core::{Rng, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

use crate::widest;

/// How many generators run side by side. It does not depend on the processor's vectors, so that
/// a seed gives the same numbers on every processor.
pub(crate) const WIDTH: usize = 8;

/// How many numbers each generator gives while its state is in registers.
const STEPS: usize = 8;

/// What SplitMix64 adds to its state for each word.
const GAMMA: u64 = 0x9E37_79B9_7F4A_7C15;

/// The random numbers of one block of work, independent of those of every other block.
#[derive(Clone, Debug)]
pub struct Streams {
    pub(crate) state: [[u64; WIDTH]; 4],
    single: Xoshiro256PlusPlus,
}

impl Streams {
    /// The streams of the block with this number. `key` is the seed that all the blocks share.
    pub fn new(key: u64, block: u64) -> Self {
        // Each block is seeded from its own part of one SplitMix64 sequence.
        const WORDS: u64 = 4 * (WIDTH as u64 + 1);
        let start = key.wrapping_add(block.wrapping_mul(WORDS.wrapping_mul(GAMMA)));
        let mut seeds = SplitMix64::seed_from_u64(start);
        let state = std::array::from_fn(|_| std::array::from_fn(|_| seeds.next_u64()));
        Self { state, single: Xoshiro256PlusPlus::from_rng(&mut seeds) }
    }

    /// Fills `output` with uniform numbers in [0, 1). Each is a multiple of 2⁻⁵².
    pub fn uniform(&mut self, output: &mut [f64]) {
        let (rows, rest) = output.as_chunks_mut::<{ WIDTH * STEPS }>();
        self.fill_rows(rows);
        if !rest.is_empty() {
            let mut last = [[0.0; WIDTH * STEPS]];
            self.fill_rows(&mut last);
            rest.copy_from_slice(&last[0][..rest.len()]);
        }
    }

    fn fill_rows(&mut self, rows: &mut [[f64; WIDTH * STEPS]]) {
        widest(
            #[inline(always)]
            || {
                let mut state = self.state;
                for row in rows {
                    advance(&mut state, row);
                }
                self.state = state;
            },
        );
    }

    /// One more generator, for draws that are made one at a time.
    pub fn single(&mut self) -> &mut Xoshiro256PlusPlus {
        &mut self.single
    }
}

/// Takes some steps of every generator. The outer loop is the one that becomes vector code.
#[inline(always)]
fn advance(state: &mut [[u64; WIDTH]; 4], uniform: &mut [f64; WIDTH * STEPS]) {
    for lane in 0..WIDTH {
        let [mut a, mut b, mut c, mut d] =
            [state[0][lane], state[1][lane], state[2][lane], state[3][lane]];
        for step in 0..STEPS {
            let bits = a.wrapping_add(d).rotate_left(23).wrapping_add(a);
            uniform[step * WIDTH + lane] = f64::from_bits(1f64.to_bits() | bits >> 12) - 1.0;
            let shifted = b << 17;
            c ^= a;
            d ^= b;
            b ^= c;
            a ^= d;
            c ^= shifted;
            d = d.rotate_left(45);
        }
        [state[0][lane], state[1][lane], state[2][lane], state[3][lane]] = [a, b, c, d];
    }
}
