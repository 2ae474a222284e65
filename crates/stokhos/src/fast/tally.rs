//! Counts blocks of samples into a histogram.

use std::sync::Mutex;

use super::kernels;
use super::evaluator::BLOCK;
use super::workers::lock;
use crate::runtime::buckets::Buckets;

/// The most slots for which each thread keeps counts of its own.
const FEW_SLOTS: usize = 2048;

/// One thread's counting of a stretch.
pub(super) struct Tally<'a, 'c> {
    buckets: &'a Buckets,
    shared: &'a Mutex<&'c mut [f64]>,
    /// Four counts a slot, so that neighbouring samples do not wait for one another.
    /// The last slot takes the failures. It is empty if there are too many slots.
    own: Vec<[u32; 4]>,
}

impl<'a, 'c> Tally<'a, 'c> {
    pub(super) fn new(buckets: &'a Buckets, shared: &'a Mutex<&'c mut [f64]>) -> Self {
        let slots = if buckets.slots() <= FEW_SLOTS { buckets.slots() + 1 } else { 0 };
        Self { buckets, shared, own: vec![[0; 4]; slots] }
    }

    pub(super) fn add(&mut self, samples: &[f64]) {
        let mut slots = [0; BLOCK];
        let slots = &mut slots[..samples.len()];
        kernels::slots(self.buckets, samples, slots);
        if self.own.is_empty() {
            let mut counts = lock(self.shared);
            for &slot in &*slots {
                counts.get_mut(slot as usize).into_iter().for_each(|count| *count += 1.0);
            }
            return;
        }
        let ((groups, rest), own) = (slots.as_chunks::<4>(), self.own.as_mut_slice());
        for group in groups {
            (0..4).for_each(|lane| own[group[lane] as usize][lane] += 1);
        }
        rest.iter().for_each(|&slot| own[slot as usize][0] += 1);
    }

    pub(super) fn finish(self) {
        for (count, own) in lock(self.shared).iter_mut().zip(self.own) {
            *count += f64::from(own.iter().sum::<u32>());
        }
    }
}
