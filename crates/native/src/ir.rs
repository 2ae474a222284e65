//! The intermediate representation (IR): structured statements over variables that
//! hold one 64-bit word, registers that hold one tape, and one grid.

pub(crate) mod window;

use langs_diagnostics::Span;
use langs_imperative::{Arithmetic, Comparison, Type};

use self::window::Window;
use crate::range::{Range, negated};

/// Holds one word, at first 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Variable(pub(crate) usize);

/// Holds one tape, at first a single zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Register(pub(crate) usize);

/// A word that needs no computing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// A word that is known before the program runs.
    Constant(i64),
    /// The word that a variable holds.
    Variable(Variable),
}

/// A comparison of two words.
#[derive(Clone, Copy, Debug)]
pub struct Test(pub Operand, pub Comparison, pub Operand);

/// What a branch or a loop decides on.
#[derive(Debug)]
pub enum Condition {
    /// Runs the statements, and then tests.
    Test(Body, Test),
    /// The opposite.
    Not(Box<Condition>),
    /// Stops at the first that is false.
    All(Vec<Condition>),
    /// Stops at the first that is true.
    Any(Vec<Condition>),
}

/// A list of statements.
#[derive(Debug, Default)]
pub struct Body(pub(crate) Vec<Statement>);

#[derive(Debug)]
pub(crate) enum Statement {
    Set {
        to: Variable,
        from: Operand,
    },
    Compute(Box<Computation>),
    /// Stops the run unless the test holds.
    Require {
        test: Test,
        evidence: [Operand; 2],
        site: SiteId,
    },
    /// Runs the first arm whose condition holds.
    If {
        arms: Vec<(Condition, Body)>,
        otherwise: Body,
    },
    Loop(Box<Loop>),
    Call(Box<Call>),
    /// Reads a tape's first cell.
    Head {
        to: Variable,
        tape: Register,
    },
    Window(Box<Window>),
}

#[derive(Debug)]
pub(crate) struct Computation {
    pub(crate) to: Variable,
    pub(crate) operator: Arithmetic,
    pub(crate) operands: [Operand; 2],
    /// What analysis knows of the operands.
    pub(crate) ranges: [Range; 2],
    pub(crate) site: SiteId,
}

/// A `while` loop. Each pass costs a step.
#[derive(Debug)]
pub(crate) struct Loop {
    pub(crate) guard: Condition,
    pub(crate) body: Body,
    /// Where a halt is reported. No two loops share a site, so it also identifies the loop.
    pub(crate) site: SiteId,
}

#[derive(Debug)]
pub(crate) struct Call {
    pub(crate) service: Service,
    pub(crate) arguments: [Operand; 3],
    pub(crate) result: Option<Variable>,
    pub(crate) site: SiteId,
}

/// What the run-time library does on request.
#[derive(Debug)]
pub enum Service {
    /// Writes its argument, with a line end if the flag is set.
    Write(Type, bool),
    /// Writes its argument's low byte.
    WriteByte,
    /// Reads a value for the name.
    Read(Type, Box<str>),
    /// Reads a raw byte.
    ReadByte,
    /// Makes a tape of its argument's size.
    NewTape(Register),
    /// Copies the second tape into the first register.
    CopyTape(Register, Register),
    /// Moves the second tape into the first register.
    MoveTape(Register, Register),
    /// Appends the second tape to the first, which must be another.
    Append(Register, Register),
    /// Gives a tape's size.
    Size(Register),
    /// Puts its argument in a tape's first cell.
    SetHead(Register),
    /// Writes a tape as text.
    WriteTape(Register),
    /// Puts its third argument on the grid, at the first two.
    Drop(Type),
    /// Gives the word on the grid at its two arguments, and then its type's tag, or 0 for an empty cell.
    /// Any type but this one is a failed check; see [`Builder::collect`](crate::Builder::collect).
    Collect(Type),
}

pub(crate) type SiteId = usize;

/// A place where the run can stop.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Site {
    pub(crate) span: Span,
    /// Words that the error's context needs: in BOT, the robot's position.
    pub(crate) watched: [Operand; 2],
}

#[derive(Default)]
pub(crate) struct Program {
    pub(crate) body: Body,
    pub(crate) sites: Vec<Site>,
    /// For each variable, whether it is dead whenever a loop starts a pass or ends.
    pub(crate) is_temporary: Vec<bool>,
    pub(crate) registers: usize,
}

