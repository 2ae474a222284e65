//! The program's output and input, and the question that a `read` asks.

use std::collections::VecDeque;

use langs_diagnostics::printable;
use ratatui::Frame;
use ratatui::layout::Constraint::Fill;
use ratatui::layout::{Layout, Rect};
use ratatui::style::{Color, Style, Stylize};
use ratatui::text::{Line, Span};
use ratatui::widgets::Paragraph;
use unicode_width::UnicodeWidthStr;

use super::{open, pane};
use crate::debugger::{Debugger, Question};

pub(super) fn streams(debugger: &mut Debugger, frame: &mut Frame, area: Rect) {
    let (state, locale) = (debugger.timeline.state(), debugger.locale());
    let mut output = area;
    if !state.input.is_empty() {
        let input;
        [output, input] = Layout::horizontal([Fill(2), Fill(1)]).areas(area);
        let input = open(pane(locale.pick("Input", "Entrada")), frame, input);
        tail(&state.input, &mut 0, frame, input);
    }
    let output = open(pane(locale.pick("Output", "Salida")), frame, output);
    // While a report is shown, it is the report that scrolls.
    let has_report = debugger.shown_report().is_some();
    let scrolled = if has_report { &mut 0 } else { &mut debugger.view.scrolled };
    tail(&state.output, scrolled, frame, output);
}

/// The last rows of a stream, or those `scrolled` rows earlier.
fn tail(bytes: &VecDeque<u8>, scrolled: &mut usize, frame: &mut Frame, area: Rect) {
    let (width, height) = (usize::from(area.width), usize::from(area.height));
    let bytes = <[&[u8]; 2]>::from(bytes.as_slices()).concat();
    let text = String::from_utf8_lossy(&bytes);
    let rows = text.lines().rev().flat_map(|line| {
        fold(&Line::from(printable(&line.replace('\t', "    "))), width).into_iter().rev()
    });
    let mut rows: Vec<_> = rows.take(*scrolled + height).collect();
    *scrolled = rows.len().saturating_sub(height);
    rows.reverse();
    frame.render_widget(Paragraph::new(rows), area);
}

pub(super) fn question(debugger: &Debugger, frame: &mut Frame, area: Rect) {
    let (Question { prompt, last_error, typed, .. }, locale) =
        (&debugger.question, debugger.locale());
    let title = locale.pick("The program reads", "El programa lee");
    let area = open(pane(title).border_style(Color::Magenta), frame, area);
    let mut rows = area.rows().rev();
    let Some(row) = rows.next() else { return };
    let prompt = if prompt.is_empty() { "? " } else { prompt };
    let line = Line::from(vec![printable(prompt).bold(), printable(typed).into()]);
    let column = line.width().min(usize::from(row.width.saturating_sub(1)));
    let hidden = u16::try_from(line.width() - column).unwrap_or(u16::MAX / 2);
    frame.render_widget(Paragraph::new(line).scroll((0, hidden)), row);
    frame.set_cursor_position((row.x + column as u16, row.y));
    if let Some(row) = rows.next() {
        frame.render_widget(printable(last_error).red(), row);
    }
}

/// Breaks a line into rows as a terminal would.
pub(super) fn fold(line: &Line, width: usize) -> Vec<Line<'static>> {
    let (mut rows, mut row, mut column) = (Vec::new(), Line::default(), 0);
    for grapheme in line.styled_graphemes(Style::new()) {
        let needed = grapheme.symbol.width();
        if column + needed > width {
            rows.push(std::mem::take(&mut row));
            column = 0;
        }
        match row.spans.last_mut() {
            Some(last) if last.style == grapheme.style => *last.content.to_mut() += grapheme.symbol,
            _ => row.push_span(Span::styled(grapheme.symbol.to_owned(), grapheme.style)),
        }
        column += needed;
    }
    rows.push(row);
    rows
}
