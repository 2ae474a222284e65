//! Tests that use the built command as a user does.

#![expect(clippy::disallowed_methods, reason = "tests read their programs from files")]

mod cases;
mod compare;
#[cfg(unix)]
mod debug;
mod engines;
mod errors;
mod fmt;
mod grader;
mod lsp;
mod properties;
#[cfg(unix)]
mod pty;
#[cfg(unix)]
mod record;
#[cfg(unix)]
mod repl;
mod support;
