//! Labelled columns, which histograms and bar charts both come down to.

use langs_diagnostics::{Locale, say};

use crate::axis::{self, Axis};
use crate::{Shape, numeral};

/// If there would be more columns than this, neighbouring ones are joined.
const MOST_COLUMNS: usize = 100;

/// Column `i` stands from `i` to `i + 1`, and ticks and marks are placed on that scale.
pub(crate) struct Columns {
    pub(crate) columns: Vec<Column>,
    pub(crate) ticks: Vec<(f64, String)>,
    pub(crate) marks: Vec<Mark>,
    /// Whether heights are numbers of samples.
    pub(crate) are_counts: bool,
}

pub(crate) struct Column {
    pub(crate) label: String,
    pub(crate) height: f64,
    /// Whether it holds all that is below or above the bins.
    pub(crate) is_tail: bool,
}

/// A statistic, shown where it falls.
pub(crate) struct Mark {
    pub(crate) at: f64,
    pub(crate) name: String,
    pub(crate) is_mean: bool,
}

impl Columns {
    /// Bins between successive edges, and the tails that have a count.
    pub(crate) fn binned(edges: &[String], counts: &[f64], tails: [Option<f64>; 2]) -> Self {
        let tail = |count: Option<f64>, relation: &str, edge: &String| {
            count.map(|height| Column {
                label: format!("{relation} {edge}"),
                height,
                is_tail: true,
            })
        };
        let below = tail(tails[0], "<", &edges[0]);
        let above = tail(tails[1], "≥", &edges[counts.len()]);
        let start = usize::from(below.is_some());
        let bins = edges.windows(2).zip(counts).map(|(pair, &height)| Column {
            label: format!("[{}, {})", pair[0], pair[1]),
            height,
            is_tail: false,
        });
        Self {
            columns: below.into_iter().chain(bins).chain(above).collect(),
            ticks: (start..).zip(edges).map(|(at, edge)| (at as f64, edge.clone())).collect(),
            marks: Vec::new(),
            are_counts: true,
        }
    }

    /// Columns that each have a label under their middle.
    pub(crate) fn labelled(heights: impl Iterator<Item = (String, f64)>, are_counts: bool) -> Self {
        let columns: Vec<Column> =
            heights.map(|(label, height)| Column { label, height, is_tail: false }).collect();
        let ticks = columns.iter().enumerate();
        let ticks = ticks.map(|(at, column)| (at as f64 + 0.5, column.label.clone())).collect();
        Self { columns, ticks, marks: Vec::new(), are_counts }
    }

    /// The least and the greatest height, with zero between them.
    pub(crate) fn extent(&self) -> (f64, f64) {
        let heights = self.columns.iter().map(|column| column.height);
        match axis::extent(heights.chain([0.0])) {
            Some((low, high)) if !axis::is_narrow(low, high) => (low, high),
            _ => (0.0, 1.0),
        }
    }

    pub(crate) fn height_axis(&self) -> Axis {
        let (low, high) = self.extent();
        let mut axis = Axis::around(low, high, 8);
        axis.ticks.retain(|(_, label)| !self.are_counts || !label.contains('.') || high > 1e8);
        axis
    }
}

pub(crate) fn buckets(counts: &[f64], low: f64, high: f64, locale: Locale) -> (Shape, Vec<String>) {
    let [below, inside @ .., above] = counts else { return bars(counts, locale) };
    if inside.is_empty() || !low.is_finite() || !high.is_finite() {
        return bars(counts, locale);
    }
    let joined = inside.len().div_ceil(MOST_COLUMNS);
    let sums: Vec<f64> = inside.chunks(joined).map(|chunk| chunk.iter().sum()).collect();
    let tolerance = (high / 200.0 - low / 200.0) / sums.len() as f64;
    let edge = |index: usize| {
        let fraction = (index * joined).min(inside.len()) as f64 / inside.len() as f64;
        numeral::within(axis::between(low, high, fraction), tolerance.max(0.0))
    };
    let edges: Vec<String> = (0..=sums.len()).map(edge).collect();

    let [total, below_text, above_text] =
        [sums.iter().sum::<f64>() + below + above, *below, *above].map(numeral::short);
    let mut captions = vec![say!(
        locale,
        "samples {total} · below {below_text} · above {above_text}",
        "muestras {total} · por debajo {below_text} · por encima {above_text}"
    )];
    if joined > 1 {
        captions.push(say!(
            locale,
            "each bar joins {joined} buckets",
            "cada barra agrupa {joined} intervalos"
        ));
    }
    (Shape::Columns(Columns::binned(&edges, &sums, [Some(*below), Some(*above)])), captions)
}

pub(crate) fn bars(values: &[f64], locale: Locale) -> (Shape, Vec<String>) {
    let count = values.len();
    let Some((least, greatest)) = axis::extent(values.iter().copied()) else {
        return (Shape::Nothing, vec![say!(locale, "values {count}", "valores {count}")]);
    };
    let joined = count.div_ceil(MOST_COLUMNS);
    let bars = values.chunks(joined).enumerate().map(|(index, chunk)| {
        let (first, last) = (index * joined, index * joined + chunk.len() - 1);
        let label = if first == last { first.to_string() } else { format!("{first}–{last}") };
        (label, chunk.iter().map(|value| value / chunk.len() as f64).sum())
    });

    let (least, greatest) = (numeral::short(least), numeral::short(greatest));
    let mut captions = vec![say!(
        locale,
        "values {count} · min {least} · max {greatest}",
        "valores {count} · mín {least} · máx {greatest}"
    )];
    if joined > 1 {
        captions.push(say!(
            locale,
            "each bar is the mean of {joined} values",
            "cada barra es la media de {joined} valores"
        ));
    }
    captions.extend(not_finite(values, locale));
    (Shape::Columns(Columns::labelled(bars, false)), captions)
}

/// A caption for the values that cannot be drawn, if there are any.
pub(crate) fn not_finite(values: &[f64], locale: Locale) -> Option<String> {
    let count = values.iter().filter(|value| !value.is_finite()).count();
    (count > 0).then(|| {
        say!(
            locale,
            "not finite, so not drawn: {count}",
            "valores no finitos, sin dibujar: {count}"
        )
    })
}
