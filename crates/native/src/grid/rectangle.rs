//! A rectangle of packed cells, stored row by row.

use langs_imperative::grid::Point;
use memmap2::MmapMut;

use super::packing::EMPTY;

/// The words in a line of the processor's cache.
const CACHE_LINE: i64 = 8;
/// A rectangle grows only toward coordinates that are at most this far from 0. So neither its own
/// arithmetic nor a short move from one of its cells can overflow.
const REACH: u64 = 1 << 61;

/// The coordinates from `start` up to, but not including, `end`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Interval {
    start: i64,
    end: i64,
}

impl Interval {
    fn length(self) -> i64 {
        self.end - self.start
    }

    fn contains(self, coordinate: i64) -> bool {
        (self.start..self.end).contains(&coordinate)
    }

    fn including(self, coordinate: i64) -> Self {
        if self.length() == 0 {
            return Self { start: coordinate, end: coordinate + 1 };
        }
        Self { start: self.start.min(coordinate), end: self.end.max(coordinate + 1) }
    }

    /// Makes each end that has moved since `old` move by at least `old`'s length over `share`.
    fn with_room_to_grow(mut self, old: Self, share: i64) -> Self {
        let room = old.length() / share;
        if room > 0 && self.start < old.start {
            self.start = self.start.min(old.start - room);
        }
        if room > 0 && self.end > old.end {
            self.end = self.end.max(old.end + room);
        }
        self
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Bounds {
    x: Interval,
    y: Interval,
}

impl Bounds {
    /// How many cells it has, or some very large number if that does not fit in a word.
    pub(super) fn area(self) -> usize {
        usize::try_from(self.x.length().saturating_mul(self.y.length())).unwrap_or(usize::MAX)
    }

    pub(super) fn contains(self, (x, y): Point) -> bool {
        self.x.contains(x) && self.y.contains(y)
    }

    pub(super) fn overlaps(self, other: Self) -> bool {
        let meet = |one: Interval, other: Interval| one.start < other.end && other.start < one.end;
        meet(self.x, other.x) && meet(self.y, other.y)
    }

    /// The smallest bounds round these and a point, if that is within reach.
    pub(super) fn including(self, (x, y): Point) -> Self {
        if x.unsigned_abs().max(y.unsigned_abs()) > REACH {
            return self;
        }
        Self { x: self.x.including(x), y: self.y.including(y) }
    }

    pub(super) fn with_room_to_grow(self, old: Self, share: i64) -> Self {
        let mut x = self.x.with_room_to_grow(old.x, share);
        // If a row is an even number of cache lines long, the cells of a column compete for a few
        // places in the cache.
        if x != old.x && x.length() % (2 * CACHE_LINE) == 0 {
            x.end += CACHE_LINE;
        }
        Self { x, y: self.y.with_room_to_grow(old.y, share) }
    }

    fn width(self) -> usize {
        self.x.length() as usize
    }

    /// The position of a cell that it contains, counting row by row.
    fn index(self, (x, y): Point) -> usize {
        (y - self.y.start) as usize * self.width() + (x - self.x.start) as usize
    }

    fn point(self, index: usize) -> Point {
        let (row, column) = (index / self.width(), index % self.width());
        (self.x.start + column as i64, self.y.start + row as i64)
    }
}

/// The default has no cells.
#[derive(Default)]
pub(super) struct Rectangle {
    bounds: Bounds,
    memory: Option<MmapMut>,
}

impl Rectangle {
    pub(super) fn bounds(&self) -> Bounds {
        self.bounds
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(self.cells())
    }

    pub(super) fn cell(&mut self, point: Point) -> Option<&mut i64> {
        let index = self.bounds.contains(point).then(|| self.bounds.index(point))?;
        self.cells_mut().get_mut(index)
    }

    pub(super) fn full_cells(&self) -> usize {
        self.cells().iter().filter(|&&cell| cell != EMPTY).count()
    }

    /// The full cells, as they are packed.
    pub(super) fn contents(&self) -> impl Iterator<Item = (Point, i64)> {
        let full = self.cells().iter().enumerate().filter(|&(_, &cell)| cell != EMPTY);
        full.map(|(index, &cell)| (self.bounds.point(index), cell))
    }

    /// A rectangle with the same contents and larger bounds, if there is memory for it.
    pub(super) fn copied_into(&self, bounds: Bounds) -> Option<Self> {
        let memory = MmapMut::map_anon(bounds.area() * size_of::<i64>()).ok()?;
        // The system's huge pages make a large rectangle quicker to fill and to walk by columns.
        #[cfg(target_os = "linux")]
        let _ = memory.advise(memmap2::Advice::HugePage);
        let mut larger = Self { bounds, memory: Some(memory) };
        let cells = larger.cells_mut();
        cells.fill(EMPTY);
        let width = self.bounds.width().max(1);
        for (number, row) in self.cells().chunks(width).enumerate() {
            let start = bounds.index(self.bounds.point(number * width));
            cells[start..start + width].copy_from_slice(row);
        }
        Some(larger)
    }

    /// Its lowest x, its lowest y, its width, its height, and the address that the cell (0, 0)
    /// would have. The address of any cell follows from that one, modulo 2^64.
    pub(super) fn layout(&mut self) -> [i64; 5] {
        let Bounds { x, y } = self.bounds;
        let [left, bottom, width, height] = [x.start, y.start, x.length(), y.length()];
        let address = self.cells_mut().as_mut_ptr().expose_provenance() as i64;
        let cells_before = bottom.wrapping_mul(width).wrapping_add(left);
        [left, bottom, width, height, address.wrapping_sub(cells_before.wrapping_mul(8))]
    }

    fn cells(&self) -> &[i64] {
        self.memory.as_deref().map_or(&[], bytemuck::cast_slice)
    }

    fn cells_mut(&mut self) -> &mut [i64] {
        self.memory.as_deref_mut().map_or(&mut [], bytemuck::cast_slice_mut)
    }
}
