//! Where the samples of `sample` and `histogram` go.

use super::buckets::Buckets;
use super::statistics::RunningSummary;

pub(crate) enum Sink<'a> {
    /// An array whose memory is reserved.
    Array(&'a mut Vec<f64>),
    Summary(&'a mut RunningSummary),
    /// The counts of a histogram.
    Counts(&'a Buckets, &'a mut [f64]),
}

impl Sink<'_> {
    pub(crate) fn add(&mut self, sample: f64) {
        match self {
            Self::Array(samples) => samples.push(sample),
            Self::Summary(summary) => summary.add(&[sample]),
            Self::Counts(buckets, counts) => counts[buckets.index_of(sample) as usize] += 1.0,
        }
    }

    /// Whether a sample that fails is left out. If not, it is an error.
    pub(crate) fn skips_failures(&self) -> bool {
        matches!(self, Self::Counts(..))
    }

    /// Forgets all the samples.
    pub(crate) fn clear(&mut self) {
        match self {
            Self::Array(samples) => samples.clear(),
            Self::Summary(summary) => _ = summary.finish(),
            Self::Counts(_, counts) => counts.fill(0.0),
        }
    }
}
