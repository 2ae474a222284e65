//! Polynomials with real coefficients.
//!
//! Values are shared, so reading a variable copies nothing. An operation that takes
//! `Rc<Self>` works in place when nobody else holds the value.

mod text;

use std::iter::repeat_n;
use std::rc::Rc;

use crate::error::ValueError;
use crate::fast;
use crate::runtime::coefficients::{Term, count_terms, terms};
use crate::runtime::integer::Exponent;
use crate::runtime::limits::{
    DEGREE_LIMIT, Limits, bytes_for_coefficients, check_degree, check_products,
};
use crate::runtime::real::Style;

/// `x^shift` times a list of coefficients, from the lowest degree. The last is never null.
///
/// The shift makes `3*x^90000` one number, and so a sum of such terms takes linear time.
#[derive(Clone, Debug, Default)]
pub(crate) struct Polynomial {
    shift: usize,
    coefficients: Vec<f64>,
}

/// Fewer leading nulls than this are stored in the list, and not made into a shift.
const LEAST_SHIFT: usize = 64;

impl Polynomial {
    pub(crate) fn from_coefficients(coefficients: Vec<f64>) -> Result<Rc<Self>, ValueError> {
        let polynomial = Self::shifted(0, coefficients);
        check_degree(polynomial.degree())?;
        Ok(Rc::new(polynomial))
    }

    pub(crate) fn constant(value: f64) -> Self {
        Self::shifted(0, vec![value])
    }

    pub(crate) fn x() -> Self {
        Self::shifted(0, vec![0.0, 1.0])
    }

    fn shifted(shift: usize, coefficients: Vec<f64>) -> Self {
        let mut polynomial = Self { shift, coefficients };
        polynomial.trim();
        polynomial
    }

    /// Its value at a point, by Horner's rule.
    pub(crate) fn at(&self, point: f64) -> f64 {
        let Some((&highest, lower)) = self.coefficients.split_last() else { return 0.0 };
        let mut value = highest;
        for coefficient in lower.iter().rev() {
            value = value * point + coefficient;
        }
        // The nulls that the shift stands for are added too, because that turns `-0.0` into `0.0`.
        for _ in 0..self.shift {
            value = value * point + 0.0;
        }
        value
    }

    pub(crate) fn plus(
        self: Rc<Self>,
        other: &Self,
        limits: Limits,
    ) -> Result<Rc<Self>, ValueError> {
        self.combined(other, |left, right| left + right, limits)
    }

    pub(crate) fn minus(
        self: Rc<Self>,
        other: &Self,
        limits: Limits,
    ) -> Result<Rc<Self>, ValueError> {
        self.combined(other, |left, right| left - right, limits)
    }

    pub(crate) fn scaled(
        self: Rc<Self>,
        factor: f64,
        limits: Limits,
    ) -> Result<Rc<Self>, ValueError> {
        self.mapped(|coefficient| coefficient * factor, limits)
    }

    pub(crate) fn divided(
        self: Rc<Self>,
        divisor: f64,
        limits: Limits,
    ) -> Result<Rc<Self>, ValueError> {
        if divisor == 0.0 {
            return Err(ValueError::DivisionByZero { dividend: self.brief(Style::Python3).into() });
        }
        self.mapped(|coefficient| coefficient / divisor, limits)
    }

    /// The product, which `coefficients::plain_product` defines.
    pub(crate) fn times(&self, other: &Self, limits: Limits) -> Result<Rc<Self>, ValueError> {
        let (a, b) = (&self.coefficients, &other.coefficients);
        if a.is_empty() || b.is_empty() {
            return Ok(Rc::default());
        }
        check_degree(self.degree() + other.degree())?;
        check_products(count_terms(a) as f64 * count_terms(b) as f64)?;
        let mut product = fast::product::product(a, b, limits)?;
        let mut shift = self.shift + other.shift;
        let nulls = count_leading_nulls(&product);
        if nulls >= LEAST_SHIFT {
            product.drain(..nulls);
            shift += nulls;
        }
        Ok(Rc::new(Self::shifted(shift, product)))
    }

    /// The repeated product `((p * p) * p)…`.
    pub(crate) fn power(
        self: Rc<Self>,
        exponent: &Exponent,
        limits: Limits,
    ) -> Result<Rc<Self>, ValueError> {
        let count = exponent.saturated();
        if count == 0 {
            return Ok(Rc::new(Self::constant(1.0)));
        }
        if count == 1 || self.coefficients.is_empty() {
            return Ok(self);
        }
        if count.saturating_mul(self.degree() as u64) > DEGREE_LIMIT as u64 {
            let degree = exponent.brief_times(self.degree()).into();
            return Err(ValueError::DegreeTooHigh { degree });
        }
        // `(x^k * q)^n` is `x^(k * n) * q^n`.
        let nulls = count_leading_nulls(&self.coefficients);
        let raised = fast::power::power(&self.coefficients[nulls..], exponent, limits)?;
        let mut result = Self::shifted((self.shift + nulls) * count as usize, raised);
        if result.shift < LEAST_SHIFT {
            result.store_shift_as_nulls();
        }
        Ok(Rc::new(result))
    }

