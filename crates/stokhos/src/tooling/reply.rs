//! The reply to a line: `OK`, `ACK` or `ERROR`, as a value and as output.

use std::fmt::{self, Display, Write};

use langs_diagnostics::{Source, Span};
use langs_language::{Budget, Halt, Host};

use crate::error::{At, Error, ValueError};
use crate::pipeline::Outcome;
use crate::runtime::value::Answer;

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
            Self::Value { echo, value } => ValueReply { echo, value }.fmt(out),
            Self::Ack { echo } => AckReply(echo).fmt(out),
            Self::Error { message, .. } => ErrorReply(message).fmt(out),
        }
    }
}

/// The reply to a line that succeeded, as a value.
pub(super) fn of_outcome(
    outcome: &Outcome,
    source: &Source,
    budget: &Budget,
) -> Result<Reply, Error> {
    match outcome {
        Outcome::Blank => Ok(Reply::Nothing),
        Outcome::Evaluated { line, answer } => {
            let value = text_of(answer, budget).at(*line)?;
            Ok(Reply::Value { echo: source.slice(*line).to_owned(), value })
        }
        Outcome::Executed { line } => Ok(Reply::Ack { echo: source.slice(*line).to_owned() }),
    }
}

/// Writes the reply to a line that succeeded.
pub(super) fn write_outcome(
    outcome: &Outcome,
    source: &Source,
    host: &mut dyn Host,
    budget: &Budget,
) -> Result<(), Error> {
    match outcome {
        Outcome::Blank => {}
        Outcome::Evaluated { line, answer } => {
            let reply = ValueReply { echo: source.slice(*line), value: answer };
            write_streaming(host, budget, |out| writeln!(out, "{reply}")).at(*line)?;
        }
        // The variable has changed and cannot be changed back, so no time-out may cut this short.
        Outcome::Executed { line } => {
            let reply = AckReply(source.slice(*line));
            host.write(format!("{reply}\n").as_bytes()).at(*line)?;
        }
    }
    Ok(())
}

/// Part of a line, without its comment and its outer blanks.
pub(crate) fn echo(source: &Source, part: Span) -> &str {
    source.slice(part).split('#').next().unwrap_or_default().trim()
}

/// The reply to an expression.
pub(super) struct ValueReply<'a> {
    pub(super) echo: &'a str,
    pub(super) value: &'a dyn Display,
}

impl Display for ValueReply<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "OK: {} ==> {}", self.echo, self.value)
    }
}

/// The reply to a definition or an assignment with this echo.
pub(super) struct AckReply<'a>(pub(super) &'a str);

impl Display for AckReply<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "ACK: {}", self.0)
    }
}

/// The reply to a line that failed with this message.
pub(super) struct ErrorReply<'a>(pub(super) &'a str);

impl Display for ErrorReply<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "ERROR: {}", self.0)
    }
}

/// The text of an answer, which may be too long for the memory or for the time allowed.
fn text_of(answer: &Answer, budget: &Budget) -> Result<String, ValueError> {
    let mut writer = StringWriter { text: String::new(), budget };
    let written = write!(writer, "{answer}");
    budget.poll()?;
    if written.is_ok() { Ok(writer.text) } else { Err(ValueError::OutOfMemory) }
}

struct StringWriter<'a> {
    text: String,
    budget: &'a Budget,
}

impl Write for StringWriter<'_> {
    fn write_str(&mut self, more: &str) -> fmt::Result {
        if self.budget.poll().is_err() || self.text.try_reserve(more.len()).is_err() {
            return Err(fmt::Error);
        }
        self.text.write_str(more)
    }
}

/// Hands a text to the host piece by piece as it is formatted, because the text of an array can
/// run to gigabytes. A time-out or Ctrl-C can cut a long one short.
pub(super) fn write_streaming(
    host: &mut dyn Host,
    budget: &Budget,
    write_text: impl FnOnce(&mut dyn Write) -> fmt::Result,
) -> Result<(), Halt> {
    let mut writer = HostWriter { host, budget, written: 0, result: Ok(()) };
    if write_text(&mut writer).is_err() {
        // The text was cut short, and the `ERROR` reply that follows needs a line of its own.
        writer.host.write(b"\n")?;
    }
    writer.result
}

struct HostWriter<'a> {
    host: &'a mut dyn Host,
    budget: &'a Budget,
    /// How many bytes have been written.
    written: usize,
    /// Why the writing stopped, which a [`fmt::Error`] cannot say.
    result: Result<(), Halt>,
}

impl Write for HostWriter<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        /// A reply up to this long is always written whole.
        const NEVER_CUT: usize = 1 << 16;
        if self.written >= NEVER_CUT {
            self.result = self.budget.poll();
        }
        if self.result.is_ok() {
            self.written += text.len();
            self.result = self.host.write(text.as_bytes());
        }
        self.result.map_err(|_| fmt::Error)
    }
}
