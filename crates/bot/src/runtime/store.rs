//! The store: the state of the robots and the grid while a program runs.

use langs_imperative::grid::{Grid, Point};

#[derive(Default)]
pub(crate) struct Store {
    pub(crate) grid: Grid,
    /// Indexed by slot. The slot of a behaviour's variable uses only the `word` of its entry.
    pub(crate) robots: Vec<Robot>,
}

/// The default is a robot as it is declared: inactive, at (0, 0) and with no value.
#[derive(Clone, Copy, Default)]
pub(crate) struct Robot {
    /// Its value, if it has been given one.
    pub(crate) word: Option<i64>,
    pub(crate) position: Point,
    pub(crate) is_active: bool,
}

impl Store {
    /// Grows to hold this many slots.
    pub(crate) fn grow(&mut self, slots: usize) {
        self.robots.resize(slots, Robot::default());
    }
}
