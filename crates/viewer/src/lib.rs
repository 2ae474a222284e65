//! Two ways to watch a run: a debugger at the terminal, and a replay in a web page.
//!
//! Both read the model in `trace`: a run is a list of steps, and each step holds the edits that
//! led to it. An edit can be undone, so going back never runs the program again.

#![expect(clippy::disallowed_methods, reason = "the debugger faces the terminal and the clock")]
// A web page has no debugger, which is the only user of a part of the model.
#![cfg_attr(target_family = "wasm", allow(dead_code, unused_imports))]

#[cfg(not(target_family = "wasm"))]
mod debugger;
mod program;
mod replay;
mod trace;

#[cfg(not(target_family = "wasm"))]
pub use debugger::{Leaving, debug};
pub use program::Program;
pub use replay::{Recording, record, replay_page};
