//! Sorts the loops of a sweep into walks and weighted loops, and says what applying it costs.

use super::{Expression, Sweep, Symbol, Walk, WeightedLoop};

/// What one walk along the whole tape costs, and what any other visit to a cell does, in passes of
/// a plain loop.
const COST_OF_WALKING: i64 = 4;
const COST_OF_VISITING: i64 = 32;

/// The longest tape for a sweep with outer walks, which works on two copies of the tape.
const LONGEST_COPIED_TAPE: i64 = 1 << 22;

impl Sweep {
    /// `passes` has each loop's number of passes, which may depend on the counters of the loops
    /// round it. The innermost loop's is the first.
    pub(crate) fn new(
        mut offset: Expression,
        amount: Expression,
        passes: &[Expression],
    ) -> Option<Self> {
        let (mut innermost, mut outer_walks, mut loops) = (None, Vec::new(), Vec::new());
        let mut laps_in_period = offset.denominator();
        for (counter, own_passes) in passes.iter().enumerate() {
            let varies = has_counter(own_passes);
            // Of the walks whose length varies, only one can be made the innermost.
            if let Some(stride) = stride_of(counter, &offset, &amount, passes)
                && !(varies && innermost.is_some())
            {
                offset = offset.at(&Symbol::Counter(counter), &Expression::default())?;
                let walk = Walk { stride, passes: own_passes.clone() };
                if varies {
                    innermost = Some(walk);
                } else {
                    outer_walks.push(walk);
                }
            } else {
                let degree = degree_in(counter, &amount, passes);
                let passes = own_passes.clone();
                loops.insert(0, WeightedLoop { counter, passes, laps_in_period, degree });
            }
            // After a period, the loops inside must also end at the same point of their own periods.
            laps_in_period = laps_in_period.checked_mul(own_passes.denominator())?;
        }
        let one_cell = Walk { stride: Expression::default(), passes: Expression::constant(1) };
        let walk = innermost.or_else(|| outer_walks.pop()).unwrap_or(one_cell);
        Some(Self { offset, amount, walk, loops, outer_walks, depth: passes.len() })
    }

    /// The most that it costs on a tape of n cells is `factor` times n to the `power`, in passes of
    /// a plain loop. This gives `(factor, power)`.
    pub(crate) fn cost(&self) -> Option<(i64, usize)> {
        let is_one_walk = self.loops.is_empty() && self.outer_walks.is_empty();
        let mut factor = if is_one_walk { COST_OF_WALKING } else { COST_OF_VISITING };
        for weighted in &self.loops {
            let laps = weighted.laps_in_period.checked_mul(weighted.degree as i64 + 1)?;
            factor = factor.checked_mul(laps)?;
        }
        Some((factor, self.loops.len().max(1)))
    }

    /// The most cells of a tape that it may be applied to, if there is a limit.
    pub(crate) fn longest_tape(&self) -> Option<i64> {
        (!self.outer_walks.is_empty()).then_some(LONGEST_COPIED_TAPE)
    }
}

/// A loop's stride, if its counter does nothing but move the offset by the same amount in each pass.
fn stride_of(
    counter: usize,
    offset: &Expression,
    amount: &Expression,
    passes: &[Expression],
) -> Option<Expression> {
    let counter = Symbol::Counter(counter);
    for expression in passes.iter().chain([amount]) {
        if expression.unknowns().any(|symbol| *symbol == counter) {
            return None;
        }
    }
    match &offset.coefficients(&counter)?[..] {
        [_] => Some(Expression::default()),
        [_, stride] if !has_counter(stride) => Some(stride.clone()),
        _ => None,
    }
}

fn has_counter(expression: &Expression) -> bool {
    expression.unknowns().any(|symbol| matches!(symbol, Symbol::Counter(_)))
}

/// The degree, in one loop's counter, of all that the loops inside it add. An inner counter grows
/// as its loop's number of passes does, and summing over it multiplies by that number once more.
fn degree_in(counter: usize, amount: &Expression, passes: &[Expression]) -> usize {
    let mut degrees = vec![0; passes.len()];
    degrees[counter] = 1;
    for inner in (0..counter).rev() {
        degrees[inner] = degree_of(&passes[inner], &degrees);
    }
    degree_of(amount, &degrees) + degrees[..counter].iter().sum::<usize>()
}

/// The degree of an expression, given that of each counter.
fn degree_of(expression: &Expression, degrees: &[usize]) -> usize {
    let mut highest = 0;
    for (product, _) in expression.terms() {
        let mut degree = 0;
        for symbol in product {
            if let Symbol::Counter(counter) = *symbol {
                degree += degrees[counter];
            }
        }
        highest = highest.max(degree);
    }
    highest
}
