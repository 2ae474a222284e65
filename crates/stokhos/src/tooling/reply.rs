//! The machine's answer to a line, and the writing of it.

use std::fmt::{self, Display, Write};

use langs_language::{Budget, Halt, Host};

/// What [`Vm::process`](crate::Vm::process) gives. It displays as the REPL prints it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reply {
    /// The line was blank, or a comment.
    Nothing,
    /// An expression was evaluated.
    Value {
        /// The line without its comment and outer blanks.
        echo: String,
        /// The result.
        value: String,
    },
    /// A definition or an assignment was carried out.
    Ack {
        /// The line without its comment and outer blanks.
        echo: String,
    },
    /// The line failed, and left no trace.
    Error {
        /// The code that `langs explain` takes.
        code: &'static str,
        /// What is wrong, in one line.
        message: String,
    },
}

impl Display for Reply {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Nothing => Ok(()),
            Self::Value { echo, value } => Success(echo, Some(value)).fmt(out),
            Self::Ack { echo } => Success(echo, None::<&str>).fmt(out),
            Self::Error { message, .. } => Refusal(message).fmt(out),
        }
    }
}

/// The reply to a good line: its echo, and its value unless it was an action.
pub(crate) struct Success<'a, V>(pub(crate) &'a str, pub(crate) Option<V>);

impl<V: Display> Display for Success<'_, V> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self(echo, Some(value)) => write!(out, "OK: {echo} ==> {value}"),
            Self(echo, None) => write!(out, "ACK: {echo}"),
        }
    }
}

/// The reply to a bad line.
pub(crate) struct Refusal<'a>(pub(crate) &'a str);

impl Display for Refusal<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "ERROR: {}", self.0)
    }
}

/// Writes to the host as it formats, because an array's text can run to gigabytes.
pub(crate) fn print(
    host: &mut dyn Host,
    budget: &Budget,
    text: impl FnOnce(&mut dyn Write) -> fmt::Result,
) -> Result<(), Halt> {
    let mut printer = Printer { host, budget, written: 0, result: Ok(()) };
    if text(&mut printer).is_err() {
        // The reply that says so needs a line of its own.
        printer.host.write(b"\n")?;
    }
    printer.result
}

struct Printer<'a> {
    host: &'a mut dyn Host,
    budget: &'a Budget,
    written: usize,
    result: Result<(), Halt>,
}

impl Write for Printer<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        const NEVER_CUT: usize = 1 << 16;
        let polled = if self.written < NEVER_CUT { Ok(()) } else { self.budget.poll() };
        self.written += text.len();
        self.result = polled.and_then(|()| self.host.write(text.as_bytes()));
        self.result.map_err(|_| fmt::Error)
    }
}
