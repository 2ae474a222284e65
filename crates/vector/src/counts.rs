//! Draws from the Poisson and the binomial distribution, with other parameters in each lane.
//!
//! A small mean is drawn by *inversion*: the chances of 0, 1, 2, … are added up until they pass
//! a uniform number. A large one is drawn by Hörmann's *transformed rejection* (1993), which
//! proposes a count and then accepts or rejects it.
//!
//! Vector code cannot try again in some lanes only. So each function makes one attempt, and
//! leaves NaN where that was rejected, or where the parameters are invalid or too large. What it
//! accepts has the exact distribution, and the caller may draw the rest in any exact way.

use crate::exponential::{exp_lane, ln_lane};
use crate::{Streams, ln, widest};

/// How many lanes are drawn together.
const TILE: usize = 64;

type Tile = [f64; TILE];

/// From this mean on, rejection is quicker than inversion.
const LARGE_MEAN: f64 = 24.0;

/// Inversion stops here. Under a small mean, so large a count has a chance below 10⁻³⁰.
const MOST_TERMS: u32 = 120;

/// The test of rejection subtracts logarithms of factorials, which lose their digits past this.
const LARGEST: f64 = 1e8;

impl Streams {
    /// One attempt at a Poisson count for each rate. It is NaN where the attempt must be repeated,
    /// and for a rate that is negative or above 10⁸.
    pub fn poisson(&mut self, rates: &[f64], output: &mut [f64]) {
        for (rates, output) in rates.chunks(TILE).zip(output.chunks_mut(TILE)) {
            let rates = tile(rates);
            let mut terms = Terms::default();
            widest(
                #[inline(always)]
                || {
                    for (first, &rate) in terms.first.iter_mut().zip(&rates) {
                        let is_small = (0.0..LARGE_MEAN).contains(&rate);
                        *first = if is_small { exp_lane(-rate) } else { f64::NAN };
                    }
                },
            );
            terms.growth = rates;
            let u = self.uniform_tile();
            let mut counts = invert(&terms, &u);
            if rates.iter().any(|&rate| rate >= LARGE_MEAN) {
                reject_poisson(&rates, &u, &self.uniform_tile(), &mut counts);
            }
            output.copy_from_slice(&counts[..output.len()]);
        }
    }

    /// One attempt at a binomial count for each number of trials and chance of success. It is NaN
    /// where the attempt must be repeated, for invalid parameters, and for more than 10⁸ trials.
    pub fn binomial(&mut self, trials: &[f64], chances: &[f64], output: &mut [f64]) {
        let parameters = trials.chunks(TILE).zip(chances.chunks(TILE));
        for ((trials, chances), output) in parameters.zip(output.chunks_mut(TILE)) {
            let (trials, chances) = (tile(trials), tile(chances));
            // The rarer outcome is the one that is counted. Its chance is NaN in a lane to skip.
            let mut rarer = [0.0; TILE];
            let mut terms = Terms::default();
            widest(
                #[inline(always)]
                || {
                    for lane in 0..TILE {
                        let (n, p) = (trials[lane], chances[lane]);
                        let p = if p > 0.5 { 1.0 - p } else { p };
                        let is_valid = (p >= 0.0) & (0.0..=LARGEST).contains(&n) & (n.floor() == n);
                        rarer[lane] = if is_valid { p } else { f64::NAN };
                        // The second term gives back the digits of `p` that `1 - p` has lost.
                        let q = 1.0 - p;
                        let none = exp_lane(n * (ln_lane(q) + ((1.0 - q) - p)));
                        let is_small = n * rarer[lane] < LARGE_MEAN;
                        terms.first[lane] = if is_small { none } else { f64::NAN };
                        terms.decay[lane] = p / q;
                        terms.growth[lane] = n * terms.decay[lane];
                    }
                },
            );
            let u = self.uniform_tile();
            let mut counts = invert(&terms, &u);
            if trials.iter().zip(&rarer).any(|(n, p)| n * p >= LARGE_MEAN) {
                reject_binomial(&trials, &rarer, &u, &self.uniform_tile(), &mut counts);
            }
            for (lane, result) in output.iter_mut().enumerate() {
                let (count, others) = (counts[lane], trials[lane] - counts[lane]);
                *result = if chances[lane] > 0.5 { others } else { count };
            }
        }
    }

    fn uniform_tile(&mut self) -> Tile {
        let mut numbers = [0.0; TILE];
        self.uniform(&mut numbers);
        numbers
    }
}

/// The numbers, with zeros after them if they do not fill a tile.
fn tile(numbers: &[f64]) -> Tile {
    let mut tile = [0.0; TILE];
    tile[..numbers.len()].copy_from_slice(numbers);
    tile
}

/// The chances of the counts in each lane. That of 0 is `first`, which is NaN in a lane to skip.
/// That of `k + 1` is that of `k`, times `(growth - decay·k) / (k + 1)`.
struct Terms {
    first: Tile,
    growth: Tile,
    decay: Tile,
}

impl Default for Terms {
    fn default() -> Self {
        Self { first: [0.0; TILE], growth: [0.0; TILE], decay: [0.0; TILE] }
    }
}

