//! Nested symbol tables, and "did you mean".

mod scopes;
mod suggest;

pub use scopes::{Checkpoint, Scopes};
pub use suggest::{closest, did_you_mean};
