//! Feeds sources to a language: a program, a stream of lines, or entries typed at a terminal.

#![expect(clippy::disallowed_methods, reason = "this crate reads the files that `.load` names")]

mod commands;
mod completion;
mod console;
mod driver;
mod editor;
mod error;
mod help;
mod history;
mod stage;
mod terminal;

pub use console::Console;
pub use driver::Driver;
pub use editor::style;
pub use error::{Unreadable, open_source};
pub use stage::Stage;
