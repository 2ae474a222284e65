//! Exit statuses.

use std::process::ExitCode;

use langs_language::{Failure, Halt, Unit};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Success = 0,
    /// The program was refused, a line failed, or a tool found what it looks for.
    Failed = 1,
    /// Bad usage, or a file that cannot be read or written.
    Usage = 2,
    Runtime = 3,
    Interrupted = 130,
}

impl Status {
    pub(crate) fn of(outcome: Result<(), Failure>, unit: Unit) -> Self {
        match outcome {
            // Only a closed pipe gets here: other failures of input and output are errors.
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
