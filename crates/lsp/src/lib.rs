//! What editors need: a language server, and the formatting of whole files.
//!
//! Nothing here analyses a program. Each answer is read off what a language's own lexer
//! and checker give (`analysis`), and no program is ever run.

mod analysis;
mod document;
mod error;
mod features;
mod format;
mod lines;
mod server;
mod storage;
mod transport;

pub use format::format;
pub use server::{Ending, Server};
pub use storage::Storage;
