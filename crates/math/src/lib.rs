//! Functions of real numbers that give the same bits on every platform.
//!
//! Methods such as `f64::exp` call the system's library, and those libraries disagree in the last
//! digit. So `clippy.toml` forbids the methods, and these functions stand in for them.
//!
//! Each gives the number that is nearest to the true result. They come from the `pxfm` crate,
//! because the better known `libm` may give the next nearest: its `10 ^ -5` is not `0.00001`.

/// `e` to the power `x`.
pub fn exp(x: f64) -> f64 {
    pxfm::f_exp(x)
}

/// The natural logarithm.
pub fn ln(x: f64) -> f64 {
    pxfm::f_log(x)
}

/// The logarithm in base 2.
pub fn log2(x: f64) -> f64 {
    pxfm::f_log2(x)
}

/// The logarithm in base 10.
pub fn log10(x: f64) -> f64 {
    pxfm::f_log10(x)
}

/// `base` to the power `exponent`.
pub fn pow(base: f64, exponent: f64) -> f64 {
    pxfm::f_pow(base, exponent)
}

/// The sine of an angle in radians.
pub fn sin(angle: f64) -> f64 {
    pxfm::f_sin(angle)
}

/// The cosine of an angle in radians.
pub fn cos(angle: f64) -> f64 {
    pxfm::f_cos(angle)
}

/// The tangent of an angle in radians.
pub fn tan(angle: f64) -> f64 {
    pxfm::f_tan(angle)
}

/// What is left of a division that rounds towards zero. It stands in for `%`.
pub fn remainder(dividend: f64, divisor: f64) -> f64 {
    libm::fmod(dividend, divisor)
}

/// The nearest whole number. A half goes away from zero.
///
/// It has no branch and is always inlined, so a loop that calls it can be vectorised.
#[inline(always)]
pub fn round(x: f64) -> f64 {
    // Adding a full half would be wrong for this very number, since that sum rounds up to 1.
    const ALMOST_HALF: f64 = 0.5_f64.next_down();
    (x + ALMOST_HALF.copysign(x)).trunc()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_power_of_ten_is_the_number_that_its_numeral_names() {
        for exponent in -323..=308 {
            // 10^23 lies halfway between two numbers, so either is a nearest one.
            if exponent != 23 {
                let numeral: f64 = format!("1e{exponent}").parse().unwrap();
                assert_eq!(pow(10.0, f64::from(exponent)), numeral);
            }
        }
    }

    #[test]
    fn the_familiar_constants_come_out_exactly() {
        use std::f64::consts::{E, FRAC_PI_2, LN_2, LN_10, LOG2_10, LOG10_2, PI, SQRT_2};
        assert_eq!([exp(1.0), ln(2.0), ln(10.0), pow(2.0, 0.5)], [E, LN_2, LN_10, SQRT_2]);
        assert_eq!([log2(10.0), log10(2.0), log10(1000.0)], [LOG2_10, LOG10_2, 3.0]);
        assert_eq!([sin(FRAC_PI_2), cos(PI), tan(0.0)], [1.0, -1.0, 0.0]);
    }

    #[test]
    fn rounding_is_right_beside_each_half() {
        for whole in [0.0, 1.0, 2.0, 1023.0, pow(2.0, 52.0) - 1.0] {
            let half: f64 = whole + 0.5;
            for sign in [1.0, -1.0] {
                assert_eq!(round(sign * half.next_down()), sign * whole);
                assert_eq!(round(sign * half), sign * (whole + 1.0));
            }
        }
        for whole in [pow(2.0, 52.0) + 1.0, f64::MAX] {
            assert_eq!(round(whole), whole);
        }
    }
}
