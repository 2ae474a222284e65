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
    /// The language with this title has no syllabus.
    NoSyllabus(&'static str),
    /// The syllabus of the language with this title is wrong at this line or feature.
    BadSyllabus(&'static str, String),
    /// The reports would replace this page, which is no report.
    ForeignPage(PathBuf),
    /// The reference does not come to the end of this case.
    Endless(PathBuf),
    /// Every case is meant for another stage.
    NoCasesForStage,
    /// The command gives no answer to the simplest program, for this reason, so its habits are unknown.
    FailsTheProbes(String),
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
pub(crate) enum FailureReason {
    /// The case could not be run at all.
    NotRun(Error),
    /// The command had not ended after this long.
    TimedOut(Duration),
    /// The command wrote more than `limit` bytes to one stream.
    TooMuchOutput { limit: usize },
    /// The command crashed.
    Killed { signal: i32 },
    /// The command printed a stack trace of the language that it is written in.
    StackTrace,
    /// The command started, but only to say that it could not run the implementation.
    NotRunnable { status: i32 },
    /// Standard output is not what was expected.
    WrongOutput,
    /// The error messages are not those that were expected.
    WrongErrors,
    /// The exit status is not the expected one.
    WrongStatus { expected: i32, got: i32 },
    /// The first error belongs to another phase. `None` stands for no error.
    WrongPhase { expected: Option<Phase>, got: Option<Phase> },
    /// The program has an error, of this phase if that is known, and none was signalled.
    MissedError(Option<Phase>),
    /// The program is correct, and an error was signalled.
    SpuriousError,
    /// `langs` refused the case's options or its file, with this message.
    ReferenceRefused(String),
    /// Two runs of `langs` gave different answers, so neither can be the expected one.
    Unrepeatable,
    /// Another program has the same name, so the two would share their expected files.
    SharedFiles,
    /// A REPL gave every reply, and then did not end.
    DidNotEnd,
    /// The submission refused a correct program.
    RefusedCorrect,
    /// The submission did not refuse a program with an error, of this phase if that is known.
    AcceptedWrong(Option<Phase>),
    /// The submission reported an error, and ran the rest of the program.
    RanOnAfterError,
    /// The submission printed no tree or no reply.
    NoAnswer,
    /// The submission answers wrong programs as it does correct ones, so its verdicts say nothing.
    AcceptsEverything,
    /// The submission gets no probe right, so an answer that takes no work to give says nothing.
    FailsTheProbes,
    /// A reply has another value.
    WrongValue { expected: String, got: String },
    /// The tree that a REPL shows groups its operands wrongly.
    WrongGrouping { expected: String, got: String },
    /// A REPL replied to a line that came after its farewell.
    WentOn,
    /// `.failed` does not list the error on this line of the loaded file.
    NotListed { line: usize },
    /// `.failed` still lists an error after `.reset`.
    StillListed,
    /// The token with this number and this text is missing from the listing, or is listed wrongly.
    WrongToken { number: usize, text: String },
    /// The listing goes on with a token of this name.
    ExtraToken(String),
    /// The token or the bad character with this text is not given this line and column.
    WrongPosition { text: String, position: [usize; 2] },
    /// No message names this bad character.
    MissedCharacter(String),
    /// Tokens are listed though there is a lexical error.
    TokensBesideErrors,
}

/// Why a submission could not be run at all.
pub(crate) enum Problem {
    NotCopied(Error),
    Empty,
    /// Its code is still in the archive that has this name.
    Packed(String),
    /// `said` is the line of the build's output that tells most.
    BuildFailed {
        reason: String,
        said: String,
    },
    /// No file has one of these names, and none is evidently the main one.
    NoLauncher {
        names: Vec<&'static str>,
        has_makefile: bool,
    },
    /// What came of the simplest program, in English and in Spanish.
    FailsTheProbes([String; 2]),
}
