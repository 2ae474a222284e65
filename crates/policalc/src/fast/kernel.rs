//! The fast product: the same additions as the plain one, in the same order.
//!
//! It works on one block of neighbouring coefficients of the result at a time. The block
//! stays in vector registers while each term of one factor adds its products with the other.
//! Each lane of a register is a different coefficient, so no sum is reordered. Rust never
//! fuses a product with a sum, so the rounding is the same too.

use pulp::{Arch, Simd, WithSimd};

use crate::error::ValueError;
use crate::runtime::coefficients::Term;
use crate::runtime::limits::Limits;

/// The results in a block: eight AVX2 registers, enough to hide the latency of an addition.
pub(super) const BLOCK: usize = 32;

/// The order of degrees in which the terms are taken. The plain product goes by rising
/// degree in its left factor, which is falling degree in its right factor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Order {
    Rising,
    Falling,
}

/// Adds the product of `terms`, sorted by degree, and `whole` into `result`.
pub(super) fn multiply(
    terms: &[Term],
    order: Order,
    whole: &[f64],
    result: &mut [f64],
    limits: Limits,
) -> Result<(), ValueError> {
    Arch::new().dispatch(Product { terms, order, whole, result, limits })
}

struct Product<'a> {
    terms: &'a [Term],
    order: Order,
    whole: &'a [f64],
    result: &'a mut [f64],
    limits: Limits<'a>,
}

/// `pulp` compiles `with_simd` once for each set of vector instructions. The functions below
/// are inlined into it so that they use those instructions too.
impl WithSimd for Product<'_> {
    type Output = Result<(), ValueError>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> Self::Output {
        let Self { terms, order, whole, result, limits } = self;
        for (index, block) in result.chunks_mut(BLOCK).enumerate() {
            limits.check_time()?;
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

/// The terms whose products fall in the block at `start`, in three groups by rising degree.
/// A term of the middle group adds to every coefficient of the block; the others, to some.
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
    // Only the last block can be short, and its middle group is empty.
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
