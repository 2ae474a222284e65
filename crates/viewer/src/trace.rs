//! The model of a run that the debugger and the replay share.

mod state;
mod tape;
mod timeline;
mod tracker;

use langs_diagnostics::Span;
use langs_language::Value;

pub(crate) use self::state::{Content, Robot, State, Variable};
pub(crate) use self::tape::Tape;
pub(crate) use self::timeline::Timeline;
pub(crate) use self::tracker::{TooLarge, Tracker};

/// The most values that are followed: cells of the grid, and cells of tapes that are not 0.
pub(crate) const CELL_LIMIT: usize = 1_000_000;

/// The coordinates of a cell of the grid.
pub(crate) type Point = (i64, i64);

/// The moment just before an instruction runs, or the end of the run.
#[derive(Debug, Default)]
pub(crate) struct Step {
    /// The instruction. At the end it is the place of the error, or else empty.
    pub(crate) span: Span,
    /// How many instructions it is part of.
    pub(crate) depth: usize,
    /// What happened since the step before.
    pub(crate) edits: Vec<Edit>,
}

/// A change to a [`State`]. Applying it leaves in it what it replaced, ready to be put back.
#[derive(Debug)]
pub(crate) enum Edit {
    Scope { id: usize, variable: Option<Box<Variable>> },
    Content { id: usize, content: Content },
    Cell { id: usize, index: usize, value: i64 },
    First { id: usize, first: usize },
    Actor { id: Option<usize> },
    Switch { id: usize, is_active: bool },
    Move { id: usize, position: Point },
    Ground { point: Point, value: Option<Value> },
    Text { stream: Stream, added: Vec<u8>, scrolled_off: Vec<u8> },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stream {
    Input,
    Output,
}

impl Step {
    /// Roughly how many bytes it holds.
    fn weight(&self) -> usize {
        let held = self.edits.iter().map(|edit| match edit {
            Edit::Scope { variable: Some(variable), .. } => {
                size_of::<Variable>() + variable.name.len() + variable.content.weight()
            }
            Edit::Content { content, .. } => content.weight(),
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
