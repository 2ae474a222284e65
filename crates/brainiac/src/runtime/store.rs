//! The store: the values of the variables while a program runs.

use langs_diagnostics::{Locale, say};
use langs_imperative::checked::Variable;
use langs_imperative::{RuntimeError, Tape};

/// Both lists are indexed by slot, and a variable uses the one that fits its type.
/// `None` means that the variable has no value yet.
#[derive(Default)]
pub(crate) struct Store {
    pub(crate) words: Vec<Option<i64>>,
    pub(crate) tapes: Vec<Option<Tape>>,
}

impl Store {
    /// Grows to hold this many slots. The new ones have no value.
    pub(crate) fn grow(&mut self, slots: usize) {
        self.words.resize(slots, None);
        self.tapes.resize_with(slots, || None);
    }

    /// The tape that a variable holds. It is an error if it has none yet.
    pub(crate) fn tape(&mut self, variable: Variable) -> Result<&mut Tape, RuntimeError> {
        self.tapes[variable.slot].as_mut().ok_or(RuntimeError::Unset(variable))
    }
}

/// A tape as the REPL shows it: a list of at most `longest` numbers, from its first position on.
pub(crate) fn show_tape(tape: &Tape, longest: usize, locale: Locale) -> String {
    let mut shown = Vec::new();
    for cell in tape.halves().into_iter().flatten().take(longest) {
        shown.push(cell.to_string());
    }
    let size = tape.size();
    if size > longest {
        shown.push(say!(locale, "… {size} cells in all", "… {size} celdas en total"));
    }
    format!("[{}]", shown.join(", "))
}
