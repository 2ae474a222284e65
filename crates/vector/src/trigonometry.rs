//! `sin` and `cos`, within 2 units in the last place (ulp).

use std::f64::consts::FRAC_2_PI;

use crate::polynomial::{ROUNDER, evaluate, taylor};
use crate::{all_finite, map};

/// π/2 in three parts. The first two have 33 bits, so their products with a quadrant are exact.
const HALF_PI: [f64; 3] = [
    f64::from_bits(0x3FF9_21FB_5440_0000),
    f64::from_bits(0x3DD0_B461_1A60_0000),
    f64::from_bits(0x3BA3_198A_2E03_7073),
];

/// `(r - sin r) / r³`, in powers of `r²`.
pub(crate) const SINE_SERIES: [f64; 8] = taylor(3, 2, -1.0);

/// `(cos r - 1 + r²/2) / r⁴`, in powers of `r²`.
pub(crate) const COSINE_SERIES: [f64; 8] = taylor(4, 2, -1.0);

/// The largest angle that is reduced here. Its number of quadrants fits in 20 bits, which keeps
/// the products with [`HALF_PI`] exact.
const LARGEST: f64 = 1e6;

/// A remainder this much smaller than the angle has lost too many digits.
const CANCELLATION: f64 = 1e-15;

/// The sine of each input; NaN for one that is not finite.
pub fn sin(input: &[f64], output: &mut [f64]) {
    map(input, output, lane::<0>);
    recompute_hard_angles(input, output, langs_math::sin);
}

/// The cosine of each input; NaN for one that is not finite.
pub fn cos(input: &[f64], output: &mut [f64]) {
    map(input, output, lane::<1>);
    recompute_hard_angles(input, output, langs_math::cos);
}

/// Hands the few angles that need more digits of π to the slower, exact function.
fn recompute_hard_angles(input: &[f64], output: &mut [f64], exact: fn(f64) -> f64) {
    if !all_finite(output) {
        for (result, &x) in output.iter_mut().zip(input).filter(|(result, _)| result.is_nan()) {
            *result = exact(x);
        }
    }
}

/// The sine of `x` plus some right angles, or NaN where that needs more digits of π.
#[inline(always)]
pub(crate) fn lane<const RIGHT_ANGLES: u64>(x: f64) -> f64 {
    // x = n·π/2 + r + lost, where `lost` is what rounding took from `r`.
    let rounded = x * FRAC_2_PI + ROUNDER;
    let n = rounded - ROUNDER;
    let (first, second, third) = (x - n * HALF_PI[0], n * HALF_PI[1], n * HALF_PI[2]);
    let middle = first - second;
    let r = middle - third;
    let lost = ((first - middle) - second) + ((middle - r) - third);

    let square = r * r;
    let sine = r + (lost - r * square * evaluate(&SINE_SERIES, square));
    let cosine =
        1.0 - (0.5 * square - (square * square * evaluate(&COSINE_SERIES, square) - r * lost));

    let quadrant = rounded.to_bits().wrapping_add(RIGHT_ANGLES);
    let magnitude = if quadrant & 1 == 0 { sine } else { cosine };
    let result = f64::from_bits(magnitude.to_bits() ^ (quadrant & 2) << 62);
    if (x.abs() <= LARGEST) & (r.abs() >= x.abs() * CANCELLATION) { result } else { f64::NAN }
}
