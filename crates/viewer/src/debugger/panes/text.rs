//! The program's output and input, and the question that a `read` asks.

use std::collections::VecDeque;

use langs_diagnostics::printable;
use ratatui::Frame;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Direction, Layout, Rect};
use ratatui::style::{Color, Stylize};
use ratatui::text::Line;
use ratatui::widgets::Paragraph;

use super::fit::{Break, draw_lines, fold};
use super::{open, pane};
use crate::debugger::{Debugger, Question};

/// From this height on, the input stands below the output and not beside it.
const TALL: u16 = 9;

pub(super) fn streams(debugger: &mut Debugger, frame: &mut Frame, area: Rect) {
    let (state, locale) = (debugger.timeline.state(), debugger.locale());
    let mut output = area;
    if !state.input.is_empty() {
        let input;
        let direction =
            if area.height < TALL { Direction::Horizontal } else { Direction::Vertical };
        [output, input] = Layout::new(direction, [Fill(2), Fill(1)]).areas(area);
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
        fold(&Line::from(printable(&line.replace('\t', "    "))), width, Break::Anywhere)
            .into_iter()
            .rev()
    });
    let mut rows: Vec<_> = rows.take(*scrolled + height).collect();
    *scrolled = rows.len().saturating_sub(height);
    rows.reverse();
    frame.render_widget(Paragraph::new(rows), area);
}

pub(super) fn question(debugger: &Debugger, frame: &mut Frame, area: Rect) {
    let (Question { prompt, last_error, typed, .. }, locale) =
        (&debugger.question, debugger.locale());
    let title = locale.pick("The program reads", "El programa pide un dato");
    let area = open(pane(title).border_style(Color::Magenta), frame, area);
    let [above, row] = Layout::vertical([Fill(1), Length(1)]).areas(area);
    let prompt = if prompt.is_empty() { "? " } else { prompt };
    let line = Line::from(vec![printable(prompt).bold(), printable(typed).into()]);
    let column = line.width().min(usize::from(row.width.saturating_sub(1)));
    let hidden = u16::try_from(line.width() - column).unwrap_or(u16::MAX / 2);
    frame.render_widget(Paragraph::new(line).scroll((0, hidden)), row);
    frame.set_cursor_position((row.x + column as u16, row.y));
    draw_lines(complaint(last_error, area.width.into()), frame, above);
}

/// The rows that say what was wrong with the last answer, if anything was.
pub(super) fn complaint(last_error: &str, width: usize) -> Vec<Line<'static>> {
    if last_error.is_empty() {
        return Vec::new();
    }
    fold(&printable(last_error).red().into(), width, Break::BetweenWords)
}
