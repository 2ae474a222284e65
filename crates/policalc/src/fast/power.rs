//! Powers of polynomials: the bits of `((a * a) * a)…`, without the work that only gives nulls.
//!
//! The degrees of a polynomial's terms are its lowest degree plus multiples of some stride:
//! in `x^5 + x^1005` they are 5, and 5 + 1000. The same then holds of its powers. So the
//! nulls between are left out while multiplying, and that power costs what `(1 + x)^n` does.

use super::kernel::{self, Order};
use super::product::product;
use crate::error::ValueError;
use crate::runtime::coefficients::{Term, terms};
use crate::runtime::integer::Exponent;
use crate::runtime::limits::{Limits, PRODUCT_LIMIT, bytes_for_coefficients, check_products};
use crate::runtime::real;

/// Raises a list of coefficients, whose first and last are not null, to a positive exponent.
/// The degree of the result must be within its limit.
pub(crate) fn power(
    base: &[f64],
    exponent: &Exponent,
    limits: Limits,
) -> Result<Vec<f64>, ValueError> {
    if let [coefficient] = *base {
        return Ok(vec![monomial_power(coefficient, exponent, limits)?]);
    }
    let mut stride = 0;
    let mut term_count = 0;
    for term in terms(base) {
        stride = gcd(stride, term.degree);
        term_count += 1;
    }
    limits.claim(bytes_for_coefficients(base.len()))?;
    let packed: Vec<f64> = base.iter().step_by(stride).copied().collect();

    let count = exponent.saturated();
    check_products(products_in_power(term_count, packed.len() - 1, count))?;
    let raised = repeated_product(&packed, count, limits)?;

    let length = (raised.len() - 1) * stride + 1;
    limits.claim(bytes_for_coefficients(length))?;
    let mut unpacked = vec![0.0; length];
    for (index, coefficient) in raised.into_iter().enumerate() {
        unpacked[index * stride] = coefficient;
    }
    Ok(unpacked)
}

fn repeated_product(base: &[f64], count: u64, limits: Limits) -> Result<Vec<f64>, ValueError> {
    let mut so_far = base.to_vec();
    if base.iter().any(|coefficient| !coefficient.is_finite()) {
        for _ in 1..count {
            so_far = product(&so_far, base, limits)?;
        }
        return Ok(so_far);
    }
    // A finite base times a null is null, so the kernel serves for every product. Two lists
    // take turns as factor and result, and each may grow to twice the length that it needs.
    limits.claim(bytes_for_coefficients(4 * base.len() * count as usize))?;
    let base_terms: Vec<Term> = terms(base).collect();
    let mut next = Vec::new();
    for _ in 1..count {
        next.clear();
        next.resize(so_far.len() + base.len() - 1, 0.0);
        kernel::multiply(&base_terms, Order::Falling, &so_far, &mut next, limits)?;
        std::mem::swap(&mut so_far, &mut next);
    }
    Ok(so_far)
}

/// The power of a single coefficient. Those of 1 and -1 need no products, so no limit.
fn monomial_power(
    coefficient: f64,
    exponent: &Exponent,
    limits: Limits,
) -> Result<f64, ValueError> {
    if coefficient.abs() != 1.0 {
        check_products(exponent.to_real() - 1.0)?;
    }
    real::repeated_product(coefficient, exponent, limits)
}

/// The products that raising `terms` terms of this degree takes if no coefficient cancels.
fn products_in_power(terms: usize, degree: usize, count: u64) -> f64 {
    let (terms, degree) = (terms as f64, degree as f64);
    // The k-th power has no more terms than there are ways to choose k terms of the base,
    // with repetition, and no more than it has degrees. Each is multiplied by every term.
    let mut choices = 1.0;
    let mut products = 0.0;
    for k in 1..count {
        let k = k as f64;
        choices =
            langs_math::round(f64::min(choices * (terms + k - 1.0) / k, PRODUCT_LIMIT as f64));
        products += terms * choices.min(k * degree + 1.0);
    }
    products
}

fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}
