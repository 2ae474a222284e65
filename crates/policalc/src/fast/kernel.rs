//! The fast product: the same additions as the plain one, in the same order.
//!
//! A block of neighbouring results stays in vector registers while every term adds its
//! share. Lanes are different results, so no sum is reordered, and Rust never fuses a
//! product with a sum.

use pulp::{Arch, Simd, WithSimd};

use crate::error::Fault;
use crate::runtime::limits::Meter;
use crate::runtime::polynomial::Term;

/// The results in a block: eight AVX2 registers, enough to hide the latency of an addition.
pub(crate) const BLOCK: usize = 32;

/// The order of degrees in which terms add their shares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    Rising,
    Falling,
}

/// Adds the product of `terms`, sorted by degree, and `whole` into `result`.
pub(crate) fn multiply(
    terms: &[Term],
    order: Order,
    whole: &[f64],
    result: &mut [f64],
    meter: Meter,
) -> Result<(), Fault> {
    Arch::new().dispatch(Product { terms, order, whole, result, meter })
}

struct Product<'a> {
    terms: &'a [Term],
    order: Order,
    whole: &'a [f64],
    result: &'a mut [f64],
    meter: Meter<'a>,
}

/// All below is inlined here, to be compiled once for each set of vector instructions.
impl WithSimd for Product<'_> {
    type Output = Result<(), Fault>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> Self::Output {
        let Self { terms, order, whole, result, meter } = self;
        for (index, block) in result.chunks_mut(BLOCK).enumerate() {
            meter.poll()?;
            let start = index * BLOCK;
            let [low, middle, high] = reaching(terms, whole.len(), start);
            match order {
                Order::Rising => {
                    add_edge(low.iter(), whole, start, block);
                    add_middle(middle.iter(), whole, start, block);
                    add_edge(high.iter(), whole, start, block);
                }
                Order::Falling => {
                    add_edge(high.iter().rev(), whole, start, block);
                    add_middle(middle.iter().rev(), whole, start, block);
                    add_edge(low.iter().rev(), whole, start, block);
                }
            }
        }
        Ok(())
    }
}

/// The terms whose share reaches the block at `start`. Those in the middle cover all of it.
#[inline(always)]
fn reaching(terms: &[Term], length: usize, start: usize) -> [&[Term]; 3] {
    let end = start + BLOCK;
    let covers = |term: &Term| term.degree <= start && term.degree + length >= end;
    if terms.first().is_some_and(covers) && terms.last().is_some_and(covers) {
        return [&[], terms, &[]];
    }
    let terms = &terms[terms.partition_point(|term| term.degree + length <= start)..];
    let terms = &terms[..terms.partition_point(|term| term.degree < end)];
    let (low, rest) = terms.split_at(terms.partition_point(|term| term.degree + length < end));
    let (middle, high) = rest.split_at(rest.partition_point(|term| term.degree <= start));
    [low, middle, high]
}

#[inline(always)]
fn add_middle<'a>(
    terms: impl Iterator<Item = &'a Term>,
    whole: &[f64],
    start: usize,
    block: &mut [f64],
) {
    // No term covers the end of the last block, if that is short.
    let Some(block) = block.first_chunk_mut::<BLOCK>() else { return };
    let mut sums = *block;
    for term in terms {
        let window = &whole[start - term.degree..][..BLOCK];
        for lane in 0..BLOCK {
            sums[lane] += term.coefficient * window[lane];
        }
    }
    *block = sums;
}

#[inline(always)]
fn add_edge<'a>(
    terms: impl Iterator<Item = &'a Term>,
    whole: &[f64],
    start: usize,
    block: &mut [f64],
) {
    for term in terms {
        let sums = &mut block[term.degree.saturating_sub(start)..];
        for (sum, factor) in sums.iter_mut().zip(&whole[start.saturating_sub(term.degree)..]) {
            *sum += term.coefficient * factor;
        }
    }
}
