//! Series, and the bit tricks that the kernels share.

/// A number so large (1.5·2⁵²) that its last bit is worth 1. Adding it to a small number rounds
/// that to a whole one, which is then in the low bits of the sum.
pub(crate) const ROUNDER: f64 = (3u64 << 51) as f64;

/// `c[0] + c[1]·x + c[2]·x² + …`, by Horner's rule. The even and the odd powers are summed
/// apart, so that the processor can work on both sums at once.
#[inline(always)]
pub(crate) fn evaluate<const N: usize>(coefficients: &[f64; N], x: f64) -> f64 {
    const { assert!(N.is_multiple_of(2)) };
    let square = x * x;
    let (mut even, mut odd) = (coefficients[N - 2], coefficients[N - 1]);
    for pair in (0..N / 2 - 1).rev() {
        even = even * square + coefficients[2 * pair];
        odd = odd * square + coefficients[2 * pair + 1];
    }
    even + odd * x
}

/// `1/first!, sign/(first + step)!, sign²/(first + 2·step)!, …`
pub(crate) const fn taylor<const N: usize>(first: u64, step: u64, sign: f64) -> [f64; N] {
    let mut coefficients = [0.0; N];
    let (mut term, mut numerator, mut factorial, mut order) = (0, 1.0, 1, 1);
    while term < N {
        while order < first + step * term as u64 {
            order += 1;
            factorial *= order;
        }
        coefficients[term] = numerator / factorial as f64;
        numerator *= sign;
        term += 1;
    }
    coefficients
}
