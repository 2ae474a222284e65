//! Functions of all the elements of an array.

use super::arithmetic::finite;
use crate::checked::Summary;
use crate::error::{Domain, MathError};

impl Summary {
    pub(crate) fn apply(self, numbers: &[f64]) -> Result<f64, MathError> {
        let (function, needed) = self.name_and_least_length();
        check_length(function, needed, numbers)?;
        let result = match self {
            Self::Length => numbers.len() as f64,
            Self::Sum | Self::Count => numbers.iter().sum(),
            Self::Avg => numbers.iter().sum::<f64>() / numbers.len() as f64,
            Self::Min => numbers.iter().copied().fold(f64::MAX, f64::min),
            Self::Max => numbers.iter().copied().fold(f64::MIN, f64::max),
            Self::Stdev => deviation(numbers),
        };
        finite(function, result)
    }

    fn name_and_least_length(self) -> (&'static str, usize) {
        match self {
            Self::Length => ("length", 0),
            Self::Sum => ("sum", 0),
            Self::Count => ("count", 0),
            Self::Avg => ("avg", 1),
            Self::Min => ("min", 1),
            Self::Max => ("max", 1),
            Self::Stdev => ("stdev", 2),
        }
    }
}

/// The sample standard deviation.
fn deviation(numbers: &[f64]) -> f64 {
    // The squares of large numbers would overflow, so all are first divided by a power of two
    // near the largest. Such a division loses no digits.
    const EXPONENT: u64 = 0x7FF << 52;
    let largest = numbers.iter().fold(f64::MIN_POSITIVE, |largest, x| x.abs().max(largest));
    let unit = f64::from_bits(largest.to_bits() & EXPONENT);
    let scaled = numbers.iter().map(|x| x * unit.recip());
    let length = numbers.len() as f64;
    let mean = scaled.clone().sum::<f64>() / length;
    let squares: f64 = scaled.map(|x| (x - mean) * (x - mean)).sum();
    (squares / (length - 1.0)).sqrt() * unit
}

/// The quantile `p`, interpolated between its neighbours. It reorders `numbers`.
pub(crate) fn quantile(numbers: &mut [f64], p: f64) -> Result<f64, MathError> {
    check_length("quantile", 1, numbers)?;
    let rank = Domain::Probability.check("quantile", 1, p)? * (numbers.len() - 1) as f64;
    let (_, &mut below, higher) = numbers.select_nth_unstable_by(rank as usize, f64::total_cmp);
    let above = higher.iter().copied().reduce(f64::min).unwrap_or(below);
    let share = rank.fract();
    let gap = above - below;
    if gap.is_finite() {
        Ok(below + gap * share)
    } else {
        Ok(below * (1.0 - share) + above * share)
    }
}

fn check_length(function: &'static str, needed: usize, numbers: &[f64]) -> Result<(), MathError> {
    let length = numbers.len();
    if length < needed {
        return Err(MathError::TooFewElements { function, needed, length });
    }
    Ok(())
}
