//! What can go wrong, as data. `wording` puts it into words.

use langs_diagnostics::Span;
use langs_imperative::grid::{Content, Point};
use langs_imperative::{self as shared, Slot, Type};

use crate::ast::{Direction, Order};

/// A departure from the grammar that course programs make.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Slip {
    ExtraEnd,
    DotAfterEnd,
    Receive,
}

pub(crate) enum StaticError {
    Shared(shared::StaticError),
    MeInController { span: Span },
    RobotInBehaviour { span: Span, declaration: Span },
    RepeatedBehaviour { span: Span, first: Span },
    GuardAfterDefault { span: Span, default: Span },
}

pub(crate) enum RuntimeError {
    Shared(shared::RuntimeError),
    WrongState { span: Span, order: Order },
    Uncollectable { span: Span, wanted: Type, found: Option<Content> },
    BadMove { span: Span, direction: Direction, distance: i64 },
}

/// The robot that was acting, where it was, and the controller's instruction that set it going.
#[derive(Clone, Copy)]
pub(crate) struct Errand {
    pub(crate) robot: Slot,
    pub(crate) position: Point,
    pub(crate) order: Order,
    pub(crate) span: Span,
}

/// A run-time error on its way out. The box keeps every `Result` in the interpreter small.
pub(crate) struct Stop(pub(crate) Box<(RuntimeError, Option<Errand>)>);

impl StaticError {
    pub(crate) fn span(&self) -> Span {
        match *self {
            Self::Shared(ref error) => error.span(),
            Self::MeInController { span }
            | Self::RobotInBehaviour { span, .. }
            | Self::RepeatedBehaviour { span, .. }
            | Self::GuardAfterDefault { span, .. } => span,
        }
    }
}

impl Stop {
    pub(crate) fn during(mut self, errand: Errand) -> Self {
        self.0.1 = Some(errand);
        self
    }
}

impl From<RuntimeError> for Stop {
    #[cold]
    fn from(error: RuntimeError) -> Self {
        Self(Box::new((error, None)))
    }
}

impl From<shared::RuntimeError> for Stop {
    #[cold]
    fn from(error: shared::RuntimeError) -> Self {
        RuntimeError::Shared(error).into()
    }
}
