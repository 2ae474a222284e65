//! A tree as a picture.
//!
//! Nodes stand in rows, each under the name of its field. Edges keep to the bands between
//! rows, so nothing crosses a label.

use std::fmt::{self, Write};

use langs_diagnostics::{escape_xml, printable};
use unicode_width::UnicodeWidthStr;

use crate::Tree;
use crate::layout::{Layout, Placed};
use crate::tree::shown;

const MARGIN: i64 = 20;
const PADDING: i64 = 9;
const BOX_HEIGHT: i64 = 28;
const SMALL_LINE: i64 = 15;
const EDGE_BAND: i64 = 30;
/// A monospaced character is about 0.6 of its font's size wide. A little more is allowed for.
const WIDTH_PER_SIZE: f64 = 0.62;
const LARGE: i64 = 14;
const SMALL: i64 = 11;

/// Writes one SVG document, which needs no other file.
pub fn svg(tree: &Tree, out: &mut dyn Write) -> fmt::Result {
    let layout = Layout::new(tree, |node| half_box(node).max(half_text(node.field(), SMALL)));
    let rows = rows(&layout);
    let width = layout.width + 2 * MARGIN;
    let height = rows.last().map_or(0, |row| row.bottom) + MARGIN;
    writeln!(
        out,
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="'DejaVu Sans Mono', Menlo, Consolas, monospace" text-anchor="middle" xml:space="preserve">
<rect width="{width}" height="{height}" fill="#fff"/>
<g fill="none" stroke="#8b94a3" stroke-width="1.3">"##
    )?;
    for child in &layout.nodes {
        if let Some(parent) = child.parent {
            edge(&layout.nodes[parent], child, &rows, out)?;
        }
    }
    out.write_str("</g>\n")?;
    for placed in &layout.nodes {
        node(placed, &rows[placed.row], out)?;
    }
    out.write_str("</svg>\n")
}

/// The heights at which a row's fields start, its boxes start, and its tallest box ends.
struct Row {
    top: i64,
    boxes: i64,
    bottom: i64,
}

fn rows(layout: &Layout) -> Vec<Row> {
    let mut heights = vec![(0, 0); layout.rows];
    for Placed { node, row, .. } in &layout.nodes {
        let (field, tallest) = &mut heights[*row];
        if node.field().is_some() {
            *field = SMALL_LINE;
        }
        *tallest = box_height(node).max(*tallest);
    }
    let mut top = MARGIN;
    let mut rows = Vec::new();
    for (field, tallest) in heights {
        let row = Row { top, boxes: top + field, bottom: top + field + tallest };
        top = row.bottom + EDGE_BAND;
        rows.push(row);
    }
    rows
}

/// Draws an edge: down from the parent, along the middle of the band, and down to the child.
fn edge(parent: &Placed, child: &Placed, rows: &[Row], out: &mut dyn Write) -> fmt::Result {
    let (from, to, row) = (parent.centre + MARGIN, child.centre + MARGIN, &rows[child.row]);
    let start = rows[parent.row].boxes + box_height(parent.node);
    let end = if child.node.field().is_some() { row.top } else { row.boxes };
    let middle = row.top - EDGE_BAND / 2;
    let radius = (to - from).abs().min(8);
    let (turn, below) = (to - radius * (to - from).signum(), middle + radius);
    writeln!(out, r#"<path d="M{from} {start}V{middle}H{turn}Q{to} {middle} {to} {below}V{end}"/>"#)
}

fn node(placed: &Placed, row: &Row, out: &mut dyn Write) -> fmt::Result {
    let (node, x, top) = (placed.node, placed.centre + MARGIN, row.boxes);
    let (left, width, height) = (x - half_box(node), 2 * half_box(node), box_height(node));
    let (fill, stroke) = match node.children() {
        [] => ("#fff6e0", "#d9a03a"),
        _ => ("#e8f0fc", "#4c86d6"),
    };
    out.write_str("<g>")?;
    if !node.tooltips().is_empty() {
        write!(out, "<title>{}</title>", escape_xml(&printable(&node.tooltips().join(", "))))?;
    }
    write!(
        out,
        r#"<rect x="{left}" y="{top}" width="{width}" height="{height}" rx="6" fill="{fill}" stroke="{stroke}"/>"#
    )?;
    let texts = [
        (node.field(), top - 5, SMALL, "#5b6472"),
        (Some(node.label()), top + 19, LARGE, "#1f2937"),
        (node.caption(), top + 19 + SMALL_LINE + 1, SMALL, "#5b6472"),
    ];
    for (text, y, size, color) in texts {
        if let Some(text) = text.map(|text| escape_xml(&shown(text))) {
            write!(
                out,
                r#"<text x="{x}" y="{y}" font-size="{size}" fill="{color}">{text}</text>"#
            )?;
        }
    }
    out.write_str("</g>\n")
}

fn box_height(node: &Tree) -> i64 {
    BOX_HEIGHT + if node.caption().is_some() { SMALL_LINE } else { 0 }
}

fn half_box(node: &Tree) -> i64 {
    half_text(Some(node.label()), LARGE).max(half_text(node.caption(), SMALL)) + PADDING
}

fn half_text(text: Option<&str>, size: i64) -> i64 {
    let columns = text.map_or(0, |text| shown(text).width());
    (columns as f64 * size as f64 * WIDTH_PER_SIZE / 2.0).ceil() as i64
}
