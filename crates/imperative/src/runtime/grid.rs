//! An unbounded plane of cells, whose memory follows the cells in use.
//!
//! A cell starts out in a hash table. When many cells of one strip (256 in a row or
//! in a column) are used, the strip gets a dense page. The strips of one 256 by 256
//! tile all lie the same way, so a cell never belongs to two pages.

mod page;

use std::collections::HashMap;

use foldhash::fast::FixedState;

pub use self::page::{BAND, LOWEST_PLAIN, PAGE, band};
use self::page::{OUTLIER, Pages, pack, unpack};
use crate::{OutOfMemory, Type};

const LAST: i64 = PAGE as i64 - 1;

/// A strip gets a page once this many of its cells are full, which bounds the memory wasted.
const WORTH_A_PAGE: u32 = 16;
/// Up to this many pages also go to strips that are visited often, however few of their cells
/// are full. That speeds up a program that works hard in a small area.
const FREE_PAGES: usize = 1024;
/// How many strips of each axis have their use counted at a time.
const TALLIES: usize = 256;

/// A cell's coordinates.
pub type Point = (i64, i64);

/// What a full cell holds.
pub type Content = (Type, i64);

/// The plane.
#[derive(Default)]
pub struct Grid {
    /// The cells that have no page, and those whose integer is too low to be packed into theirs.
    scattered: HashMap<Point, Content, FixedState>,
    /// The number of each strip's page.
    pages: HashMap<Strip, usize, FixedState>,
    storage: Pages,
    /// The way that the strips of each tile lie, by the tile's last cell.
    tiles: HashMap<Point, Axis, FixedState>,
    /// A small cache that counts the recent use of strips with no page. A strip whose entry
    /// is taken by another starts again from zero.
    tallies: Vec<Option<Tally>>,
}

/// The way a strip lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Axis {
    /// Along x.
    Row,
    /// Along y.
    Column,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Strip {
    axis: Axis,
    /// The coordinate of its last cell along the axis.
    along: i64,
    across: i64,
}

#[derive(Clone, Copy)]
struct Tally {
    strip: Strip,
    cells: u32,
    visits: u32,
}

impl Axis {
    /// Turns (x, y) into the coordinates along and across this axis. It is its own inverse.
    #[inline]
    pub fn turn(self, (x, y): Point) -> Point {
        if self == Self::Row { (x, y) } else { (y, x) }
    }

    /// The strip through a point, and the point's index in it.
    #[inline]
    fn locate(self, point: Point) -> (Strip, usize) {
        let (along, across) = self.turn(point);
        (Strip { axis: self, along: along | LAST, across }, (along & LAST) as usize)
    }
}

impl Strip {
    fn point(self, index: usize) -> Point {
        self.axis.turn((self.along - LAST + index as i64, self.across))
    }
}

impl Grid {
    /// What a cell holds.
    pub fn get(&mut self, point: Point) -> Option<Content> {
        match self.page(point).map(|(_, page, index)| page[index]) {
            Some(OUTLIER) => self.scattered.get(&point).copied(),
            Some(cell) => unpack(cell),
            None => {
                let content = self.scattered.get(&point).copied();
                self.count_visit(point, false);
                content
            }
        }
    }

    /// Fills or overwrites a cell.
    pub fn set(&mut self, point: Point, content: Content) -> Result<(), OutOfMemory> {
        let cell = pack(content);
        self.scattered.try_reserve(1).map_err(|_| OutOfMemory)?;
        if let Some((_, page, index)) = self.page(point) {
            page[index] = cell;
            if cell == OUTLIER {
                self.scattered.insert(point, content);
            }
        } else {
            let is_new = self.scattered.insert(point, content).is_none();
            self.count_visit(point, is_new);
        }
        Ok(())
    }

    /// The page that holds a cell, if it has one, and the cell's index. A page never moves.
    #[inline]
    pub fn page(&mut self, point: Point) -> Option<(Axis, &mut [i64], usize)> {
        let (axis, number, index) = self.find_page(point)?;
        Some((axis, self.storage.get_mut(number), index))
    }

