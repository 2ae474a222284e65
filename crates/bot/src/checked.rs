//! A program after checking: names are slots, and each robot's behaviours are sorted by event.

use std::ops::Range;
use std::rc::Rc;

use langs_diagnostics::Span;
use langs_imperative::checked::Variable;
use langs_imperative::{Slot, Type};

use crate::ast::{Direction, Order};

pub(crate) type Scalar = langs_imperative::checked::Scalar<Me>;

/// A use of `me`.
#[derive(Debug)]
pub(crate) struct Me(pub(crate) Span);

pub(crate) struct Instruction {
    pub(crate) action: Action,
    /// The instruction, or only its head if it has a body.
    pub(crate) span: Span,
}

pub(crate) enum Action {
    Order(Order, Vec<Target>),
    If {
        guard: Scalar,
        then: Vec<Instruction>,
        otherwise: Vec<Instruction>,
    },
    While {
        guard: Scalar,
        body: Vec<Instruction>,
    },
    Block {
        robots: Vec<Slot>,
        body: Vec<Instruction>,
    },
    /// At the REPL, shows an expression's value.
    Show(Type, Scalar),
}

/// A robot that an order names.
pub(crate) struct Target {
    pub(crate) robot: Variable,
    pub(crate) program: Rc<Program>,
}

/// What the robots of one declaration can do.
pub(crate) struct Program {
    pub(crate) ty: Type,
    pub(crate) activation: Option<Behaviour>,
    pub(crate) deactivation: Option<Behaviour>,
    /// In the order in which `advance` tries them.
    pub(crate) guarded: Vec<(Scalar, Behaviour)>,
    pub(crate) default: Option<Behaviour>,
}

pub(crate) struct Behaviour {
    /// From `on` to the end of the trigger.
    pub(crate) head: Span,
    /// What `collect as` and `read as` declare in it.
    pub(crate) variables: Range<Slot>,
    pub(crate) body: Vec<RobotInstruction>,
}

pub(crate) struct RobotInstruction {
    pub(crate) action: RobotAction,
    pub(crate) span: Span,
}

/// With no slot, a value goes to the robot itself.
pub(crate) enum RobotAction {
    Store(Scalar),
    Collect(Option<Slot>),
    Drop(Type, Scalar),
    Move(Direction, Scalar),
    Read(Option<Slot>),
    Send,
}
