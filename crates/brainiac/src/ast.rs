//! The syntax tree.

use langs_diagnostics::Span;
use langs_imperative::Sort;
use langs_imperative::ast::Name;

pub(crate) type Expression = langs_imperative::ast::Expression<Box<TapeForm>>;

/// What a source holds: a program, or at the REPL also a part of one.
pub(crate) enum Entry {
    Program(Block),
    Declarations(Vec<Declaration>),
    Instructions(Vec<Instruction>),
    Expression(Expression),
}

pub(crate) struct Block {
    pub(crate) declarations: Vec<Declaration>,
    pub(crate) body: Vec<Instruction>,
    pub(crate) span: Span,
}

pub(crate) struct Declaration {
    pub(crate) names: Vec<Name>,
    pub(crate) sort: Sort,
    pub(crate) type_span: Span,
}

pub(crate) struct Instruction {
    pub(crate) action: Action,
    pub(crate) span: Span,
}

pub(crate) enum Action {
    Assign(Name, Expression),
    Read(Name),
    Write(Expression),
    /// `{…} at E`, for its effects.
    Operate(Expression),
    If {
        guard: Expression,
        then: Vec<Instruction>,
        otherwise: Option<Vec<Instruction>>,
    },
    While {
        guard: Expression,
        body: Vec<Instruction>,
    },
    For {
        range: Box<Range>,
        body: Vec<Instruction>,
    },
    Block(Block),
}

/// The head of a `for`.
pub(crate) struct Range {
    pub(crate) counter: Option<Name>,
    pub(crate) low: Expression,
    pub(crate) high: Expression,
}

/// The expressions that involve tapes.
pub(crate) enum TapeForm {
    /// `[size]`.
    New(Expression),
    /// `a & b & …`, each later operand with the place of its `&`.
    Concatenation(Expression, Vec<(Span, Expression)>),
    /// `#tape`.
    Inspection(Expression),
    /// `{operations} at tape`.
    At { operations: Vec<(Operation, Span)>, braces: Span, tape: Expression },
}

/// What the definition calls a B-instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Increment,
    Decrement,
    RotateRight,
    RotateLeft,
    Write,
    Read,
}

impl Operation {
    pub(crate) fn symbol(self) -> char {
        match self {
            Self::Increment => '+',
            Self::Decrement => '-',
            Self::RotateRight => '>',
            Self::RotateLeft => '<',
            Self::Write => '.',
            Self::Read => ',',
        }
    }
}