/// The count in each lane at which the sum of the chances passes the uniform number.
fn invert(terms: &Terms, uniform: &Tile) -> Tile {
    widest(
        #[inline(always)]
        || {
            let (mut chance, mut left, mut counts) = (terms.first, *uniform, [0.0; TILE]);
            for k in 0..MOST_TERMS {
                let (k, reciprocal) = (f64::from(k), 1.0 / f64::from(k + 1));
                let mut unfinished = 0;
                for lane in 0..TILE {
                    left[lane] -= chance[lane];
                    let goes_on = left[lane] >= 0.0;
                    let ratio = (terms.growth[lane] - terms.decay[lane] * k) * reciprocal;
                    // A finished lane gets zero, since the processor is slow on tiny numbers.
                    chance[lane] = if goes_on { chance[lane] * ratio } else { 0.0 };
                    let step = if goes_on { 1f64 } else { 0.0 };
                    counts[lane] += step;
                    unfinished |= step.to_bits();
                }
                if unfinished == 0 {
                    break;
                }
            }
            for lane in 0..TILE {
                counts[lane] = if left[lane] < 0.0 { counts[lane] } else { f64::NAN };
            }
            counts
        },
    )
}

/// Makes an attempt in each lane with a large rate. It is the algorithm PTRS, with the names and
/// the constants of its paper.
fn reject_poisson(rates: &Tile, u: &Tile, v: &Tile, counts: &mut Tile) {
    let mut numbers = [[0.0; TILE]; 3];
    widest(
        #[inline(always)]
        || {
            for lane in 0..TILE {
                let b = 0.931 + 2.53 * rates[lane].sqrt();
                let a = -0.059 + 0.02483 * b;
                let (k, density) = propose(a, b, rates[lane] + 0.43, u[lane]);
                numbers[0][lane] = (1.0 - v[lane]) * (1.1239 + 1.1328 / (b - 3.4)) * density;
                numbers[1][lane] = rates[lane];
                numbers[2][lane] = k + 1.0;
            }
        },
    );
    let [ln_height, ln_rate, ln_next] = &logarithms(&numbers);
    widest(
        #[inline(always)]
        || {
            for lane in 0..TILE {
                let (rate, next) = (rates[lane], numbers[2][lane]);
                let ln_chance = (next - 1.0) * ln_rate[lane] - rate - ln_gamma(next, ln_next[lane]);
                let is_accepted = (ln_height[lane] <= ln_chance) & (rate <= LARGEST);
                let attempt = if is_accepted { next - 1.0 } else { f64::NAN };
                counts[lane] = if rate >= LARGE_MEAN { attempt } else { counts[lane] };
            }
        },
    );
}

/// The same for binomial counts whose chances are up to one half, by the algorithm BTRS. It
/// measures the chance of a count against that of the mode.
fn reject_binomial(trials: &Tile, chances: &Tile, u: &Tile, v: &Tile, counts: &mut Tile) {
    let mut numbers = [[0.0; TILE]; 6];
    widest(
        #[inline(always)]
        || {
            for lane in 0..TILE {
                let (n, p) = (trials[lane], chances[lane]);
                let deviation = (n * p * (1.0 - p)).sqrt();
                let b = 1.15 + 2.53 * deviation;
                let a = -0.0873 + 0.0248 * b + 0.01 * p;
                let (k, density) = propose(a, b, n * p + 0.5, u[lane]);
                let mode = ((n + 1.0) * p).floor();
                numbers[0][lane] = (1.0 - v[lane]) * (2.83 + 5.1 / b) * deviation * density;
                numbers[1][lane] = p / (1.0 - p);
                numbers[2][lane] = k + 1.0;
                numbers[3][lane] = n - k + 1.0;
                numbers[4][lane] = mode + 1.0;
                numbers[5][lane] = n - mode + 1.0;
            }
        },
    );
    let logarithms = logarithms(&numbers);
    let [ln_height, ln_odds, ..] = &logarithms;
    widest(
        #[inline(always)]
        || {
            for lane in 0..TILE {
                let (k, mode) = (numbers[2][lane] - 1.0, numbers[4][lane] - 1.0);
                let mut ln_chance = (k - mode) * ln_odds[lane];
                ln_chance -= ln_gamma(numbers[2][lane], logarithms[2][lane]);
                ln_chance -= ln_gamma(numbers[3][lane], logarithms[3][lane]);
                ln_chance += ln_gamma(numbers[4][lane], logarithms[4][lane]);
                ln_chance += ln_gamma(numbers[5][lane], logarithms[5][lane]);
                let attempt = if ln_height[lane] <= ln_chance { k } else { f64::NAN };
                let is_large = trials[lane] * chances[lane] >= LARGE_MEAN;
                counts[lane] = if is_large { attempt } else { counts[lane] };
            }
        },
    );
}

/// The logarithm of each number. An impossible count gives NaN here, and so is rejected.
fn logarithms<const ROWS: usize>(numbers: &[Tile; ROWS]) -> [Tile; ROWS] {
    let mut results = [[0.0; TILE]; ROWS];
    ln(numbers.as_flattened(), results.as_flattened_mut());
    results
}

/// Transforms a uniform number into a count near `centre`, and gives the density of that
/// transform there.
#[inline(always)]
fn propose(a: f64, b: f64, centre: f64, uniform: f64) -> (f64, f64) {
    let u = uniform - 0.5;
    let stretch = 1.0 / (0.5 - u.abs());
    (((2.0 * a * stretch + b) * u + centre).floor(), 1.0 / (a * stretch * stretch + b))
}

/// `ln (x - 1)!` by Stirling's series. Its error is below 10⁻⁸ from `x = 5` on, and a smaller `x`
/// is too rare under a large mean for its error to show.
#[inline(always)]
fn ln_gamma(x: f64, ln_x: f64) -> f64 {
    const HALF_LN_TAU: f64 = 0.918_938_533_204_672_8;
    let r = 1.0 / x;
    let series = r * (1.0 / 12.0 - r * r * (1.0 / 360.0 - r * r * (1.0 / 1260.0)));
    (x - 0.5) * ln_x - x + HALF_LN_TAU + series
}