    /// Changes each coefficient.
    fn mapped(
        mut self: Rc<Self>,
        change: impl Fn(f64) -> f64,
        limits: Limits,
    ) -> Result<Rc<Self>, ValueError> {
        limits.claim(bytes_for_coefficients(self.coefficients.len()))?;
        let own = Rc::make_mut(&mut self);
        // A null coefficient stays null, even times `inf` or `nan`.
        let must_skip_nulls = change(0.0).is_nan();
        for coefficient in &mut own.coefficients {
            if !(must_skip_nulls && *coefficient == 0.0) {
                *coefficient = change(*coefficient);
            }
        }
        own.trim();
        Ok(self)
    }

    /// Combines each coefficient with the other polynomial's of the same degree.
    fn combined(
        mut self: Rc<Self>,
        other: &Self,
        combine: impl Fn(f64, f64) -> f64,
        limits: Limits,
    ) -> Result<Rc<Self>, ValueError> {
        if other.coefficients.is_empty() {
            return Ok(self);
        }
        let shift = if other.shift < self.shift { 0 } else { self.shift };
        let length = self.end().max(other.end()) - shift;
        // Unless the result fits in place, the list is copied, and the copy may then double.
        let fits_in_place = Rc::strong_count(&self) == 1 && length <= self.coefficients.capacity();
        limits.claim(if fits_in_place { 0 } else { bytes_for_coefficients(3 * length) })?;

        let own = Rc::make_mut(&mut self);
        if shift < own.shift {
            own.store_shift_as_nulls();
        }
        own.coefficients.resize(length, 0.0);
        let overlap = &mut own.coefficients[other.shift - shift..];
        for (left, right) in overlap.iter_mut().zip(&other.coefficients) {
            *left = combine(*left, *right);
        }
        own.trim();
        Ok(self)
    }

    fn store_shift_as_nulls(&mut self) {
        self.coefficients.splice(..0, repeat_n(0.0, self.shift));
        self.shift = 0;
    }

    /// Drops the null coefficients of the highest degrees.
    fn trim(&mut self) {
        while self.coefficients.last() == Some(&0.0) {
            self.coefficients.pop();
        }
        if self.coefficients.is_empty() {
            self.shift = 0;
        }
    }

    /// Its terms, by rising degree.
    pub(crate) fn terms(&self) -> impl Iterator<Item = Term> {
        terms(&self.coefficients).map(|term| Term { degree: term.degree + self.shift, ..term })
    }

    /// One more than its degree; 0 for the null polynomial.
    fn end(&self) -> usize {
        self.shift + self.coefficients.len()
    }

    fn degree(&self) -> usize {
        self.end().saturating_sub(1)
    }
}

/// Two polynomials are equal if they have the same terms. One with a `nan` equals none.
impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        self.terms().eq(other.terms())
    }
}

fn count_leading_nulls(coefficients: &[f64]) -> usize {
    coefficients.iter().take_while(|&&coefficient| coefficient == 0.0).count()
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::runtime::limits::with_no_timeout;

    fn random_polynomial(random: &mut Rng) -> Polynomial {
        let mut coefficients = Vec::new();
        for _ in 0..random.usize(1..=12) {
            let size = langs_math::pow(10.0, random.i32(-3..4).into());
            coefficients.push(if random.usize(..4) == 0 {
                0.0
            } else {
                (random.f64() - 0.5) * size
            });
        }
        Polynomial::shifted(random.usize(..3) * 7, coefficients)
    }

    fn without_shift(polynomial: &Polynomial) -> Rc<Polynomial> {
        let nulls = vec![0.0; polynomial.shift];
        Rc::new(Polynomial::shifted(0, [nulls, polynomial.coefficients.clone()].concat()))
    }

    #[test]
    fn a_shift_does_not_change_a_sum_or_a_value() {
        let mut random = Rng::with_seed(4);
        for _ in 0..300 {
            let (a, b) = (random_polynomial(&mut random), random_polynomial(&mut random));
            assert_eq!(a.at(1.1).to_bits(), without_shift(&a).at(1.1).to_bits());
            let expected =
                with_no_timeout(|limits| without_shift(&a).minus(&without_shift(&b), limits));
            let difference = with_no_timeout(|limits| Rc::new(a).minus(&b, limits));
            assert_eq!(difference.unwrap(), expected.unwrap());
        }
    }
}
