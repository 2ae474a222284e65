//! Drives a session from outside, one source at a time. A web page needs this, because it can
//! neither wait for input nor read a terminal.

use langs_diagnostics::{Report, Source};
use langs_language::{Failure, Language, Settings};

use crate::{Console, Driver, Stage};

/// A session that takes the parts of a file, and then any entries that are typed after it.
pub struct Stepwise<'a>(Driver<'a>);

impl<'a> Stepwise<'a> {
    /// Starts a session, and the run of its file.
    pub fn new(
        language: &'static dyn Language,
        settings: Settings,
        stage: Stage,
        console: &'a mut dyn Console,
    ) -> Self {
        let mut driver = Driver::new(language, settings, stage, console);
        driver.budget = driver.console.start();
        Self(driver)
    }

    /// Takes the whole program or the next line, unless the file has been cut short.
    pub fn take_part(&mut self, source: &Source) {
        if !self.0.has_ended && !self.0.is_halted() {
            self.0.take(source);
        }
    }

    /// Ends the file, and tells how its run went.
    pub fn end_file(&mut self) -> Result<(), Failure> {
        if !self.0.is_halted() {
            self.0.finish_listing();
        }
        self.0.console.finish();
        self.0.settings.interactive = true;
        self.0.session.open_prompt();
        self.0.outcome
    }

    /// Takes an entry as the REPL does. There is nothing to leave, so `.` ends no later entry.
    pub fn take_entry(&mut self, entry: &str, first_line: usize) {
        self.0.has_ended = false;
        self.0.evaluate(entry, first_line);
    }

    /// Gives an error in place of taking a source, in the same form as the language's own errors.
    pub fn refuse(&mut self, source: &Source, report: Report) {
        self.0.session.announce(source, report, self.0.console);
        self.0.outcome = Err(Failure::Refused);
    }
}
