//! Tests that use the built command as a user does.

#![expect(clippy::disallowed_methods, reason = "tests read their programs from files")]

mod architecture;
mod cases;
mod command;
mod compare;
#[cfg(unix)]
mod debug;
#[cfg(unix)]
mod docs;
#[cfg(feature = "native")]
mod engines;
mod errors;
mod failed_lines;
mod fmt;
#[cfg(unix)]
mod grade;
mod grader;
#[cfg(unix)]
mod help;
mod limits;
mod lsp;
#[cfg(feature = "mini")]
mod mini;
mod properties;
#[cfg(unix)]
mod pty;
#[cfg(unix)]
mod record;
#[expect(dead_code, reason = "the tests need only the list of languages")]
#[path = "../../src/registry.rs"]
mod registry;
mod repairs;
#[cfg(unix)]
mod repl;
#[cfg(unix)]
mod rules;
mod saved_cases;
#[cfg(target_os = "linux")]
mod signals;
mod sources;
mod support;
#[cfg(windows)]
mod windows;
