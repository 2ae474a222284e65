//! What is said about a wrong program: which errors are reported, in what words, with which
//! hints, and how the parsers recover so that they find the next one.

mod cascading_errors;
pub mod codes;
pub(crate) mod constructs;
pub mod error_recovery;
pub(crate) mod hints;
pub(crate) mod repairs;
pub(crate) mod reporter;
mod syntax_wording;
pub(crate) mod wording;
