//! How much of a run can be followed.

/// The most values that are followed: cells of the grid, and cells of tapes that are not 0.
pub(crate) const CELL_LIMIT: usize = 1_000_000;

/// The most that one instruction may read and write, in bytes.
pub(super) const TEXT_LIMIT: usize = 4 << 20;

/// The bytes that the debugger keeps for past steps. Beyond that, it forgets the oldest.
pub(super) const MEMORY_LIMIT: usize = 32 << 20;

/// The run holds more than can be followed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct TooLarge;
