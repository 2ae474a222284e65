//! The checked tree: each name is a slot in the store, and each robot's behaviours are sorted
//! by what triggers them.

use std::ops::Range;
use std::rc::Rc;

use langs_diagnostics::Span;
use langs_imperative::checked::Variable;
use langs_imperative::{Slot, Type};

use crate::ast::{Direction, Order};

/// A well-typed expression. The forms that BOT adds to the shared ones give a robot's value.
pub(crate) type Scalar = langs_imperative::checked::Scalar<RobotValue>;

#[derive(Clone, Copy, Debug)]
pub(crate) enum RobotValue {
    /// A use of `me`, in a behaviour or its guard.
    Me(Span),
    /// A use of a robot's name, in the controller.
    Named(Variable),
}

pub(crate) struct Instruction {
    pub(crate) form: InstructionForm,
    /// The place of the instruction, or only of its head if it has a body.
    pub(crate) span: Span,
}

pub(crate) enum InstructionForm {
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
    pub(crate) program: Rc<RobotProgram>,
}

/// What the robots of one declaration can do.
pub(crate) struct RobotProgram {
    pub(crate) ty: Type,
    pub(crate) activation: Option<Behaviour>,
    pub(crate) deactivation: Option<Behaviour>,
    /// In the order in which `advance` tries them.
    pub(crate) guarded: Vec<(Scalar, Behaviour)>,
    pub(crate) default: Option<Behaviour>,
}

pub(crate) struct Behaviour {
    /// The place of its `on` and its trigger.
    pub(crate) head: Span,
    /// The slots of the variables that `collect as` and `read as` declare in it.
    pub(crate) variables: Range<Slot>,
    pub(crate) body: Vec<RobotInstruction>,
}

pub(crate) struct RobotInstruction {
    pub(crate) form: RobotInstructionForm,
    pub(crate) span: Span,
}

/// `Collect` and `Read` have the slot of their `as` variable. With none, the robot takes the value.
pub(crate) enum RobotInstructionForm {
    Store(Scalar),
    Collect(Option<Slot>),
    Drop(Type, Scalar),
    Move(Direction, Scalar),
    Read(Option<Slot>),
    Send,
}
