//! An unbounded plane of cells: a map from the coordinates of each full cell to what it holds.

use std::collections::HashMap;

use foldhash::fast::FixedState;

use crate::{OutOfMemory, Type};

/// A cell's coordinates.
pub type Point = (i64, i64);

/// What a full cell holds.
pub type Content = (Type, i64);

/// The plane.
#[derive(Default)]
pub struct Grid {
    cells: HashMap<Point, Content, FixedState>,
}

impl Grid {
    /// What a cell holds.
    pub fn get(&self, point: Point) -> Option<Content> {
        self.cells.get(&point).copied()
    }

    /// Fills or overwrites a cell.
    pub fn set(&mut self, point: Point, content: Content) -> Result<(), OutOfMemory> {
        if let Some(cell) = self.cells.get_mut(&point) {
            *cell = content;
        } else {
            self.cells.try_reserve(1).map_err(|_| OutOfMemory)?;
            self.cells.insert(point, content);
        }
        Ok(())
    }

    /// Every full cell, in no particular order.
    pub fn cells(&self) -> impl Iterator<Item = (Point, Content)> {
        self.cells.iter().map(|(&point, &content)| (point, content))
    }

    /// How many cells are full.
    pub fn full_cells(&self) -> usize {
        self.cells.len()
    }

    /// Empties the cells for which `keep` gives `false`.
    pub fn retain(&mut self, mut keep: impl FnMut(Point, Content) -> bool) {
        self.cells.retain(|&point, &mut content| keep(point, content));
        self.cells.shrink_to_fit();
    }

    /// The memory that it takes. A hash table has a byte beside each entry, and keeps one entry
    /// in eight free.
    pub fn bytes(&self) -> usize {
        self.cells.capacity() * (size_of::<(Point, Content)>() + 1) * 8 / 7
    }

    /// The most memory that it takes while a cell is set. A full table is copied into one of
    /// twice its size.
    pub fn bytes_to_set(&self, point: Point) -> usize {
        let must_grow = self.cells.len() == self.cells.capacity() && self.get(point).is_none();
        if must_grow { 3 * self.bytes() } else { self.bytes() }
    }
}
