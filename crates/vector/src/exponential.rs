//! `exp` and `ln`, within 2 units in the last place (ulp).

use std::f64::consts::{FRAC_1_SQRT_2, LOG2_E};

use crate::map;
use crate::polynomial::{ROUNDER, evaluate, taylor};

/// ln 2 in two parts. The first has 32 bits, so its products with an exponent are exact.
pub(crate) const LN_2: [f64; 2] =
    [f64::from_bits(0x3FE6_2E42_FEE0_0000), f64::from_bits(0x3DEA_39EF_3579_3C76)];

/// `(exp r - 1 - r) / r²`, in powers of `r`.
pub(crate) const EXP_SERIES: [f64; 12] = taylor(2, 1, 1.0);

/// `(2·artanh s - 2s) / s³`, in powers of `s²`.
pub(crate) const ARTANH_SERIES: [f64; 10] = {
    let (mut coefficients, mut term) = ([0.0; 10], 0);
    while term < coefficients.len() {
        coefficients[term] = 2.0 / (2 * term + 3) as f64;
        term += 1;
    }
    coefficients
};

/// The exponential of each input; infinite if it overflows, and NaN for an input that is not finite.
pub fn exp(input: &[f64], output: &mut [f64]) {
    map(input, output, exp_lane);
}

/// The natural logarithm of each input; NaN for one that is not positive and finite.
pub fn ln(input: &[f64], output: &mut [f64]) {
    map(input, output, ln_lane);
}

/// With `x = n·ln 2 + r` and `|r| ≤ ln 2 / 2`, the result is `2ⁿ·exp r`.
#[inline(always)]
pub(crate) fn exp_lane(x: f64) -> f64 {
    let bounded = x.clamp(-800.0, 800.0);
    let n = (bounded * LOG2_E + ROUNDER) - ROUNDER;
    let (head, tail) = (bounded - n * LN_2[0], n * LN_2[1]);
    let r = head - tail;
    let reduced = 1.0 + (head + (r * r * evaluate(&EXP_SERIES, r) - tail));
    // 2ⁿ may be out of range though the result is not, so it is applied in halves.
    // Adding `x * 0.0` gives NaN for an input that is not finite, and changes no other result.
    let half = (n * 0.5 + ROUNDER) - ROUNDER;
    reduced * power_of_two(half) * power_of_two(n - half) + x * 0.0
}

#[inline(always)]
pub(crate) fn power_of_two(exponent: f64) -> f64 {
    f64::from_bits((exponent + (ROUNDER + 1023.0)).to_bits() << 52)
}

/// With `x = 2ⁿ·(1 + f)` and `s = f / (2 + f)`, the result is `n·ln 2 + 2·artanh s`.
#[inline(always)]
pub(crate) fn ln_lane(x: f64) -> f64 {
    let (n, f) = split(x);
    // 2s is written as f - f²/2 + s·f²/2, so that the largest term has no rounding error.
    let (s, half_square) = (f / (2.0 + f), 0.5 * f * f);
    let small = s * (half_square + s * s * evaluate(&ARTANH_SERIES, s * s)) + n * LN_2[1];
    let result = n * LN_2[0] + (f - (half_square - small));
    if (x > 0.0) & (x < f64::INFINITY) { result } else { f64::NAN }
}

/// The whole `n` and the small `f` for which a positive `x` is `2ⁿ·(1 + f)`.
#[inline(always)]
pub(crate) fn split(x: f64) -> (f64, f64) {
    const FRACTION: u64 = (1 << 52) - 1;
    const LEAST: u64 = FRAC_1_SQRT_2.to_bits();

    let is_subnormal = x < f64::MIN_POSITIVE;
    let normal = x * if is_subnormal { (1u64 << 54) as f64 } else { 1.0 };
    let bias = if is_subnormal { ROUNDER + 1077.0 } else { ROUNDER + 1023.0 };
    // Adding this to the bits makes the exponent go up at √2 and not at 2. Then `1 + f` is
    // between 1/√2 and √2, so `f` is small.
    let shifted = normal.to_bits().wrapping_add(1f64.to_bits() - LEAST);
    let n = f64::from_bits(ROUNDER.to_bits() | shifted >> 52) - bias;
    (n, f64::from_bits((shifted & FRACTION) + LEAST) - 1.0)
}
