//! The loop of each operation over a whole block, written for the compiler to vectorise.
//!
//! In every loop, an operand that is not finite gives a result that is not finite either. That
//! is how a failed lane stays failed. A loop may also leave NaN in a lane that is too hard for
//! it, and [`finish_lane_by_lane`] then gives that lane to the interpreter's own function.
//!
//! A kernel that needs registers of its own is never inlined, so that its large stack frame does
//! not slow the others down.

use langs_vector::{Streams, all_finite, map};

use super::draws::draw;
use super::graph::Op;
use super::lanes::{Lanes, Register, nan_if_failed, only_if, update, whole_bits, zip};
use super::sorting::{Sorter, WIDTH};
use crate::ast::{Operator, Prefix};
use crate::checked::{Distribution, Math, Summary};
use crate::runtime::statistics::SAFE_SQUARES;

/// Fills `out` with the results of `op`.
pub(super) fn run(op: &Op, inputs: &[Lanes], out: &mut [f64], streams: &mut Streams) {
    match (op, inputs) {
        (Op::Prefix(Prefix::Plus), &[x]) => x.copy_to(out),
        (Op::Prefix(Prefix::Minus), &[Lanes::Each(x)]) => map(x, out, |x| -x),
        (Op::Prefix(Prefix::Not), &[Lanes::Each(x)]) => map(x, out, |x| 1.0 - x),
        (Op::Math(math), &[Lanes::Each(x)]) => function(*math, x, out),
        (Op::Binary(operator), &[left, right]) => binary(*operator, left, right, out),
        (Op::PartialSum(_), &[left, right]) => binary(Operator::Add, left, right, out),
        (Op::Select, &[mask, then, otherwise]) => select(mask, then, otherwise, out),
        (Op::After, &[before, x]) => after(before, x, out),
        (Op::Recover, &[x, other]) => {
            zip(x, other, out, |x, other| if x.is_finite() { x } else { other })
        }
        (Op::Length(..), &[Lanes::Each(x)]) => {
            map(x, out, |x| only_if((x >= 0.0) & (x.floor() == x), x))
        }
        (Op::Lookup(table), &[Lanes::Each(indices)]) if !table.is_empty() => {
            lookup(table, indices, out)
        }
        (Op::Pick, [Lanes::Each(indices), elements @ ..]) => pick(indices, elements, out),
        (Op::Summary(Summary::Min), &[left, right]) => {
            zip(left, right, out, |a, b| (if a < b { a } else { b }) + either_failed(a, b));
        }
        (Op::Summary(Summary::Max), &[left, right]) => {
            zip(left, right, out, |a, b| (if a > b { a } else { b }) + either_failed(a, b));
        }
        (Op::Summary(Summary::Stdev), [_, _, ..]) => deviation(inputs, out),
        (Op::Quantile, [elements @ .., p]) => quantile(elements, *p, out),
        (Op::Draw(Distribution::Uniform), _) => streams.uniform(out),
        (Op::Draw(distribution), &[first, second]) => {
            draw(*distribution, [first, second], out, streams)
        }
        (Op::DrawFrom(table), _) => table.draw(out, streams),
        _ => {
            out.fill(f64::NAN);
            finish_lane_by_lane(op, inputs, out);
        }
    }
}

/// Applies the interpreter's own function in each lane that has no result yet.
fn finish_lane_by_lane(op: &Op, inputs: &[Lanes], out: &mut [f64]) {
    if all_finite(out) {
        return;
    }
    let mut operands = vec![0.0; inputs.len()];
    for (lane, result) in out.iter_mut().enumerate() {
        if result.is_finite() {
            continue;
        }
        for (operand, input) in operands.iter_mut().zip(inputs) {
            *operand = input.at(lane);
        }
        if operands.iter().all(|x| x.is_finite()) {
            *result = op.apply(&mut operands).unwrap_or(f64::NAN);
        }
    }
}

/// NaN if either number has failed, and otherwise zero.
#[inline(always)]
fn either_failed(a: f64, b: f64) -> f64 {
    nan_if_failed(a) + nan_if_failed(b)
}

/// 1 or 0 for whether a comparison holds, or NaN if either of its operands has failed.
#[inline(always)]
fn comparison(holds: bool, left: f64, right: f64) -> f64 {
    (if holds { 1.0 } else { 0.0 }) + either_failed(left, right)
}

fn binary(operator: Operator, left: Lanes, right: Lanes, out: &mut [f64]) {
    match operator {
        Operator::Add => zip(left, right, out, |a, b| a + b),
        Operator::Subtract => zip(left, right, out, |a, b| a - b),
        Operator::Multiply => zip(left, right, out, |a, b| a * b),
        Operator::Divide => zip(left, right, out, |a, b| a / b + nan_if_failed(b)),
        Operator::Equal => zip(left, right, out, |a, b| comparison(a == b, a, b)),
        Operator::NotEqual => zip(left, right, out, |a, b| comparison(a != b, a, b)),
        Operator::Less => zip(left, right, out, |a, b| comparison(a < b, a, b)),
        Operator::LessOrEqual => zip(left, right, out, |a, b| comparison(a <= b, a, b)),
        Operator::Greater => binary(Operator::Less, right, left, out),
        Operator::GreaterOrEqual => binary(Operator::LessOrEqual, right, left, out),
        Operator::And => select(left, right, Lanes::Same(0.0), out),
        Operator::Or => select(left, Lanes::Same(1.0), right, out),
        Operator::Power if matches!(right, Lanes::Same(2.0)) => {
            binary(Operator::Multiply, left, left, out);
        }
        Operator::Power => power(left, right, out),
        Operator::Remainder => {
            zip(left, right, out, remainder);
            finish_lane_by_lane(&Op::Binary(operator), &[left, right], out);
        }
    }
}

