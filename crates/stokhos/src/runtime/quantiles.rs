//! Quantiles, which are found by selection and not by sorting.

use std::sync::Arc;

use langs_language::Budget;

use super::limits::tabulate;
use super::statistics::check_length;
use crate::checked::Summary;
use crate::error::{Domain, MathError, ValueError};

/// A long array is first narrowed down with the help of this many of its numbers.
const PROBES: usize = 1 << 13;

/// How many probes are kept on each side of the quantile: four times the most that the rank of a
/// probe usually strays.
const MARGIN: usize = 180;

/// The quantile `p`, interpolated between its neighbours. It reorders `numbers`.
pub(crate) fn quantile(numbers: &mut [f64], p: f64) -> Result<f64, MathError> {
    Ok(select(numbers, rank(numbers.len(), p)?))
}

/// The same for numbers that a variable may share, and that must then keep their order.
pub(crate) fn quantile_of_shared(
    numbers: Arc<Vec<f64>>,
    p: f64,
    budget: &Budget,
) -> Result<f64, ValueError> {
    let rank = rank(numbers.len(), p)?;
    if numbers.len() >= 8 * PROBES
        && let Some(result) = select_among_nearest(&numbers, rank, budget)?
    {
        return Ok(result);
    }
    let mut numbers = match Arc::try_unwrap(numbers) {
        Ok(unshared) => unshared,
        Err(shared) => tabulate(shared.len(), budget, |index| shared[index])?,
    };
    Ok(select(&mut numbers, rank))
}

fn select(numbers: &mut [f64], rank: f64) -> f64 {
    let (_, &mut below, higher) = numbers.select_nth_unstable_by(rank as usize, f64::total_cmp);
    interpolate(below, Summary::Min.apply(higher).unwrap_or(below), rank.fract())
}

/// Floyd and Rivest's idea: two probes that nearly certainly lie on either side of the quantile
/// leave few numbers between them, and one pass finds those. It gives `None` if the probes were
/// misleading, or if too many numbers are between them.
fn select_among_nearest(
    numbers: &[f64],
    rank: f64,
    budget: &Budget,
) -> Result<Option<f64>, ValueError> {
    let mut probes: Vec<f64> =
        (0..PROBES).map(|at| numbers[at * (numbers.len() / PROBES)]).collect();
    let middle = (rank / numbers.len() as f64 * PROBES as f64) as usize;
    let mut probe = |at: usize| *probes.select_nth_unstable_by(at, f64::total_cmp).1;
    let low = if middle >= MARGIN { probe(middle - MARGIN) } else { f64::MIN };
    let high = if middle + MARGIN < PROBES { probe(middle + MARGIN) } else { f64::MAX };

    let (mut lower, mut nearest) = (0, Vec::new());
    let mut found = [0.0; 1024];
    for chunk in numbers.chunks(found.len()) {
        budget.poll()?;
        // Each number is written, but kept only if it is counted. That needs no branch.
        let mut count = 0;
        for &x in chunk {
            found[count] = x;
            count += usize::from((x >= low) & (x <= high));
            lower += usize::from(x < low);
        }
        if nearest.len() > numbers.len() / 8 || nearest.try_reserve(count).is_err() {
            return Ok(None);
        }
        nearest.extend_from_slice(&found[..count]);
    }
    let rank = rank - lower as f64;
    let is_among_them = rank >= 0.0 && rank + 1.0 <= nearest.len() as f64;
    Ok(if is_among_them { Some(select(&mut nearest, rank)) } else { None })
}

/// Where the quantile `p` lies among `length` sorted numbers, counting from 0.
pub(crate) fn rank(length: usize, p: f64) -> Result<f64, MathError> {
    check_length("quantile", 1, length)?;
    Ok(Domain::Probability.check("quantile", 1, p)? * (length - 1) as f64)
}

/// The number that is this share of the way from `below` to `above`.
pub(crate) fn interpolate(below: f64, above: f64, share: f64) -> f64 {
    let gap = above - below;
    if gap.is_finite() { below + gap * share } else { below * (1.0 - share) + above * share }
}
