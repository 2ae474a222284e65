//! Cuts an input into the units that its language takes, and keeps going or stops.

use std::io::BufRead;
use std::path::{Path, PathBuf};

use langs_diagnostics::{LineReader, ReadError, Source};
use langs_language::{Budget, Failure, Feature, Language, Profile, Session, Settings, Unit};
use langs_tree::Tree;

use crate::commands::{self, FailedLine};
use crate::error::{Error, Unreadable};
use crate::{Console, Stage};

/// One language's session, with the stage that its sources are taken to.
pub struct Driver<'a> {
    pub(crate) language: &'static dyn Language,
    pub(crate) profile: &'static Profile,
    pub(crate) session: Box<dyn Session>,
    pub(crate) settings: Settings,
    pub(crate) stage: Stage,
    pub(crate) console: &'a mut dyn Console,
    pub(crate) budget: Budget,
    /// The files being read, outermost first.
    pub(crate) open_files: Vec<PathBuf>,
    /// How many of them `.load` opened.
    pub(crate) load_depth: usize,
    pub(crate) failed_lines: Vec<FailedLine>,
    /// Trees that wait to go into one picture.
    pub(crate) forest: Vec<Tree>,
    /// The gravest failure so far.
    pub(crate) outcome: Result<(), Failure>,
    /// Whether `.` has ended the session.
    pub(crate) ended: bool,
}

impl<'a> Driver<'a> {
    /// Starts a session.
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
            settings,
            stage,
            console,
            budget: Budget::default(),
            open_files: Vec::new(),
            load_depth: 0,
            failed_lines: Vec::new(),
            forest: Vec::new(),
            outcome: Ok(()),
            ended: false,
        }
    }

    /// Takes all of a file or a pipe, and gives the gravest failure in it.
    pub fn run(
        mut self,
        name: &str,
        path: Option<&Path>,
        input: impl BufRead,
    ) -> Result<Result<(), Failure>, Unreadable> {
        self.budget = self.console.start();
        self.open_files.extend(path.and_then(|path| path.canonicalize().ok()));
        let read = self.read(name, input);
        if read.is_ok() && !self.is_halted() {
            self.close_listing();
        }
        self.console.finish();
        let outcome = self.outcome;
        // The process is about to end, and freeing a large session piece by piece takes time.
        std::mem::forget(self);
        read.map(|()| outcome)
    }

    pub(crate) fn read(&mut self, name: &str, input: impl BufRead) -> Result<(), Unreadable> {
        let mut reader = LineReader::new(input);
        let mut source = Source::new(name, "");
        self.console.enter(&source);
        if self.profile.unit == Unit::Program {
            return match reader.read_all() {
                Ok(text) => {
                    self.take(&Source::new(name, text));
                    Ok(())
                }
                Err(error) => self.read_failed(error, &source),
            };
        }
        let mut number = 0;
        while !self.ended && !self.is_halted() {
            number += 1;
            match reader.next_line() {
                Ok(None) => break,
                Ok(Some(line)) => {
                    source.set_line(number, line.text, line.terminated);
                    self.take(&source);
                }
                Err(error) => {
                    source.set_line(number, "", true);
                    self.read_failed(error, &source)?;
                }
            }
        }
        Ok(())
    }

    /// Takes one unit or entry, which may be a dot command.
    pub(crate) fn take(&mut self, source: &Source) {
        self.console.enter(source);
        let typed = self.settings.interactive && self.load_depth == 0;
        let takes_commands = typed || self.profile.has(Feature::CommandsInFiles);
        let result = match self.budget.poll() {
            Err(halt) => Err(self.refuse(source, Error::Halted(halt))),
            Ok(()) if takes_commands && commands::is_command(source.text()) => self.command(source),
            Ok(()) => self.take_to_stage(source),
        };
        if let Err(failure) = result {
            self.record(source, failure);
        }
    }

    fn read_failed(&mut self, error: ReadError, source: &Source) -> Result<(), Unreadable> {
        let error = match (self.budget.poll(), error) {
            (Err(halt), _) => Error::Halted(halt),
            (_, ReadError::TooLarge) => Error::TooLarge(self.profile.unit),
            (_, error) => return Err(error.into()),
        };
        let failure = self.refuse(source, error);
        self.record(source, failure);
        Ok(())
    }

    /// Announces an error of the driver's own.
    pub(crate) fn refuse(&mut self, source: &Source, error: Error) -> Failure {
        if let Some(report) = error.report(source, self.settings.locale) {
            self.session.announce(source, report, self.console);
        }
        match error {
            Error::Halted(halt) => Failure::Halted(halt),
            _ => Failure::Refused,
        }
    }

    pub(crate) fn record(&mut self, source: &Source, failure: Failure) {
        if let Some(report) = self.console.take_error().filter(|_| self.load_depth > 0) {
            self.failed_lines.push(FailedLine::new(source, &report));
        }
        if !self.is_halted() {
            self.outcome = Err(failure);
        }
    }

    pub(crate) fn is_halted(&self) -> bool {
        matches!(self.outcome, Err(Failure::Halted(_)))
    }
}
