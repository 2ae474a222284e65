//! Which of a histogram's counts a sample goes to.

use crate::error::{Domain, RunError};
use crate::runtime::value::length_of;

/// Equal half-open parts of `[low, high)`, with one slot before them and one after.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Buckets {
    pub(crate) low: f64,
    pub(crate) high: f64,
    parts: f64,
    /// 1, or the power of two that keeps the arithmetic finite for a huge range.
    scale: f64,
}

impl Buckets {
    pub(crate) fn new(parts: f64, low: f64, high: f64) -> Result<Self, RunError> {
        length_of(Domain::WholeFrom(1.0).admit("histogram", 2, parts)?)?;
        Domain::AtLeast(low).admit("histogram", 4, high)?;
        let scale = if ((high - low) * parts).is_finite() { 1.0 } else { 0.5f64.powi(32) };
        Ok(Self { low, high, parts, scale })
    }

    pub(crate) fn slots(&self) -> usize {
        self.parts as usize + 2
    }

    /// The slot of `x`, as a whole number. It has no branches, so it suits vector code too.
    #[inline(always)]
    pub(crate) fn slot(&self, x: f64) -> f64 {
        let (low, high) = (self.low * self.scale, self.high * self.scale);
        let inside = ((x * self.scale - low) * self.parts / (high - low)).floor() + 1.0;
        let capped = if inside < self.parts { inside } else { self.parts };
        let outside = if x < self.low { 0.0 } else { self.parts + 1.0 };
        if (x >= self.low) & (x < self.high) { capped } else { outside }
    }
}
