//! Draws the grid for `.world`, no wider than a terminal of the usual size.

use std::collections::BTreeMap;

use langs_diagnostics::{Locale, say};
use langs_imperative::grid::{Grid, Point};
use unicode_width::UnicodeWidthStr;

/// The most columns and rows of the grid that are drawn.
const COLUMNS: usize = 12;
const ROWS: usize = 20;
/// A longer run of unused columns or rows is drawn as one `…`.
const LONGEST_GAP: u64 = 4;
/// The most characters in a line of the drawing.
const WIDTH: usize = 80;
/// The most characters that the robots of one cell take, with their brackets. If they need more,
/// they are abbreviated there, and named below the grid.
const LONGEST_LABEL: usize = 7;
/// What stands between two columns.
const GUTTER: &str = "  ";

pub(crate) struct Piece<'a> {
    pub(crate) name: &'a str,
    pub(crate) position: Point,
    pub(crate) is_active: bool,
}

/// A column of the grid, or with `None` a gap, and its text from the heading down.
struct Column {
    x: Option<i64>,
    cells: Vec<String>,
}

/// The robots and the values round them, with y growing upward.
pub(crate) fn draw(grid: &Grid, robots: &[Piece], locale: Locale) -> String {
    let focus = robots
        .iter()
        .rfind(|robot| robot.is_active)
        .or(robots.last())
        .map_or((0, 0), |robot| robot.position);
    let occupied =
        || grid.cells().map(|(point, _)| point).chain(robots.iter().map(|robot| robot.position));
    let xs = axis(occupied().map(|(x, _)| x).chain([0]), focus.0, COLUMNS);
    let mut ys = axis(occupied().map(|(_, y)| y).chain([0]), focus.1, ROWS);
    ys.reverse();

    let mut crowds: BTreeMap<Point, Vec<&Piece>> = BTreeMap::new();
    for robot in robots {
        crowds.entry(robot.position).or_default().push(robot);
    }
    let mut contents = BTreeMap::new();
    for (&point, crowd) in &crowds {
        contents.insert(point, label(crowd));
    }
    for ((x, y), (ty, word)) in grid.cells() {
        if xs.contains(&Some(x)) && ys.contains(&Some(y)) {
            *contents.entry((x, y)).or_default() += &ty.value(word).to_string();
        }
    }

    let mut margin = Column { x: None, cells: vec!["y\\x".to_owned()] };
    margin.cells.extend(ys.iter().copied().map(coordinate));
    let mut columns: Vec<_> = xs.iter().map(|&x| Column::new(x, &ys, &contents)).collect();
    narrow(&mut columns, focus.0, WIDTH - margin.width());
    let is_drawn =
        |(x, y): Point| columns.iter().any(|column| column.x == Some(x)) && ys.contains(&Some(y));

    let mut text = side_by_side(&margin, &columns);
    text += locale.pick(
        "[active robot]  (inactive robot)  · empty cell\n",
        "[robot activo]  (robot inactivo)  · celda vacía\n",
    );
    for (&point, crowd) in &crowds {
        if is_drawn(point) && label(crowd) != names(crowd, "") {
            text += &footnote(point, crowd, locale);
        }
    }
    text + &out_of_view(occupied().filter(|&point| !is_drawn(point)).count(), locale)
}

/// What a cell shows of its robots: `[a](b)`, or `[expl…]` for a long name, or `[*]` for a crowd.
fn label(crowd: &[&Piece]) -> String {
    let whole = names(crowd, "");
    if whole.width() <= LONGEST_LABEL {
        return whole;
    }
    let [robot] = crowd else {
        return bracketed("*", crowd.iter().any(|robot| robot.is_active));
    };
    let start: String = robot.name.chars().take(LONGEST_LABEL - 3).collect();
    bracketed(&format!("{start}…"), robot.is_active)
}

fn names(crowd: &[&Piece], separator: &str) -> String {
    let names: Vec<_> = crowd.iter().map(|robot| bracketed(robot.name, robot.is_active)).collect();
    names.join(separator)
}

fn bracketed(name: &str, is_active: bool) -> String {
    if is_active { format!("[{name}]") } else { format!("({name})") }
}

fn footnote((x, y): Point, crowd: &[&Piece], locale: Locale) -> String {
    let names = names(crowd, " ");
    let note = say!(locale, "at ({x}, {y}): {names}", "en ({x}, {y}): {names}");
    textwrap::fill(&note, textwrap::Options::new(WIDTH).subsequent_indent("    ")) + "\n"
}

fn out_of_view(count: usize, locale: Locale) -> String {
    match count {
        0 => String::new(),
        1 => say!(
            locale,
            "1 more value or robot is out of view\n",
            "queda 1 valor o robot fuera del dibujo\n"
        ),
        _ => say!(
            locale,
            "{count} more values or robots are out of view\n",
            "quedan {count} valores o robots fuera del dibujo\n"
        ),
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

fn coordinate(line: Option<i64>) -> String {
    line.map_or("…".to_owned(), |line| line.to_string())
}

impl Column {
    fn new(x: Option<i64>, ys: &[Option<i64>], contents: &BTreeMap<Point, String>) -> Self {
        let mut cells = vec![coordinate(x)];
        for &y in ys {
            cells.push(match x.zip(y) {
                Some(point) => contents.get(&point).cloned().unwrap_or("·".to_owned()),
                None => String::new(),
            });
        }
        Self { x, cells }
    }

    fn width(&self) -> usize {
        self.cells.iter().map(|cell| cell.width()).max().unwrap_or(0)
    }

    /// One of its cells, in the middle of its width.
    fn centred(&self, row: usize) -> String {
        let cell = &self.cells[row];
        let blanks = self.width() - cell.width();
        format!("{}{cell}{}", " ".repeat(blanks / 2), " ".repeat(blanks.div_ceil(2)))
    }
}

/// Drops the columns that are farthest from `focus`, until the others fit in `room` characters.
fn narrow(columns: &mut Vec<Column>, focus: i64, room: usize) {
    while columns.iter().map(|column| GUTTER.len() + column.width()).sum::<usize>() > room {
        let centre = columns.iter().position(|column| column.x == Some(focus)).unwrap_or(0);
        let farthest = if 2 * centre >= columns.len() { 0 } else { columns.len() - 1 };
        columns.remove(farthest);
    }
}

fn side_by_side(margin: &Column, columns: &[Column]) -> String {
    let mut text = String::new();
    for row in 0..margin.cells.len() {
        let mut line = margin.centred(row);
        for column in columns {
            line += GUTTER;
            line += &column.centred(row);
        }
        text += line.trim_end();
        text += "\n";
    }
    text
}
