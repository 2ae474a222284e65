//! The source, with the instruction that is about to run.

use std::ops::Range;

use langs_diagnostics::printable;
use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::{Color, Style, Stylize};
use ratatui::text::{Line, Span};

use super::fit::{Break, clip, draw_lines, fold};
use super::{DIM, open, pane};
use crate::debugger::Debugger;
use crate::debugger::listing::Listing;

/// The lines and columns kept in view round the current instruction.
const CONTEXT: usize = 2;

pub(super) fn draw(debugger: &mut Debugger, frame: &mut Frame, area: Rect) {
    let area = open(pane(debugger.locale().pick("Program", "Programa")), frame, area);
    let (cursor, listing) = (debugger.cursor(), &debugger.listing);
    let top = scroll(debugger.view.top_line, cursor, area.height.into(), listing.lines());
    debugger.view.top_line = top;

    let marked = debugger.timeline.step().span.range();
    let current = (!marked.is_empty()).then(|| listing.line_of(marked.start));
    let colour = if debugger.shown_report().is_some() { Color::Red } else { Color::Yellow };
    let digits = listing.lines().to_string().len();
    let width = usize::from(area.width).saturating_sub(digits + 3);
    let height = usize::from(area.height);
    let mut rows = Vec::new();
    let mut end_of_picked = 0;
    for line in (top..listing.lines()).take(height) {
        let is_picked = debugger.view.cursor == Some(line);
        let number = if is_picked { Style::new().cyan().reversed() } else { DIM };
        let mut gutter = vec![
            if debugger.breakpoints.contains(&line) { "●" } else { " " }.red(),
            Span::styled(format!("{:>digits$}", line + 1), number),
            if current == Some(line) { "▶ " } else { "  " }.fg(colour),
        ];
        // A long line is cut, unless it has been picked: then it takes the rows that it needs.
        let room = if is_picked { width * height } else { width };
        let text = paint(listing, line, &marked, Style::new().fg(colour).reversed(), room);
        for piece in fold(&clip(text, room), width, Break::BetweenWords) {
            gutter.extend(piece.spans);
            rows.push(Line::from(gutter));
            gutter = vec![" ".repeat(digits + 3).into()];
        }
        if is_picked {
            end_of_picked = rows.len();
        }
    }
    // The other lines make way for the picked one. Only if it is too long itself is it cut.
    let above = end_of_picked.saturating_sub(height).min(cursor.saturating_sub(top));
    rows.drain(..above);
    rows.truncate(height.max(end_of_picked - above));
    draw_lines(rows, frame, area);
}

/// The top line that shows `wanted`, moving as little as it can.
fn scroll(top: usize, wanted: usize, rows: usize, lines: usize) -> usize {
    let context = CONTEXT.min(rows.saturating_sub(1) / 2);
    let top = top.min(wanted.saturating_sub(context));
    top.max((wanted + context + 1).saturating_sub(rows)).min(lines.saturating_sub(rows))
}

/// A line in colour. If the marked text would be out of view, the line's start is left out.
fn paint(
    listing: &Listing,
    line: usize,
    marked: &Range<usize>,
    mark: Style,
    width: usize,
) -> Line<'static> {
    let Range { mut start, end } = listing.range(line);
    let mut spans = Vec::new();
    if (start..end).contains(&marked.start) {
        let before = &listing.text[start..marked.start];
        let columns_before_mark = width.saturating_sub((marked.len() + CONTEXT).min(width / 2));
        let mut columns = 0;
        let overflow = before.char_indices().rfind(|&(_, character)| {
            columns += glyph(character).width();
            columns > columns_before_mark
        });
        if let Some((at, character)) = overflow {
            let kept = listing.text.ceil_char_boundary(start + at + character.len_utf8() + 1);
            start = kept.min(marked.start);
            spans.push(Span::styled("…", DIM));
        }
    }
    let text = &listing.text[start..end];
    let indent = text.len() - text.trim_start().len();
    for (at, character) in text.char_indices().take(2 * width + 1) {
        let is_marked = marked.contains(&(start + at)) && at >= indent;
        let style = if is_marked { mark } else { listing.style_at(start + at) };
        match spans.last_mut() {
            Some(last) if last.style == style => last.content += glyph(character).content,
            _ => spans.push(glyph(character).style(style)),
        }
    }
    Line::from(spans)
}

fn glyph(character: char) -> Span<'static> {
    match character {
        '\t' => "    ".into(),
        _ => printable(character.encode_utf8(&mut [0; 4])).into(),
    }
}
