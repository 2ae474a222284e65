//! Draws as SVG, with plotters.

use std::ops::Range;

use plotters::coord::Shift;
use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, ValueFormatter};
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::axis::Axis;
use crate::columns::{Columns, Mark};
use crate::curve::Curve;
use crate::{Plot, Shape};

const WIDTH: i32 = 880;
const HEIGHT: i32 = 540;
const MARGIN: i32 = 28;
/// A width in pixels that is enough for any character of a label.
const CHARACTER_WIDTH: i32 = 9;
const LINE_HEIGHT: i32 = 20;
/// plotters rounds to whole units, which would make a curve wobble. So it draws this many
/// times too large, and the `width` and `height` of the document scale the picture down again.
const ZOOM: i32 = 10;

const INK: RGBColor = RGBColor(0x1F, 0x29, 0x37);
const GREY: RGBColor = RGBColor(0x5B, 0x64, 0x72);
const GRID: RGBColor = RGBColor(0xE5, 0xE7, 0xEB);
const MAIN: RGBColor = RGBColor(0x4C, 0x86, 0xD6);
const TAIL: RGBColor = RGBColor(0xE8, 0xA8, 0x3E);
const TAIL_INK: RGBColor = RGBColor(0x9A, 0x62, 0x00);
const MEAN: RGBColor = RGBColor(0xC8, 0x2F, 0x45);

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Chart<'a, 'b> = ChartContext<'a, SVGBackend<'b>, Cartesian2d<Axis, Axis>>;
type Drawn<T = ()> = Result<T, DrawingAreaErrorKind<std::io::Error>>;

