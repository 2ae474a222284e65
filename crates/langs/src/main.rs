//! The `langs` command: arguments, dispatch, files and the terminal.

#![expect(clippy::disallowed_methods, reason = "the binary is what faces the machine")]

mod arguments;
mod commands;
mod console;
mod error;
mod files;
mod options;
mod registry;
mod status;

use std::process::ExitCode;

/// Tree walks recurse as deep as the nesting limit allows. Pages that are never touched cost nothing.
const STACK: usize = 256 << 20;

fn main() -> ExitCode {
    let invocation = arguments::parse(std::env::args_os().collect());
    let presentation = invocation.presentation;
    let result = stacker::grow(STACK, || commands::dispatch(invocation));
    result.unwrap_or_else(|error| error.show(&presentation)).into()
}
