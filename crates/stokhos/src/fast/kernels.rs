//! The loop of each operation over a whole block, written for the compiler to vectorise.
//!
//! In every loop, an operand that is not finite gives a result that is not finite either. That
//! is how a failed lane stays failed.

use langs_vector::{Streams, all_finite, map, widest};

use super::graph::Op;
use crate::ast::{Operator, Prefix};
use crate::checked::{Distribution, Math};
use crate::runtime::arithmetic::position;
use crate::runtime::buckets::Buckets;

/// An operand, across the lanes of a block.
#[derive(Clone, Copy)]
pub(super) enum Lanes<'a> {
    Same(f64),
    Each(&'a [f64]),
}

/// Fills `out` with the results of `op`, whose operands are `input(0)` to `input(arity - 1)`.
pub(super) fn run<'a>(
    op: &Op,
    arity: usize,
    input: impl Fn(usize) -> Lanes<'a>,
    out: &mut [f64],
    streams: &mut Streams,
) {
    let plain =
        |out: &mut [f64]| lane_by_lane(op, &(0..arity).map(&input).collect::<Vec<_>>(), out);
    match op {
        Op::Prefix(prefix) if let Lanes::Each(x) = input(0) => prefixed(*prefix, x, out),
        Op::Math(math) if let Lanes::Each(x) = input(0) => {
            function(*math, x, out).unwrap_or_else(|| plain(out));
        }
        Op::Binary(operator) => {
            binary(*operator, input(0), input(1), out).unwrap_or_else(|| plain(out))
        }
        Op::Select => select(input(0), input(1), input(2), out),
        Op::After => zip(input(0), input(1), out, |before, x| x + nan_if_failed(before)),
        Op::Draw(Distribution::Uniform) => streams.uniform(out),
        Op::Draw(distribution) => draw(*distribution, [input(0), input(1)], out, streams),
        Op::Lookup(table) if let Lanes::Each(indices) = input(0) => {
            map(indices, out, |index| {
                position(index, table.len()).map_or(f64::NAN, |at| table[at])
            });
        }
        _ => plain(out),
    }
}

/// Zero for a finite number and NaN for any other: adding it passes a failure on.
#[inline(always)]
fn nan_if_failed(x: f64) -> f64 {
    x * 0.0
}

/// 1 or 0 for whether a comparison holds, or NaN if either of its operands has failed.
#[inline(always)]
fn comparison(holds: bool, left: f64, right: f64) -> f64 {
    (if holds { 1.0 } else { 0.0 }) + (nan_if_failed(left) + nan_if_failed(right))
}

fn prefixed(prefix: Prefix, x: &[f64], out: &mut [f64]) {
    match prefix {
        Prefix::Plus => out.copy_from_slice(x),
        Prefix::Minus => map(x, out, |x| -x),
        Prefix::Not => map(x, out, |x| 1.0 - x),
    }
}

/// Gives `None` if there is no vector code for the operator and these operands.
fn binary(operator: Operator, left: Lanes, right: Lanes, out: &mut [f64]) -> Option<()> {
    match operator {
        Operator::Add => zip(left, right, out, |a, b| a + b),
        Operator::Subtract => zip(left, right, out, |a, b| a - b),
        Operator::Multiply => zip(left, right, out, |a, b| a * b),
        Operator::Divide => zip(left, right, out, |a, b| a / b + nan_if_failed(b)),
        Operator::Equal => zip(left, right, out, |a, b| comparison(a == b, a, b)),
        Operator::NotEqual => zip(left, right, out, |a, b| comparison(a != b, a, b)),
        Operator::Less => zip(left, right, out, |a, b| comparison(a < b, a, b)),
        Operator::LessOrEqual => zip(left, right, out, |a, b| comparison(a <= b, a, b)),
        Operator::Greater => return binary(Operator::Less, right, left, out),
        Operator::GreaterOrEqual => return binary(Operator::LessOrEqual, right, left, out),
        Operator::Power if matches!(right, Lanes::Same(2.0)) => zip(left, left, out, |a, b| a * b),
        Operator::Power if matches!(right, Lanes::Same(3.0)) => {
            zip(left, left, out, |a, _| a * a * a)
        }
        Operator::Remainder => {
            zip(left, right, out, whole_remainder);
            return all_finite(out).then_some(());
        }
        Operator::Power | Operator::And | Operator::Or => return None,
    }
    Some(())
}

