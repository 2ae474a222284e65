//! The grid, with its robots and the values that they dropped. y grows upward.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use langs_diagnostics::say;
use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::{Color, Style};
use ratatui::text::{Line, Span};
use ratatui::widgets::Paragraph;

use super::{DIM, JUST_CHANGED, open, pane, shorten};
use crate::debugger::Debugger;
use crate::debugger::camera::Aim;
use crate::trace::{Edit, Point, Robot, State, Variable};

const COLOURS: [Color; 6] =
    [Color::Cyan, Color::Magenta, Color::Green, Color::Blue, Color::Red, Color::Yellow];

/// The columns for a value: at least, and at most.
const VALUE_WIDTH: RangeInclusive<usize> = 2..=9;
/// The columns before it, for a robot.
const BADGE_WIDTH: usize = 2;

pub(super) fn draw(debugger: &mut Debugger, frame: &mut Frame, area: Rect) {
    let block = pane(debugger.locale().pick("World", "Mundo"));
    let area = open(block.title_bottom(Line::from(aim(debugger)).right_aligned()), frame, area);
    let (state, camera) = (debugger.timeline.state(), &mut debugger.view.camera);
    let reach = |cells: usize| (cells as i64 - 3).max(0) / 2;
    let rows = usize::from(area.height.saturating_sub(1)).max(1);

    // Wider cells mean fewer in view, so the least width that suits them is found by trying.
    let mut width = *VALUE_WIDTH.start();
    let (xs, ys, margin) = loop {
        camera.track(state, (i64::MAX, reach(rows)));
        let ys = around(camera.centre.1, rows);
        let margin = ys.start().to_string().len().max(ys.end().to_string().len()).max(3);
        let columns =
            (usize::from(area.width).saturating_sub(margin) / (BADGE_WIDTH + width)).max(1);
        camera.track(state, (reach(columns), reach(rows)));
        let xs = around(camera.centre.0, columns);
        let values = xs.clone().flat_map(|x| state.ground.range((x, *ys.start())..=(x, *ys.end())));
        match values.map(|(_, value)| Span::from(value.to_string()).width()).max() {
            Some(needed) if needed > width && width < *VALUE_WIDTH.end() => width += 1,
            _ => break (xs, ys, margin),
        }
    };

    let badges = badges(state);
    let edits = &debugger.timeline.step().edits;
    let has_just_changed =
        |at| edits.iter().any(|edit| matches!(edit, Edit::Ground { point, .. } if *point == at));
    let mut lines = vec![heading(xs.clone(), margin, BADGE_WIDTH + width)];
    for y in ys.rev() {
        let mut line = Line::from(Span::styled(format!("{y:>margin$}"), DIM));
        for point in xs.clone().map(|x| (x, y)) {
            let (text, style) = match state.ground.get(&point) {
                Some(value) if has_just_changed(point) => (value.to_string(), JUST_CHANGED),
                Some(value) => (value.to_string(), Style::new()),
                None => ("·".to_owned(), DIM),
            };
            let value = Span::styled(shorten(&text, width), style);
            let padding = " ".repeat(width.saturating_sub(value.width()));
            let badge = badges.get(&point).cloned().unwrap_or(" ".repeat(BADGE_WIDTH).into());
            // The value under a robot gets the robot's colour, to show that they share a cell.
            let value = if badges.contains_key(&point) { value.style(badge.style) } else { value };
            line.extend([padding.into(), badge, value]);
        }
        lines.push(line);
    }
    frame.render_widget(Paragraph::new(lines), area);
}

/// A robot's initial in its own colour, filled in while it is active.
pub(super) fn badge(id: usize, variable: &Variable, robot: Robot) -> Span<'static> {
    let style = Style::new().fg(COLOURS[id % COLOURS.len()]).bold();
    let initial: String = variable.name.chars().take(1).collect();
    Span::styled(initial, if robot.is_active { style.reversed() } else { style })
}

/// The robot to show in each cell, with a `+` if it hides others. The one that acts is on top.
fn badges(state: &State) -> HashMap<Point, Span<'static>> {
    let mut robots: Vec<_> = state.robots().collect();
    robots.sort_by_key(|&(id, _, robot)| (state.actor == Some(id), robot.is_active));
    let mut badges = HashMap::new();
    for (id, variable, robot) in robots {
        let others = if badges.contains_key(&robot.position) { '+' } else { ' ' };
        let Span { content, style } = badge(id, variable, robot);
        badges.insert(robot.position, Span::styled(format!("{content}{others}"), style));
    }
    badges
}

/// The x of each column, or of every few if they are long.
fn heading(xs: RangeInclusive<i64>, margin: usize, cell: usize) -> Line<'static> {
    let longest = xs.start().to_string().len().max(xs.end().to_string().len());
    let every = (longest + 1).div_ceil(cell);
    let labels = xs.skip(every - 1).step_by(every).map(|x| format!("{x:>0$}", every * cell));
    Line::styled(format!("{:>margin$}{}", "y\\x", labels.collect::<String>()), DIM)
}

/// A range of `count` coordinates centred on `centre`, moved if need be to stay within `i64`.
fn around(centre: i64, count: usize) -> RangeInclusive<i64> {
    let last = count as i64 - 1;
    let start = centre.saturating_sub(last / 2).min(i64::MAX - last);
    start..=start + last
}

fn aim(debugger: &Debugger) -> String {
    let locale = debugger.locale();
    match debugger.view.camera.aim {
        Aim::Action => say!(locale, " following the action ", " siguiendo la acción "),
        Aim::Robot(id) => {
            debugger.timeline.state().variables.get(&id).map_or(String::new(), |robot| {
                let name = &robot.name;
                say!(locale, " following {name} ", " siguiendo a {name} ")
            })
        }
        Aim::Free => say!(locale, " panned; f follows ", " desplazado; f sigue "),
    }
}
