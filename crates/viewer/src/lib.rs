//! Two ways to watch a run: a debugger at the terminal, and a replay in a web page.
//!
//! Both read the model in `trace`: a run is a list of steps, and each step holds the edits that
//! led to it. An edit can be undone, so going back never runs the program again.

#![expect(clippy::disallowed_methods, reason = "the debugger faces the terminal and the clock")]

mod debugger;
mod program;
mod replay;
mod trace;

pub use debugger::{Leaving, debug};
pub use program::Program;
pub use replay::{Recording, record};
