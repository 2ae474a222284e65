//! The driver cuts an input into the sources that its language takes, and hands each to the
//! language's [`Session`].
//!
//! Read downwards: [`Driver::run`] calls `read`, which calls `take` for the whole program or for
//! each line, which calls `take_to_stage`. That calls [`Session::run`], where the language takes
//! over: go on with `pipeline.rs` in the language's crate.

mod dot_commands;

use std::io::BufRead;
use std::path::Path;

use langs_diagnostics::{LineReader, ReadError, Source};
use langs_language::{
    Budget, Failure, Feature, Language, Profile, Session, Settings, TreeKind, Unit,
};

use crate::Console;
use crate::commands::is_command;
use crate::error::{Error, Unreadable};
use crate::listing::{Listing, Printer};
use crate::load::{FailedLines, OpenFiles};

/// One language's session, with the stage that its sources are taken to.
pub struct Driver<'a> {
    pub(crate) language: &'static dyn Language,
    pub(crate) profile: &'static Profile,
    pub(crate) session: Box<dyn Session>,
    pub(crate) settings: Settings,
    pub(crate) console: &'a mut dyn Console,
    pub(crate) budget: Budget,
    /// The latest failure. Once the run has been halted, no other failure replaces that one.
    pub(crate) outcome: Result<(), Failure>,
    /// Whether the command `.` has ended the session.
    pub(crate) has_ended: bool,
    /// The columns of the terminal, if entries are typed at one.
    pub(crate) window: Option<usize>,
    pub(crate) stage: Stage,
    listing: Listing,
    open_files: OpenFiles,
    failed_lines: FailedLines,
}

/// How far a source is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// Print its tokens.
    Tokens,
    /// Print one of its trees.
    Tree(TreeKind),
    /// Report its static errors.
    Check,
    /// Run it.
    Run,
}

impl<'a> Driver<'a> {
    /// Takes all of a file or a pipe through the language. The outer result says whether the
    /// input could be read, and the inner one how the program in it went.
    pub fn run(
        mut self,
        name: &str,
        path: Option<&Path>,
        mut input: impl BufRead,
    ) -> Result<Result<(), Failure>, Unreadable> {
        self.budget = self.console.start();
        self.open_files = OpenFiles::starting_with(path);
        let read = self.read(name, &mut input);
        if read.is_ok() && !self.is_halted() {
            self.finish_listing();
        }
        self.console.finish();
        let outcome = self.outcome;
        // The process is about to end, and freeing a large session piece by piece takes time.
        std::mem::forget(self);
        read?;
        Ok(outcome)
    }

