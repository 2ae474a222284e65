//! What the command, the REPL and the editors ask of Policalc besides running a line: token
//! listings, trees, formatting, plots and generated programs. `session` is the way in.

pub(crate) mod derivation;
pub(crate) mod formatter;
pub(crate) mod generator;
pub(crate) mod listing;
pub(crate) mod plot;
pub(crate) mod profile;
pub(crate) mod reader;
pub(crate) mod session;
pub(crate) mod symbols;
pub(crate) mod tree;
