//! The table of variables and robots.

use std::collections::HashMap;

use langs_diagnostics::{Locale, say};
use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::{Style, Stylize};
use ratatui::text::{Line, Span};

use super::{DIM, JUST_CHANGED, open, pane, shorten, world};
use crate::debugger::Debugger;
use crate::trace::{Content, Robot};

const LONGEST_NAME: usize = 14;
/// In fewer columns than this, a robot's type is left out, so that its place and state fit.
const WIDTH_FOR_TYPES: usize = 42;

pub(super) fn draw(debugger: &Debugger, frame: &mut Frame, area: Rect) {
    let (state, locale) = (debugger.timeline.state(), debugger.locale());
    let changed = debugger.timeline.step().last_changed();
    let mut listed: Vec<_> = state.variables.iter().collect();
    listed.sort_by_key(|(_, variable)| variable.robot.is_none());
    let innermost: HashMap<_, _> =
        listed.iter().map(|&(id, one)| ((&one.name, one.robot.is_some()), id)).collect();

    let rows = usize::from(area.height.saturating_sub(2));
    let wanted = listed.iter().position(|&(&id, _)| Some(id) == changed.or(state.actor));
    let top = debugger.view.top_variable.or(wanted.map(|row| (row + 1).saturating_sub(rows)));
    let top = top.unwrap_or(0).min(listed.len().saturating_sub(rows));
    let shown = &listed[top..listed.len().min(top + rows)];
    let mut block = pane(if debugger.view.has_world { "Robots" } else { "Variables" });
    if shown.len() < listed.len() {
        let range = format!(" {}–{} / {} ", top + 1, top + shown.len(), listed.len());
        block = block.title_bottom(Line::from(range).right_aligned());
    }
    let area = open(block, frame, area);

    let values: Vec<_> = shown.iter().map(|(_, one)| describe(&one.content, locale)).collect();
    let names = shown.iter().map(|(_, one)| one.name.len()).max().unwrap_or(0).min(LONGEST_NAME);
    let types = shown.iter().map(|(_, one)| one.type_name.len()).max().unwrap_or(0);
    let widest = values.iter().map(Span::width).max().unwrap_or(0);
    let hides_types = debugger.view.has_world && usize::from(area.width) < WIDTH_FOR_TYPES;
    for ((&(id, variable), value), row) in shown.iter().zip(values).zip(area.rows()) {
        let name = format!(" {:names$} ", shorten(&variable.name, names));
        let type_name = format!("{:types$} ", variable.type_name);
        let has_just_changed =
            changed == Some(*id) && matches!(variable.content, Content::Value(_));
        let padding = " ".repeat(widest - value.width() + 1);
        let mut line = Line::from(vec![
            variable.robot.map_or(" ".into(), |robot| world::badge(*id, variable, robot)),
            if state.actor == Some(*id) { name.bold() } else { name.into() },
            Span::styled(if hides_types { String::new() } else { type_name }, DIM),
            if has_just_changed { value.patch_style(JUST_CHANGED) } else { value },
            padding.into(),
        ]);
        if let Some(Robot { position: (x, y), is_active }) = variable.robot {
            line.push_span(format!("({x}, {y}) "));
            line.push_span(if is_active {
                locale.pick("active", "activo").green()
            } else {
                locale.pick("inactive", "inactivo").dim()
            });
        }
        let is_shadowed = innermost[&(&variable.name, variable.robot.is_some())] != id;
        frame.render_widget(line.style(if is_shadowed { DIM } else { Style::new() }), row);
    }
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