    /// Reads an input as one whole program or line by line, as the language wants it.
    fn read(&mut self, name: &str, input: &mut dyn BufRead) -> Result<(), Unreadable> {
        let mut reader = LineReader::new(input);
        let mut source = Source::new(name, "");
        self.console.enter(&source);
        match self.profile.unit {
            Unit::Program => match reader.read_all() {
                Ok(text) => self.take(&Source::new(name, text)),
                Err(error) => self.handle_read_error(error, &source)?,
            },
            Unit::Line => {
                let mut number = 0;
                while !self.has_ended && !self.is_halted() {
                    number += 1;
                    match reader.next_line() {
                        Ok(None) => break,
                        Ok(Some(line)) => {
                            source.set_line(number, line.text, line.terminated);
                            self.take(&source);
                        }
                        Err(error) => {
                            source.set_line(number, "", true);
                            self.handle_read_error(error, &source)?;
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// Takes one program, line or REPL entry, which may be a dot command such as `.help`.
    pub(crate) fn take(&mut self, source: &Source) {
        self.console.enter(source);
        let was_typed = self.settings.interactive && !self.open_files.is_loading();
        let takes_commands = was_typed || self.profile.has(Feature::CommandsInFiles);
        let result = if let Err(halt) = self.budget.poll() {
            Err(self.report(source, Error::Halted(halt)))
        } else if takes_commands && is_command(source.text()) {
            self.run_dot_command(source)
        } else {
            self.take_to_stage(source)
        };
        if let Err(failure) = result {
            self.record_failure(source, failure);
        }
    }

    /// Has the session run the source, check it, or give its tokens or its tree to be printed.
    fn take_to_stage(&mut self, source: &Source) -> Result<(), Failure> {
        match self.stage {
            // A program that is loaded, typed or pasted leaves its names to be looked at.
            Stage::Run if self.settings.interactive || self.open_files.is_loading() => {
                self.session.load(source, self.console, &mut self.budget)
            }
            Stage::Run => self.session.run(source, self.console, &mut self.budget),
            Stage::Check => self.session.check(source, self.console),
            Stage::Tokens => self.print_tokens(source),
            Stage::Tree(kind) => self.print_tree(source, kind),
        }
    }

    fn print_tokens(&mut self, source: &Source) -> Result<(), Failure> {
        let tokens = self.session.tokens(source, self.console)?;
        let mut printer = Printer::new(self.console, &self.budget);
        _ = self.listing.write_tokens(source, &tokens, &mut printer);
        printer.finish().map_err(|halt| self.report(source, Error::Halted(halt)))
    }

    fn print_tree(&mut self, source: &Source, kind: TreeKind) -> Result<(), Failure> {
        let Some(tree) = self.session.tree(source, kind, self.console)? else { return Ok(()) };
        let mut printer = Printer::new(self.console, &self.budget);
        _ = self.listing.add_tree(source, tree, &mut printer);
        printer.finish().map_err(|halt| self.report(source, Error::Halted(halt)))
    }

    /// Prints the part of a listing that has to wait for the end of the input.
    pub(crate) fn finish_listing(&mut self) {
        let mut printer = Printer::new(self.console, &self.budget);
        if self.stage == Stage::Tokens && !self.settings.interactive {
            _ = self.listing.write_last_token(&mut printer);
        } else {
            _ = self.listing.write_waiting_trees(&mut printer);
        }
        if let Err(halt) = printer.finish() {
            self.outcome = Err(self.report(&Source::new("", ""), Error::Halted(halt)));
        }
    }

    /// A source that is too large, or a halt during the wait for it, is reported like an error
    /// in the program. Any other failure means that the input cannot be read.
    fn handle_read_error(&mut self, error: ReadError, source: &Source) -> Result<(), Unreadable> {
        let error = match (self.budget.poll(), error) {
            (Err(halt), _) => Error::Halted(halt),
            (Ok(()), ReadError::TooLarge) => Error::TooLarge(self.profile.unit),
            (Ok(()), error) => return Err(error.into()),
        };
        let failure = self.report(source, error);
        self.record_failure(source, failure);
        Ok(())
    }

    /// Reports an error that the driver found. It goes through the session, so that it has the
    /// same form as the language's own errors.
    fn report(&mut self, source: &Source, error: Error) -> Failure {
        if let Some(report) = error.report(source, self.settings.locale) {
            self.session.announce(source, report, self.console);
        }
        match error {
            Error::Halted(halt) => Failure::Halted(halt),
            _ => Failure::Refused,
        }
    }

    /// Keeps a failure for the exit status and, if it is in a loaded file, for `.failed`.
    fn record_failure(&mut self, source: &Source, failure: Failure) {
        if let Some(report) = self.console.take_error()
            && self.open_files.is_loading()
        {
            self.failed_lines.add(source, &report);
        }
        if !self.is_halted() {
            self.outcome = Err(failure);
        }
    }

    /// Whether the run was stopped from outside, by Ctrl-C for example.
    pub(crate) fn is_halted(&self) -> bool {
        matches!(self.outcome, Err(Failure::Halted(_)))
    }

    /// Starts a session of `language`, whose input and output go through `console`.
    pub fn new(
        language: &'static dyn Language,
        settings: Settings,
        stage: Stage,
        console: &'a mut dyn Console,
    ) -> Self {
        Self {
            language,
            profile: language.profile(),
            session: language.session(&settings),
            listing: Listing::new(language, settings.format),
            settings,
            console,
            budget: Budget::default(),
            outcome: Ok(()),
            has_ended: false,
            window: None,
            stage,
            open_files: OpenFiles::default(),
            failed_lines: FailedLines::default(),
        }
    }
}
