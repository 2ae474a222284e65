//! Arithmetic on ranges of integers.

use langs_imperative::{Arithmetic, Comparison};

/// The integers from `low` to `high`, both included. It is never empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Range {
    pub(crate) low: i64,
    pub(crate) high: i64,
}

impl Range {
    pub(crate) const FULL: Self = Self { low: i64::MIN, high: i64::MAX };

    pub(crate) fn only(value: i64) -> Self {
        Self { low: value, high: value }
    }

    pub(crate) fn constant(self) -> Option<i64> {
        (self.low == self.high).then_some(self.low)
    }

    pub(crate) fn contains(self, value: i64) -> bool {
        self.low <= value && value <= self.high
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    /// Widening: each bound that `other` goes past moves out to the next of a few fixed
    /// thresholds, so that the analysis of a loop reaches its fixed point in a few passes.
    pub(crate) fn widened(self, other: Self) -> Self {
        let low = [0, i64::MIN].into_iter().find(|&threshold| threshold <= other.low);
        let high = [1, 1 << 40, i64::MAX].into_iter().find(|&threshold| threshold >= other.high);
        Self {
            low: low.filter(|_| other.low < self.low).unwrap_or(self.low),
            high: high.filter(|_| other.high > self.high).unwrap_or(self.high),
        }
    }

    /// The part of it for which `self comparison other` can hold.
    pub(crate) fn satisfying(self, comparison: Comparison, other: Self) -> Option<Self> {
        let (low, high) = match comparison {
            Comparison::Equal => (other.low, other.high),
            Comparison::Less => (self.low, other.high.checked_sub(1)?),
            Comparison::LessOrEqual => (self.low, other.high),
            Comparison::Greater => (other.low.checked_add(1)?, self.high),
            Comparison::GreaterOrEqual => (other.low, self.high),
            Comparison::Unequal if other.constant() == Some(self.low) => {
                (self.low.checked_add(1)?, self.high)
            }
            Comparison::Unequal if other.constant() == Some(self.high) => {
                (self.low, self.high.checked_sub(1)?)
            }
            Comparison::Unequal => (self.low, self.high),
        };
        Some(Self { low: low.max(self.low), high: high.min(self.high) })
            .filter(|range| range.low <= range.high)
    }

    /// The results of an operation that does not fail, and whether it can fail.
    pub(crate) fn apply(operator: Arithmetic, [left, right]: [Self; 2]) -> (Self, bool) {
        let corners = |operate: fn(i128, i128) -> i128| {
            let corners = [left.low, left.high]
                .map(|a| [right.low, right.high].map(|b| operate(a.into(), b.into())));
            let (low, high) = corners
                .as_flattened()
                .iter()
                .fold((i128::MAX, i128::MIN), |(low, high), &corner| {
                    (low.min(corner), high.max(corner))
                });
            let [clamped_low, clamped_high] =
                [low, high].map(|bound| bound.clamp(i64::MIN.into(), i64::MAX.into()));
            (
                Self { low: clamped_low as i64, high: clamped_high as i64 },
                (clamped_low, clamped_high) != (low, high),
            )
        };
        match operator {
            Arithmetic::Add => corners(|a, b| a + b),
            Arithmetic::Subtract => corners(|a, b| a - b),
            Arithmetic::Multiply => corners(|a, b| a * b),
            Arithmetic::Divide if right.low > 0 => corners(i128::div_euclid),
            Arithmetic::Divide => {
                (Self::FULL, right.contains(0) || right.contains(-1) && left.contains(i64::MIN))
            }
            Arithmetic::Remainder => (
                Self {
                    low: right.low.saturating_add(1).min(0),
                    high: right.high.saturating_sub(1).max(0),
                },
                right.contains(0),
            ),
        }
    }
}

/// The comparison that holds exactly when this one does not.
pub(crate) fn negated(comparison: Comparison) -> Comparison {
    match comparison {
        Comparison::Equal => Comparison::Unequal,
        Comparison::Unequal => Comparison::Equal,
        Comparison::Less => Comparison::GreaterOrEqual,
        Comparison::LessOrEqual => Comparison::Greater,
        Comparison::Greater => Comparison::LessOrEqual,
        Comparison::GreaterOrEqual => Comparison::Less,
    }
}

/// The same comparison, for the operands the other way round.
pub(crate) fn mirrored(comparison: Comparison) -> Comparison {
    match comparison {
        Comparison::Equal | Comparison::Unequal => comparison,
        Comparison::Less => Comparison::Greater,
        Comparison::LessOrEqual => Comparison::GreaterOrEqual,
        Comparison::Greater => Comparison::Less,
        Comparison::GreaterOrEqual => Comparison::LessOrEqual,
    }
}

#[cfg(test)]
mod tests {
    use {Arithmetic::*, Comparison::*};

    use super::*;

    const POINTS: [i64; 10] = [i64::MIN, i64::MIN + 1, -7, -1, 0, 1, 2, 9, i64::MAX - 1, i64::MAX];

    /// Every range between the points, with each point that it holds.
    fn members() -> impl Iterator<Item = (Range, i64)> + Clone {
        let ranges = POINTS.into_iter().flat_map(|low| POINTS.map(|high| Range { low, high }));
        ranges.flat_map(|range| {
            POINTS
                .into_iter()
                .filter(move |&point| range.contains(point))
                .map(move |point| (range, point))
        })
    }

    #[test]
    fn ranges_hold_every_true_result() {
        for ((left, a), (right, b)) in
            members().flat_map(|one| members().map(move |other| (one, other)))
        {
            for operator in [Add, Subtract, Multiply, Divide, Remainder] {
                let (range, may_fail) = Range::apply(operator, [left, right]);
                assert!(
                    operator.apply(a, b).map_or(may_fail, |result| range.contains(result)),
                    "{a} {operator:?} {b}"
                );
            }
            for comparison in [Equal, Unequal, Less, LessOrEqual, Greater, GreaterOrEqual] {
                let holds = comparison.holds(a, b);
                assert_eq!(
                    (negated(comparison).holds(a, b), mirrored(comparison).holds(b, a)),
                    (!holds, holds)
                );
                assert!(
                    !holds
                        || left
                            .satisfying(comparison, right)
                            .is_some_and(|range| range.contains(a))
                );
            }
            assert!(left.widened(right).contains(a) && left.widened(right).contains(b));
        }
    }
}
