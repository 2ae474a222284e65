//! The shared parts of the tools around a language: its session, formatter, program generator
//! and printed syntax tree.

pub mod formatter;
pub mod generator;
pub mod session;
pub(crate) mod transcript;
pub mod tree;
