//! The table of variables and robots.
//!
//! Values matter most, so a table that is too wide first loses its types, then the ends of long
//! names, and then puts each robot's place and state on a second row.

use std::collections::HashMap;

use langs_diagnostics::{Locale, say};
use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::{Style, Stylize};
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::fit::{draw_lines, pad};
use super::{DIM, JUST_CHANGED, badges, open, pane, with_range};
use crate::debugger::Debugger;
use crate::trace::{Content, Robot, State};

/// A name may be cut down to this many columns, so that the rest of its row fits.
const SHORTEST_NAME: usize = 6;
/// The columns before a name: a robot's letter and a blank.
const INDENT: usize = 2;

/// The width of each column, with the blank before it. A column that is left out has none.
#[derive(Default)]
struct Columns {
    names: usize,
    types: usize,
    values: usize,
    places: usize,
    states: usize,
    /// Whether a robot takes a second row.
    is_stacked: bool,
}

/// The rows that the pane would like, if it is `width` columns wide.
pub(super) fn wanted_height(debugger: &Debugger, width: u16) -> usize {
    let state = debugger.timeline.state();
    let robots = state.robots().count();
    if robots == 0 {
        return state.variables.len().max(1) + 2;
    }
    // There is one spare row for the variables of behaviours, which come and go at every turn.
    let columns = Columns::fit(state, debugger.locale(), width.saturating_sub(2).into());
    robots * columns.rows_of_a_robot() + 3
}

pub(super) fn draw(debugger: &Debugger, frame: &mut Frame, area: Rect) {
    let (state, locale) = (debugger.timeline.state(), debugger.locale());
    let changed = debugger.timeline.step().last_changed();
    let mut listed: Vec<_> = state.variables.iter().collect();
    listed.sort_by_key(|(_, variable)| variable.robot.is_none());
    let innermost: HashMap<_, _> =
        listed.iter().map(|&(id, one)| ((&one.name, one.robot.is_some()), id)).collect();

    let columns = Columns::fit(state, locale, area.width.saturating_sub(2).into());
    let rows = usize::from(area.height.saturating_sub(2));
    let mut heights = Vec::new();
    for (_, variable) in &listed {
        heights.push(if variable.robot.is_some() { columns.rows_of_a_robot() } else { 1 });
    }
    let top_if_ending_at = |end: usize| end - fitting(heights[..end].iter().rev(), rows);
    let wanted = listed.iter().position(|&(&id, _)| Some(id) == changed.or(state.actor));
    let top = debugger.view.top_variable.or(wanted.map(|index| top_if_ending_at(index + 1)));
    let top = top.unwrap_or(0).min(top_if_ending_at(listed.len()));
    let shown = top..top + fitting(heights[top..].iter(), rows);

    let badges = badges::of_robots(state);
    let mut lines = Vec::new();
    for &(id, variable) in &listed[shown.clone()] {
        let is_shadowed = innermost[&(&variable.name, variable.robot.is_some())] != id;
        let style = if is_shadowed { DIM } else { Style::new() };
        let name = Span::from(format!(" {}", pad(&variable.name, columns.names)));
        let mut line = Line::default().style(style);
        line.push_span(badges.get(id).cloned().unwrap_or(" ".into()));
        line.push_span(if state.actor == Some(*id) { name.bold() } else { name });
        if columns.types > 0 {
            line.push_span(cell(variable.type_name.dim(), columns.types));
        }
        let mut value = describe(&variable.content, locale);
        if changed == Some(*id) && matches!(variable.content, Content::Value(_)) {
            value = value.patch_style(JUST_CHANGED);
        }
        line.push_span(cell(value, columns.values));
        if let Some(robot) = variable.robot {
            if columns.is_stacked && rows > 1 {
                lines.push(line);
                line = Line::from(" ".repeat(INDENT)).style(style);
            }
            line.push_span(cell(place(robot), columns.places));
            line.push_span(cell(activity(robot, locale), columns.states));
        }
        lines.push(line);
    }
    let block = pane(if debugger.view.has_world { "Robots" } else { "Variables" });
    let area = open(with_range(block, shown, listed.len()), frame, area);
    draw_lines(lines, frame, area);
}

/// How many items of these heights fit in `rows`. The first is always let in.
fn fitting<'a>(heights: impl Iterator<Item = &'a usize>, rows: usize) -> usize {
    let (mut count, mut used) = (0, 0);
    for height in heights {
        used += height;
        if used > rows && count > 0 {
            break;
        }
        count += 1;
    }
    count
}

impl Columns {
    fn fit(state: &State, locale: Locale, width: usize) -> Self {
        let mut columns = Self::natural(state, locale);
        let room = width.saturating_sub(INDENT);
        let position = columns.places + columns.states;
        let short_names = columns.names.min(SHORTEST_NAME);
        columns.is_stacked = position > 0 && short_names + columns.values + position > room;

        let mut first_row = room;
        if columns.is_stacked {
            columns.places = columns.places.min(room.saturating_sub(columns.states));
        } else {
            first_row -= position;
        }
        if columns.names + columns.types + columns.values > first_row {
            columns.types = 0;
            columns.values = columns.values.min(first_row.saturating_sub(short_names));
            columns.names = columns.names.min(first_row - columns.values);
        }
        columns
    }

    /// The widths at which nothing is cut.
    fn natural(state: &State, locale: Locale) -> Self {
        let mut columns = Self::default();
        for variable in state.variables.values() {
            columns.names = columns.names.max(variable.name.width());
            columns.types = columns.types.max(1 + variable.type_name.width());
            columns.values = columns.values.max(1 + describe(&variable.content, locale).width());
            if let Some(robot) = variable.robot {
                columns.places = columns.places.max(1 + place(robot).width());
                columns.states = columns.states.max(1 + activity(robot, locale).width());
            }
        }
        columns
    }

    fn rows_of_a_robot(&self) -> usize {
        if self.is_stacked { 2 } else { 1 }
    }
}

/// A blank and then the text, in exactly `width` columns.
fn cell(text: Span, width: usize) -> Span<'static> {
    Span::styled(pad(&format!(" {text}"), width), text.style)
}

fn describe(content: &Content, locale: Locale) -> Span<'static> {
    match content {
        Content::Unset => locale.pick("no value", "sin valor").dim(),
        Content::Value(value) => value.to_string().into(),
        Content::Tape(tape) => {
            let size = tape.size;
            say!(locale, "size {size}", "tamaño {size}").into()
        }
    }
}

fn place(robot: Robot) -> Span<'static> {
    let (x, y) = robot.position;
    format!("({x}, {y})").into()
}

fn activity(robot: Robot, locale: Locale) -> Span<'static> {
    if robot.is_active {
        locale.pick("active", "activo").green()
    } else {
        locale.pick("inactive", "inactivo").dim()
    }
}
