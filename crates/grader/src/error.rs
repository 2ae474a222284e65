//! What stops the grader, and what fails a case.

use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use langs_diagnostics::Phase;

/// Why grading could not be done.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// A file or a folder cannot be read.
    Read(PathBuf, io::Error),
    /// A file or a folder cannot be written.
    Write(PathBuf, io::Error),
    /// The folder holds no program.
    NoCases(PathBuf),
    /// The class's folder has no subfolder.
    NoSubmissions(PathBuf),
    /// Writing this file would destroy one that is there.
    Exists(PathBuf),
    /// The `.err` file does not name a phase.
    UnknownPhase(PathBuf),
    /// The command is empty, or a quote in it is not closed.
    MalformedCommand,
    /// The command has `{}` only in the middle of a quoted phrase.
    BuriedPlaceholder,
    /// The command cannot be started.
    Start(String, io::Error),
    /// The language with this title has no generator.
    NoGenerator(&'static str),
    /// The user pressed Ctrl-C.
    Interrupted,
}

impl Error {
    pub(crate) fn reading(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |error| Self::Read(path.to_owned(), error)
    }

    pub(crate) fn writing(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |error| Self::Write(path.to_owned(), error)
    }
}

/// Why one case failed.
#[derive(Debug)]
pub(crate) enum Fault {
    /// The case could not be tried at all.
    Untried(Error),
    TimedOut(Duration),
    Flooded {
        limit: usize,
    },
    Killed {
        signal: i32,
    },
    StackTrace,
    /// The command started, but only to say that it could not run the implementation.
    NotRunnable {
        status: i32,
    },
    WrongOutput,
    WrongErrors,
    WrongStatus {
        expected: i32,
        got: i32,
    },
    WrongPhase {
        expected: Option<Phase>,
        got: Option<Phase>,
    },
    MissedError(Option<Phase>),
    FalseError,
    /// The reference gave no answer that could be a case's: this is what it said.
    Refused(String),
    Unrepeatable,
    SharedFiles,
}
