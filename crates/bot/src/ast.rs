//! The syntax tree.

use langs_diagnostics::Span;
use langs_imperative::Type;
use langs_imperative::ast::Name;

pub(crate) type Expression = langs_imperative::ast::Expression<Atom>;

/// What a source holds: a program, or at the REPL also a part of one.
pub(crate) enum Entry {
    Program(Block),
    /// Robots that stay in scope, and then instructions for the controller.
    Parts(Vec<Declaration>, Vec<Instruction>),
    Expression(Expression),
}

pub(crate) struct Block {
    pub(crate) declarations: Vec<Declaration>,
    pub(crate) body: Vec<Instruction>,
    pub(crate) span: Span,
}

pub(crate) struct Declaration {
    pub(crate) ty: Type,
    pub(crate) type_span: Span,
    pub(crate) names: Vec<Name>,
    pub(crate) behaviours: Vec<Behaviour>,
    pub(crate) span: Span,
}

pub(crate) struct Behaviour {
    pub(crate) trigger: Trigger,
    pub(crate) trigger_span: Span,
    pub(crate) body: Vec<RobotInstruction>,
    pub(crate) span: Span,
}

/// What the definition calls a condition.
pub(crate) enum Trigger {
    Activation,
    Deactivation,
    Default,
    Guard(Expression),
}

/// An instruction of the controller.
pub(crate) struct Instruction {
    pub(crate) action: Action,
    pub(crate) span: Span,
}

pub(crate) enum Action {
    Order(Order, Vec<Name>),
    If { guard: Expression, then: Vec<Instruction>, otherwise: Option<Vec<Instruction>> },
    While { guard: Expression, body: Vec<Instruction> },
    Block(Block),
}

/// What the controller can tell a robot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    Activate,
    Advance,
    Deactivate,
}

pub(crate) struct RobotInstruction {
    pub(crate) action: RobotAction,
    pub(crate) span: Span,
}

pub(crate) enum RobotAction {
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
