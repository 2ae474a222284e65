//! What the driver needs from the process, beyond what a language does.

use std::path::Path;

use langs_diagnostics::{Report, Source};
use langs_language::{Budget, Host};

/// A host that also sees where one piece of work ends and the next begins.
pub trait Console: Host {
    /// Starts a run or a REPL entry, with a fresh budget.
    fn start(&mut self) -> Budget;

    /// Ends it: flushes the output, and leaves a terminal at the start of a line.
    fn finish(&mut self);

    /// Notes the source that is being worked on, in case the work must be cut short.
    fn enter(&mut self, source: &Source);

    /// Notes a file that was read as source, so that no output is saved over it.
    fn protect(&mut self, source: &Path);

    /// Takes the error that was reported last.
    fn take_error(&mut self) -> Option<Report>;
}