#[inline(never)]
fn power(bases: Lanes, exponents: Lanes, out: &mut [f64]) {
    langs_vector::pow(bases.written_out(&mut None), exponents.written_out(&mut None), out);
    finish_lane_by_lane(&Op::Binary(Operator::Power), &[bases, exponents], out);
}

/// The remainder by a whole number, where the operands are small enough for this to be exact.
#[inline(always)]
fn remainder(a: f64, b: f64) -> f64 {
    let is_small = |x: f64| x.abs() < (1u64 << 51) as f64;
    let result = a - (a / b).floor() * b;
    // A quotient that was rounded up to a whole number gives a result outside these bounds.
    let is_within = ((result >= 0.0) & (result < b)) | ((result <= 0.0) & (result > b));
    only_if(is_small(a) & is_small(b) & (b.floor() == b) & is_within, result)
}

fn function(math: Math, x: &[f64], out: &mut [f64]) {
    match math {
        Math::Floor => map(x, out, f64::floor),
        Math::Ceil => map(x, out, f64::ceil),
        Math::Round => map(x, out, langs_math::round),
        Math::Abs => map(x, out, f64::abs),
        Math::Sqrt => map(x, out, f64::sqrt),
        Math::Ln | Math::Log => langs_vector::ln(x, out),
        Math::Exp => langs_vector::exp(x, out),
        Math::Sin => langs_vector::sin(x, out),
        Math::Cos => langs_vector::cos(x, out),
        Math::Tan => tangent(x, out),
    }
}

#[inline(never)]
fn tangent(x: &[f64], out: &mut [f64]) {
    let mut cosines = Register::ZERO;
    let cosines = &mut cosines.0[..x.len()];
    langs_vector::sin(x, out);
    langs_vector::cos(x, cosines);
    update(Lanes::Each(cosines), Lanes::Same(0.0), out, |sine, cosine, _| sine / cosine);
}

fn select(mask: Lanes, then: Lanes, otherwise: Lanes, out: &mut [f64]) {
    zip(mask, then, out, |mask, then| only_if(mask == 1.0, then));
    update(
        mask,
        otherwise,
        out,
        |held, mask, otherwise| if mask == 0.0 { otherwise } else { held },
    );
}

/// `x`, in the lanes where `before` has not failed.
pub(super) fn after(before: Lanes, x: Lanes, out: &mut [f64]) {
    zip(before, x, out, |before, x| x + nan_if_failed(before));
}

fn lookup(table: &[f64], indices: &[f64], out: &mut [f64]) {
    let last = table.len() - 1;
    map(indices, out, move |index| {
        // An index that is not valid gives some other position, which differs from it.
        let position = (whole_bits(index) as usize).min(last);
        table[position] + only_if(f64::from(position as i32) == index, 0.0)
    });
}

fn pick(indices: &[f64], elements: &[Lanes], out: &mut [f64]) {
    // For a few elements, a pass of vector code over each is quicker than one over the lanes.
    if elements.len() <= 16 {
        out.fill(f64::NAN);
        for (position, &element) in elements.iter().enumerate() {
            let position = position as f64;
            update(
                Lanes::Each(indices),
                element,
                out,
                move |held, index, x| if index == position { x } else { held },
            );
        }
        return;
    }
    for (lane, (result, &index)) in out.iter_mut().zip(indices).enumerate() {
        let position = whole_bits(index);
        *result = match elements.get(position as usize) {
            Some(element) if f64::from(position) == index => element.at(lane),
            _ => f64::NAN,
        };
    }
}

/// The same operations as in the interpreter, which alone takes the care that huge and tiny
/// numbers need.
#[inline(never)]
fn deviation(elements: &[Lanes], out: &mut [f64]) {
    let length = elements.len() as f64;
    let (mut sums, mut means) = (Register::ZERO, Register::ZERO);
    let (sums, means) = (&mut sums.0[..out.len()], &mut means.0[..out.len()]);
    for &element in elements {
        binary(Operator::Add, Lanes::Each(sums), element, means);
        sums.copy_from_slice(means);
    }
    binary(Operator::Divide, Lanes::Each(sums), Lanes::Same(length), means);
    sums.fill(0.0);
    for &element in elements {
        update(element, Lanes::Each(means), sums, |sum, x, mean| sum + (x - mean) * (x - mean));
    }
    map(sums, out, move |sum| only_if(SAFE_SQUARES.contains(&sum), (sum / (length - 1.0)).sqrt()));
    finish_lane_by_lane(&Op::Summary(Summary::Stdev), elements, out);
}

#[inline(never)]
fn quantile(elements: &[Lanes], p: Lanes, out: &mut [f64]) {
    // Sorting would lose a failure, so those are gathered first.
    out.fill(0.0);
    for &element in elements {
        update(element, element, out, |failed, x, _| failed + nan_if_failed(x));
    }
    let mut sorter = Sorter::default();
    for (first, results) in (0..).step_by(WIDTH).zip(out.chunks_mut(WIDTH)) {
        sorter.clear();
        for element in elements {
            let mut row = [0.0; WIDTH];
            match *element {
                Lanes::Same(x) => row.fill(x),
                Lanes::Each(x) if let Some(whole) = x[first..].first_chunk() => row = *whole,
                Lanes::Each(x) => row[..results.len()].copy_from_slice(&x[first..]),
            }
            sorter.push_row(row);
        }
        sorter.sort();
        for (column, result) in results.iter_mut().enumerate() {
            *result += sorter.quantile(column, p.at(first + column));
        }
    }
}
