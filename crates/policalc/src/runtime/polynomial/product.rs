//! Products. `a[i] * b[j]` is added into `r[i + j]` in order of rising `i`, on every path.

use std::rc::Rc;

use super::{
    LEAST_SHIFT, Outcome, Polynomial, Term, bytes, check_degree, check_products, count_terms, terms,
};
use crate::error::Fault;
use crate::fast::kernel::{self, Order};
use crate::runtime::limits::Meter;

/// About how many products the kernel makes while the plain loop makes one.
const KERNEL_SPEED: u64 = 8;

impl Polynomial {
    pub(crate) fn times(&self, other: &Self, meter: Meter) -> Outcome {
        let (a, b) = (&self.coefficients, &other.coefficients);
        if a.is_empty() || b.is_empty() {
            return Ok(Rc::default());
        }
        check_degree(self.degree() + other.degree())?;
        check_products(count_terms(a) as f64 * count_terms(b) as f64)?;
        let mut result = product(a, b, meter)?;
        let nulls = result.iter().take_while(|&&coefficient| coefficient == 0.0).count();
        let dropped = if nulls < LEAST_SHIFT { 0 } else { nulls };
        result.drain(..dropped);
        Ok(Rc::new(Self::shifted(self.shift + other.shift + dropped, result)))
    }
}

/// The product of two lists that are not empty, by whichever way is quickest.
pub(super) fn product(a: &[f64], b: &[f64], meter: Meter) -> Result<Vec<f64>, Fault> {
    meter.claim(bytes(4 * (a.len() + b.len())))?;
    let (a_terms, b_terms) = (count_terms(a), count_terms(b));
    // The kernel takes the terms of one factor, and the other whole, nulls included.
    let cost = |terms: usize, whole: &[f64]| terms as u64 * (whole.len() + kernel::BLOCK) as u64;
    let (scalars, whole, whole_terms, order) = match cost(a_terms, b) <= cost(b_terms, a) {
        true => (a, b, b_terms, Order::Rising),
        false => (b, a, a_terms, Order::Falling),
    };
    let is_quicker =
        cost(a_terms, b).min(cost(b_terms, a)) < KERNEL_SPEED * a_terms as u64 * b_terms as u64;
    let nulls_are_harmless = whole_terms == whole.len() || scalars.iter().all(|c| c.is_finite());

    let mut result = vec![0.0; a.len() + b.len() - 1];
    if is_quicker && nulls_are_harmless {
        kernel::multiply(&terms(scalars).collect::<Vec<_>>(), order, whole, &mut result, meter)?;
    } else {
        plain(a, b, &mut result, meter)?;
    }
    Ok(result)
}

/// The definition. Null coefficients take no part.
pub(super) fn plain(a: &[f64], b: &[f64], result: &mut [f64], meter: Meter) -> Result<(), Fault> {
    let b: Vec<Term> = terms(b).collect();
    for left in terms(a) {
        meter.poll()?;
        for right in &b {
            result[left.degree + right.degree] += left.coefficient * right.coefficient;
        }
    }
    Ok(())
}
