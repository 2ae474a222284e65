//! Everything that lasts from one line to the next.

use std::cell::LazyCell;

use langs_diagnostics::Source;
use langs_language::{Engine, Settings};

use super::distribution::Random;
use super::store::Store;
use crate::fast::Workers;
use crate::parser::{self, Grammar};

pub(crate) struct Machine {
    pub(crate) settings: Settings,
    pub(crate) grammar: LazyCell<Grammar>,
    pub(crate) store: Store,
    /// The threads of the batch sampler. It is `None` under [`Engine::Interpreter`].
    pub(crate) workers: Option<Workers>,
    /// The text of the line that has just failed, and the random generator as that line left it.
    last_failure: Option<(String, Random)>,
}

impl Machine {
    pub(crate) fn new(settings: &Settings) -> Self {
        let workers = match settings.engine {
            Engine::Interpreter => None,
            _ => Some(Workers::new(settings.threads)),
        };
        Self {
            settings: settings.clone(),
            grammar: LazyCell::new(parser::grammar),
            store: Store::new(settings.seed),
            workers,
            last_failure: None,
        }
    }

    /// Prepares to run a line.
    ///
    /// A failure undoes the line's random draws too, so `ln(uniform() - 0.5)` could fail in the
    /// same way for ever. A line that is tried again at once therefore goes on to new numbers.
    pub(crate) fn begin_line(&mut self, source: &Source) {
        if let Some((failed_line, random)) = self.last_failure.take()
            && failed_line == source.text()
        {
            self.store.random = random;
        }
    }

    /// Keeps the work of a line that succeeded, and undoes all the work of one that failed.
    pub(crate) fn end_line(&mut self, source: &Source, has_succeeded: bool) {
        if has_succeeded {
            self.store.commit();
        } else {
            self.last_failure = Some((source.text().to_owned(), self.store.random.clone()));
            self.store.roll_back();
        }
    }
}
