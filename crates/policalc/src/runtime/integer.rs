//! Unbounded integers, up to the limit on their digits.

mod pieces;

use std::fmt::Write;
use std::sync::OnceLock;

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig, Word};

use self::pieces::Pieces;
use crate::ast::Arithmetic;
use crate::error::ValueError;
use crate::runtime::limits::{DIGIT_LIMIT, Limits};

/// The length in bits of 10^`DIGIT_LIMIT`, the least number past the limit.
const BIT_LIMIT: usize = (DIGIT_LIMIT as f64 * std::f64::consts::LOG2_10) as usize + 1;
/// A product, a division or a conversion to or from digits needs working memory of at most
/// this many times the size of its operands.
const SCRATCH: usize = 16;

/// An integer that is not negative.
pub(crate) struct Exponent(UBig);

impl Exponent {
    pub(crate) fn new(exponent: IBig) -> Result<Self, ValueError> {
        match exponent.sign() {
            Sign::Positive => Ok(Self(exponent.unsigned_abs())),
            Sign::Negative => {
                Err(ValueError::NegativeExponent { exponent: brief(&exponent).into() })
            }
        }
    }

    /// Its value, or the greatest `u64`, which is past every limit.
    pub(crate) fn saturated(&self) -> u64 {
        u64::try_from(&self.0).unwrap_or(u64::MAX)
    }

    pub(crate) fn to_real(&self) -> f64 {
        self.0.to_f64().value()
    }

    pub(crate) fn is_odd(&self) -> bool {
        self.0.bit(0)
    }

    /// A short text of its product with `factor`.
    pub(crate) fn brief_times(&self, factor: usize) -> String {
        brief(&IBig::from(&self.0 * factor))
    }
}

#[inline]
pub(crate) fn apply(
    left: IBig,
    operator: Arithmetic,
    right: IBig,
    limits: Limits,
) -> Result<IBig, ValueError> {
    limits.claim((bytes(&left) + bytes(&right)) * SCRATCH)?;
    let result = match operator {
        Arithmetic::Add => left + right,
        Arithmetic::Subtract => left - right,
        Arithmetic::Multiply if bits(&left) + bits(&right) > BIT_LIMIT + 1 => {
            return Err(ValueError::TooManyDigits);
        }
        Arithmetic::Multiply => left * right,
        Arithmetic::Divide => floor_quotient(left, right, limits)?,
    };
    within_limit(result)
}

/// Division rounds down, so `-7 / 2` is -4.
fn floor_quotient(dividend: IBig, divisor: IBig, limits: Limits) -> Result<IBig, ValueError> {
    if divisor.is_zero() {
        return Err(ValueError::DivisionByZero { dividend: brief(&dividend).into() });
    }
    let is_negative = dividend.sign() != divisor.sign();
    let (quotient, remainder) =
        Pieces::new(limits).divide(dividend.unsigned_abs(), &divisor.unsigned_abs())?;
    let quotient = IBig::from(quotient);
    if !is_negative {
        Ok(quotient)
    } else if remainder.is_zero() {
        Ok(-quotient)
    } else {
        Ok(-quotient - IBig::ONE)
    }
}

pub(crate) fn power(base: IBig, exponent: &Exponent, limits: Limits) -> Result<IBig, ValueError> {
    let count = exponent.saturated();
    if count == 0 {
        return Ok(IBig::ONE);
    }
    let sign = if exponent.is_odd() { base.sign() } else { Sign::Positive };
    let base = base.unsigned_abs();
    if base <= UBig::ONE {
        return Ok(IBig::from_parts(sign, base));
    }
    let result_bits = log2(base.as_words()) * count as f64;
    if result_bits > (BIT_LIMIT + 1) as f64 {
        return Err(ValueError::TooManyDigits);
    }
    limits.claim(result_bits as usize / 8 * SCRATCH)?;
    within_limit(IBig::from_parts(sign, Pieces::new(limits).power(&base, count as usize)?))
}

/// The nearest real.
pub(crate) fn to_real(value: &IBig) -> Result<f64, ValueError> {
    let real = value.to_f64().value();
    if real.is_finite() {
        Ok(real)
    } else {
        Err(ValueError::TooLargeForReal { value: brief(value).into() })
    }
}

pub(crate) fn copy(value: &IBig, limits: Limits) -> Result<IBig, ValueError> {
    limits.claim(bytes(value))?;
    Ok(value.clone())
}

/// The value of a run of decimal digits.
pub(crate) fn parse(digits: &str, limits: Limits) -> Result<IBig, ValueError> {
    if let Ok(short) = digits.parse::<u64>() {
        return Ok(IBig::from(short));
    }
    let digits = digits.trim_start_matches('0');
    if digits.len() > DIGIT_LIMIT {
        return Err(ValueError::TooManyDigits);
    }
    limits.claim(digits.len() / 2 * SCRATCH)?;
    Pieces::new(limits).parse(digits).map(IBig::from)
}

pub(crate) fn write(value: &IBig, output: &mut String, limits: Limits) -> Result<(), ValueError> {
    if let Ok(short) = i64::try_from(value) {
        _ = write!(output, "{short}");
        return Ok(());
    }
    limits.claim(bytes(value) * 2 * SCRATCH)?;
    if value.sign() == Sign::Negative {
        output.push('-');
    }
    Pieces::new(limits).write(value.unsigned_abs(), output)
}

/// A short text that takes no time to find: a long number is rounded, as in `~1.235e+400`.
pub(crate) fn brief(value: &IBig) -> String {
    const LONGEST_IN_BITS: usize = 200;
    if bits(value) <= LONGEST_IN_BITS {
        return value.to_string();
    }
    let (sign, words) = value.as_sign_words();
    let magnitude = log2(words) * std::f64::consts::LOG10_2;
    // From 9.9995 on, the mantissa rounds to the next power of ten.
    let exponent = (magnitude - langs_math::log10(0.99995)).floor();
    let mantissa = langs_math::pow(10.0, magnitude - exponent);
    format!("~{}{mantissa:.3}e+{exponent}", if sign == Sign::Negative { "-" } else { "" })
}

/// The length in bits settles it, except at the one length that 10^`DIGIT_LIMIT` has.
#[inline]
fn within_limit(value: IBig) -> Result<IBig, ValueError> {
    static LEAST_TOO_LARGE: OnceLock<UBig> = OnceLock::new();
    let least_too_large = || UBig::from(10_u8).pow(DIGIT_LIMIT);
    let fits = match bits(&value) {
        ..BIT_LIMIT => true,
        BIT_LIMIT => (&value).unsigned_abs() < *LEAST_TOO_LARGE.get_or_init(least_too_large),
        _ => false,
    };
    if fits { Ok(value) } else { Err(ValueError::TooManyDigits) }
}

fn bytes(value: &IBig) -> usize {
    size_of_val(value.as_sign_words().1)
}

/// How many bits its absolute value takes.
fn bits(value: &IBig) -> usize {
    let words = value.as_sign_words().1;
    words.last().map_or(0, |top| size_of_val(words) * 8 - top.leading_zeros() as usize)
}

/// The base-2 logarithm of the number with these words, worked out from the highest three.
fn log2(words: &[Word]) -> f64 {
    let (low, high) = words.split_at(words.len().saturating_sub(3));
    let radix = langs_math::pow(2.0, Word::BITS.into());
    let leading = high.iter().rev().fold(0.0, |sum, &word| sum * radix + word as f64);
    langs_math::log2(leading) + (size_of_val(low) * 8) as f64
}
