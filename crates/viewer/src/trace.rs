//! The model of a run that the debugger and the replay share.
//!
//! A [`Tracker`] gathers what the language reports into [`Step`]s, each with the [`Edit`]s that
//! led to it. Applying the edits to a [`State`] goes forward, and undoing them goes back. A
//! [`Timeline`] keeps the latest steps, and the state at one of them.

mod limits;
mod state;
mod tape;
mod timeline;
mod tracker;

use langs_diagnostics::Span;
use langs_language::Value;

pub(crate) use self::limits::{CELL_LIMIT, TooLarge};
pub(crate) use self::state::{Content, Robot, State, Variable};
pub(crate) use self::tape::Tape;
pub(crate) use self::timeline::Timeline;
pub(crate) use self::tracker::Tracker;

/// The coordinates of a cell of the grid.
pub(crate) type Point = (i64, i64);

/// The moment just before an instruction runs, or the end of the run.
#[derive(Debug, Default)]
pub(crate) struct Step {
    /// The instruction. At the end it is the place of the error, or else empty.
    pub(crate) span: Span,
    /// How many instructions it is nested in.
    pub(crate) depth: usize,
    /// What happened since the step before.
    pub(crate) edits: Vec<Edit>,
}

/// A change to a [`State`]. Applying an edit swaps its contents with those of the state, so it
/// then holds the old value, and applying it again undoes it.
#[derive(Debug)]
pub(crate) enum Edit {
    /// A variable or a robot comes into scope or, with `None`, goes out of it.
    Scope { id: usize, variable: Option<Box<Variable>> },
    /// A variable or a robot gets a value.
    Content { id: usize, content: Content },
    /// One cell of a tape gets a value.
    Cell { id: usize, index: usize, value: i64 },
    /// A tape rotates, so that another cell is its first position.
    First { id: usize, first: usize },
    /// A robot starts to act or, with `None`, stops.
    Actor { id: Option<usize> },
    /// A robot is activated or deactivated.
    Switch { id: usize, is_active: bool },
    /// A robot moves.
    Move { id: usize, position: Point },
    /// A cell of the grid gets a value.
    Ground { point: Point, value: Option<Value> },
    /// Text is read or written. It pushes the oldest text out of view, into `scrolled_off`.
    Text { stream: Stream, added: Vec<u8>, scrolled_off: Vec<u8> },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stream {
    Input,
    Output,
}

impl Step {
    /// Roughly how many bytes it holds.
    fn bytes(&self) -> usize {
        let held = self.edits.iter().map(|edit| match edit {
            Edit::Scope { variable: Some(variable), .. } => {
                size_of::<Variable>() + variable.name.len() + variable.content.bytes()
            }
            Edit::Content { content, .. } => content.bytes(),
            Edit::Text { added, scrolled_off, .. } => added.capacity() + scrolled_off.capacity(),
            _ => 0,
        });
        size_of::<Self>() + self.edits.capacity() * size_of::<Edit>() + held.sum::<usize>()
    }

    /// The variable or robot that changed last on the way to this step.
    pub(crate) fn last_changed(&self) -> Option<usize> {
        self.edits.iter().rev().find_map(|edit| match *edit {
            Edit::Content { id, .. }
            | Edit::Cell { id, .. }
            | Edit::First { id, .. }
            | Edit::Switch { id, .. }
            | Edit::Move { id, .. } => Some(id),
            _ => None,
        })
    }
}