/// The remainder of whole numbers that are small enough for this to be exact; NaN for others.
#[inline(always)]
fn whole_remainder(a: f64, b: f64) -> f64 {
    let is_exact = |x: f64| (x.floor() == x) & (x.abs() < (1u64 << 51) as f64);
    if is_exact(a) & is_exact(b) { a - (a / b).floor() * b } else { f64::NAN }
}

/// Gives `None` for a function that has no vector code.
fn function(math: Math, x: &[f64], out: &mut [f64]) -> Option<()> {
    match math {
        Math::Floor => map(x, out, f64::floor),
        Math::Ceil => map(x, out, f64::ceil),
        Math::Round => map(x, out, f64::round),
        Math::Abs => map(x, out, f64::abs),
        Math::Sqrt => map(x, out, f64::sqrt),
        Math::Ln | Math::Log => langs_vector::ln(x, out),
        Math::Exp => langs_vector::exp(x, out),
        Math::Sin => langs_vector::sin(x, out),
        Math::Cos => langs_vector::cos(x, out),
        Math::Tan => return None,
    }
    Some(())
}

fn select(mask: Lanes, then: Lanes, otherwise: Lanes, out: &mut [f64]) {
    zip(mask, then, out, |mask, then| if mask == 1.0 { then } else { f64::NAN });
    update(
        mask,
        otherwise,
        out,
        |held, mask, otherwise| if mask == 0.0 { otherwise } else { held },
    );
}

fn draw(
    distribution: Distribution,
    parameters: [Lanes; 2],
    out: &mut [f64],
    streams: &mut Streams,
) {
    let random = streams.single();
    if let [Lanes::Same(first), Lanes::Same(second)] = parameters
        && let Ok(sampler) = distribution.sampler([first, second])
    {
        return out.fill_with(|| sampler.draw(random));
    }
    for (lane, result) in out.iter_mut().enumerate() {
        let parameters = parameters.map(|parameter| parameter.at(lane));
        let drawn =
            parameters.iter().all(|x| x.is_finite()).then(|| distribution.draw(parameters, random));
        *result = drawn.and_then(Result::ok).unwrap_or(f64::NAN);
    }
}

/// Applies the interpreter's own function to one lane at a time, where there is no vector code.
fn lane_by_lane(op: &Op, inputs: &[Lanes], out: &mut [f64]) {
    let mut operands = vec![0.0; inputs.len()];
    for (lane, result) in out.iter_mut().enumerate() {
        operands.iter_mut().zip(inputs).for_each(|(operand, input)| *operand = input.at(lane));
        let applied = operands.iter().all(|x| x.is_finite()).then(|| op.apply(&mut operands));
        *result = applied.and_then(Result::ok).unwrap_or(f64::NAN);
    }
}

/// The index of the bucket of each sample. A failed sample gets the index after the last.
pub(super) fn bucket_indices(buckets: &Buckets, samples: &[f64], out: &mut [u32]) {
    // Adding 2^52 leaves a whole number in the low bits, faster than a conversion that saturates.
    const SHIFTER: f64 = (1u64 << 52) as f64;
    let (buckets, failed) = (*buckets, buckets.len() as f64);
    map(
        samples,
        out,
        #[inline(always)]
        move |x| {
            let index = if x.abs() < f64::INFINITY { buckets.index_of(x) } else { failed };
            (index + SHIFTER).to_bits() as u32
        },
    );
}

#[inline(always)]
fn zip(left: Lanes, right: Lanes, out: &mut [f64], operation: impl Fn(f64, f64) -> f64) {
    update(left, right, out, |_, a, b| operation(a, b));
}

/// Replaces each number of `out` by `operation` of it and the two operands.
#[inline(always)]
fn update(left: Lanes, right: Lanes, out: &mut [f64], operation: impl Fn(f64, f64, f64) -> f64) {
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

impl Lanes<'_> {
    #[inline]
    fn at(self, lane: usize) -> f64 {
        match self {
            Self::Same(number) => number,
            Self::Each(numbers) => numbers[lane],
        }
    }
}
