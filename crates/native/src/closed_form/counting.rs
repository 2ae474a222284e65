//! How many passes a loop makes. Its test must compare two values whose difference is linear in
//! the pass.

use langs_imperative::Comparison;

use super::conditions::Conditions;
use super::execution::FormulaTest;
use super::formula::{self, Formula, Part, Unknown};
use super::summation;

const PASS: Unknown = Unknown::Pass;

/// The first pass at which `test` is false, with the conditions for that. A test of order, such as
/// `<`, may give a negative count, which stands for no pass.
///
/// Without `needs_true_count`, the count may be right only modulo 2^64.
pub(super) fn count_passes(
    (left, comparison, right): &FormulaTest,
    needs_true_count: bool,
    conditions: &mut Conditions,
) -> Option<Formula> {
    // The loop goes on while the distance is above 0.
    let mut distance = match comparison {
        Comparison::Greater | Comparison::Unequal => left.minus(right)?,
        Comparison::GreaterOrEqual => left.minus(right)?.plus_constant(1)?,
        Comparison::Less => right.minus(left)?,
        Comparison::LessOrEqual => right.minus(left)?.plus_constant(1)?,
        Comparison::Equal => return None,
    };
    if !summation::is_polynomial(&distance) {
        return None;
    }
    let [_, growth] = &distance.coefficients(&PASS)?[..] else { return None };
    let mut stride = growth.times_constant(-1)?;
    if *comparison == Comparison::Unequal && stride.sign() < 0 {
        stride = growth.clone();
        distance = distance.times_constant(-1)?;
    }
    let distance = distance.at(&PASS, &Formula::default())?;
    if *comparison == Comparison::Unequal && stride.as_constant() == Some(1) && !needs_true_count {
        return Some(distance);
    }
    conditions.require_fit(left)?;
    conditions.require_fit(right)?;
    conditions.require_at_least(&stride, 1)?;
    let count =
        formula::division(Part::Quotient, &distance.plus(&stride)?.plus_constant(-1)?, &stride)?;
    if *comparison == Comparison::Unequal {
        conditions.require_at_least(&count, 0)?;
        conditions.require_zero(&count.times(&stride)?.minus(&distance)?)?;
    }
    Some(count)
}
