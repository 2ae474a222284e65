//! The grid, with its robots and the values that they dropped. y grows upward.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use langs_diagnostics::say;
use ratatui::Frame;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::fit::{draw_lines, shorten};
use super::{DIM, JUST_CHANGED, badges, open, pane};
use crate::debugger::Debugger;
use crate::debugger::camera::{Aim, Camera};
use crate::trace::{Edit, Point, State};

/// The columns before a value: a blank, and room for a robot's letter and a colon.
const BEFORE_VALUE: usize = 3;
/// Long values are cut rather than leave fewer cells than this in a row.
const FEWEST_CELLS: usize = 3;
/// What stands for several robots in one cell.
const CROWD: &str = "*";

/// The part of the grid that is in view.
struct Window {
    xs: RangeInclusive<i64>,
    ys: RangeInclusive<i64>,
    /// The columns for the y of each row.
    margin: usize,
    /// The columns of one cell.
    cell: usize,
}

pub(super) fn draw(debugger: &mut Debugger, frame: &mut Frame, area: Rect) {
    let (state, locale) = (debugger.timeline.state(), debugger.locale());
    let inside = area.inner(Margin::new(1, 1));
    let Window { xs, ys, margin, cell } = Window::fit(state, &mut debugger.view.camera, inside);

    let occupants = occupants(state);
    let edits = &debugger.timeline.step().edits;
    let has_just_changed =
        |at| edits.iter().any(|edit| matches!(edit, Edit::Ground { point, .. } if *point == at));
    let mut lines = vec![heading(xs.clone(), margin, cell)];
    let mut shows_crowd = false;
    for y in ys.rev() {
        let mut line = Line::from(Span::styled(format!("{y:>margin$}"), DIM));
        for point in xs.clone().map(|x| (x, y)) {
            let style = if has_just_changed(point) { JUST_CHANGED } else { Style::new() };
            let value =
                state.ground.get(&point).map(|value| Span::styled(value.to_string(), style));
            let occupant = occupants.get(&point);
            shows_crowd |= occupant.is_some_and(|badge| badge.content == CROWD);
            let contents = contents(occupant, value, cell - 1);
            line.push_span(" ".repeat(cell.saturating_sub(contents.width())));
            line.extend(contents);
        }
        lines.push(line);
    }

    let aim = shorten(&aim(debugger), inside.width.saturating_sub(2).into());
    let mut block = pane(locale.pick("World", "Mundo"))
        .title_bottom(Line::from(format!(" {aim} ")).right_aligned());
    if shows_crowd {
        let legend = say!(locale, " {CROWD} several robots ", " {CROWD} varios robots ");
        block = block.title(Line::from(legend).right_aligned());
    }
    let area = open(block, frame, area);
    draw_lines(lines, frame, area);
}

impl Window {
    /// Wider cells mean fewer in view, so the least width that suits them is found by trying.
    fn fit(state: &State, camera: &mut Camera, area: Rect) -> Self {
        let reach = |cells: usize| (cells as i64 - 3).max(0) / 2;
        let rows = usize::from(area.height.saturating_sub(1)).max(1);
        let mut cell = BEFORE_VALUE + 1;
        let mut margin = "y\\x".len();
        loop {
            let room = usize::from(area.width).saturating_sub(margin);
            let columns = (room / cell).max(1);
            camera.track(state, (reach(columns), reach(rows)));
            camera.take_in(state, (columns as i64, rows as i64));
            let (xs, ys) = (around(camera.centre.0, columns), around(camera.centre.1, rows));
            let mut widest = 0;
            for x in xs.clone() {
                for (_, value) in state.ground.range((x, *ys.start())..=(x, *ys.end())) {
                    widest = widest.max(value.to_string().width());
                }
            }
            if longest_label(&ys) > margin {
                margin = longest_label(&ys);
            } else if BEFORE_VALUE + widest > cell && cell < room / FEWEST_CELLS {
                cell += 1;
            } else {
                return Self { xs, ys, margin, cell };
            }
        }
    }
}

/// A cell in at most `width` columns: `r` for a robot, `4` for a value, and `r:4` for both.
fn contents(occupant: Option<&Span<'static>>, value: Option<Span>, width: usize) -> Line<'static> {
    let mut line = Line::default();
    line.extend(occupant.cloned());
    match value {
        Some(value) => {
            if occupant.is_some() {
                line.push_span(Span::styled(":", DIM));
            }
            let text = shorten(&value.content, width - line.width());
            line.push_span(Span::styled(text, value.style));
        }
        None if occupant.is_none() => line.push_span(Span::styled("·", DIM)),
        None => {}
    }
    line
}

/// What stands for the robots of each cell. A crowd has the colour of the robot that acts.
fn occupants(state: &State) -> HashMap<Point, Span<'static>> {
    let badges = badges::of_robots(state);
    let mut robots: Vec<_> = state.robots().collect();
    robots.sort_by_key(|&(id, _, robot)| (state.actor == Some(id), robot.is_active));
    let mut occupants = HashMap::new();
    for (id, _, robot) in robots {
        let mut badge = badges[&id].clone();
        if occupants.contains_key(&robot.position) {
            badge = badge.content(CROWD);
        }
        occupants.insert(robot.position, badge);
    }
    occupants
}

/// The x of each column, or of every few if they are long.
fn heading(xs: RangeInclusive<i64>, margin: usize, cell: usize) -> Line<'static> {
    let every = (longest_label(&xs) + 1).div_ceil(cell);
    let labels = xs.skip(every - 1).step_by(every).map(|x| format!("{x:>0$}", every * cell));
    Line::styled(format!("{:>margin$}{}", "y\\x", labels.collect::<String>()), DIM)
}

fn longest_label(coordinates: &RangeInclusive<i64>) -> usize {
    coordinates.start().to_string().len().max(coordinates.end().to_string().len())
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
        Aim::Action => say!(locale, "following the action", "siguiendo la acción"),
        Aim::Robot(id) => {
            debugger.timeline.state().variables.get(&id).map_or(String::new(), |robot| {
                let name = &robot.name;
                say!(locale, "following {name}", "siguiendo a {name}")
            })
        }
        Aim::Free => say!(locale, "panned; f follows", "vista libre; f para seguir"),
    }
}
