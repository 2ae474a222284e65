//! What can go wrong in BRAINIAC alone, as data. `messages/wording.rs` puts it into words.
//!
//! Lexical and syntax errors have the same form in every language, and are in `langs_syntax`.

use langs_diagnostics::Span;
use langs_imperative::{self as shared, OutOfMemory};
use langs_language::Halt;

/// A departure from the grammar that course programs make. It is accepted with a warning.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Slip {
    /// `end` in place of `done`.
    EndForDone,
    /// `from A to B do` in place of `for A to B do`.
    FromForFor,
    /// A `;` after the last instruction or declaration of a list.
    TrailingSemicolon,
}

/// What the checker refuses.
#[derive(Debug)]
pub(crate) enum StaticError {
    /// An error that BOT has too, such as an undeclared name or a type mismatch.
    Shared(shared::StaticError),
    /// The body of a `for` changes the counter that is named at `head`.
    CounterChanged { span: Span, head: Span },
    /// `read` is given a tape.
    TapeRead { span: Span, declaration: Span },
}

/// What stops a run.
#[derive(Debug)]
pub(crate) enum RuntimeError {
    /// An error that BOT has too, such as a division by zero.
    Shared(shared::RuntimeError),
    /// A tape would have no cells, or too many.
    TapeSize { span: Span, size: i64 },
    /// `.` finds a value outside 0 to 255.
    NotAByte { span: Span, value: i64 },
    /// A `for` ends at the highest integer, so its counter cannot go one further.
    CounterOverflow { span: Span },
}

impl StaticError {
    pub(crate) fn span(&self) -> Span {
        match self {
            Self::Shared(error) => error.span(),
            Self::CounterChanged { span, .. } | Self::TapeRead { span, .. } => *span,
        }
    }
}

impl RuntimeError {
    /// A function for `map_err` that gives a halt the place of the text that was running.
    pub(crate) fn halted(span: Span) -> impl Fn(Halt) -> Self {
        move |halt| Self::Shared(shared::RuntimeError::Halted { span, halt })
    }

    /// A function for `map_err` that gives a lack of memory its place.
    pub(crate) fn out_of_memory(span: Span) -> impl Fn(OutOfMemory) -> Self {
        move |_| Self::Shared(shared::RuntimeError::OutOfMemory { span })
    }
}

impl From<shared::RuntimeError> for RuntimeError {
    fn from(error: shared::RuntimeError) -> Self {
        Self::Shared(error)
    }
}
