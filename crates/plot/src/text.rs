//! Draws for a terminal: columns as rows of blocks, and a curve in Braille dots.

use crate::axis::Axis;
use crate::columns::Columns;
use crate::curve::Curve;
use crate::{Plot, Shape, numeral};

const BAR_WIDTH: usize = 36;
const EIGHTHS: [&str; 8] = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];

const CANVAS_WIDTH: usize = 64;
const CANVAS_HEIGHT: usize = 17;
/// The bit of each dot in a Braille cell, by row and column.
const DOTS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

pub(crate) fn draw(plot: &Plot) -> String {
    let picture = match &plot.shape {
        Shape::Columns(columns) => rows(columns),
        Shape::Curve(curve) => canvas(curve),
        Shape::Nothing => vec![plot.nothing_to_draw().to_owned()],
    };
    let lines = [&plot.title].into_iter().chain(&picture).chain(&plot.captions);
    lines.flat_map(|line| [line.trim_end(), "\n"]).collect()
}

fn rows(chart: &Columns) -> Vec<String> {
    let (low, high) = chart.extent();
    let axis = Axis { low, high, ticks: Vec::new() };
    let eighths =
        |height| langs_math::round(axis.fraction(height) * (BAR_WIDTH * 8) as f64) as usize;
    let (zero, left_width) = (eighths(0.0), eighths(0.0).div_ceil(8));
    let heights: Vec<String> = chart.columns.iter().map(|c| numeral::short(c.height)).collect();
    let label_width = widest(chart.columns.iter().map(|column| &column.label));
    let height_width = widest(&heights);
    let total: f64 = chart.columns.iter().map(|column| column.height).sum();

    let rows = chart.columns.iter().zip(&heights).enumerate().map(|(index, (column, height))| {
        let end = if column.height.is_finite() { eighths(column.height) } else { zero };
        let left = "█".repeat(zero.saturating_sub(end).div_ceil(8));
        // A positive height gets at least the thinnest bar, so that it does not look like zero.
        let is_positive = column.height > 0.0 && column.height.is_finite();
        let length = end.saturating_sub(zero).max(usize::from(is_positive));
        let right = "█".repeat(length / 8) + EIGHTHS[length % 8];
        let share = match chart.are_counts && total > 0.0 {
            true => format!(" {:5.1}%", column.height / total * 100.0),
            false => String::new(),
        };
        let marks = chart.marks.iter().filter(|mark| mark.at as usize == index);
        let marks = marks.map(|mark| mark.name.as_str()).collect::<Vec<_>>().join(", ");
        let pointer = if marks.is_empty() { "" } else { " ◂ " };
        let label = &column.label;
        format!(
            "{label:>label_width$}  {height:>height_width$}{share} {left:>left_width$}│{right}\
             {pointer}{marks}"
        )
    });
    rows.collect()
}

fn canvas(curve: &Curve) -> Vec<String> {
    let across = Axis::over(curve.domain.0, curve.domain.1, 8);
    let up = Axis::over(curve.range.0, curve.range.1, 6);
    let dot_column =
        |x| langs_math::round(across.fraction(x) * (CANVAS_WIDTH * 2 - 1) as f64) as usize;
    let dot_row =
        |y| langs_math::round((1.0 - up.fraction(y)) * (CANVAS_HEIGHT * 4 - 1) as f64) as usize;

    let mut cells = [[0_u8; CANVAS_WIDTH]; CANVAS_HEIGHT];
    for stretch in &curve.stretches {
        let mut previous = (dot_column(stretch[0].0), dot_row(stretch[0].1));
        for next in stretch.iter().map(|&(x, y)| (dot_column(x), dot_row(y))) {
            for (column, row) in segment(previous, next) {
                cells[row / 4][column / 2] |= DOTS[row % 4][column % 2];
            }
            previous = next;
        }
    }

    let margin = up.widest_label();
    let zero_row = (up.low..=up.high).contains(&0.0).then(|| dot_row(0.0) / 4);
    let zero_column = (across.low < 0.0 && 0.0 < across.high).then(|| dot_column(0.0) / 2);
    let lines = cells.iter().enumerate().map(|(row, cells)| {
        let drawn = cells.iter().enumerate().map(|(column, &dots)| {
            match (dots, zero_row == Some(row), zero_column == Some(column)) {
                (0, true, true) => '┼',
                (0, true, false) => '┈',
                (0, false, true) => '┊',
                (0, false, false) => ' ',
                _ => char::from_u32(0x2800 + u32::from(dots)).unwrap_or('*'),
            }
        });
        let tick = up.ticks.iter().find(|(y, _)| dot_row(*y) / 4 == row);
        let (label, edge) = tick.map_or(("", '│'), |(_, label)| (label, '┤'));
        format!("{label:>margin$} {edge}{}", drawn.collect::<String>())
    });
    lines.chain(ruler(&across, margin, |x| dot_column(x) / 2)).collect()
}

/// The line under a canvas, and as many of its labels as fit.
fn ruler(axis: &Axis, margin: usize, column_of: impl Fn(f64) -> usize) -> [String; 2] {
    let (mut rule, mut labels) = (['─'; CANVAS_WIDTH], String::new());
    for (x, label) in &axis.ticks {
        let start = (margin + 2 + column_of(*x)).saturating_sub(label.len() / 2);
        if labels.is_empty() || start > labels.len() {
            rule[column_of(*x)] = '┬';
            labels = format!("{labels:start$}{label}");
        }
    }
    [format!("{:margin$} └{}", "", String::from_iter(rule)), labels]
}

/// The dots on the straight line from one dot to another, with both of those.
fn segment(from: (usize, usize), to: (usize, usize)) -> impl Iterator<Item = (usize, usize)> {
    let steps = from.0.abs_diff(to.0).max(from.1.abs_diff(to.1)).max(1);
    let mix =
        move |a: usize, b: usize, step: usize| (a * (steps - step) + b * step + steps / 2) / steps;
    (0..=steps).map(move |step| (mix(from.0, to.0, step), mix(from.1, to.1, step)))
}

fn widest<'a>(texts: impl IntoIterator<Item = &'a String>) -> usize {
    texts.into_iter().map(|text| text.chars().count()).max().unwrap_or(0)
}
