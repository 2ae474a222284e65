//! The native engine's grid: a few dense rectangles, which machine code indexes like arrays,
//! in front of the plain map that has all the other cells.
//!
//! An access outside the rectangles is a miss. After enough misses to pay for the work, a rectangle
//! grows toward them, if the cells in use or the time spent on them justify the memory. Failing
//! that, a new one starts among them, as for a long row beside a table. Rectangles may overlap,
//! and a cell then belongs to the first that has it.

pub(crate) mod packing;
mod rectangle;

use langs_imperative::grid::{Content, Grid, Point};

use self::packing::{OUTLIER, pack, unpack};
use self::rectangle::{Bounds, Rectangle};

pub(crate) const MOST_RECTANGLES: usize = 8;
/// The latest misses, which are those that a rectangle tries to cover.
const RECENT: usize = 32;
/// How many of them must lie close together to be given a new rectangle.
const CLUSTER: usize = 4;
/// A miss takes about as long as going over this many cells of a rectangle.
const CELLS_PER_MISS: usize = 64;
/// A rectangle may always have this many cells, and this many more for each that is full.
const FREE_CELLS: usize = 1 << 14;
const CELLS_PER_FULL_CELL: usize = 16;

pub(crate) struct FastGrid {
    rectangles: Vec<Rectangle>,
    /// The cells outside the rectangles, and those in them whose integers cannot be packed.
    sparse: Grid,
    /// The most bytes that all of them may take.
    limit: usize,
    recent_misses: [Point; RECENT],
    misses: usize,
    /// How many of the misses were at cells that were already full.
    revisits: usize,
    /// The count of misses at which a rectangle last changed, and at which they are next reviewed.
    last_change: usize,
    next_review: usize,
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
            rectangles: Vec::new(),
            sparse: Grid::default(),
            limit,
            recent_misses: [(0, 0); RECENT],
            misses: 0,
            revisits: 0,
            last_change: 0,
            next_review: RECENT,
        }
    }

    pub(crate) fn get(&mut self, point: Point) -> Option<Content> {
        match self.dense_cell(point) {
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
        if packed == OUTLIER || self.dense_cell(point).is_none() {
            if self.sparse.bytes_to_set(point) > self.limit - self.dense_bytes() {
                return Err(Refusal::OverLimit);
            }
            self.sparse.set(point, content).map_err(|_| Refusal::OutOfMemory)?;
        }
        match self.dense_cell(point) {
            Some(cell) => *cell = packed,
            None => self.count_miss(point, self.sparse.full_cells() == sparse_before),
        }
        Ok(())
    }

    /// Where machine code finds each rectangle; see [`Rectangle::layout`]. Any miss may change them.
    pub(crate) fn layouts(&mut self) -> impl Iterator<Item = [i64; 5]> {
        self.rectangles.iter_mut().map(Rectangle::layout)
    }

    fn dense_cell(&mut self, point: Point) -> Option<&mut i64> {
        self.rectangles.iter_mut().find_map(|rectangle| rectangle.cell(point))
    }

    fn dense_bytes(&self) -> usize {
        self.rectangles.iter().map(Rectangle::bytes).sum()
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
        if (0..self.rectangles.len()).any(|number| self.grow(number)) || self.start_rectangle() {
            self.last_change = self.misses;
        }
        // A review goes over every cell. Each one that changes nothing doubles the wait for the next.
        let cost =
            self.dense_bytes() / size_of::<i64>() / CELLS_PER_MISS + self.sparse.full_cells() / 16;
        self.next_review = self.misses + RECENT.max(cost).max(self.misses - self.last_change);
    }

    /// Makes a rectangle cover recent misses too, if it can.
    fn grow(&mut self, number: usize) -> bool {
        let rectangle = &self.rectangles[number];
        let (old, allowed) = (rectangle.bounds(), self.cells_allowed(rectangle));
        let needed = self.round_recent_misses(old, allowed);
        // Growing by a fixed share at least keeps the time spent on copies linear.
        for share in [1, 2, 8] {
            let bounds = needed.with_room_to_grow(old, share);
            if bounds != old && bounds.area() <= allowed {
                return self.enlarge(number, bounds);
            }
        }
        false
    }

    fn start_rectangle(&mut self) -> bool {
        let allowed = self.cells_allowed(&Rectangle::default()).min(FREE_CELLS);
        let bounds = self.round_recent_misses(Bounds::default(), allowed);
        let covered = self.recent_misses.iter().filter(|&&point| bounds.contains(point)).count();
        if covered < CLUSTER || self.rectangles.len() == MOST_RECTANGLES {
            return false;
        }
        self.rectangles.push(Rectangle::default());
        let is_started = self.enlarge(self.rectangles.len() - 1, bounds);
        if !is_started {
            self.rectangles.pop();
        }
        is_started
    }

    /// Widens `bounds` to each recent miss that leaves them with at most `allowed` cells.
    fn round_recent_misses(&self, mut bounds: Bounds, allowed: usize) -> Bounds {
        for &point in &self.recent_misses {
            if bounds.including(point).area() <= allowed {
                bounds = bounds.including(point);
            }
        }
        bounds
    }

    fn cells_allowed(&self, rectangle: &Rectangle) -> usize {
        let full = rectangle.full_cells() + self.sparse.full_cells();
        let earned = FREE_CELLS + CELLS_PER_FULL_CELL * full + self.revisits;
        // Rectangles that are mostly empty must leave most of the limit to the cells outside them.
        let spare = (self.limit / 8 + rectangle.bytes()).saturating_sub(self.dense_bytes());
        let tolerated = (4 * full).max(spare / size_of::<i64>());
        let room = self.limit.saturating_sub(self.dense_bytes() + self.sparse.bytes());
        earned.min(tolerated).min(room / size_of::<i64>())
    }

    /// Gives a rectangle larger bounds, if there is memory, and moves in the cells that are now its own.
    fn enlarge(&mut self, number: usize, bounds: Bounds) -> bool {
        let Some(mut larger) = self.rectangles[number].copied_into(bounds) else { return false };
        let old = self.rectangles[number].bounds();
        for later in self.rectangles[number + 1..].iter().rev() {
            if later.bounds().overlaps(bounds) {
                for (point, packed) in later.contents().filter(|&(point, _)| !old.contains(point)) {
                    if let Some(cell) = larger.cell(point) {
                        *cell = packed;
                    }
                }
            }
        }
        let was_dense =
            |point| self.rectangles.iter().any(|rectangle| rectangle.bounds().contains(point));
        self.sparse.retain(|point, content| match larger.cell(point) {
            Some(cell) if !was_dense(point) => {
                *cell = pack(content);
                *cell == OUTLIER
            }
            _ => true,
        });
        self.rectangles[number] = larger;
        true
    }
}

#[cfg(test)]
mod tests;
