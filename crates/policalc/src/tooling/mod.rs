//! What the command, the REPL and the editors ask of Policalc besides running a line: token
//! listings, trees, formatting, plots and generated programs. `session` is the way in.

mod derivation;
mod formatter;
pub(crate) mod generator;
pub(crate) mod listing;
mod plot;
pub(crate) mod profile;
pub(crate) mod session;
pub(crate) mod syllabus;
mod symbols;
mod tree;
mod trial;
