//! How a run of the IR ends early, whichever tier it is in.

use langs_imperative::RuntimeError;

use crate::ir::SiteId;

/// A run that has stopped at a site. The builder turns it into the language's own error.
pub(crate) struct Trap {
    pub(crate) site: SiteId,
    pub(crate) cause: Cause,
    /// The values of the two words that the site watches.
    pub(crate) watched: [i64; 2],
}

pub(crate) enum Cause {
    /// A check failed, and these are the values that its message shows.
    Check([i64; 2]),
    /// The grid would go over its limit.
    GridFull,
    /// The run-time library failed, or the run was stopped from outside.
    Error(RuntimeError),
}

impl From<RuntimeError> for Cause {
    fn from(error: RuntimeError) -> Self {
        Self::Error(error)
    }
}
