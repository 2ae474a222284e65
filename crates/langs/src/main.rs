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
mod signals;
mod status;
mod tools;
mod values;

use std::process::ExitCode;

fn main() -> ExitCode {
    exit_at_a_panic();
    let (request, presentation) = arguments::parse(std::env::args_os().collect());
    let result = on_a_large_stack(|| commands::dispatch(request, &presentation));
    let status = match result {
        Ok(status) => status,
        Err(error) => error.show(&presentation),
    };
    ExitCode::from(status)
}

/// A release build would abort at a panic. This ends the process first, with the status that Rust
/// gives to a panic in any other build.
fn exit_at_a_panic() {
    let print_report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        print_report(panic);
        // Rust panics if a new thread gets no memory for its signal stack. That is a failed
        // allocation, and no fault of `langs`.
        let text = panic.payload_as_str().unwrap_or_default();
        let is_out_of_memory = text.contains("alternative stack");
        std::process::exit(if is_out_of_memory {
            crate::status::Status::Runtime as i32
        } else {
            101
        });
    }));
}

/// The size of the stack on which everything runs. Walks over a syntax tree recurse as deep as
/// the nesting limit allows, which needs more than the system's usual stack. The part of the
/// stack that is never reached takes no memory.
const STACK_BYTES: usize = 256 << 20;

/// Switches stacks on the same thread, which is quicker than starting another.
#[cfg(unix)]
fn on_a_large_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::grow(STACK_BYTES, work)
}

/// Starts a thread. Windows commits the memory of a thread's stack as it is used, but would commit
/// all of a stack that `stacker` made.
#[cfg(windows)]
fn on_a_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        thread.expect("there is room for the stack").join().expect("a panic ends the process")
    })
}
