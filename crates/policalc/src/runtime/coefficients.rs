//! Lists of coefficients, from the lowest degree, and their plain product.

use crate::error::ValueError;
use crate::runtime::limits::Limits;

/// A coefficient that is not null, and its degree.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Term {
    pub(crate) degree: usize,
    pub(crate) coefficient: f64,
}

/// The product of two lists that are not empty, as the language defines it: `a[i] * b[j]` is
/// added into `r[i + j]` in order of rising `i`. Null coefficients take no part.
///
/// Sums of reals round, so another order would print other digits.
pub(crate) fn plain_product(a: &[f64], b: &[f64], limits: Limits) -> Result<Vec<f64>, ValueError> {
    let mut result = vec![0.0; a.len() + b.len() - 1];
    let b_terms: Vec<Term> = terms(b).collect();
    for left in terms(a) {
        limits.check_time()?;
        for right in &b_terms {
            result[left.degree + right.degree] += left.coefficient * right.coefficient;
        }
    }
    Ok(result)
}

/// The terms of a list, by rising degree.
pub(crate) fn terms(coefficients: &[f64]) -> impl Iterator<Item = Term> {
    let all = coefficients.iter().enumerate();
    all.map(|(degree, &coefficient)| Term { degree, coefficient })
        .filter(|term| term.coefficient != 0.0)
}

pub(crate) fn count_terms(coefficients: &[f64]) -> usize {
    coefficients.iter().filter(|&&coefficient| coefficient != 0.0).count()
}
