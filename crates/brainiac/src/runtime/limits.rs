//! The limits that BRAINIAC puts on a running program.

/// The most cells that a tape may have.
pub(crate) const TAPE_LIMIT: usize = 100_000_000;
