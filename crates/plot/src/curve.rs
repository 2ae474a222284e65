//! A function, as the line through its values.

use langs_diagnostics::{Locale, say};

use crate::columns::not_finite;
use crate::{Shape, axis, numeral};

pub(crate) struct Curve {
    /// The stretches of `(x, y)` between values that are not finite.
    pub(crate) stretches: Vec<Vec<(f64, f64)>>,
    pub(crate) domain: (f64, f64),
    pub(crate) range: (f64, f64),
}

pub(crate) fn through(values: &[f64], from: f64, to: f64, locale: Locale) -> (Shape, Vec<String>) {
    let tolerance = (to / 1e4 - from / 1e4).abs();
    let (first, last) = (numeral::within(from, tolerance), numeral::within(to, tolerance));
    let interval = say!(locale, "x from {first} to {last}", "x de {first} a {last}");
    let range = axis::extent(values.iter().copied());
    let Some(range) = range.filter(|_| from.is_finite() && to.is_finite()) else {
        return (Shape::Nothing, vec![interval]);
    };

    let steps = (values.len() - 1).max(1) as f64;
    let points = values.iter().enumerate();
    let points: Vec<_> =
        points.map(|(index, &y)| (axis::between(from, to, index as f64 / steps), y)).collect();
    let stretches = points.split(|(_, y)| !y.is_finite()).filter(|stretch| !stretch.is_empty());
    let stretches = stretches.map(<[_]>::to_vec).collect();

    let (least, greatest) = (numeral::short(range.0), numeral::short(range.1));
    let caption = say!(
        locale,
        "{interval} · min {least} · max {greatest}",
        "{interval} · mín {least} · máx {greatest}"
    );
    let curve = Curve { stretches, domain: (from.min(to), from.max(to)), range };
    (Shape::Curve(curve), [caption].into_iter().chain(not_finite(values, locale)).collect())
}
