//! Takes what is typed at a prompt, and gives it to `take` in `driver.rs`, as a file's lines are
//! given.

use langs_diagnostics::Source;
use langs_language::Unit;

use crate::commands::{self, is_command};
use crate::{Driver, Stage, help, lost};

/// What reports call the typed text.
pub(crate) const NAME: &str = "<repl>";

impl Driver<'_> {
    /// Takes one entry through the language, with a budget of its own.
    pub(crate) fn evaluate(&mut self, entry: &str, first_line: usize) {
        self.budget = self.console.start();
        self.outcome = Ok(());
        // Pasted text can hold several lines.
        let units = match self.profile.unit {
            Unit::Program if !is_command(entry) => vec![entry],
            Unit::Program | Unit::Line => entry.lines().collect(),
        };
        let mut source = Source::new(NAME, "");
        for (index, unit) in units.into_iter().enumerate() {
            if !self.has_ended && !self.is_halted() && !unit.trim().is_empty() {
                source.set_line(first_line + index, unit, true);
                self.take_or_direct(&source);
            }
        }
        self.finish_listing();
        self.console.finish();
    }

    /// Takes a source, unless it is a word such as `exit`: that is answered with what to type.
    fn take_or_direct(&mut self, source: &Source) {
        let Some(word) = lost::word_in(source.text()) else { return self.take(source) };
        let has_meaning = if is_command(source.text()) {
            commands::parse(source, self.profile).is_ok()
        } else {
            self.session.variables().iter().any(|variable| variable.name == word)
        };
        // Any word has tokens and a tree, so those are shown as well.
        if has_meaning || matches!(self.stage, Stage::Tokens | Stage::Tree(_)) {
            self.take(source);
        }
        if !has_meaning {
            let directions = lost::directions(word, self.settings.locale);
            _ = self.console.write(help::prose(&directions, self.window).as_bytes());
        }
    }
}
