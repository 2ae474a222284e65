//! Older spellings of public names. They keep working, and nothing in `langs` uses them.

pub use crate::first_tier::run_first_tier as rehearse;
