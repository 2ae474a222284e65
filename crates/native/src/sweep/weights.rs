//! Weights that let the first passes of a loop stand for them all.
//!
//! Passes r, r + p, r + 2p… of a loop with a period of p add to the same cells, and what they add is
//! a polynomial f(0), f(1), f(2)… A polynomial of degree d is fixed by its first d + 1 values, so the
//! sum of its first n values is a weighted sum of those. Newton's forward differences give it:
//!
//! f(0) + … + f(n − 1) = Σ C(n, m + 1) · Δᵐf(0), where Δᵐf(0) = Σ (−1)ᵐ⁻ⁱ · C(m, i) · f(i).
//!
//! All the weights are whole numbers, so they may wrap round as cells do.

use crate::polynomial::greatest_common_divisor;

pub(super) enum Weights {
    /// The loop is short, so each of its passes runs and counts once.
    Ones { passes: i64 },
    /// There is a weight for each of the first periods. The loop's last period may be cut short
    /// after `rest` passes, so each period's first `rest` passes stand for one more than the others.
    ByPeriod { period: i64, rest: i64, early: Vec<i64>, late: Vec<i64> },
}

impl Weights {
    pub(super) fn new(passes: i64, period: i64, degree: usize) -> Self {
        let (periods, rest) = (passes / period, passes % period);
        if periods <= degree as i64 {
            return Self::Ones { passes };
        }
        let early = of_sum(i128::from(periods) + 1, degree);
        Self::ByPeriod { period, rest, early, late: of_sum(periods.into(), degree) }
    }

    pub(super) fn passes_to_run(&self) -> i64 {
        match self {
            Self::Ones { passes } => *passes,
            Self::ByPeriod { period, early, .. } => period * early.len() as i64,
        }
    }

    pub(super) fn of(&self, pass: i64) -> i64 {
        match self {
            Self::Ones { .. } => 1,
            Self::ByPeriod { period, rest, early, late } => {
                let weights = if pass % period < *rest { early } else { late };
                weights[(pass / period) as usize]
            }
        }
    }
}

/// The weights of f(0) to f(degree) in the sum of f's first `count` values.
fn of_sum(count: i128, degree: usize) -> Vec<i64> {
    let mut weights = vec![0_i64; degree + 1];
    // The weights of the same values in Δᵐf(0).
    let mut difference = vec![0_i64; degree + 1];
    difference[0] = 1;
    for m in 0..=degree {
        let times = binomial(count, m as i128 + 1);
        for (weight, part) in weights.iter_mut().zip(&difference) {
            *weight = weight.wrapping_add(part.wrapping_mul(times));
        }
        for i in (0..=degree).rev() {
            let before = if i == 0 { 0 } else { difference[i - 1] };
            difference[i] = before.wrapping_sub(difference[i]);
        }
    }
    weights
}

/// The lowest 64 bits of C(n, k), for a k of at most n. A product that has wrapped round cannot be
/// divided, so the divisors 2 to k are cancelled against its factors first.
fn binomial(n: i128, k: i128) -> i64 {
    let mut factors: Vec<i128> = (n - k + 1..=n).collect();
    for mut divisor in 2..=k {
        for factor in &mut factors {
            let common = greatest_common_divisor(divisor, *factor);
            *factor /= common;
            divisor /= common;
        }
    }
    let mut product = 1_i64;
    for factor in factors {
        product = product.wrapping_mul(factor as i64);
    }
    product
}
