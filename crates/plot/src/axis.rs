//! A range of numbers with labelled ticks. Its arithmetic cannot overflow.

use crate::numeral;

#[derive(Clone)]
pub(crate) struct Axis {
    pub(crate) low: f64,
    pub(crate) high: f64,
    pub(crate) ticks: Vec<(f64, String)>,
}

impl Axis {
    /// An axis over two finite numbers, with at most about `steps` ticks at round values.
    pub(crate) fn over(low: f64, high: f64, steps: usize) -> Self {
        let (low, high) = widened(low, high);
        let step = round_step(low, high, steps);
        let first = (low / step - 1e-9).ceil();
        let values = (0..=steps + 1).map(|index| (first + index as f64) * step);
        let inside = values.filter(|&value| value.is_finite() && value - step * 1e-9 <= high);
        let ticks = inside.map(|value| (value, numeral::within(value, step / 100.0))).collect();
        Self { low, high, ticks }
    }

    /// The same, but reaching on to the next round value at each end.
    pub(crate) fn around(low: f64, high: f64, steps: usize) -> Self {
        let (low, high) = widened(low, high);
        let step = round_step(low, high, steps);
        let (first, last) = ((low / step).floor(), (high / step).ceil());
        let values = (0..=(last - first) as usize).map(|index| (first + index as f64) * step);
        let ticks = values.filter(|value| value.is_finite());
        let ticks = ticks.map(|value| (value, numeral::within(value, step / 100.0))).collect();
        Self { low: (first * step).max(f64::MIN), high: (last * step).min(f64::MAX), ticks }
    }

    /// Where a value is, from 0 at `low` to 1 at `high`.
    pub(crate) fn fraction(&self, value: f64) -> f64 {
        ((value / 2.0 - self.low / 2.0) / (self.high / 2.0 - self.low / 2.0)).clamp(0.0, 1.0)
    }

    pub(crate) fn widest_label(&self) -> usize {
        self.ticks.iter().map(|(_, label)| label.chars().count()).max().unwrap_or(0)
    }
}

/// The least and the greatest of the finite values.
pub(crate) fn extent(values: impl IntoIterator<Item = f64>) -> Option<(f64, f64)> {
    let finite = values.into_iter().filter(|value| value.is_finite());
    finite.map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

/// The number that is this fraction of the way from `low` to `high`.
pub(crate) fn between(low: f64, high: f64, fraction: f64) -> f64 {
    low * (1.0 - fraction) + high * fraction
}

/// Whether two numbers are too close for ticks or bins to fit between them.
pub(crate) fn is_narrow(low: f64, high: f64) -> bool {
    high - low <= (low.abs().max(high.abs()) * 1e-13).max(1e-305)
}

/// 1, 2 or 5 times a power of ten, the least that covers the range in so many steps.
pub(crate) fn round_step(low: f64, high: f64, steps: usize) -> f64 {
    let least = high / steps as f64 - low / steps as f64;
    let unit = langs_math::pow(10.0, langs_math::log10(least).floor());
    let mut candidates = [1.0, 2.0, 5.0, 10.0].into_iter().map(|factor| factor * unit);
    candidates.find(|step| step.is_finite() && *step >= least * 0.999_999).unwrap_or(least)
}

/// The range itself, or a wider one round it if it is too narrow to draw.
fn widened(low: f64, high: f64) -> (f64, f64) {
    if !is_narrow(low, high) {
        return (low, high);
    }
    let margin = if low.abs() < 1e-290 { 1.0 } else { low.abs() / 2.0 };
    ((low - margin).max(f64::MIN), (high + margin).min(f64::MAX))
}
