//! What a run shows of itself to a debugger or a recorder.

use std::fmt;

use langs_diagnostics::Span;

use crate::Halt;

/// Watches a run. Input and output pass through the [`Host`](crate::Host) as usual.
pub trait Tracer {
    /// The text at `span` is about to run. The changes up to the next step are its doing.
    fn step(&mut self, span: Span) -> Result<(), Halt>;

    /// Something changed.
    fn change(&mut self, change: Change<'_>);
}

/// An ordinary run, in which every call compiles to nothing.
impl Tracer for () {
    #[inline(always)]
    fn step(&mut self, _: Span) -> Result<(), Halt> {
        Ok(())
    }

    #[inline(always)]
    fn change(&mut self, _: Change<'_>) {}
}

impl Tracer for &mut dyn Tracer {
    fn step(&mut self, span: Span) -> Result<(), Halt> {
        (**self).step(span)
    }

    fn change(&mut self, change: Change<'_>) {
        (**self).change(change);
    }
}

/// A change of state. An `id` stands for one declaration in the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant describes its fields")]
pub enum Change<'a> {
    /// The steps that follow are part of the last one: a body, a behaviour, a string of tape operations.
    Descend,
    /// That part is over.
    Ascend,
    /// A name comes into scope with no value. A robot starts inactive at (0, 0).
    Declare { id: usize, name: &'a str, type_name: &'static str, is_robot: bool },
    /// It goes out of scope.
    Forget { id: usize },
    /// A variable or a robot gets a value.
    Set { id: usize, value: Value },
    /// A variable gets a whole tape, whose first position is `cells[first]` and which wraps round.
    SetTape { id: usize, cells: &'a [i64], first: usize },
    /// `cells[index]` of a tape gets a value.
    SetCell { id: usize, index: usize, value: i64 },
    /// A tape rotates, so that `cells[first]` is its first position.
    Rotate { id: usize, first: usize },
    /// A robot starts to act, or with `None` gives way to the controller.
    Act { id: Option<usize> },
    /// A robot is activated or deactivated.
    Switch { id: usize, active: bool },
    /// A robot arrives at a cell.
    Move { id: usize, x: i64, y: i64 },
    /// A value is left on the grid.
    Drop { x: i64, y: i64, value: Value },
}

/// What a variable, a robot or a cell of the grid holds. It displays as a literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    /// An integer.
    Integer(i64),
    /// A boolean.
    Boolean(bool),
    /// A character.
    Character(char),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Integer(integer) => write!(f, "{integer}"),
            Self::Boolean(boolean) => write!(f, "{boolean}"),
            Self::Character('\'') => f.write_str("'\\''"),
            Self::Character(character) => {
                write!(f, "'{}'", langs_diagnostics::printable(character.encode_utf8(&mut [0; 4])))
            }
        }
    }
}
