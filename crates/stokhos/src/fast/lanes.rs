//! Operands across the lanes of a block, and the loops over them that become vector code.

use langs_vector::widest;

/// The samples in a block. A few registers of this size stay in the first-level cache.
pub(super) const BLOCK: usize = 512;

/// A number for each lane. It is aligned, so that no vector straddles two cache lines.
#[derive(Clone)]
#[repr(align(64))]
pub(super) struct Register(pub(super) [f64; BLOCK]);

impl Register {
    pub(super) const ZERO: Self = Self([0.0; BLOCK]);
}

/// An operand, across the lanes of a block.
#[derive(Clone, Copy)]
pub(super) enum Lanes<'a> {
    Same(f64),
    Each(&'a [f64]),
}

impl<'a> Lanes<'a> {
    #[inline]
    pub(super) fn at(self, lane: usize) -> f64 {
        match self {
            Self::Same(number) => number,
            Self::Each(numbers) => numbers[lane],
        }
    }

    pub(super) fn copy_to(self, out: &mut [f64]) {
        match self {
            Self::Same(number) => out.fill(number),
            Self::Each(numbers) => out.copy_from_slice(numbers),
        }
    }

    /// A number for each lane. One that they all share is first written out in `spare`.
    pub(super) fn written_out(self, spare: &'a mut Option<Register>) -> &'a [f64] {
        match self {
            Self::Same(number) => &spare.insert(Register([number; BLOCK])).0,
            Self::Each(numbers) => numbers,
        }
    }
}

/// Zero for a finite number and NaN for any other: adding it passes a failure on.
#[inline(always)]
pub(super) fn nan_if_failed(x: f64) -> f64 {
    x * 0.0
}

/// `x` if the condition holds, and otherwise a failure.
#[inline(always)]
pub(super) fn only_if(condition: bool, x: f64) -> f64 {
    if condition { x } else { f64::NAN }
}

/// A whole number below 2³² as an integer. Adding 2⁵² leaves it in the low bits, which is faster
/// than a conversion that must saturate.
#[inline(always)]
pub(super) fn whole_bits(x: f64) -> u32 {
    (x + (1u64 << 52) as f64).to_bits() as u32
}

/// Sets each number of `out` to `operation` of the two operands.
#[inline(always)]
pub(super) fn zip(left: Lanes, right: Lanes, out: &mut [f64], operation: impl Fn(f64, f64) -> f64) {
    update(left, right, out, |_, a, b| operation(a, b));
}

/// Replaces each number of `out` by `operation` of it and the two operands.
#[inline(always)]
pub(super) fn update(
    left: Lanes,
    right: Lanes,
    out: &mut [f64],
    operation: impl Fn(f64, f64, f64) -> f64,
) {
    widest(
        #[inline(always)]
        move || match (left, right) {
            (Lanes::Each(left), Lanes::Each(right)) => {
                for ((x, &a), &b) in out.iter_mut().zip(left).zip(right) {
                    *x = operation(*x, a, b);
                }
            }
            (Lanes::Each(left), Lanes::Same(b)) => {
                for (x, &a) in out.iter_mut().zip(left) {
                    *x = operation(*x, a, b);
                }
            }
            (Lanes::Same(a), Lanes::Each(right)) => {
                for (x, &b) in out.iter_mut().zip(right) {
                    *x = operation(*x, a, b);
                }
            }
            (Lanes::Same(a), Lanes::Same(b)) => {
                for x in out {
                    *x = operation(*x, a, b);
                }
            }
        },
    );
}
