//! The abstract syntax tree: a program as it is written, with its names not yet resolved.
//!
//! Each node has a span, which is the place of its text in the source.

use langs_diagnostics::Span;
use langs_imperative::Sort;
use langs_imperative::ast::Name;

/// An expression that BOT has too, or one of the [`TapeForm`]s.
pub(crate) type Expression = langs_imperative::ast::Expression<Box<TapeForm>>;

/// What a source holds: a program, or at the REPL also a part of one.
pub(crate) enum Entry {
    Program(Block),
    Declarations(Vec<Declaration>),
    Instructions(Body),
    Expression(Expression),
}

/// `declare … execute … done`.
pub(crate) struct Block {
    pub(crate) declarations: Vec<Declaration>,
    pub(crate) body: Body,
    pub(crate) span: Span,
}

/// `a, b :: integer`.
pub(crate) struct Declaration {
    pub(crate) names: Vec<Name>,
    pub(crate) sort: Sort,
    pub(crate) type_span: Span,
}

/// Instructions that run one after another.
pub(crate) type Body = Vec<Instruction>;

pub(crate) struct Instruction {
    pub(crate) form: InstructionForm,
    pub(crate) span: Span,
}

pub(crate) enum InstructionForm {
    Assign(Name, Expression),
    Read(Name),
    Write(Expression),
    /// `{…} at E` as an instruction. The expression is always a [`TapeForm::At`].
    Operate(Expression),
    If {
        guard: Expression,
        then: Body,
        otherwise: Option<Body>,
    },
    While {
        guard: Expression,
        body: Body,
    },
    For {
        range: Box<Range>,
        body: Body,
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

/// An operation on a tape, which the definition calls a B-instruction.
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
