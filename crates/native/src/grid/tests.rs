use langs_imperative::Type;

use super::packing::LOWEST_INTEGER;
use super::*;

const LIMIT: usize = 1 << 30;

#[test]
fn it_agrees_with_the_plain_grid_on_random_walks() {
    let mut random = fastrand::Rng::with_seed(1);
    let (mut grid, mut plain) = (FastGrid::new(LIMIT), Grid::default());
    // The walks near the origin get rectangles of their own, which later grow over each other.
    let far = [(i64::MAX - 30, 12), (i64::MIN, 20), (1 << 40, 40)];
    for (start, turns) in [(0, 2), (400, 2), (-300, 3), (0, 300)].into_iter().chain(far) {
        let mut point = (start, start);
        for _ in 0..turns {
            let (dx, dy) = random.choice([(1, 0), (-1, 0), (0, 1), (0, -1), (2, 1)]).unwrap();
            for _ in 0..random.usize(..100) {
                point = (point.0.saturating_add(dx), point.1.saturating_add(dy));
                assert_eq!(grid.get(point), plain.get(point));
                let integers = [random.i64(..), i64::MIN, LOWEST_INTEGER - 1, LOWEST_INTEGER];
                let integer = (Type::Integer, random.choice(integers).unwrap());
                let others = [(Type::Boolean, 0), (Type::Character, char::MAX as i64)];
                let content = random.choice([integer, integer, others[0], others[1]]).unwrap();
                grid.set(point, content).unwrap();
                plain.set(point, content).unwrap();
            }
        }
    }
    let all: Vec<_> = grid.rectangles.iter().map(Rectangle::bounds).collect();
    let is_under_another = |number: usize| all[..number].iter().any(|it| it.overlaps(all[number]));
    assert!((0..all.len()).any(is_under_another), "{all:?}");
    for (point, content) in plain.cells() {
        assert_eq!(grid.get(point), Some(content));
    }
}

/// Fills cells in turn, and gives the misses and the bytes of the rectangles.
fn fill(count: i64, point: impl Fn(i64) -> Point) -> (usize, usize) {
    let mut grid = FastGrid::new(LIMIT);
    for n in 0..count {
        grid.set(point(n), (Type::Integer, n)).unwrap();
    }
    (grid.misses, grid.dense_bytes())
}

#[test]
fn rows_columns_and_tables_are_dense_in_any_direction() {
    let shapes: [fn(i64) -> Point; 6] = [
        |n| (n, 0),
        |n| (5, -n),
        |n| (n % 300, n / 300),
        |n| (-n / 300, -n % 300),
        |n| ((1 << 60) - n, -(1 << 60)),
        |n| if n < 40 { (n, 0) } else { (1 << 50, n) },
    ];
    for shape in shapes {
        let (misses, bytes) = fill(90_000, shape);
        assert!(misses < 9_000 && bytes < 90_000 * 32, "{misses} misses, {bytes} bytes");
    }
}

#[test]
fn a_long_row_beside_a_table_and_rows_far_apart_are_dense_too() {
    let shapes: [fn(i64) -> Point; 2] = [
        |n| if n < 40_000 { (n % 200, n / 200) } else { (n - 40_000, -1) },
        |n| (n / 3, n % 3 * 1_000_000),
    ];
    for shape in shapes {
        let (misses, bytes) = fill(300_000, shape);
        assert!(misses < 150_000 && bytes < 300_000 * 64, "{misses} misses, {bytes} bytes");
    }
}

#[test]
fn scattered_cells_take_no_large_rectangle() {
    let (misses, bytes) = fill(10_000, |n| (n * 100_000, n * 99_999));
    assert_eq!(misses, 10_000);
    assert_eq!(bytes, 0);
}

#[test]
fn the_limit_covers_both_stores() {
    for stride in [1, 7, 1 << 20] {
        let mut grid = FastGrid::new(1 << 20);
        let mut filled = 0;
        while grid.set((filled * stride, 0), (Type::Boolean, 1)) != Err(Refusal::OverLimit) {
            filled += 1;
            assert!(grid.dense_bytes() + grid.sparse.bytes() <= 1 << 20);
        }
        assert!(filled > 10_000, "{filled} cells, {stride} apart");
        assert_eq!(grid.set((0, 0), (Type::Boolean, 0)), Ok(()));
    }
}
