//! Lays out the screen.

mod bars;
mod source;
mod tapes;
mod text;
mod variables;
mod world;

use langs_diagnostics::{Locale, Report};
use ratatui::Frame;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::{Color, Style, Stylize};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Paragraph, Wrap};

use super::colours::coloured_lines;
use super::{Debugger, ProgramStatus};

/// The least columns and rows that the panes are of use in.
const SMALLEST: (u16, u16) = (30, 10);
/// From this width on, the state stands beside the source and not below it.
const WIDE: u16 = 64;

const DIM: Style = Style::new().dim();
/// What has just changed.
const JUST_CHANGED: Style = Style::new().yellow().bold();

pub(super) fn draw(debugger: &mut Debugger, frame: &mut Frame) {
    let area = frame.area();
    if area.width < SMALLEST.0 || area.height < SMALLEST.1 {
        let notice = debugger
            .locale()
            .pick("The window is too small. q quits.", "La ventana es muy pequeña. q sale.");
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
        let rows = 1 + usize::from(!debugger.question.last_error.is_empty());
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
    let rows: Vec<_> = lines.iter().flat_map(|line| text::fold(line, columns)).collect();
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
    let state = debugger.timeline.state();
    let has_picture = debugger.view.has_world || state.tapes().next().is_some();
    let listed = state.variables.len().clamp(1, 1000) as u16 + 2;
    let streams = Length((body.height / 4).clamp(3, 10));
    let [source, streams, variables, picture] = if body.width >= WIDE {
        let [left, right] = Layout::horizontal([Fill(6), Fill(5)]).areas(body);
        let [source, streams] = Layout::vertical([Fill(1), streams]).areas(left);
        // The height goes by the robots alone, or the grid would move whenever a behaviour declares
        // a variable.
        let robots = state.robots().count().min(1000) as u16;
        let listed = if robots > 0 { robots + 3 } else { listed };
        let listed = if has_picture { listed.min(right.height / 2) } else { right.height };
        let [variables, picture] = Layout::vertical([Length(listed), Fill(1)]).areas(right);
        [source, streams, variables, picture]
    } else {
        let listed = Length(listed.min(body.height / 4).max(3));
        let picture = Length(if has_picture && body.height >= 18 { body.height / 3 } else { 0 });
        let [source, variables, picture, streams] =
            Layout::vertical([Fill(1), listed, picture, Length(3)]).areas(body);
        [source, streams, variables, picture]
    };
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

/// Plain text in at most `width` characters.
fn shorten(text: &str, width: usize) -> String {
    match text.chars().nth(width) {
        Some(_) => text.chars().take(width.saturating_sub(1)).chain(['…']).collect(),
        None => text.to_owned(),
    }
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
