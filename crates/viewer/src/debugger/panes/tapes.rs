//! The tapes. Their cells stay put, and the mark of the first position moves along them.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::{Style, Stylize};
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::fit::{draw_lines, pad};
use super::{DIM, JUST_CHANGED, open, pane, with_range};
use crate::debugger::Debugger;
use crate::trace::Tape;

/// The rows that one tape takes.
const ROWS: usize = 3;

/// The height of a pane that holds as many of `tapes` tapes as fit in `most` rows.
pub(super) fn height(tapes: usize, most: u16) -> u16 {
    match tapes.min(usize::from(most.saturating_sub(2)) / ROWS) {
        0 => 0,
        shown => (shown * ROWS + 2) as u16,
    }
}

pub(super) fn draw(debugger: &Debugger, frame: &mut Frame, area: Rect) {
    let (state, locale) = (debugger.timeline.state(), debugger.locale());
    let tapes: Vec<_> = state.tapes().collect();
    let in_view = (usize::from(area.height.saturating_sub(2)) / ROWS).max(1);
    let changed = debugger.timeline.step().last_changed();
    let wanted = tapes.iter().position(|&(id, ..)| Some(id) == debugger.view.last_tape);
    let top = debugger.view.top_variable.or(wanted.map(|row| (row + 1).saturating_sub(in_view)));
    let top = top.unwrap_or(0).min(tapes.len().saturating_sub(in_view));
    let shown = top..tapes.len().min(top + in_view);

    let legend = locale.pick(" ▲ first position ", " ▲ primera posición ");
    let block = pane(locale.pick("Tapes", "Cintas")).title(Line::from(legend).right_aligned());
    let area = open(with_range(block, shown.clone(), tapes.len()), frame, area);
    let names = tapes.iter().map(|(_, tape, _)| tape.name.width()).max().unwrap_or(0);
    let names = names.min(usize::from(area.width) / 6);
    let lines = tapes[shown].iter().flat_map(|&(id, variable, tape)| {
        let name = Span::from(format!(" {} ", pad(&variable.name, names)));
        let name = if changed == Some(id) { name.style(JUST_CHANGED) } else { name.bold() };
        strip(name, tape, area.width.into(), debugger.view.camera.centre.0)
    });
    draw_lines(lines.collect(), frame, area);
}

/// Three rows: positions counted from the first, values, and the mark with any characters.
fn strip(name: Span<'static>, tape: &Tape, columns: usize, pan: i64) -> [Line<'static>; 3] {
    let (size, first) = (tape.size as i64, tape.first as i64);
    let value = |index: i64| tape.get(index.rem_euclid(size) as usize);
    let position = |index: i64, is_whole: bool| match (index - first).rem_euclid(size) {
        position if !is_whole && position > size / 2 => position - size,
        position => position,
    };
    // Wider cells mean fewer in view, so the least width that suits them is found by trying.
    let mut width = 3;
    let (shown, is_whole) = loop {
        let in_view = (columns.saturating_sub(name.width() + 3) / (width + 1)).max(1) as i64;
        let is_whole = size <= in_view;
        // A long tape scrolls by half a view at a time, so that its cells mostly stay in place.
        let stride = (in_view / 2).max(1);
        let middle = (first + stride / 2) / stride * stride + pan % size;
        let shown =
            if is_whole { 0..size } else { middle - in_view / 2..middle - in_view / 2 + in_view };
        let numbers = shown.clone().flat_map(|index| [value(index), position(index, is_whole)]);
        match numbers.map(|number| number.to_string().len()).max() {
            Some(needed) if needed > width => width = needed,
            _ => break (shown, is_whole),
        }
    };

    let edge = Span::styled(if is_whole { " " } else { "…" }, DIM);
    let mut above = Line::from(" ".repeat(name.width() + 1));
    let (mut below, mut cells) = (above.clone(), name + edge.clone());
    for index in shown {
        let (position, value) = (position(index, is_whole), value(index));
        let letter = u8::try_from(value).ok().filter(u8::is_ascii_graphic).map_or(' ', char::from);
        let (mark, style) = match (position, value) {
            (0, _) => ("▲", Style::new().yellow().reversed()),
            (_, 0) => ("", DIM),
            _ => ("", Style::new()),
        };
        above.push_span(Span::styled(format!(" {position:>width$}"), DIM));
        cells.extend([Span::styled("│", DIM), Span::styled(format!("{value:>width$}"), style)]);
        below.extend([format!("{mark:>width$}").yellow(), letter.green()]);
    }
    cells.extend([Span::styled("│", DIM), edge]);
    [above, cells, below]
}
