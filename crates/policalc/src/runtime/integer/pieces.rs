//! Work on huge numbers, cut into pieces so that a timeout or Ctrl-C can stop it.
//!
//! A call to the library of big integers cannot be stopped, and it takes seconds to print or
//! divide the largest numbers. Its products are quick at any size. So each long operation is
//! done here as products and short operations, and the time is checked between them.

use std::fmt::Write;

use dashu_int::UBig;
use dashu_int::ops::{BitTest, DivRem};

use crate::error::ValueError;
use crate::runtime::limits::Limits;

/// The library handles a number of up to this many digits in one call.
const PIECE_DIGITS: usize = 625_000;

#[derive(Clone, Copy)]
pub(super) struct Pieces<'a> {
    limits: Limits<'a>,
    digits: usize,
}

impl<'a> Pieces<'a> {
    pub(super) fn new(limits: Limits<'a>) -> Self {
        Self { limits, digits: PIECE_DIGITS }
    }

    /// Squares and multiplies, from the exponent's highest bit.
    pub(super) fn power(self, base: &UBig, count: usize) -> Result<UBig, ValueError> {
        if count <= 1 || base.bit_len().saturating_mul(count) <= self.bits() {
            return Ok(base.pow(count));
        }
        let root = self.power(base, count / 2)?;
        self.limits.check_time()?;
        let square = root.sqr();
        self.limits.check_time()?;
        Ok(if count.is_multiple_of(2) { square } else { square * base })
    }

    /// The quotient and the remainder.
    #[inline]
    pub(super) fn divide(self, dividend: UBig, divisor: &UBig) -> Result<(UBig, UBig), ValueError> {
        self.limits.check_time()?;
        let quotient_bits = dividend.bit_len().saturating_sub(divisor.bit_len());
        if dividend.bit_len() <= self.bits() || quotient_bits <= GUARD_BITS {
            Ok(dividend.div_rem(divisor))
        } else if divisor.bit_len() > quotient_bits + GUARD_BITS {
            self.divide_by_leading_bits(dividend, divisor, quotient_bits + GUARD_BITS)
        } else {
            self.divide_in_halves(dividend, divisor, quotient_bits / 2)
        }
    }

    /// Long division, with the dividend split into two "digits". The low one is `bits` long.
    fn divide_in_halves(
        self,
        dividend: UBig,
        divisor: &UBig,
        bits: usize,
    ) -> Result<(UBig, UBig), ValueError> {
        let (low, high) = dividend.split_bits(bits);
        let (high_quotient, carried) = self.divide(high, divisor)?;
        let (low_quotient, remainder) = self.divide((carried << bits) + low, divisor)?;
        Ok(((high_quotient << bits) + low_quotient, remainder))
    }

    /// For a quotient much shorter than the divisor. Dividing by only the divisor's first
    /// `bits` gives that quotient or one more, and the remainder tells which.
    fn divide_by_leading_bits(
        self,
        dividend: UBig,
        divisor: &UBig,
        bits: usize,
    ) -> Result<(UBig, UBig), ValueError> {
        let dropped = divisor.bit_len() - bits;
        let (dividend_tail, dividend_head) = dividend.split_bits(dropped);
        let (divisor_tail, divisor_head) = divisor.clone().split_bits(dropped);
        let (quotient, carried) = self.divide(dividend_head, &divisor_head)?;
        self.limits.check_time()?;
        let (left, owed) = ((carried << dropped) + dividend_tail, &quotient * divisor_tail);
        Ok(if left < owed {
            (quotient - 1_u8, left + divisor - owed)
        } else {
            (quotient, left - owed)
        })
    }

    pub(super) fn parse(self, digits: &str) -> Result<UBig, ValueError> {
        self.parse_by(digits, &self.powers_of_ten(digits.len())?)
    }

    fn parse_by(self, digits: &str, powers: &[UBig]) -> Result<UBig, ValueError> {
        self.limits.check_time()?;
        let Some((power, smaller)) = powers.split_last() else {
            return Ok(digits.parse().unwrap_or_default());
        };
        let (high, low) = digits.split_at(digits.len().saturating_sub(self.width(smaller)));
        let (high, low) = (self.parse_by(high, smaller)?, self.parse_by(low, smaller)?);
        self.limits.check_time()?;
        Ok(high * power + low)
    }

    pub(super) fn write(self, value: UBig, output: &mut String) -> Result<(), ValueError> {
        let digits = (value.bit_len() as f64 * std::f64::consts::LOG10_2) as usize;
        self.write_by(value, 0, &self.powers_of_ten(digits)?, output)
    }

    /// Writes the value, with zeros before it up to `width`.
    fn write_by(
        self,
        value: UBig,
        width: usize,
        powers: &[UBig],
        output: &mut String,
    ) -> Result<(), ValueError> {
        self.limits.check_time()?;
        let Some((power, smaller)) = powers.split_last() else {
            let start = output.len();
            _ = write!(output, "{value}");
            output.insert_str(start, &"0".repeat(width.saturating_sub(output.len() - start)));
            return Ok(());
        };
        if value < *power {
            return self.write_by(value, width, smaller, output);
        }
        let (high, low) = self.divide(value, power)?;
        self.write_by(high, width.saturating_sub(self.width(smaller)), smaller, output)?;
        self.write_by(low, self.width(smaller), smaller, output)
    }

    /// The powers that split a number of `digits` into pieces, each the square of the last.
    fn powers_of_ten(self, digits: usize) -> Result<Vec<UBig>, ValueError> {
        let mut powers: Vec<UBig> = Vec::new();
        while self.width(&powers) < digits {
            self.limits.check_time()?;
            let next = match powers.last() {
                None => UBig::from(10_u8).pow(self.digits),
                Some(last) => last.sqr(),
            };
            powers.push(next);
        }
        Ok(powers)
    }

    /// How many zeros the next power of ten after these has.
    fn width(self, powers: &[UBig]) -> usize {
        self.digits << powers.len()
    }

    /// A bound on the bits of one piece: a decimal digit takes fewer than four.
    fn bits(self) -> usize {
        self.digits * 4
    }
}

/// The bits past the quotient's length that keep an estimate of it within one.
const GUARD_BITS: usize = 8;

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::limits::with_no_timeout;

    /// Digits with long runs of zeros and nines, where carries and padding go wrong.
    fn digits(random: &mut fastrand::Rng) -> String {
        let run = |_| ["0", "9", "1", "47"][random.usize(..4)].repeat(random.usize(1..25));
        let runs: Vec<String> = (0..12).map(run).collect();
        format!("1{}", runs[..random.usize(..12)].concat())
    }

    #[test]
    fn small_pieces_give_what_the_library_gives_at_once() {
        let mut random = fastrand::Rng::with_seed(1);
        with_no_timeout(|limits| {
            for _ in 0..2000 {
                let pieces = Pieces { limits, digits: random.usize(2..12) };
                let (text, other) = (digits(&mut random), digits(&mut random));
                let (a, b): (UBig, UBig) = (text.parse().unwrap(), other.parse().unwrap());
                let mut written = String::new();
                pieces.write(a.clone(), &mut written).unwrap();
                assert_eq!(written, text);
                assert_eq!(pieces.parse(&text), Ok(a.clone()));
                for dividend in [a.clone(), &a * &b, &a * &b - 1_u8] {
                    assert_eq!(pieces.divide(dividend.clone(), &b), Ok(dividend.div_rem(&b)));
                }
                let count = random.usize(..12);
                assert_eq!(pieces.power(&b, count), Ok(b.pow(count)));
            }
        });
    }
}
