//! `pow`, within 1 unit in the last place (ulp), and exact where a double can hold the result.
//!
//! `x^y` is `exp(y·ln x)`, but `exp` magnifies an error in its argument. So the logarithm and the
//! product are each kept in two parts: a short head, with which arithmetic is exact, and a rest.

use std::f64::consts::LOG2_E;

use crate::exponential::{ARTANH_SERIES, EXP_SERIES, LN_2, power_of_two, split};
use crate::polynomial::{ROUNDER, evaluate};
use crate::widest;

/// Each base to the power of its exponent. It gives NaN where it cannot be sure of the last
/// digit: for a base of zero, a result near the limits of a double, and some large exponents.
pub fn pow(bases: &[f64], exponents: &[f64], output: &mut [f64]) {
    // One loop for all the work would be a chain of steps too long for the processor to overlap
    // its passes. So there are two, on a few lanes at a time.
    const TILE: usize = 64;
    let (mut heads, mut rests) = ([0.0; TILE], [0.0; TILE]);
    let tiles = bases.chunks(TILE).zip(exponents.chunks(TILE));
    for (output, (bases, exponents)) in output.chunks_mut(TILE).zip(tiles) {
        widest(
            #[inline(always)]
            || {
                let operands = bases.iter().zip(exponents);
                for ((head, rest), (&x, &y)) in heads.iter_mut().zip(&mut rests).zip(operands) {
                    (*head, *rest) = ln_of_power(x, y);
                }
                let operands = bases.iter().zip(exponents);
                let logarithms = heads.iter().zip(&rests);
                for ((result, (&head, &rest)), (&x, &y)) in
                    output.iter_mut().zip(logarithms).zip(operands)
                {
                    *result = exp_of_parts(head, rest) * sign_of_power(x, y);
                }
            },
        );
    }
}

/// `y·ln |x|` in two parts. The second is NaN if they are not precise enough.
#[inline(always)]
fn ln_of_power(x: f64, y: f64) -> (f64, f64) {
    // With |x| = 2ⁿ·(1 + f) and s = f / (2 + f), the logarithm is n·ln 2 + 2s + series.
    let (n, f) = split(x.abs());
    let reciprocal = 1.0 / (2.0 + f);
    let (s_head, divisor_head) = (head(f * reciprocal), head(2.0 + f));
    let divisor_rest = f - (divisor_head - 2.0);
    let s_rest = reciprocal * ((f - s_head * divisor_head) - s_head * divisor_rest);
    let s = s_head + s_rest;
    let series = s * s * s * evaluate(&ARTANH_SERIES, s * s);
    let small = series + (2.0 * s_rest + n * LN_2[1]);
    let ln_head = head(n * LN_2[0] + 2.0 * s_head + small);
    let ln_rest = ((n * LN_2[0] - ln_head) + 2.0 * s_head) + small;

    // Only `series` has a rounding error that matters, and the exponent multiplies it.
    let is_sure = ((y * series).abs() < 1.0 / 32.0) & (x.abs() <= f64::MAX);
    let rest = (y - head(y)) * ln_head + y * ln_rest;
    (head(y) * ln_head, if is_sure { rest } else { f64::NAN })
}

/// With `head + rest = m·ln 2 + r`, the result is `2ᵐ·exp r`.
#[inline(always)]
fn exp_of_parts(head: f64, rest: f64) -> f64 {
    let m = ((head + rest) * LOG2_E + ROUNDER) - ROUNDER;
    let (r_head, r_rest) = (head - m * LN_2[0], rest - m * LN_2[1]);
    let r = r_head + r_rest;
    let rounded = 1.0 + r_head;
    let lost = (1.0 - rounded) + r_head;
    let reduced = rounded + (lost + (r_rest + r * r * evaluate(&EXP_SERIES, r)));
    if m.abs() < 1000.0 { reduced * power_of_two(m) } else { f64::NAN }
}

/// 1 or -1, or NaN for a base of zero and for a power that is not real.
#[inline(always)]
fn sign_of_power(x: f64, y: f64) -> f64 {
    let is_odd = (0.5 * y).floor() != 0.5 * y;
    let sign = if (x < 0.0) & is_odd { -1.0 } else { 1.0 };
    if (x > 0.0) | ((x < 0.0) & (y.floor() == y)) { sign } else { f64::NAN }
}

/// The first 26 bits of a number. The product of two such heads is exact.
#[inline(always)]
fn head(x: f64) -> f64 {
    f64::from_bits(x.to_bits() & (u64::MAX << 27))
}
