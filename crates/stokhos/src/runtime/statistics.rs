//! Summaries of all the elements of an array.

use std::ops::Range;

use super::arithmetic::finite;
use crate::checked::Summary;
use crate::error::MathError;

/// A deviation is computed for this many numbers at a time, and those results are combined.
const GROUP: usize = 4096;

/// A sum of squares in this range has lost nothing to overflow or underflow.
pub(crate) const SAFE_SQUARES: Range<f64> = 1e-200..1e200;

impl Summary {
    pub(crate) fn apply(self, numbers: &[f64]) -> Result<f64, MathError> {
        if self == Self::Stdev && (2..=GROUP).contains(&numbers.len()) {
            return finite("stdev", Spread::of(numbers).deviation());
        }
        let mut running = RunningSummary::new(self);
        running.add(numbers);
        running.finish()
    }

    /// The error of a summary of `length` numbers that has no result.
    pub(crate) fn error(self, length: usize) -> MathError {
        let (function, needed) = self.name_and_least_length();
        check_length(function, needed, length).err().unwrap_or(MathError::Overflow { function })
    }

    fn name_and_least_length(self) -> (&'static str, usize) {
        match self {
            Self::Length => ("length", 0),
            Self::Sum => ("sum", 0),
            Self::Count => ("count", 0),
            Self::Avg => ("avg", 1),
            Self::Min => ("min", 1),
            Self::Max => ("max", 1),
            Self::Stdev => ("stdev", 2),
        }
    }

    /// The value that a running summary starts from.
    pub(crate) fn start(self) -> f64 {
        match self {
            Self::Min => f64::MAX,
            Self::Max => f64::MIN,
            _ => 0.0,
        }
    }
}

/// A summary of numbers that arrive a few at a time, in constant memory. Its result does not
/// depend on how many arrive together.
pub(crate) struct RunningSummary {
    summary: Summary,
    length: usize,
    /// The sum, the minimum or the maximum so far.
    value: f64,
    /// For a deviation: the spread of the complete groups, and the numbers of the next one.
    spread: Option<Spread>,
    group: Vec<f64>,
}

impl RunningSummary {
    pub(crate) fn new(summary: Summary) -> Self {
        Self { summary, length: 0, value: summary.start(), spread: None, group: Vec::new() }
    }

    #[inline]
    pub(crate) fn add(&mut self, numbers: &[f64]) {
        self.length += numbers.len();
        match self.summary {
            Summary::Length => {}
            Summary::Sum | Summary::Avg => {
                self.value = numbers.iter().fold(self.value, |sum, x| sum + x);
            }
            Summary::Count => self.value += numbers.iter().filter(|x| **x != 0.0).count() as f64,
            Summary::Min => {
                self.value = extreme(self.value, numbers, |a, b| if b < a { b } else { a })
            }
            Summary::Max => {
                self.value = extreme(self.value, numbers, |a, b| if b > a { b } else { a })
            }
            Summary::Stdev => self.add_to_groups(numbers),
        }
    }

    /// Gives the result, and starts again with no numbers.
    #[inline]
    pub(crate) fn finish(&mut self) -> Result<f64, MathError> {
        let length = self.length;
        let result = match self.summary {
            Summary::Length => length as f64,
            Summary::Sum | Summary::Count | Summary::Min | Summary::Max => self.value,
            Summary::Avg => self.value / length as f64,
            Summary::Stdev => {
                self.end_group();
                self.spread.take().map_or(0.0, Spread::deviation)
            }
        };
        (self.length, self.value) = (0, self.summary.start());
        let (function, needed) = self.summary.name_and_least_length();
        check_length(function, needed, length)?;
        finite(function, result)
    }

    fn add_to_groups(&mut self, mut numbers: &[f64]) {
        while !numbers.is_empty() {
            let (fitting, rest) = numbers.split_at(numbers.len().min(GROUP - self.group.len()));
            self.group.extend_from_slice(fitting);
            numbers = rest;
            if self.group.len() == GROUP {
                self.end_group();
            }
        }
    }

    fn end_group(&mut self) {
        if self.group.is_empty() {
            return;
        }
        let latest = Spread::of(&self.group);
        self.spread = Some(self.spread.map_or(latest, |earlier| earlier.combined_with(latest)));
        self.group.clear();
    }
}

/// The best of `start` and the numbers, where `better` picks one of two. Eight contests are
/// held side by side, so that the processor need not wait for one comparison to make the next.
#[inline]
fn extreme(start: f64, numbers: &[f64], better: impl Fn(f64, f64) -> f64) -> f64 {
    let (rows, rest) = numbers.as_chunks::<8>();
    let mut best = [start; 8];
    for row in rows {
        for (best, &x) in best.iter_mut().zip(row) {
            *best = better(*best, x);
        }
    }
    let start = if rows.is_empty() { start } else { best.into_iter().fold(start, &better) };
    rest.iter().copied().fold(start, better)
}

/// The mean of some numbers, and the sum of the squares of their distances from it.
///
/// The squares of large numbers would overflow, so both are measured in a `unit`, which is a
/// power of two near the largest number. Dividing by such a unit loses no digits.
#[derive(Clone, Copy)]
struct Spread {
    length: f64,
    unit: f64,
    mean: f64,
    squares: f64,
}

impl Spread {
    fn of(numbers: &[f64]) -> Self {
        // Most numbers need no other unit than 1, and that saves the search for the largest.
        let unscaled = Self::measured_in(1.0, numbers);
        if SAFE_SQUARES.contains(&unscaled.squares) {
            return unscaled;
        }
        const EXPONENT: u64 = 0x7FF << 52;
        let larger = |a: f64, b: f64| if b.abs() > a { b.abs() } else { a };
        let largest = extreme(f64::MIN_POSITIVE, numbers, larger);
        Self::measured_in(f64::from_bits(largest.to_bits() & EXPONENT), numbers)
    }

    fn measured_in(unit: f64, numbers: &[f64]) -> Self {
        let scaled = numbers.iter().map(|x| x * unit.recip());
        let length = numbers.len() as f64;
        let mean = scaled.clone().sum::<f64>() / length;
        let squares = scaled.map(|x| (x - mean) * (x - mean)).sum();
        Self { length, unit, mean, squares }
    }

    /// The spread of two groups together, by the formula of Chan, Golub and LeVeque.
    fn combined_with(self, other: Self) -> Self {
        let unit = self.unit.max(other.unit);
        let (first, second) = (self.in_unit(unit), other.in_unit(unit));
        let length = first.length + second.length;
        let (gap, share) = (second.mean - first.mean, second.length / length);
        let squares = first.squares + second.squares + gap * gap * first.length * share;
        Self { length, unit, mean: first.mean + gap * share, squares }
    }

    fn in_unit(self, unit: f64) -> Self {
        let scale = self.unit / unit;
        Self { unit, mean: self.mean * scale, squares: self.squares * scale * scale, ..self }
    }

    /// The sample standard deviation.
    fn deviation(self) -> f64 {
        (self.squares / (self.length - 1.0)).sqrt() * self.unit
    }
}

pub(super) fn check_length(
    function: &'static str,
    needed: usize,
    length: usize,
) -> Result<(), MathError> {
    if length < needed {
        return Err(MathError::TooFewElements { function, needed, length });
    }
    Ok(())
}
