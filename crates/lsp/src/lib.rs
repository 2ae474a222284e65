//! What editors need: a language server, and the formatting of whole files.
//!
//! `server.rs` speaks the Language Server Protocol, and `features/` has the answer to each
//! request. Nothing here analyses or runs a program: every answer comes from what the language's
//! own lexer and checker give (`analysis.rs`).
//!
//! The messages that the server sends are built from the `lsp-types` crate. Those that it
//! receives are read field by field, because that crate's types refuse a whole message over a
//! missing field that the server has no use for.

mod analysis;
mod client;
mod document;
mod error;
mod features;
mod format;
mod lines;
mod loads;
mod server;
mod storage;
mod surrogates;
mod transport;
mod uri;

pub use format::format;
pub use server::{Ending, Server};
pub use storage::Storage;
