//! An unbounded plane of cells, whose memory follows the cells in use.
//!
//! A cell starts out in a hash table. When many cells of one strip (256 in a row or
//! in a column) are used, the strip gets a dense page. The strips of one 256 by 256
//! tile all lie the same way, so a cell never belongs to two pages.

use std::collections::HashMap;

use foldhash::fast::FixedState;

use crate::{OutOfMemory, Type};

/// The cells in a page.
pub const PAGE: usize = 256;
const LAST: i64 = PAGE as i64 - 1;

/// A strip earns a page with this many cells, which bounds the waste.
const WORTH_A_PAGE: u32 = 16;
/// So many pages can also be earned by visits alone, which serves small busy worlds.
const FREE_PAGES: usize = 1024;
const TALLIES: usize = 256;

/// A cell's coordinates.
pub type Point = (i64, i64);

/// What a full cell holds.
pub type Content = (Type, i64);

/// The plane.
#[derive(Default)]
pub struct Grid {
    scattered: HashMap<Point, Content, FixedState>,
    pages: HashMap<Strip, Box<Page>, FixedState>,
    tiles: HashMap<Point, Axis, FixedState>,
    /// Recent traffic in strips with no page. A strip that is pushed out starts again.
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

/// The cells of one strip. Machine code reads this layout.
#[derive(bytemuck::Zeroable)]
#[repr(C)]
pub struct Page {
    /// Each cell's word.
    pub words: [i64; PAGE],
    /// Each cell's [`Type`], or 0 if it is empty.
    pub tags: [u8; PAGE],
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
    /// A point as (along, across), or back again.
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
        if let Some((_, page, index)) = self.page(point) {
            return Some((Type::from_tag(page.tags[index])?, page.words[index]));
        }
        let content = self.scattered.get(&point).copied();
        self.count_visit(point, false);
        content
    }

    /// Fills or overwrites a cell.
    pub fn set(&mut self, point: Point, (ty, word): Content) -> Result<(), OutOfMemory> {
        if let Some((_, page, index)) = self.page(point) {
            (page.tags[index], page.words[index]) = (ty as u8, word);
            return Ok(());
        }
        self.scattered.try_reserve(1).map_err(|_| OutOfMemory)?;
        let is_new = self.scattered.insert(point, (ty, word)).is_none();
        self.count_visit(point, is_new);
        Ok(())
    }

    /// The page that holds a cell, if it has one. A page never moves while the grid lives.
    #[inline]
    pub fn page(&mut self, point: Point) -> Option<(Axis, &mut Page, usize)> {
        let has_row = self.pages.contains_key(&Axis::Row.locate(point).0);
        let axis = if has_row { Axis::Row } else { Axis::Column };
        let (strip, index) = axis.locate(point);
        Some((axis, self.pages.get_mut(&strip)?, index))
    }

    /// Every full cell, in no particular order.
    pub fn cells(&self) -> impl Iterator<Item = (Point, Content)> {
        let paged = self.pages.iter().flat_map(|(strip, page)| {
            (0..PAGE).filter_map(|index| {
                Some((strip.point(index), (Type::from_tag(page.tags[index])?, page.words[index])))
            })
        });
        paged.chain(self.scattered.iter().map(|(&point, &content)| (point, content)))
    }

    fn count_visit(&mut self, point: Point, is_new: bool) {
        self.tallies.resize(2 * TALLIES, None);
        for axis in [Axis::Row, Axis::Column] {
            let (strip, _) = axis.locate(point);
            let spread = (strip.along >> 8).wrapping_add(strip.across.wrapping_mul(37)) as usize;
            let entry = &mut self.tallies[axis as usize * TALLIES + spread % TALLIES];
            let mut tally = entry.filter(|tally| tally.strip == strip).unwrap_or(Tally {
                strip,
                cells: 0,
                visits: 0,
            });
            tally.cells += u32::from(is_new);
            tally.visits += 1;
            let is_busy = tally.visits >= 4 * WORTH_A_PAGE;
            let is_earned = tally.cells >= WORTH_A_PAGE || is_busy && self.pages.len() < FREE_PAGES;
            *entry = (!is_earned)
                .then_some(Tally { visits: tally.visits.min(4 * WORTH_A_PAGE), ..tally });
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
        let mut page: Box<Page> = bytemuck::try_zeroed_box().ok()?;
        for index in 0..PAGE {
            if let Some((ty, word)) = self.scattered.remove(&strip.point(index)) {
                (page.tags[index], page.words[index]) = (ty as u8, word);
            }
        }
        self.pages.insert(strip, page);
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
                    let content = (Type::from_tag(random.u8(1..4)).unwrap(), random.i64(..));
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
