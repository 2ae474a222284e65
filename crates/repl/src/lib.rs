//! Feeds sources to a language: a program, a stream of lines, or entries typed at a terminal.
//!
//! Start with `driver.rs`, which takes a file or a pipe to the language's `Session`.
//! `terminal.rs` is the read-evaluate-print loop, and hands each entry to the same [`Driver`].

#![expect(clippy::disallowed_methods, reason = "this crate reads the files that `.load` names")]

mod commands;
mod completion;
mod console;
mod driver;
mod editor_helper;
mod entries;
mod error;
mod follow;
mod help;
mod history;
mod listing;
mod load;
mod lost;
mod stepwise;
mod terminal;

pub use console::Console;
pub use driver::{Driver, Stage};
pub use editor_helper::style;
pub use error::{Unreadable, open_source};
pub use follow::{LoadFollower, LoadedFile};
pub use stepwise::Stepwise;
