//! What the command and its tools ask of the language: a session, its fixed facts, the listings
//! of tokens and trees, a formatter, a generator of programs and a map of the grid.

mod formatter;
pub(crate) mod generator;
pub(crate) mod listing;
mod map;
pub(crate) mod profile;
pub(crate) mod session;
pub(crate) mod syllabus;
pub(crate) mod tree;
