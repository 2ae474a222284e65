//! All the text that a session has been given.

use langs_diagnostics::Source;

/// Lets an error in one REPL entry point at a declaration in an earlier one.
#[derive(Clone)]
pub struct Transcript {
    source: Source,
    is_empty: bool,
}

impl Default for Transcript {
    fn default() -> Self {
        Self { source: Source::new("", ""), is_empty: true }
    }
}

impl Transcript {
    /// Adds a program or an entry. The first keeps its offsets, which tools rely on.
    pub fn append(&mut self, entry: &Source) {
        if std::mem::take(&mut self.is_empty) {
            self.source = entry.clone();
        } else {
            self.source.append(entry);
        }
    }

    /// The whole text, with the latest entry as its current one.
    pub fn source(&self) -> &Source {
        &self.source
    }
}
