//! Draws the grid for `.world`.

use std::collections::BTreeMap;

use langs_diagnostics::{Locale, say};
use langs_imperative::grid::{Grid, Point};

/// The most columns and rows that are drawn.
const COLUMNS: usize = 12;
const ROWS: usize = 20;
/// A longer run of unused columns or rows is drawn as one `…`.
const LONGEST_GAP: u64 = 4;

pub(crate) struct Piece<'a> {
    pub(crate) name: &'a str,
    pub(crate) position: Point,
    pub(crate) is_active: bool,
}

/// The robots and the values round them, with y growing upward.
pub(crate) fn draw(grid: &Grid, robots: &[Piece], locale: Locale) -> String {
    let focus = robots
        .iter()
        .rfind(|robot| robot.is_active)
        .or(robots.last())
        .map_or((0, 0), |robot| robot.position);
    let points = || {
        grid.cells()
            .map(|(point, _)| point)
            .chain(robots.iter().map(|robot| robot.position))
            .chain([(0, 0)])
    };
    let columns = axis(points().map(|(x, _)| x), focus.0, COLUMNS);
    let mut rows = axis(points().map(|(_, y)| y), focus.1, ROWS);
    rows.reverse();
    let is_drawn = |(x, y): Point| columns.contains(&Some(x)) && rows.contains(&Some(y));

    let mut contents: BTreeMap<Point, Vec<String>> = BTreeMap::new();
    for robot in robots.iter().filter(|robot| is_drawn(robot.position)) {
        let piece =
            if robot.is_active { format!("[{}]", robot.name) } else { format!("({})", robot.name) };
        contents.entry(robot.position).or_default().push(piece);
    }
    for (point, (ty, word)) in grid.cells().filter(|&(point, _)| is_drawn(point)) {
        contents.entry(point).or_default().push(ty.value(word).to_string());
    }

    let number = |line: Option<i64>| line.map_or("…".to_owned(), |line| line.to_string());
    let cell = |x: Option<i64>, y: Option<i64>| match x.zip(y) {
        Some(point) => contents.get(&point).map_or("·".to_owned(), |pieces| pieces.concat()),
        None => String::new(),
    };
    let heading =
        ["y\\x".to_owned()].into_iter().chain(columns.iter().map(|&x| number(x))).collect();
    let body = rows
        .iter()
        .map(|&y| [number(y)].into_iter().chain(columns.iter().map(|&x| cell(x, y))).collect());
    let mut text = aligned(&[heading].into_iter().chain(body).collect::<Vec<_>>());
    text += &say!(
        locale,
        "[active robot]  (inactive robot)  · empty cell\n",
        "[robot activo]  (robot inactivo)  · celda vacía\n"
    );
    match points().filter(|&point| !is_drawn(point) && point != (0, 0)).count() {
        0 => text,
        hidden => {
            text + &say!(
                locale,
                "{hidden} more values or robots are out of view\n",
                "hay {hidden} valores o robots más fuera de la vista\n"
            )
        }
    }
}

/// The coordinates to draw, in order, at most `most` of them round `focus`. `None` is a gap.
fn axis(used: impl Iterator<Item = i64>, focus: i64, most: usize) -> Vec<Option<i64>> {
    let mut used: Vec<i64> = used.collect();
    used.sort_unstable();
    used.dedup();
    let centre = used.partition_point(|&line| line < focus);
    let mut lines = Vec::new();
    for &line in &used[centre.saturating_sub(most)..used.len().min(centre + most)] {
        match lines.last() {
            Some(&Some(last)) if line.abs_diff(last) <= LONGEST_GAP => {
                lines.extend((last + 1..line).map(Some))
            }
            Some(_) => lines.push(None),
            None => {}
        }
        lines.push(Some(line));
    }
    let centre = lines.iter().position(|&line| line == Some(focus)).unwrap_or(0);
    let start = centre.saturating_sub(most / 2).min(lines.len().saturating_sub(most));
    lines.into_iter().skip(start).take(most).collect()
}

fn aligned(table: &[Vec<String>]) -> String {
    let width = |column: usize| {
        table.iter().map(|row| row[column].chars().count()).max().unwrap_or(0).min(200)
    };
    let line = |row: &Vec<String>| {
        let cells: Vec<_> = row
            .iter()
            .enumerate()
            .map(|(column, cell)| format!("{cell:^0$}", width(column)))
            .collect();
        format!("{}\n", cells.join("  ").trim_end())
    };
    table.iter().map(line).collect()
}