pub(crate) fn draw(plot: &Plot) -> String {
    let (width, height) = (zoomed(WIDTH), zoomed(HEIGHT));
    let mut svg = String::new();
    // Writing to a string cannot fail.
    _ = page(plot, &SVGBackend::with_string(&mut svg, (width, height)).into_drawing_area());
    let size = format!(r#"width="{WIDTH}" height="{HEIGHT}""#);
    svg.replacen(&format!(r#"width="{width}" height="{height}""#), &size, 1)
}

fn page(plot: &Plot, page: &Area) -> Drawn {
    page.fill(&WHITE)?;
    let mut top = 18;
    page.draw_text(&plot.title, &font(20, INK), (MARGIN * ZOOM, top * ZOOM))?;
    top += 30;
    for caption in &plot.captions {
        page.draw_text(caption, &font(14, GREY), (MARGIN * ZOOM, top * ZOOM))?;
        top += LINE_HEIGHT;
    }
    let area = page.margin(zoomed(top + 14), zoomed(10), zoomed(MARGIN / 2), zoomed(MARGIN * 2));
    match &plot.shape {
        Shape::Columns(shape) => columns(shape, plot, &area, page)?,
        Shape::Curve(shape) => curve(shape, &area)?,
        Shape::Nothing => {
            let centred = font(16, GREY).pos(Pos::new(HPos::Center, VPos::Center));
            page.draw_text(
                plot.nothing_to_draw(),
                &centred,
                (WIDTH * ZOOM / 2, HEIGHT * ZOOM / 2),
            )?;
        }
    }
    page.present()
}

fn columns(shape: &Columns, plot: &Plot, area: &Area, page: &Area) -> Drawn {
    // A few columns stand in the middle, and do not grow to fill the page.
    let spare = (6.0 - shape.columns.len() as f64).max(0.0) / 2.0;
    let high = shape.columns.len() as f64 + spare;
    let across = Axis { low: -spare, high, ticks: shape.ticks.clone() };
    let up = shape.height_axis();
    let (floor, ceiling) = (up.low, up.high);
    let names = match shape.are_counts {
        true => plot.locale.pick(["value", "samples"], ["valor", "muestras"]),
        false => plot.locale.pick(["index", "value"], ["índice", "valor"]),
    };
    let rows = mark_rows(&shape.marks, &across);
    let headroom = rows.iter().max().map_or(0, |last| (last + 1) * LINE_HEIGHT);
    let area = area.margin(zoomed(headroom), 0, 0, 0);
    let mut chart = frame(&area, across, up, names, false)?;

    let gap = if shape.are_counts { 0.03 } else { 0.1 };
    let drawable = shape.columns.iter().enumerate().filter(|(_, c)| c.height.is_normal());
    chart.draw_series(drawable.map(|(index, column)| {
        let corners = [(index as f64 + gap, 0.0), (index as f64 + 1.0 - gap, column.height)];
        Rectangle::new(corners, if column.is_tail { TAIL.filled() } else { MAIN.filled() })
    }))?;
    chart.draw_series([PathElement::new([(-spare, 0.0), (high, 0.0)], stroke(GREY, 1))])?;

    for (index, tail) in shape.columns.iter().enumerate().filter(|(_, column)| column.is_tail) {
        let (x, y) = chart.backend_coord(&(index as f64 + 0.5, 0.0));
        let style = font(13, TAIL_INK).pos(Pos::new(HPos::Center, VPos::Top));
        page.draw_text(&tail.label, &style, (x, y + 28 * ZOOM))?;
    }
    for (mark, row) in shape.marks.iter().zip(rows) {
        let ends = [floor, ceiling].map(|height| chart.backend_coord(&(mark.at, height)));
        let color = if mark.is_mean { MEAN } else { INK };
        match mark.is_mean {
            true => page.draw(&PathElement::new(ends, stroke(color, 2)))?,
            false => {
                page.draw(&DashedPathElement::new(ends, 5 * ZOOM, 4 * ZOOM, stroke(color, 1)))?
            }
        }
        let above = (ends[1].0, ends[1].1 - row * LINE_HEIGHT * ZOOM);
        let style = font(13, color).pos(Pos::new(HPos::Center, VPos::Bottom));
        page.draw_text(&mark.name, &style, above)?;
    }
    Ok(())
}

/// For each mark, the row above the chart in which its name overlaps no other.
fn mark_rows(marks: &[Mark], across: &Axis) -> Vec<i32> {
    let mut rows: Vec<i32> = Vec::new();
    for mark in marks {
        let is_near =
            |other: &Mark| (across.fraction(mark.at) - across.fraction(other.at)).abs() < 0.07;
        let near = marks.iter().zip(&rows).filter(|(other, _)| is_near(other));
        rows.push(near.map(|(_, row)| row + 1).max().unwrap_or(0));
    }
    rows
}

fn curve(shape: &Curve, area: &Area) -> Drawn {
    let across = Axis::over(shape.domain.0, shape.domain.1, 10);
    let up = Axis::around(shape.range.0, shape.range.1, 8);
    let mut axes = Vec::new();
    if (up.low..=up.high).contains(&0.0) {
        axes.push([(across.low, 0.0), (across.high, 0.0)]);
    }
    if (across.low..=across.high).contains(&0.0) {
        axes.push([(0.0, up.low), (0.0, up.high)]);
    }
    let mut chart = frame(area, across, up, ["x", "y"], true)?;
    chart.draw_series(axes.into_iter().map(|ends| PathElement::new(ends, stroke(GREY, 1))))?;
    for stretch in &shape.stretches {
        match stretch[..] {
            [point] => chart.draw_series([Circle::new(point, 3 * ZOOM, MAIN.filled())])?,
            _ => chart.draw_series([PathElement::new(stretch.clone(), stroke(MAIN, 3))])?,
        };
    }
    Ok(())
}

/// The axes with their labels and names, and the grid.
fn frame<'a, 'b>(
    area: &'a Area<'b>,
    mut across: Axis,
    up: Axis,
    [across_name, up_name]: [&str; 2],
    has_vertical_grid: bool,
) -> Drawn<Chart<'a, 'b>> {
    let left = up.widest_label() as i32 * CHARACTER_WIDTH + 44;
    thin_out(&mut across, WIDTH - left - 3 * MARGIN);
    let mut chart = ChartBuilder::on(area)
        .x_label_area_size(zoomed(54))
        .y_label_area_size(zoomed(left))
        .build_cartesian_2d(across, up)?;
    let mut mesh = chart.configure_mesh();
    if !has_vertical_grid {
        mesh.disable_x_mesh();
    }
    mesh.bold_line_style(stroke(GRID, 1))
        .axis_style(stroke(GREY, 1))
        .set_all_tick_mark_size(zoomed(5))
        .label_style(font(13, INK))
        .axis_desc_style(font(14, GREY))
        .x_desc(across_name)
        .y_desc(up_name)
        .draw()?;
    Ok(chart)
}

/// Keeps every n-th tick, and zero among them, so that labels fit in `width`.
fn thin_out(axis: &mut Axis, width: i32) {
    let [(first, _), (second, _), ..] = axis.ticks[..] else { return };
    let gap_in_pixels = (axis.fraction(second) - axis.fraction(first)) * f64::from(width);
    let needed = (axis.widest_label() as f64 + 1.0) * f64::from(CHARACTER_WIDTH) / gap_in_pixels;
    let every = [1, 2, 5, 10, 20].into_iter().find(|&n| n as f64 >= needed).unwrap_or(50);
    let zero = axis.ticks.iter().position(|(_, label)| label == "0").unwrap_or(0);
    axis.ticks = axis.ticks.drain(..).skip(zero % every).step_by(every).collect();
}

fn font(pixels: i32, color: RGBColor) -> TextStyle<'static> {
    // The SVG back end of plotters divides every font size by 1.24, so this multiplies by it.
    ("sans-serif", f64::from(pixels * ZOOM) * 1.24).into_font().color(&color)
}

fn stroke(color: RGBColor, width: i32) -> ShapeStyle {
    color.stroke_width(zoomed(width))
}

fn zoomed(length: i32) -> u32 {
    (length * ZOOM).unsigned_abs()
}

/// plotters' own ranges overflow on huge values, and never finish ticking very narrow ones.
impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (start, end): (i32, i32)) -> i32 {
        start + langs_math::round(self.fraction(*value) * f64::from(end - start)) as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        let ticks = self.ticks.iter().map(|&(value, _)| value);
        if hint.weight().allow_light_points() { Vec::new() } else { ticks.collect() }
    }

    fn range(&self) -> Range<f64> {
        self.low..self.high
    }
}

impl ValueFormatter<f64> for Axis {
    fn format_ext(&self, value: &f64) -> String {
        let tick = self.ticks.iter().find(|(at, _)| at == value);
        tick.map(|(_, label)| label.clone()).unwrap_or_default()
    }
}
