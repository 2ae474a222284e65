//! Histograms, bars and curves, as terminal text and as SVG. It knows no language.
//!
//! Any data can be drawn: none at all, one value, the largest reals, `inf` and `nan`.
//!
//! ```
//! # use langs_diagnostics::Locale;
//! let plot = langs_plot::Plot::histogram("coin", vec![0.0, 1.0, 1.0, 1.0], Locale::En);
//! assert!(plot.text().contains("mean 0.75"));
//! assert!(plot.svg().starts_with("<svg"));
//! ```

mod axis;
mod columns;
mod curve;
mod histogram;
mod numeral;
mod svg;
mod text;

use langs_diagnostics::{Locale, printable};

use crate::columns::Columns;
use crate::curve::Curve;

/// A picture of some numbers, ready to be written in either form.
pub struct Plot {
    title: String,
    /// Lines of figures that go with the picture.
    captions: Vec<String>,
    shape: Shape,
    locale: Locale,
}

enum Shape {
    Columns(Columns),
    Curve(Curve),
    /// There was no finite number to draw.
    Nothing,
}

impl Plot {
    /// Samples in bins of a round width, with their mean, deviation and quantiles.
    pub fn histogram(title: &str, samples: Vec<f64>, locale: Locale) -> Self {
        Self::new(title, histogram::of_samples(samples, locale), locale)
    }

    /// A histogram that is counted already. The first count is of values below `low`, the
    /// last of values from `high` on, and those between are of equal parts of `[low, high)`.
    pub fn buckets(title: &str, counts: &[f64], low: f64, high: f64, locale: Locale) -> Self {
        Self::new(title, columns::buckets(counts, low, high, locale), locale)
    }

    /// A bar for each value, labelled with its index from 0.
    pub fn bars(title: &str, values: &[f64], locale: Locale) -> Self {
        Self::new(title, columns::bars(values, locale), locale)
    }

    /// A function's values at evenly spaced points, the first at `from` and the last at `to`.
    /// A value that is not finite leaves a gap.
    pub fn curve(title: &str, values: &[f64], from: f64, to: f64, locale: Locale) -> Self {
        Self::new(title, curve::through(values, from, to, locale), locale)
    }

    /// The plot in lines for a terminal, each with its line end.
    pub fn text(&self) -> String {
        text::draw(self)
    }

    /// The plot as an SVG document that needs no other file.
    pub fn svg(&self) -> String {
        svg::draw(self)
    }

    fn new(title: &str, (shape, captions): (Shape, Vec<String>), locale: Locale) -> Self {
        const LONGEST_TITLE: usize = 64;
        let title = match title.char_indices().nth(LONGEST_TITLE) {
            Some((cut, _)) => printable(&title[..cut]) + "…",
            None => printable(title),
        };
        // XML cannot hold the characters U+FFFE and U+FFFF, even escaped.
        Self { title: title.replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}"), captions, shape, locale }
    }

    fn nothing_to_draw(&self) -> &'static str {
        self.locale.pick("no finite values to draw", "no hay valores finitos que dibujar")
    }
}
