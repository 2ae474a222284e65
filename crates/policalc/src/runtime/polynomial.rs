//! Polynomials with real coefficients.
//!
//! Values are shared, so reading a variable copies nothing. An operation that takes
//! `Rc<Self>` works in place when nobody else holds the value.

mod power;
mod product;
mod text;

use std::rc::Rc;

use crate::error::Fault;
use crate::runtime::limits::Meter;
use crate::runtime::real::Style;

pub(crate) const DEGREE_LIMIT: usize = 1_000_000;
/// The most products of non-null coefficients in one operation.
pub(crate) const PRODUCT_LIMIT: u64 = 10_000_000_000;

/// Fewer leading nulls than this are simply stored.
const LEAST_SHIFT: usize = 64;

/// `x^shift` times a list of coefficients, from the lowest degree. The last is never null.
///
/// The shift makes `3*x^90000` one number, and so a sum of such terms takes linear time.
#[derive(Clone, Debug, Default)]
pub(crate) struct Polynomial {
    shift: usize,
    coefficients: Vec<f64>,
}

/// A coefficient that is not null.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Term {
    pub(crate) degree: usize,
    pub(crate) coefficient: f64,
}

type Outcome = Result<Rc<Polynomial>, Fault>;

impl Polynomial {
    pub(crate) fn new(coefficients: Vec<f64>) -> Result<Self, Fault> {
        let polynomial = Self::shifted(0, coefficients);
        check_degree(polynomial.degree())?;
        Ok(polynomial)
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
        let from_highest = self.coefficients.iter().rev().copied();
        let all = from_highest.chain(std::iter::repeat_n(0.0, self.shift));
        all.reduce(|value, coefficient| value * point + coefficient).unwrap_or(0.0)
    }

    pub(crate) fn equals(&self, other: &Self) -> bool {
        self.terms().eq(other.terms())
    }

    pub(crate) fn plus(self: Rc<Self>, other: &Self, meter: Meter) -> Outcome {
        self.combined(other, |left, right| left + right, meter)
    }

    pub(crate) fn minus(self: Rc<Self>, other: &Self, meter: Meter) -> Outcome {
        self.combined(other, |left, right| left - right, meter)
    }

    pub(crate) fn scaled(self: Rc<Self>, factor: f64, meter: Meter) -> Outcome {
        self.mapped(|coefficient| coefficient * factor, meter)
    }

    pub(crate) fn divided(self: Rc<Self>, divisor: f64, meter: Meter) -> Outcome {
        if divisor == 0.0 {
            return Err(Fault::DivisionByZero { dividend: self.brief(Style::Python3).into() });
        }
        self.mapped(|coefficient| coefficient / divisor, meter)
    }

    fn mapped(mut self: Rc<Self>, change: impl Fn(f64) -> f64, meter: Meter) -> Outcome {
        meter.claim(bytes(self.coefficients.len()))?;
        let own = Rc::make_mut(&mut self);
        // A null coefficient stays null, even times `inf` or `nan`.
        let spares_nulls = change(0.0).is_nan();
        for coefficient in &mut own.coefficients {
            if !(spares_nulls && *coefficient == 0.0) {
                *coefficient = change(*coefficient);
            }
        }
        own.trim();
        Ok(self)
    }

    fn combined(
        mut self: Rc<Self>,
        other: &Self,
        combine: impl Fn(f64, f64) -> f64,
        meter: Meter,
    ) -> Outcome {
        if other.coefficients.is_empty() {
            return Ok(self);
        }
        let shift = if other.shift < self.shift { 0 } else { self.shift };
        let length = self.end().max(other.end()) - shift;
        let has_room = Rc::strong_count(&self) == 1 && length <= self.coefficients.capacity();
        meter.claim(if has_room { 0 } else { bytes(3 * length) })?;

        let own = Rc::make_mut(&mut self);
        if shift < own.shift {
            own.coefficients.splice(..0, std::iter::repeat_n(0.0, own.shift));
            own.shift = 0;
        }
        own.coefficients.resize(length, 0.0);
        let overlap = own.coefficients[other.shift - shift..].iter_mut().zip(&other.coefficients);
        overlap.for_each(|(left, right)| *left = combine(*left, *right));
        own.trim();
        Ok(self)
    }

    fn trim(&mut self) {
        let last = self.coefficients.iter().rposition(|&coefficient| coefficient != 0.0);
        self.coefficients.truncate(last.map_or(0, |last| last + 1));
        if last.is_none() {
            self.shift = 0;
        }
    }

    fn terms(&self) -> impl Iterator<Item = Term> {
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

fn terms(coefficients: &[f64]) -> impl Iterator<Item = Term> {
    let all = coefficients.iter().enumerate();
    all.map(|(degree, &coefficient)| Term { degree, coefficient })
        .filter(|term| term.coefficient != 0.0)
}

fn count_terms(coefficients: &[f64]) -> usize {
    coefficients.iter().filter(|&&coefficient| coefficient != 0.0).count()
}

fn bytes(coefficients: usize) -> usize {
    coefficients * size_of::<f64>()
}

fn check_degree(degree: usize) -> Result<(), Fault> {
    match degree {
        ..=DEGREE_LIMIT => Ok(()),
        _ => Err(Fault::DegreeTooHigh { degree: degree.to_string().into() }),
    }
}

fn check_products(products: f64) -> Result<(), Fault> {
    if products > PRODUCT_LIMIT as f64 { Err(Fault::TooManyProducts { products }) } else { Ok(()) }
}

#[cfg(test)]
mod tests;
