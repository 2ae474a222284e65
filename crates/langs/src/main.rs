//! The `langs` command. It is the one crate that faces the machine: it reads the command line,
//! opens files, and owns the terminal.
//!
//! To follow a program on its way to an interpreter, read these files in order. Each has its
//! entry point first.
//!
//! 1. This one reads the command line.
//! 2. `commands.rs` chooses what to do.
//! 3. `commands/run.rs` finds the language, opens the source and starts a driver.
//! 4. `driver.rs`, in the `repl` crate, hands the source to the language's `Session::run`.
//! 5. `pipeline.rs`, in the language's crate, calls the lexer, the parser, the checker and the
//!    interpreter.

#![expect(clippy::disallowed_methods, reason = "the binary is what faces the machine")]

mod arguments;
mod commands;
mod console;
mod error;
mod files;
mod help;
mod options;
mod presentation;
mod registry;
mod rules;
mod status;
mod tools;
mod values;

use std::process::ExitCode;

fn main() -> ExitCode {
    exit_at_a_panic();
    let (request, presentation) = arguments::parse(std::env::args_os().collect());
    let result = stacker::grow(STACK_BYTES, || commands::dispatch(request, &presentation));
    let status = match result {
        Ok(status) => status,
        Err(error) => error.show(&presentation),
    };
    ExitCode::from(status)
}

/// A release build aborts at a panic, and an abort is taken for a lack of memory. So a panic ends
/// the process first, with the status that Rust gives to one.
fn exit_at_a_panic() {
    let print_report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        print_report(panic);
        std::process::exit(101);
    }));
}

/// The size of the stack on which everything runs. Walks over a syntax tree recurse as deep as
/// the nesting limit allows, which needs more than the system's usual stack. The part of the
/// stack that is never reached takes no memory.
const STACK_BYTES: usize = 256 << 20;
