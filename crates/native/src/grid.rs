//! The native engine's grid: one dense rectangle, which machine code indexes like an array,
//! in front of the plain map that has all the other cells.
//!
//! An access outside the rectangle is a miss. After enough misses to pay for the work, the rectangle
//! grows toward them, if the cells in use or the time spent on them justify the memory.

pub(crate) mod packing;
mod rectangle;

use langs_imperative::grid::{Content, Grid, Point};

use self::packing::{OUTLIER, pack, unpack};
use self::rectangle::Rectangle;

/// The latest misses, which are those that the rectangle tries to cover.
const RECENT: usize = 32;
/// A miss takes about as long as going over this many cells of the rectangle.
const CELLS_PER_MISS: usize = 64;
/// A rectangle may always have this many cells, and this many more for each that is full.
const FREE_CELLS: usize = 1 << 14;
const CELLS_PER_FULL_CELL: usize = 16;

pub(crate) struct FastGrid {
    rectangle: Rectangle,
    /// The cells outside the rectangle, and those in it whose integers cannot be packed.
    sparse: Grid,
    /// The most bytes that both may take.
    limit: usize,
    recent_misses: [Point; RECENT],
    misses: usize,
    /// How many of the misses were at cells that were already full.
    revisits: usize,
    /// The count of misses at which the rectangle was last changed, and at which it is next reviewed.
    last_change: usize,
    next_review: usize,
    /// How many cells were sparse when the rectangle was last given up.
    sparse_at_restart: usize,
}

/// Why a cell could not be filled.
#[derive(Debug, PartialEq)]
pub(crate) enum Refusal {
    OverLimit,
    OutOfMemory,
}

impl FastGrid {
    pub(crate) fn new(limit: usize) -> Self {
        Self {
            rectangle: Rectangle::default(),
            sparse: Grid::default(),
            limit,
            recent_misses: [(0, 0); RECENT],
            misses: 0,
            revisits: 0,
            last_change: 0,
            next_review: RECENT,
            sparse_at_restart: 0,
        }
    }

    pub(crate) fn get(&mut self, point: Point) -> Option<Content> {
        match self.rectangle.cell(point) {
            Some(&mut OUTLIER) => self.sparse.get(point),
            Some(cell) => unpack(*cell),
            None => {
                let content = self.sparse.get(point);
                self.count_miss(point, true);
                content
            }
        }
    }

    pub(crate) fn set(&mut self, point: Point, content: Content) -> Result<(), Refusal> {
        let (packed, sparse_before) = (pack(content), self.sparse.full_cells());
        if packed == OUTLIER || self.rectangle.cell(point).is_none() {
            store(&mut self.sparse, point, content, self.limit - self.rectangle.bytes())?;
        }
        match self.rectangle.cell(point) {
            Some(cell) => *cell = packed,
            None => self.count_miss(point, self.sparse.full_cells() == sparse_before),
        }
        Ok(())
    }

    /// Where machine code finds the rectangle; see [`Rectangle::layout`]. Any miss may change it.
    pub(crate) fn layout(&mut self) -> [i64; 5] {
        self.rectangle.layout()
    }

    fn count_miss(&mut self, point: Point, is_revisit: bool) {
        self.recent_misses[self.misses % RECENT] = point;
        self.misses += 1;
        self.revisits += usize::from(is_revisit);
        if self.misses == self.next_review {
            self.review();
        }
    }

    fn review(&mut self) {
        let dense = self.rectangle.full_cells();
        if self.grow(dense).or_else(|| self.restart(dense)).is_some() {
            self.last_change = self.misses;
        }
        // A review goes over every cell. Each one that changes nothing doubles the wait for the next.
        let cost = self.rectangle.bounds().area() / CELLS_PER_MISS + self.sparse.full_cells() / 16;
        self.next_review = self.misses + RECENT.max(cost).max(self.misses - self.last_change);
    }

    /// Replaces the rectangle, which has `dense` full cells, with one that covers recent misses too.
    fn grow(&mut self, dense: usize) -> Option<()> {
        let (old, allowed) = (self.rectangle.bounds(), self.cells_allowed(dense));
        let mut needed = old;
        for &point in &self.recent_misses {
            if needed.including(point).area() <= allowed {
                needed = needed.including(point);
            }
        }
        // Growing by a fixed share at least keeps the time spent on copies linear.
        let candidates = [1, 2, 8].map(|share| needed.with_room_to_grow(old, share));
        let bounds =
            candidates.into_iter().find(|&bounds| bounds != old && bounds.area() <= allowed)?;
        let mut larger = self.rectangle.copied_into(bounds)?;
        self.sparse.retain(|point, content| match larger.cell(point) {
            Some(cell) if !old.contains(point) => {
                *cell = pack(content);
                *cell == OUTLIER
            }
            _ => true,
        });
        self.rectangle = larger;
        Some(())
    }

    fn cells_allowed(&self, dense: usize) -> usize {
        let full = dense + self.sparse.full_cells();
        let earned = FREE_CELLS + CELLS_PER_FULL_CELL * full + self.revisits;
        // A rectangle that is mostly empty must leave most of the limit to the cells outside it.
        let tolerated = (4 * full).max(self.limit / 8 / size_of::<i64>());
        let room = self.limit.saturating_sub(self.rectangle.bytes() + self.sparse.bytes());
        earned.min(tolerated).min(room / size_of::<i64>())
    }

    /// Gives up a rectangle that is far from most of the cells, so that the next starts among them.
    fn restart(&mut self, dense: usize) -> Option<()> {
        if self.sparse.full_cells() <= 4 * dense + 2 * self.sparse_at_restart {
            return None;
        }
        for (point, content) in self.rectangle.contents() {
            store(&mut self.sparse, point, content, self.limit - self.rectangle.bytes()).ok()?;
        }
        self.rectangle = Rectangle::default();
        self.sparse_at_restart = self.sparse.full_cells();
        Some(())
    }
}

fn store(sparse: &mut Grid, point: Point, content: Content, limit: usize) -> Result<(), Refusal> {
    if sparse.bytes_to_set(point) > limit {
        return Err(Refusal::OverLimit);
    }
    sparse.set(point, content).map_err(|_| Refusal::OutOfMemory)
}

#[cfg(test)]
mod tests;
