//! Sorts samples into bins, and finds their statistics.

use langs_diagnostics::{Locale, say};

use crate::columns::{Columns, Mark, not_finite};
use crate::{Shape, axis, numeral};

/// About the most bins that a histogram has. Their width is a round number.
const MOST_BINS: usize = 32;
const PERCENTILES: [u8; 5] = [5, 25, 50, 75, 95];

pub(crate) fn of_samples(mut samples: Vec<f64>, locale: Locale) -> (Shape, Vec<String>) {
    let (count, dropped) = (samples.len(), not_finite(&samples, locale));
    samples.retain(|sample| sample.is_finite());
    if samples.is_empty() {
        let caption = say!(locale, "samples {count}", "muestras {count}");
        return (Shape::Nothing, [caption].into_iter().chain(dropped).collect());
    }
    samples.sort_unstable_by(f64::total_cmp);
    let sorted = Sorted(&samples);
    let (mean, deviation) = sorted.mean_and_deviation();

    let (mut columns, scale) = sorted.columns();
    let last = columns.columns.len() as f64 - 0.01;
    let mark = |value, name: &str, is_mean| Mark {
        at: scale.position(value).clamp(0.0, last),
        name: name.to_owned(),
        is_mean,
    };
    columns.marks = vec![
        mark(sorted.percentile(5.0), "5%", false),
        mark(sorted.percentile(50.0), "50%", false),
        mark(sorted.percentile(95.0), "95%", false),
        mark(mean, locale.pick("mean", "media"), true),
    ];

    // If the samples differ only in their last digits, the figures must show those digits.
    let spread = if deviation > 0.0 { deviation } else { f64::INFINITY };
    let figure = |value: f64| match value.fract() == 0.0 && value.abs() < 1e9 {
        true => numeral::short(value),
        false => numeral::within(value, (value.abs() / 2e3).min(spread / 2e3)),
    };
    let (mean, deviation) = (figure(mean), figure(deviation));
    let moments = say!(
        locale,
        "samples {count} · mean {mean} · deviation {deviation}",
        "muestras {count} · media {mean} · desviación {deviation}"
    );
    let (least, greatest) = (figure(sorted.percentile(0.0)), figure(sorted.percentile(100.0)));
    let quantiles = PERCENTILES.map(|p| format!("{p}%: {}", figure(sorted.percentile(p.into()))));
    let quantiles = quantiles.join(" · ");
    let range = say!(locale, "min {least} · max {greatest}", "mín {least} · máx {greatest}");
    let quantiles = say!(locale, "quantiles: {quantiles}", "cuantiles: {quantiles}");
    let captions = [format!("{moments} · {range}"), quantiles];
    (Shape::Columns(columns), captions.into_iter().chain(dropped).collect())
}

/// Finite samples in rising order, at least one.
#[derive(Clone, Copy)]
struct Sorted<'a>(&'a [f64]);

/// The linear map from a value to its position among the columns.
struct Scale {
    origin: f64,
    origin_position: f64,
    width: f64,
}

impl Scale {
    fn position(&self, value: f64) -> f64 {
        (value / 2.0 - self.origin / 2.0) / self.width * 2.0 + self.origin_position
    }
}

impl Sorted<'_> {
    fn columns(self) -> (Columns, Scale) {
        let (least, greatest) = (self.percentile(0.0), self.percentile(100.0));
        let are_whole = self.0.iter().all(|sample| sample.fract() == 0.0 && sample.abs() < 1e15);
        let one_each = Scale { origin: least, origin_position: 0.5, width: 1.0 };
        if are_whole && greatest - least <= 1.5 * MOST_BINS as f64 {
            let values = (least as i64..=greatest as i64).map(|value| {
                (value.to_string(), self.below(value as f64 + 0.5) - self.below(value as f64 - 0.5))
            });
            (Columns::labelled(values, true), one_each)
        } else if axis::is_narrow(least, greatest) {
            let all = (numeral::short(least), self.0.len() as f64);
            (Columns::labelled([all].into_iter(), true), Scale { width: f64::MAX, ..one_each })
        } else {
            self.round_bins(if are_whole { 1.0 } else { 0.0 })
        }
    }

    fn round_bins(self, least_width: f64) -> (Columns, Scale) {
        let (low, high) = self.range_without_outliers();
        let width = axis::round_step(low, high, MOST_BINS).max(least_width);
        let (first, last) = ((low / width).floor(), (high / width).floor() + 1.0);
        let edge = |index: usize| ((first + index as f64) * width).clamp(f64::MIN, f64::MAX);
        let bins = (last - first) as usize;
        let labels: Vec<String> =
            (0..=bins).map(|index| numeral::within(edge(index), width / 100.0)).collect();
        // Samples are counted against the edges as they are labelled: 3 * 0.1 is not 0.3.
        let ranks = labels.iter().map(|label| self.below(label.parse().unwrap_or(f64::NAN)));
        let ranks: Vec<f64> = ranks.collect();
        let counts: Vec<f64> = ranks.windows(2).map(|pair| pair[1] - pair[0]).collect();
        let tails = [ranks[0], self.0.len() as f64 - ranks[bins]];
        let tails = tails.map(|count| (count > 0.0).then_some(count));
        let origin_position = if tails[0].is_some() { 1.0 } else { 0.0 };
        (
            Columns::binned(&labels, &counts, tails),
            Scale { origin: edge(0), origin_position, width },
        )
    }

    /// The range of the samples without the outliers, which would squeeze the rest into one bin.
    fn range_without_outliers(self) -> (f64, f64) {
        let [least, low, high, greatest] = [0.0, 2.0, 98.0, 100.0].map(|p| self.percentile(p));
        if axis::is_narrow(low, high) {
            return (least, greatest);
        }
        let reach = high - low;
        let from = if low - least > reach { (low - reach / 4.0).max(least) } else { least };
        let to =
            if greatest - high > reach { (high + reach / 4.0).min(greatest) } else { greatest };
        (from, to)
    }

    /// How many samples are less than `value`.
    fn below(self, value: f64) -> f64 {
        self.0.partition_point(|&sample| sample < value) as f64
    }

    /// Interpolates between the two nearest samples.
    fn percentile(self, percent: f64) -> f64 {
        let rank = (self.0.len() - 1) as f64 * percent / 100.0;
        let (low, high) = (self.0[rank.floor() as usize], self.0[rank.ceil() as usize]);
        if low == high { low } else { axis::between(low, high, rank.fract()) }
    }

    /// Works on distances from the median, scaled down, so that no sum overflows or cancels.
    fn mean_and_deviation(self) -> (f64, f64) {
        let [least, median, greatest] = [0.0, 50.0, 100.0].map(|p| self.percentile(p));
        let unit = greatest / 2.0 - least / 2.0;
        if unit == 0.0 {
            return (median, 0.0);
        }
        let count = self.0.len() as f64;
        let distances = self.0.iter().map(|sample| (sample / 2.0 - median / 2.0) / unit);
        let mean = distances.clone().sum::<f64>() / count;
        let squares = distances.map(|distance| (distance - mean) * (distance - mean)).sum::<f64>();
        ((median / 2.0 + mean * unit) * 2.0, (squares / (count - 1.0)).sqrt() * unit * 2.0)
    }
}
