//! Powers: `((a * a) * a)…`, without the work that could only give nulls.

use std::rc::Rc;

use super::product::product;
use super::{
    DEGREE_LIMIT, LEAST_SHIFT, Outcome, PRODUCT_LIMIT, Polynomial, Term, bytes, check_products,
    terms,
};
use crate::error::Fault;
use crate::fast::kernel::{self, Order};
use crate::runtime::integer::Count;
use crate::runtime::limits::Meter;
use crate::runtime::real;

impl Polynomial {
    pub(crate) fn power(self: Rc<Self>, exponent: &Count, meter: Meter) -> Outcome {
        let count = exponent.saturated();
        if count == 0 {
            return Ok(Rc::new(Self::constant(1.0)));
        }
        if count == 1 || self.coefficients.is_empty() {
            return Ok(self);
        }
        if count.saturating_mul(self.degree() as u64) > DEGREE_LIMIT as u64 {
            let degree = exponent.brief_times(self.degree()).into();
            return Err(Fault::DegreeTooHigh { degree });
        }

        // Every degree is `lowest` plus a multiple of `stride`, so `1 + x^1000` costs
        // what `1 + x` does.
        meter.claim(bytes(4 * self.coefficients.len()))?;
        let terms: Vec<Term> = self.terms().collect();
        let lowest = terms[0].degree;
        let stride = terms.iter().fold(0, |stride, term| gcd(stride, term.degree - lowest)).max(1);
        let packed = self.coefficients[lowest - self.shift..].iter().step_by(stride);
        let packed: Vec<f64> = packed.copied().collect();
        let raised = match packed[..] {
            [coefficient] => vec![monomial_power(coefficient, exponent, meter)?],
            _ => {
                check_products(products_in_power(terms.len(), packed.len() - 1, count))?;
                repeated_product(&packed, count, meter)?
            }
        };
        Self::unpacked(&raised, lowest * count as usize, stride, meter)
    }

    fn unpacked(packed: &[f64], lowest: usize, stride: usize, meter: Meter) -> Outcome {
        let shift = if lowest < LEAST_SHIFT { 0 } else { lowest };
        let length = lowest - shift + (packed.len() - 1) * stride + 1;
        meter.claim(bytes(length))?;
        let mut coefficients = vec![0.0; length];
        let places = coefficients[lowest - shift..].iter_mut().step_by(stride);
        places.zip(packed).for_each(|(place, coefficient)| *place = *coefficient);
        Ok(Rc::new(Self::shifted(shift, coefficients)))
    }
}

fn repeated_product(base: &[f64], count: u64, meter: Meter) -> Result<Vec<f64>, Fault> {
    if base.iter().any(|coefficient| !coefficient.is_finite()) {
        return (1..count).try_fold(base.to_vec(), |so_far, _| product(&so_far, base, meter));
    }
    // With a finite base the kernel always serves, and two buffers can take turns.
    meter.claim(bytes(4 * base.len() * count as usize))?;
    let base_terms: Vec<Term> = terms(base).collect();
    let (mut so_far, mut next) = (base.to_vec(), Vec::new());
    for _ in 1..count {
        next.clear();
        next.resize(so_far.len() + base.len() - 1, 0.0);
        kernel::multiply(&base_terms, Order::Falling, &so_far, &mut next, meter)?;
        std::mem::swap(&mut so_far, &mut next);
    }
    Ok(so_far)
}

fn monomial_power(coefficient: f64, exponent: &Count, meter: Meter) -> Result<f64, Fault> {
    if coefficient.abs() != 1.0 {
        check_products(exponent.to_real() - 1.0)?;
    }
    real::repeated_product(coefficient, exponent, meter)
}

/// The products that raising `terms` terms of this degree takes if no coefficient cancels.
fn products_in_power(terms: usize, degree: usize, count: u64) -> f64 {
    let (terms, degree) = (terms as f64, degree as f64);
    // A term of the k-th power comes from choosing k terms, and has a degree to itself.
    let (mut choices, mut products) = (1.0, 0.0);
    for k in (1..count).map(|k| k as f64) {
        choices = f64::min(choices * (terms + k - 1.0) / k, PRODUCT_LIMIT as f64).round();
        products += terms * choices.min(k * degree + 1.0);
    }
    products
}

fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}
