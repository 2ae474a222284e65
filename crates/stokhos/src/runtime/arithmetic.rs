//! Operators and functions on plain values. Every result is a finite number or an error.
//!
//! `true` is 1 and `false` is 0, so `||` is the maximum and `&&` is the minimum.

use crate::ast::{Operator, Prefix};
use crate::checked::Math;
use crate::error::{Domain, MathError};

impl Prefix {
    pub(crate) fn apply(self, operand: f64) -> f64 {
        match self {
            Self::Plus => operand,
            Self::Minus => -operand,
            Self::Not => 1.0 - operand,
        }
    }
}

impl Operator {
    /// Whether the left operand is the result, so that the right one is not evaluated.
    pub(crate) fn short_circuits_on(self, left: f64) -> bool {
        (self == Self::And && left == 0.0) || (self == Self::Or && left != 0.0)
    }

    #[inline]
    pub(crate) fn apply(self, left: f64, right: f64) -> Result<f64, MathError> {
        let result = match self {
            Self::Or => left.max(right),
            Self::And => left.min(right),
            Self::Equal => f64::from(left == right),
            Self::NotEqual => f64::from(left != right),
            Self::Less => f64::from(left < right),
            Self::LessOrEqual => f64::from(left <= right),
            Self::Greater => f64::from(left > right),
            Self::GreaterOrEqual => f64::from(left >= right),
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide | Self::Remainder if right == 0.0 => {
                return Err(MathError::DivisionByZero { operator: self, left });
            }
            Self::Divide => left / right,
            Self::Remainder => remainder(left, right),
            Self::Power if right == 2.0 => left * left,
            Self::Power => langs_math::pow(left, right),
        };
        if result.is_finite() {
            Ok(result)
        } else {
            Err(MathError::NotFinite { operator: self, left, right })
        }
    }
}

/// The remainder that has the divisor's sign, and is smaller than the divisor.
fn remainder(dividend: f64, divisor: f64) -> f64 {
    let truncated = langs_math::remainder(dividend, divisor);
    if truncated == 0.0 || (truncated < 0.0) == (divisor < 0.0) {
        return truncated;
    }
    // The sum may round to the divisor itself, as `-1e-20 + 3` does. The result is then the
    // nearest number that is still smaller.
    if divisor > 0.0 {
        (truncated + divisor).min(divisor.next_down())
    } else {
        (truncated + divisor).max(divisor.next_up())
    }
}

impl Math {
    #[inline]
    pub(crate) fn apply(self, x: f64) -> Result<f64, MathError> {
        Ok(match self {
            Self::Floor => x.floor(),
            Self::Ceil => x.ceil(),
            Self::Round => langs_math::round(x),
            Self::Abs => x.abs(),
            Self::Sqrt => Domain::AtLeast(0.0).check("sqrt", 0, x)?.sqrt(),
            Self::Ln => langs_math::ln(Domain::Positive.check("ln", 0, x)?),
            Self::Log => langs_math::ln(Domain::Positive.check("log", 0, x)?),
            Self::Exp => match langs_math::exp(x) {
                result if result.is_finite() => result,
                _ => return Err(MathError::ExpOverflow { exponent: x }),
            },
            Self::Sin => langs_math::sin(x),
            Self::Cos => langs_math::cos(x),
            Self::Tan => langs_math::tan(x),
        })
    }
}

impl Domain {
    /// The numbers that can say how many times to do something.
    pub(crate) const COUNT: Self = Self::WholeFrom(0.0);

    /// Gives `value` back if it is in the domain. It is the argument of `function` at `position`.
    #[inline]
    pub(crate) fn check(
        self,
        function: &'static str,
        position: usize,
        value: f64,
    ) -> Result<f64, MathError> {
        let is_inside = match self {
            Self::Positive => value > 0.0,
            Self::AtLeast(least) => value >= least,
            Self::Probability => (0.0..=1.0).contains(&value),
            Self::Whole => value.fract() == 0.0,
            Self::WholeFrom(least) => value >= least && value.fract() == 0.0,
        };
        if is_inside {
            Ok(value)
        } else {
            Err(MathError::OutOfDomain { function, position, value, domain: self })
        }
    }
}

/// Gives the result of `function` back if it is finite.
pub(crate) fn finite(function: &'static str, result: f64) -> Result<f64, MathError> {
    if result.is_finite() { Ok(result) } else { Err(MathError::Overflow { function }) }
}

/// An index as a position in an array of `length` elements.
#[inline]
pub(crate) fn position(index: f64, length: usize) -> Result<usize, MathError> {
    let position = index as usize;
    if position as f64 == index && position < length {
        Ok(position)
    } else {
        Err(MathError::BadIndex { index, length })
    }
}
