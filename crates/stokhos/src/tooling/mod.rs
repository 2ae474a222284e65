//! The ways into the language, and the tools round it.

pub(crate) mod commands;
pub(crate) mod formatter;
pub(crate) mod generator;
pub(crate) mod plot;
pub(crate) mod profile;
pub(crate) mod reply;
pub(crate) mod session;
pub(crate) mod symbols;
pub(crate) mod tree;
pub(crate) mod vm;