impl From<Variable> for Operand {
    fn from(variable: Variable) -> Self {
        Self::Variable(variable)
    }
}

impl From<i64> for Operand {
    fn from(constant: i64) -> Self {
        Self::Constant(constant)
    }
}

impl From<Test> for Condition {
    fn from(test: Test) -> Self {
        Self::Test(Body::default(), test)
    }
}

impl Test {
    /// Whether a word is not 0.
    pub(crate) fn is_true(word: impl Into<Operand>) -> Self {
        Self(word.into(), Comparison::Unequal, 0.into())
    }

    pub(crate) fn negated(self) -> Self {
        Self(self.0, negated(self.1), self.2)
    }
}

impl Service {
    /// The tapes that it reads or changes.
    pub(crate) fn registers(&self) -> impl Iterator<Item = Register> {
        let (first, second) = match *self {
            Self::NewTape(tape)
            | Self::Size(tape)
            | Self::SetHead(tape)
            | Self::WriteTape(tape) => (Some(tape), None),
            Self::CopyTape(to, from) | Self::MoveTape(to, from) | Self::Append(to, from) => {
                (Some(to), Some(from))
            }
            _ => (None, None),
        };
        first.into_iter().chain(second)
    }
}

impl Body {
    pub(crate) fn has_loop(&self) -> bool {
        self.0.iter().any(|statement| match statement {
            Statement::Loop(_) => true,
            Statement::If { arms, otherwise } => {
                arms.iter().any(|(_, body)| body.has_loop()) || otherwise.has_loop()
            }
            _ => false,
        })
    }

    /// Visits every statement in it, each before those that it holds.
    pub(crate) fn visit(&self, visitor: &mut impl FnMut(&Statement)) {
        for statement in &self.0 {
            statement.visit(visitor);
        }
    }
}

impl Condition {
    /// Visits its tests, each with the statements before it.
    pub(crate) fn for_each_test(&self, visitor: &mut impl FnMut(&Body, &Test)) {
        match self {
            Self::Test(before, test) => visitor(before, test),
            Self::Not(inner) => inner.for_each_test(visitor),
            Self::All(parts) | Self::Any(parts) => {
                for part in parts {
                    part.for_each_test(visitor);
                }
            }
        }
    }
}

impl Statement {
    pub(crate) fn visit(&self, visitor: &mut impl FnMut(&Statement)) {
        visitor(self);
        for (condition, body) in self.guarded() {
            condition.for_each_test(&mut |before, _| before.visit(visitor));
            body.visit(visitor);
        }
        if let Self::If { otherwise, .. } = self {
            otherwise.visit(visitor);
        }
    }

    /// The variable that it writes, not counting the statements that it holds.
    pub(crate) fn written(&self) -> Option<Variable> {
        match self {
            Self::Set { to, .. } | Self::Head { to, .. } => Some(*to),
            Self::Compute(computation) => Some(computation.to),
            Self::Call(call) => call.result,
            _ => None,
        }
    }

    /// Visits the variables that it reads, not counting the statements that it holds.
    pub(crate) fn for_each_read(&self, sites: &[Site], visitor: &mut impl FnMut(Variable)) {
        let mut read = |operands: &[Operand]| {
            for operand in operands {
                if let Operand::Variable(variable) = operand {
                    visitor(*variable);
                }
            }
        };
        match self {
            Self::Set { from, .. } => read(&[*from]),
            Self::Compute(computation) => {
                read([computation.operands, sites[computation.site].watched].as_flattened())
            }
            Self::Require { test, evidence, site } => {
                read([[test.0, test.2], *evidence, sites[*site].watched].as_flattened())
            }
            Self::Call(call) => {
                read(&call.arguments);
                read(&sites[call.site].watched);
            }
            _ => {
                for (condition, _) in self.guarded() {
                    condition.for_each_test(&mut |_, test| read(&[test.0, test.2]));
                }
            }
        }
    }

    fn guarded(&self) -> impl Iterator<Item = (&Condition, &Body)> {
        let (arms, repeated) = match self {
            Self::If { arms, .. } => (&arms[..], None),
            Self::Loop(repeated) => (&[][..], Some((&repeated.guard, &repeated.body))),
            _ => (&[][..], None),
        };
        arms.iter().map(|(condition, body)| (condition, body)).chain(repeated)
    }
}
