//! Exit statuses.

use std::process::ExitCode;

use langs_language::{Failure, Halt, Unit};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Success = 0,
    /// The program was refused, a line failed, or a tool found a failing case or an unformatted file.
    Failed = 1,
    /// Bad usage, or a file that cannot be read or written.
    Usage = 2,
    Runtime = 3,
    Interrupted = 130,
}

impl Status {
    pub(crate) fn of(outcome: Result<(), Failure>, unit: Unit) -> Self {
        match outcome {
            // `Halt::Io` gets here only when the reader of the output has gone. Any other failure
            // of input or output has become an `Error` by this point.
            Ok(()) | Err(Failure::Halted(Halt::Io)) => Self::Success,
            Err(Failure::Halted(Halt::Interrupted)) => Self::Interrupted,
            Err(Failure::Halted(_)) => Self::Runtime,
            Err(Failure::Runtime) if unit == Unit::Program => Self::Runtime,
            Err(_) => Self::Failed,
        }
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}
