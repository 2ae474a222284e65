//! The two ways into the pipeline, which are the [`vm`] and the [`session`], and the tools
//! round the language: dot commands, plots, the formatter, editor support and the generator.

mod commands;
mod formatter;
pub(crate) mod generator;
pub(crate) mod highlight;
mod plot;
pub(crate) mod profile;
pub(crate) mod reply;
pub(crate) mod session;
mod stages;
pub(crate) mod syllabus;
mod symbols;
pub(crate) mod tree;
mod trial;
pub(crate) mod vm;
