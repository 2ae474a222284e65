//! The layout of the array of words that machine code shares with the machine.

use crate::grid::MOST_RECTANGLES;
use crate::ir::{Program, Register, TapeChange, Variable};

/// The steps that may still be taken, as an unsigned word.
pub(crate) const STEPS: usize = 0;
/// The address of what serves machine code's requests.
pub(crate) const SERVER: usize = 1;
/// Not 0 after a request that failed.
pub(crate) const FAILED: usize = 2;
/// The site at which machine code stopped.
pub(crate) const SITE: usize = 3;
/// Two words: the values that the site watches.
pub(crate) const WATCHED: usize = 4;
/// A request's arguments and then its results, or a failed check's evidence.
pub(crate) const EXCHANGE: usize = 6;
/// Five words for each of the grid's dense rectangles, and then one with a width of 0.
pub(crate) const RECTANGLES: usize = EXCHANGE + TapeChange::MOST_OPERANDS;
const VARIABLES: usize = RECTANGLES + 5 * (MOST_RECTANGLES + 1);

/// How machine code ends.
#[derive(Clone, Copy)]
pub(crate) enum Exit {
    Done,
    Check,
    Request,
    Alarm,
    OutOfSteps,
}

impl Exit {
    pub(crate) const ALL: [Self; 5] =
        [Self::Done, Self::Check, Self::Request, Self::Alarm, Self::OutOfSteps];
}

pub(crate) fn variable(variable: Variable) -> usize {
    VARIABLES + variable.0
}

/// Three words: the addresses of a tape's first position, of its storage, and of the end of that.
pub(crate) fn register(program: &Program, register: Register) -> usize {
    VARIABLES + program.is_temporary.len() + 3 * register.0
}

pub(crate) fn size(program: &Program) -> usize {
    register(program, Register(program.registers))
}
