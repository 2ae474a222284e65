//! The limit on the grid's memory.

use langs_language::Settings;

const USUAL_MEBIBYTES: usize = 1024;

/// The most memory that the grid may take.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GridLimit {
    pub(crate) mebibytes: usize,
}

impl GridLimit {
    pub(crate) fn of(settings: &Settings) -> Self {
        Self { mebibytes: settings.max_grid.unwrap_or(USUAL_MEBIBYTES) }
    }

    pub(crate) fn bytes(self) -> usize {
        self.mebibytes.saturating_mul(1 << 20)
    }
}
