//! Draws the screen.

mod badges;
mod bars;
mod fit;
mod layout;
mod source;
mod tapes;
mod text;
mod variables;
mod world;

use std::ops::Range;

use langs_diagnostics::{Locale, Report};
use ratatui::Frame;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::{Color, Style, Stylize};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Paragraph, Wrap};

use self::fit::{Break, fold};
use self::layout::Areas;
use super::colours::coloured_lines;
use super::{Debugger, ProgramStatus};

/// The least columns and rows that the panes are of use in.
const SMALLEST: (u16, u16) = (30, 10);

const DIM: Style = Style::new().dim();
/// What has just changed.
const JUST_CHANGED: Style = Style::new().yellow().bold();

pub(super) fn draw(debugger: &mut Debugger, frame: &mut Frame) {
    let area = frame.area();
    if area.width < SMALLEST.0 || area.height < SMALLEST.1 {
        let notice = debugger.locale().pick(
            "The window is too small. q quits.",
            "La ventana es demasiado pequeña. Pulse q para salir.",
        );
        return frame.render_widget(Paragraph::new(notice).wrap(Wrap { trim: true }), area);
    }
    debugger.view.has_world |= debugger.timeline.state().robots().next().is_some();
    let keys = bars::keys(debugger, area);
    let [title, mut body, foot] =
        Layout::vertical([Length(1), Fill(1), Length(keys.len() as u16)]).areas(area);
    bars::title(debugger, frame, title);
    frame.render_widget(Paragraph::new(keys), foot);
    if debugger.view.shows_help {
        bars::help(debugger.locale(), frame, body);
    } else {
        draw_interruption(debugger, frame, &mut body);
        draw_panes(debugger, frame, body);
    }
    if !debugger.color {
        frame.buffer_mut().set_style(area, Style::new().fg(Color::Reset).bg(Color::Reset));
    }
}

/// Takes rows from the bottom of `body` for a question, an error or a notice.
fn draw_interruption(debugger: &mut Debugger, frame: &mut Frame, body: &mut Rect) {
    let columns = usize::from(body.width - 2);
    let mut take = |rows: usize| {
        let rows = (rows + 2).min(usize::from(body.height * 2 / 3)) as u16;
        let [rest, taken] = Layout::vertical([Fill(1), Length(rows)]).areas(*body);
        *body = rest;
        taken
    };
    let (title, colour, lines) = if debugger.is_asking() {
        let rows = 1 + text::complaint(&debugger.question.last_error, columns).len();
        return text::question(debugger, frame, take(rows));
    } else if let Some(report) = debugger.shown_report() {
        let report = debugger.program.render(report, true);
        let mut lines = coloured_lines(&report);
        // Rows are scarce, so those that hold only the report's own frame are left out.
        lines.retain(|line| !line.to_string().trim_matches([' ', '│', '─', '╯']).is_empty());
        ("Error", Color::Red, lines)
    } else if let Some(notice) = bars::notice(debugger) {
        (debugger.locale().pick("Notice", "Aviso"), Color::Yellow, vec![Line::from(notice)])
    } else {
        return;
    };
    let rows: Vec<_> =
        lines.iter().flat_map(|line| fold(line, columns, Break::BetweenWords)).collect();
    let area = take(rows.len());
    let hidden = rows.len().saturating_sub(usize::from(area.height - 2));
    let mut block = pane(title).border_style(colour);
    let mut skipped = 0;
    if debugger.shown_report().is_some() && hidden > 0 {
        debugger.view.scrolled = debugger.view.scrolled.min(hidden);
        skipped = debugger.view.scrolled;
        let more = debugger.locale().pick(" PgUp PgDn: more ", " RePág AvPág: más ");
        block = block.title_bottom(Line::from(more).right_aligned());
    }
    frame.render_widget(Paragraph::new(rows[skipped..].to_vec()).block(block), area);
}

fn draw_panes(debugger: &mut Debugger, frame: &mut Frame, body: Rect) {
    let Areas { source, streams, variables, picture } = layout::share(debugger, body);
    if source.height < 3 {
        return source::draw(debugger, frame, body);
    }
    source::draw(debugger, frame, source);
    text::streams(debugger, frame, streams);
    variables::draw(debugger, frame, variables);
    if debugger.view.has_world {
        world::draw(debugger, frame, picture);
    } else {
        tapes::draw(debugger, frame, picture);
    }
}

fn pane(title: &str) -> Block<'static> {
    let title = Span::from(format!(" {title} ")).bold().not_dim();
    Block::bordered().border_type(BorderType::Rounded).border_style(DIM).title(title)
}

/// Draws a pane's frame, and gives the area inside it.
fn open(block: Block, frame: &mut Frame, area: Rect) -> Rect {
    let inside = block.inner(area);
    frame.render_widget(block, area);
    inside
}

/// Says on a pane's frame which of its `total` items are shown, unless they all are.
fn with_range(block: Block, shown: Range<usize>, total: usize) -> Block {
    if shown.len() == total {
        return block;
    }
    let (first, last) = (shown.start + 1, shown.end);
    let range = if first == last {
        format!(" {first} / {total} ")
    } else {
        format!(" {first}–{last} / {total} ")
    };
    block.title_bottom(Line::from(range).right_aligned())
}

impl Debugger<'_> {
    fn locale(&self) -> Locale {
        self.program.settings.locale
    }

    /// The error, while the step at which it happened is shown.
    pub(super) fn shown_report(&self) -> Option<&Report> {
        match &self.status {
            ProgramStatus::Failed(report) if self.is_at_latest_step() => Some(report),
            _ => None,
        }
    }
}
