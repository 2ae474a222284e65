//! The intermediate representation (IR): structured statements over variables that
//! hold one 64-bit word, registers that hold one tape, and one grid.

mod walking;
pub(crate) mod window;

use langs_diagnostics::Span;
use langs_imperative::{Arithmetic, Comparison, Type};

use self::window::Window;
use crate::range::{Range, negated};
use crate::sweep::Sweep;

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
    /// Reads the cell at an offset from a tape's first position, counting round the ring.
    Load {
        to: Variable,
        tape: Register,
        offset: Operand,
    },
    Tape(Register, Box<TapeChange>),
    Window(Box<Window>),
    Attempt(Box<Attempt>),
}

/// A change to a tape whose offsets or amounts are known only when the program runs.
#[derive(Debug)]
pub(crate) enum TapeChange {
    /// `[offset, amount]`: adds to one cell.
    Add([Operand; 2]),
    /// `[offset]`: makes that cell the first.
    Turn([Operand; 1]),
    /// Adds what a nest of loops would. It can take long, and a halt is reported at `site`.
    Sweep { sweep: Sweep, operands: Vec<Operand>, site: SiteId },
}

/// A loop's closed form, which holds only under some conditions.
#[derive(Debug)]
pub(crate) struct Attempt {
    /// It writes only temporaries. A check that fails in it is no error, but leads to `fallback`.
    pub(crate) trial: Body,
    /// The steps that `success` stands for. Having fewer left also leads to `fallback`.
    pub(crate) steps: Operand,
    pub(crate) success: Body,
    pub(crate) fallback: Body,
    /// The loop's site.
    pub(crate) site: SiteId,
}

#[derive(Debug)]
pub(crate) struct Computation {
    pub(crate) to: Variable,
    pub(crate) operator: Arithmetic,
    pub(crate) operands: [Operand; 2],
    /// What analysis knows of the operands.
    pub(crate) ranges: [Range; 2],
    /// Whether a sum, a difference or a product that overflows wraps round, and is no error.
    pub(crate) wraps: bool,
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
    /// How many statements read each variable, as of the last call to `count_reads`.
    pub(crate) reads: Vec<usize>,
    /// The most bytes that the grid may take, if there is a limit.
    pub(crate) grid_limit: Option<usize>,
}

impl Program {
    pub(crate) fn count_reads(&mut self) {
        self.reads = vec![0; self.is_temporary.len()];
        self.body.visit(&mut |statement| {
            statement.for_each_read(&self.sites, &mut |variable| self.reads[variable.0] += 1)
        });
    }
}

impl TapeChange {
    pub(crate) const MOST_OPERANDS: usize = 16;

    pub(crate) fn operands(&self) -> &[Operand] {
        match self {
            Self::Add(operands) => operands,
            Self::Turn(operands) => operands,
            Self::Sweep { operands, .. } => operands,
        }
    }

    pub(crate) fn operands_mut(&mut self) -> &mut [Operand] {
        match self {
            Self::Add(operands) => operands,
            Self::Turn(operands) => operands,
            Self::Sweep { operands, .. } => operands,
        }
    }
}

impl Computation {
    /// Whether it can stop the run, for all that analysis knows.
    pub(crate) fn may_fail(&self) -> bool {
        !self.wraps && Range::apply(self.operator, self.ranges).1
    }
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

impl Statement {
    /// A computation that fails if it overflows.
    pub(crate) fn checked(
        to: Variable,
        operator: Arithmetic,
        operands: [Operand; 2],
        site: SiteId,
    ) -> Self {
        let ranges = [Range::FULL; 2];
        Self::Compute(Box::new(Computation { to, operator, operands, ranges, wraps: false, site }))
    }

    /// A sum, a difference or a product that wraps round.
    pub(crate) fn wrapping(
        to: Variable,
        operator: Arithmetic,
        operands: [Operand; 2],
        site: SiteId,
    ) -> Self {
        let ranges = [Range::FULL; 2];
        Self::Compute(Box::new(Computation { to, operator, operands, ranges, wraps: true, site }))
    }
}
