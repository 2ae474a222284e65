//! Reals: binary64 arithmetic, and the two ways in which Python prints it.

use std::fmt::Write;

use crate::ast::Arithmetic;
use crate::error::ValueError;
use crate::runtime::integer::Exponent;
use crate::runtime::limits::Limits;

/// Up to this exponent a power is a repeated product, rounded at each step.
const LONGEST_PRODUCT: u64 = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    /// The fewest digits that read back as the same real.
    Python3,
    /// Twelve significant digits.
    Python2,
}

pub(crate) fn apply(left: f64, operator: Arithmetic, right: f64) -> Result<f64, ValueError> {
    Ok(match operator {
        Arithmetic::Add => left + right,
        Arithmetic::Subtract => left - right,
        Arithmetic::Multiply => left * right,
        Arithmetic::Divide if right == 0.0 => {
            return Err(ValueError::DivisionByZero { dividend: text(left, Style::Python3).into() });
        }
        Arithmetic::Divide => left / right,
    })
}

pub(crate) fn power(base: f64, exponent: &Exponent, limits: Limits) -> Result<f64, ValueError> {
    if exponent.saturated() <= LONGEST_PRODUCT {
        return repeated_product(base, exponent, limits);
    }
    Ok(with_sign_of_power(langs_math::pow(base.abs(), exponent.to_real()), base, exponent))
}

/// `((base * base) * base)…`. It stops early once the product no longer changes, as at `inf`.
pub(crate) fn repeated_product(
    base: f64,
    exponent: &Exponent,
    limits: Limits,
) -> Result<f64, ValueError> {
    let mut magnitude = 1.0;
    for _ in 0..exponent.saturated() {
        limits.check_time()?;
        let next = magnitude * base.abs();
        let is_settled = next == magnitude || next.is_nan();
        magnitude = next;
        if is_settled {
            break;
        }
    }
    Ok(with_sign_of_power(magnitude, base, exponent))
}

fn with_sign_of_power(magnitude: f64, base: f64, exponent: &Exponent) -> f64 {
    if exponent.is_odd() { magnitude.copysign(base) } else { magnitude }
}

pub(crate) fn text(value: f64, style: Style) -> String {
    let mut text = String::new();
    write(value, style, &mut text);
    text
}

pub(crate) fn write(value: f64, style: Style, output: &mut String) {
    if value.is_nan() {
        return output.push_str("nan");
    }
    if value.is_sign_negative() {
        output.push('-');
    }
    match (value.abs(), style) {
        (f64::INFINITY, _) => output.push_str("inf"),
        (0.0, _) => output.push_str("0.0"),
        // If two shortest numerals are equally near, Python and `zmij` take the one that ends
        // in an even digit. The standard library would take the greater.
        (size, Style::Python3) => lay_out(zmij::Buffer::new().format_finite(size), 16, output),
        (size, Style::Python2) => lay_out(&format!("{size:.11e}"), 11, output),
    }
}

/// Rewrites a positive decimal numeral, with an exponent if that is below -4 or reaches `widest`.
fn lay_out(numeral: &str, widest: i32, output: &mut String) {
    let (mantissa, exponent) = numeral.split_once('e').unwrap_or((numeral, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let all = [whole, fraction].concat();
    let significant = all.trim_start_matches('0');
    let exponent =
        exponent.parse().unwrap_or(0) + significant.len() as i32 - fraction.len() as i32 - 1;
    let digits = significant.trim_end_matches('0');

    let point = exponent.unsigned_abs() as usize + 1;
    _ = if exponent < -4 || exponent >= widest {
        let (first, rest) = digits.split_at(1);
        write!(output, "{first}{}{rest}e{exponent:+03}", if rest.is_empty() { "" } else { "." })
    } else if exponent < 0 {
        write!(output, "{:0<point$}{digits}", "0.")
    } else if digits.len() <= point {
        write!(output, "{digits:0<point$}.0")
    } else {
        write!(output, "{}.{}", &digits[..point], &digits[point..])
    };
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reals_print_as_both_pythons_print_them() {
        for (value, python3, python2) in [
            (0.1 + 0.2, "0.30000000000000004", "0.3"),
            (-1200.0, "-1200.0", "-1200.0"),
            (0.0001, "0.0001", "0.0001"),
            (0.000099999999999999, "9.9999999999999e-05", "0.0001"),
            (99999999999.96, "99999999999.96", "1e+11"),
            (1e15, "1000000000000000.0", "1e+15"),
            (1e16, "1e+16", "1e+16"),
            (5e-324, "5e-324", "4.94065645841e-324"),
            (f64::MAX, "1.7976931348623157e+308", "1.79769313486e+308"),
            (langs_math::pow(2.0, 50.0) + 0.25, "1125899906842624.2", "1.12589990684e+15"),
            (12345678901.25, "12345678901.25", "12345678901.2"),
            (-f64::NAN, "nan", "nan"),
        ] {
            assert_eq!(
                [Style::Python3, Style::Python2].map(|s| text(value, s)),
                [python3, python2]
            );
        }
    }
}
