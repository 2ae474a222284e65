//! Chooses between the vector kernel and the plain product. Both give the same bits.

use super::kernel::{self, Order};
use crate::error::ValueError;
use crate::runtime::coefficients::{Term, count_terms, plain_product, terms};
use crate::runtime::limits::{Limits, bytes_for_coefficients};

/// About how many products the kernel makes while the plain loop makes one.
const KERNEL_SPEED: u64 = 8;

/// The product of two lists of coefficients that are not empty, by the quicker way.
pub(crate) fn product(a: &[f64], b: &[f64], limits: Limits) -> Result<Vec<f64>, ValueError> {
    // The result is as long as both factors, and a list of terms takes up to three times that.
    limits.claim(bytes_for_coefficients(4 * (a.len() + b.len())))?;

    // The plain product skips the nulls of both factors. The kernel skips those of one, and
    // takes the other whole, so it matters which is which.
    let (a_terms, b_terms) = (count_terms(a), count_terms(b));
    let cost_by_a = kernel_products(a_terms, b);
    let cost_by_b = kernel_products(b_terms, a);
    let (scalars, whole, whole_terms, order) = if cost_by_a <= cost_by_b {
        (a, b, b_terms, Order::Rising)
    } else {
        (b, a, a_terms, Order::Falling)
    };
    let is_quicker = cost_by_a.min(cost_by_b) < KERNEL_SPEED * a_terms as u64 * b_terms as u64;
    // A null times `inf` or `nan` is `nan`, which the plain product would not have added.
    let nulls_are_harmless = whole_terms == whole.len() || scalars.iter().all(|c| c.is_finite());
    if !(is_quicker && nulls_are_harmless) {
        return plain_product(a, b, limits);
    }

    let scalars: Vec<Term> = terms(scalars).collect();
    let mut result = vec![0.0; a.len() + b.len() - 1];
    kernel::multiply(&scalars, order, whole, &mut result, limits)?;
    Ok(result)
}

/// About how many products the kernel makes to multiply `whole` by this many terms.
fn kernel_products(terms: usize, whole: &[f64]) -> u64 {
    terms as u64 * (whole.len() + kernel::BLOCK) as u64
}
