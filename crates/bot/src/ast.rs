//! The abstract syntax tree: a program as it is written, with its names not yet resolved.
//!
//! Each node has a span, which is the place of its text in the source.

use langs_diagnostics::Span;
use langs_imperative::Type;
use langs_imperative::ast::Name;

/// An expression that BRAINIAC has too, or one of the [`Atom`]s.
pub(crate) type Expression = langs_imperative::ast::Expression<Atom>;

/// What a source holds: a program, or at the REPL also a part of one.
pub(crate) enum Entry {
    Program(Block),
    /// Robots that stay in scope, and then instructions for the controller.
    Parts(Vec<Declaration>, Body),
    Expression(Expression),
}

/// `create … execute … end`.
pub(crate) struct Block {
    pub(crate) declarations: Vec<Declaration>,
    pub(crate) body: Body,
    pub(crate) span: Span,
}

/// `int bot a, b … end`. Each name is a robot of its own, with the same behaviours.
pub(crate) struct Declaration {
    pub(crate) ty: Type,
    pub(crate) type_span: Span,
    pub(crate) names: Vec<Name>,
    pub(crate) behaviours: Vec<Behaviour>,
    pub(crate) span: Span,
}

/// `on trigger: … end`.
pub(crate) struct Behaviour {
    pub(crate) trigger: Trigger,
    pub(crate) trigger_span: Span,
    pub(crate) body: Vec<RobotInstruction>,
    pub(crate) span: Span,
}

/// What makes a behaviour run. The definition calls it a condition.
pub(crate) enum Trigger {
    Activation,
    Deactivation,
    Default,
    Guard(Expression),
}

/// Instructions of the controller that run one after another.
pub(crate) type Body = Vec<Instruction>;

/// An instruction of the controller.
pub(crate) struct Instruction {
    pub(crate) form: InstructionForm,
    pub(crate) span: Span,
}

pub(crate) enum InstructionForm {
    Order(Order, Vec<Name>),
    If { guard: Expression, then: Body, otherwise: Option<Body> },
    While { guard: Expression, body: Body },
    Block(Block),
}

/// What the controller can tell a robot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    Activate,
    Advance,
    Deactivate,
}

/// An instruction in a behaviour.
pub(crate) struct RobotInstruction {
    pub(crate) form: RobotInstructionForm,
    pub(crate) span: Span,
}

pub(crate) enum RobotInstructionForm {
    Store(Expression),
    Collect(Option<Name>),
    Drop(Expression),
    Move(Direction, Option<Expression>),
    Read(Option<Name>),
    Send,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Left,
    Right,
    Up,
    Down,
}

/// The expressions that are BOT's own.
pub(crate) enum Atom {
    Me,
    Character(char),
}

impl Order {
    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Self::Activate => "activate",
            Self::Advance => "advance",
            Self::Deactivate => "deactivate",
        }
    }
}

impl Direction {
    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Up => "up",
            Self::Down => "down",
        }
    }
}
