//! What can go wrong, as data. `wording` puts it into words.

use langs_diagnostics::Span;
use langs_imperative as shared;

/// A departure from the grammar that course programs make.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Slip {
    EndForDone,
    FromForFor,
    TrailingSemicolon,
}

pub(crate) enum StaticError {
    Shared(shared::StaticError),
    CounterChanged { span: Span, head: Span },
    TapeRead { span: Span, declaration: Span },
}

pub(crate) enum RuntimeError {
    Shared(shared::RuntimeError),
    TapeSize { span: Span, size: i64 },
    NotAByte { span: Span, value: i64 },
    CounterOverflow { span: Span },
}

/// A run-time error on its way out. The box keeps every `Result` in the interpreter small.
pub(crate) struct Stop(pub(crate) Box<RuntimeError>);

impl StaticError {
    pub(crate) fn span(&self) -> Span {
        match self {
            Self::Shared(error) => error.span(),
            Self::CounterChanged { span, .. } | Self::TapeRead { span, .. } => *span,
        }
    }
}

impl From<RuntimeError> for Stop {
    #[cold]
    fn from(error: RuntimeError) -> Self {
        Self(Box::new(error))
    }
}

impl From<shared::RuntimeError> for Stop {
    #[cold]
    fn from(error: shared::RuntimeError) -> Self {
        RuntimeError::Shared(error).into()
    }
}
