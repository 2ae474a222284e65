//! What can go wrong in BOT alone, as data. `messages/wording.rs` puts it into words.
//!
//! Lexical and syntax errors have the same form in every language, and are in `langs_syntax`.

use langs_diagnostics::Span;
use langs_imperative::grid::{Content, Point};
use langs_imperative::{self as shared, Slot, Type};

use crate::ast::{Direction, Order};
use crate::runtime::limits::GridLimit;

/// A departure from the grammar that course programs make. It is accepted with a warning.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Slip {
    /// An `end` that closes the `create` list, just before `execute`.
    ExtraEnd,
    /// A `.` after the `end` of a behaviour, a robot or the program.
    DotAfterEnd,
    /// `receive` in place of `read`.
    Receive,
}

/// What the checker refuses.
#[derive(Debug)]
pub(crate) enum StaticError {
    /// An error that BRAINIAC has too, such as an undeclared name or a type mismatch.
    Shared(shared::StaticError),
    /// `me` is used outside any robot.
    MeInController { span: Span },
    /// A behaviour or its guard uses the name of a robot.
    RobotInBehaviour { span: Span, declaration: Span },
    /// A robot has a second `activation`, `deactivation` or `default`.
    RepeatedBehaviour { span: Span, first: Span },
    /// A guard comes after `default`, so it would never be tried.
    GuardAfterDefault { span: Span, default: Span },
}

/// What stops a run.
#[derive(Debug)]
pub(crate) enum RuntimeError {
    /// An error that BRAINIAC has too, such as a division by zero.
    Shared(shared::RuntimeError),
    /// An active robot is activated, or an inactive one is advanced or deactivated.
    WrongState { span: Span, order: Order },
    /// `collect` finds an empty cell, or a value that is not of the robot's type.
    Uncollectable { span: Span, wanted: Type, found: Option<Content> },
    /// The distance of a move is negative, or takes the robot out of the 64-bit range.
    BadMove { span: Span, direction: Direction, distance: i64 },
    /// `drop` would take the grid over its limit.
    GridFull { span: Span, limit: GridLimit },
    /// Under `advance-needs-behaviour`, a robot is advanced with no true guard and no `default`.
    NoBehaviour { span: Span },
    /// Under `drop-own-type`, a robot drops a value that is not of its type.
    Undroppable { span: Span, wanted: Type, found: Content },
    /// Under `inactive-has-no-value`, the controller uses the value of an inactive robot.
    InactiveValue { span: Span },
    /// One of the errors above, which a robot met while it was carrying out an order.
    InRobot(Box<RuntimeError>, ActingRobot),
}

/// Which robot met an error, where it stood, and which order it was carrying out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ActingRobot {
    pub(crate) slot: Slot,
    pub(crate) position: Point,
    pub(crate) order: Order,
    pub(crate) order_span: Span,
}

impl StaticError {
    pub(crate) fn span(&self) -> Span {
        match self {
            Self::Shared(error) => error.span(),
            Self::MeInController { span }
            | Self::RobotInBehaviour { span, .. }
            | Self::RepeatedBehaviour { span, .. }
            | Self::GuardAfterDefault { span, .. } => *span,
        }
    }
}

impl From<shared::RuntimeError> for RuntimeError {
    fn from(error: shared::RuntimeError) -> Self {
        Self::Shared(error)
    }
}
