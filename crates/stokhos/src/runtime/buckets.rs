//! Which of a histogram's counts a sample goes to.

use super::limits::array_length;
use crate::error::{Domain, ValueError};

/// Equal half-open parts of `[low, high)`, with a bucket before them for the samples below
/// `low`, and one after them for those from `high` on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Buckets {
    pub(crate) low: f64,
    pub(crate) high: f64,
    parts: f64,
    /// 1, or the power of two that keeps the arithmetic finite for a huge range.
    scale: f64,
}

impl Buckets {
    pub(crate) fn new(parts: f64, low: f64, high: f64) -> Result<Self, ValueError> {
        array_length(Domain::WholeFrom(1.0).check("histogram", 2, parts)?)?;
        Domain::AtLeast(low).check("histogram", 4, high)?;
        let scale =
            if ((high - low) * parts).is_finite() { 1.0 } else { langs_math::pow(0.5, 32.0) };
        Ok(Self { low, high, parts, scale })
    }

    /// How many buckets there are, with the two outer ones.
    pub(crate) fn len(&self) -> usize {
        self.parts as usize + 2
    }

    /// The index of the bucket for `x`. Each `if` only chooses between two numbers that are
    /// already computed, so the batch sampler can use this function in vector code.
    #[inline(always)]
    pub(crate) fn index_of(&self, x: f64) -> f64 {
        let (low, high) = (self.low * self.scale, self.high * self.scale);
        let inside = ((x * self.scale - low) * self.parts / (high - low)).floor() + 1.0;
        let capped = if inside < self.parts { inside } else { self.parts };
        let outside = if x < self.low { 0.0 } else { self.parts + 1.0 };
        if (x >= self.low) & (x < self.high) { capped } else { outside }
    }
}
