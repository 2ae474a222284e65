//! Counts blocks of samples into a histogram.

use std::sync::Mutex;

use super::lanes::{BLOCK, whole_bits};
use super::workers::lock;
use crate::runtime::buckets::Buckets;

/// With up to this many buckets, each thread keeps counts of its own.
const FEW_BUCKETS: usize = 2048;

/// One thread's counts for one chunk of samples.
pub(super) struct Tally<'a, 'c> {
    buckets: &'a Buckets,
    shared: &'a Mutex<&'c mut [f64]>,
    /// The thread's own counts, or none if there are too many buckets. Each bucket has four, so
    /// that the processor can count four neighbouring samples at once even if they fall in the
    /// same bucket. One more bucket at the end takes the samples that failed.
    own: Vec<[u32; 4]>,
}

impl<'a, 'c> Tally<'a, 'c> {
    pub(super) fn new(buckets: &'a Buckets, shared: &'a Mutex<&'c mut [f64]>) -> Self {
        let length = if buckets.len() <= FEW_BUCKETS { buckets.len() + 1 } else { 0 };
        Self { buckets, shared, own: vec![[0; 4]; length] }
    }

    pub(super) fn add(&mut self, samples: &[f64]) {
        let mut indices = [0; BLOCK];
        let indices = &mut indices[..samples.len()];
        bucket_indices(self.buckets, samples, indices);
        if self.own.is_empty() {
            let mut counts = lock(self.shared);
            for &index in &*indices {
                if let Some(count) = counts.get_mut(index as usize) {
                    *count += 1.0;
                }
            }
            return;
        }
        let ((groups, rest), own) = (indices.as_chunks::<4>(), self.own.as_mut_slice());
        for group in groups {
            (0..4).for_each(|lane| own[group[lane] as usize][lane] += 1);
        }
        rest.iter().for_each(|&index| own[index as usize][0] += 1);
    }

    pub(super) fn finish(self) {
        for (count, own) in lock(self.shared).iter_mut().zip(self.own) {
            *count += f64::from(own.iter().sum::<u32>());
        }
    }
}

/// The index of the bucket of each sample. A failed sample gets the index after the last.
fn bucket_indices(buckets: &Buckets, samples: &[f64], out: &mut [u32]) {
    let (buckets, failed) = (*buckets, buckets.len() as f64);
    langs_vector::map(
        samples,
        out,
        #[inline(always)]
        move |x| whole_bits(if x.abs() < f64::INFINITY { buckets.index_of(x) } else { failed }),
    );
}