    /// Every full cell, in no particular order.
    pub fn cells(&self) -> impl Iterator<Item = (Point, Content)> {
        let paged = self.pages.iter().flat_map(|(strip, &number)| {
            let cells = self.storage.get(number).iter().enumerate();
            cells.filter_map(|(index, &cell)| Some((strip.point(index), unpack(cell)?)))
        });
        // An outlier that was overwritten in its page has left its old value behind.
        let is_current = |point| {
            self.find_page(point)
                .is_none_or(|(_, number, index)| self.storage.get(number)[index] == OUTLIER)
        };
        let scattered = self.scattered.iter().map(|(&point, &content)| (point, content));
        paged.chain(scattered.filter(move |&(point, _)| is_current(point)))
    }

    #[inline]
    fn find_page(&self, point: Point) -> Option<(Axis, usize, usize)> {
        [Axis::Row, Axis::Column].into_iter().find_map(|axis| {
            let (strip, index) = axis.locate(point);
            Some((axis, *self.pages.get(&strip)?, index))
        })
    }

    fn count_visit(&mut self, point: Point, is_new: bool) {
        self.tallies.resize(2 * TALLIES, None);
        for axis in [Axis::Row, Axis::Column] {
            let (strip, _) = axis.locate(point);
            let spread = (strip.along >> 8).wrapping_add(strip.across.wrapping_mul(37)) as usize;
            let entry = &mut self.tallies[axis as usize * TALLIES + spread % TALLIES];
            let mut tally = match *entry {
                Some(tally) if tally.strip == strip => tally,
                _ => Tally { strip, cells: 0, visits: 0 },
            };
            tally.cells += u32::from(is_new);
            tally.visits += 1;
            let is_busy = tally.visits >= 4 * WORTH_A_PAGE;
            let is_earned = tally.cells >= WORTH_A_PAGE || is_busy && self.pages.len() < FREE_PAGES;
            tally.visits = tally.visits.min(4 * WORTH_A_PAGE);
            *entry = if is_earned { None } else { Some(tally) };
            if is_earned && self.add_page(strip).is_some() {
                return;
            }
        }
    }

    /// Moves a strip's cells into a new page, if its tile and the memory allow it.
    fn add_page(&mut self, strip: Strip) -> Option<()> {
        let (x, y) = strip.point(0);
        self.tiles.try_reserve(1).ok()?;
        self.pages.try_reserve(1).ok()?;
        if *self.tiles.entry((x | LAST, y | LAST)).or_insert(strip.axis) != strip.axis {
            return None;
        }
        let number = self.storage.add()?;
        for (index, cell) in self.storage.get_mut(number).iter_mut().enumerate() {
            if let Some(&content) = self.scattered.get(&strip.point(index)) {
                *cell = pack(content);
                if *cell != OUTLIER {
                    self.scattered.remove(&strip.point(index));
                }
            }
        }
        self.pages.insert(strip, number);
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_a_plain_table_on_random_walks() {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut grid, mut plain) = (Grid::default(), HashMap::new());
        for start in [0, i64::MAX - 300, i64::MIN, 1 << 40] {
            let mut point = (start, start);
            for _ in 0..200 {
                let (dx, dy) =
                    random.choice([(1, 0), (-1, 0), (0, 1), (0, -1), (2, 1), (0, 0)]).unwrap();
                for _ in 0..random.usize(..200) {
                    point = (point.0.saturating_add(dx), point.1.saturating_add(dy));
                    assert_eq!(grid.get(point), plain.get(&point).copied());
                    let integers = [random.i64(..), i64::MIN, LOWEST_PLAIN - 1, LOWEST_PLAIN];
                    let integer = (Type::Integer, random.choice(integers).unwrap());
                    let others = [(Type::Boolean, 0), (Type::Character, char::MAX as i64)];
                    let content = random.choice([integer, integer, others[0], others[1]]).unwrap();
                    grid.set(point, content).unwrap();
                    plain.insert(point, content);
                }
            }
        }
        assert_eq!(grid.cells().count(), plain.len());
        assert_eq!(grid.cells().collect::<HashMap<_, _>>(), plain);
    }

    #[test]
    fn lines_get_pages_and_scattered_cells_do_not() {
        let pages_for = |dx: i64, dy: i64| {
            let mut grid = Grid::default();
            (0..2560).for_each(|n| grid.set((n * dx, n * dy), (Type::Integer, n)).unwrap());
            (grid.pages.len(), grid.scattered.len())
        };
        assert_eq!(
            [pages_for(1, 0), pages_for(0, 1), pages_for(1000, 999)],
            [(10, 0), (10, 0), (0, 2560)]
        );
    }
}
