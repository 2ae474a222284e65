//! All that a run shows at one step.

use std::collections::{BTreeMap, VecDeque};
use std::mem::swap;

use langs_language::Value;

use super::{Edit, Point, Step, Stream, Tape};

/// How many of the latest bytes of input, and of output, can be seen.
const SCROLLBACK: usize = 1 << 16;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct State {
    /// The variables and robots in scope.
    pub(crate) variables: BTreeMap<usize, Box<Variable>>,
    /// The robot that is acting.
    pub(crate) actor: Option<usize>,
    pub(crate) ground: BTreeMap<Point, Value>,
    pub(crate) input: VecDeque<u8>,
    pub(crate) output: VecDeque<u8>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Variable {
    pub(crate) name: String,
    pub(crate) type_name: &'static str,
    pub(crate) content: Content,
    pub(crate) robot: Option<Robot>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Content {
    Unset,
    Value(Value),
    Tape(Tape),
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Robot {
    pub(crate) position: Point,
    pub(crate) is_active: bool,
}

impl State {
    /// Goes from the step before `step` to `step`.
    pub(super) fn enter(&mut self, step: &mut Step) {
        for edit in &mut step.edits {
            if let Edit::Text { stream, added, scrolled_off } = edit {
                let text = self.text(*stream);
                text.extend(added.iter());
                *scrolled_off = text.drain(..text.len().saturating_sub(SCROLLBACK)).collect();
            }
            self.exchange(edit);
        }
    }

    /// Goes back from `step` to the one before.
    pub(super) fn leave(&mut self, step: &mut Step) {
        for edit in step.edits.iter_mut().rev() {
            if let Edit::Text { stream, added, scrolled_off } = edit {
                let text = self.text(*stream);
                for &byte in scrolled_off.iter().rev() {
                    text.push_front(byte);
                }
                text.truncate(text.len() - added.len());
            }
            self.exchange(edit);
        }
    }

    /// Swaps what an edit holds with what the state holds, which both does it and undoes it.
    fn exchange(&mut self, edit: &mut Edit) -> Option<()> {
        match edit {
            Edit::Scope { id, variable } => exchange_entry(&mut self.variables, *id, variable),
            Edit::Content { id, content } => {
                swap(&mut self.variables.get_mut(id)?.content, content)
            }
            Edit::Cell { id, index, value } => *value = self.tape(*id)?.replace(*index, *value),
            Edit::First { id, first } => swap(&mut self.tape(*id)?.first, first),
            Edit::Actor { id } => swap(&mut self.actor, id),
            Edit::Switch { id, is_active } => swap(&mut self.robot(*id)?.is_active, is_active),
            Edit::Move { id, position } => swap(&mut self.robot(*id)?.position, position),
            Edit::Ground { point, value } => exchange_entry(&mut self.ground, *point, value),
            Edit::Text { .. } => {}
        }
        Some(())
    }

    pub(crate) fn robots(&self) -> impl Iterator<Item = (usize, &Variable, Robot)> {
        self.variables.iter().filter_map(|(&id, variable)| Some((id, &**variable, variable.robot?)))
    }

    pub(crate) fn tapes(&self) -> impl Iterator<Item = (usize, &Variable, &Tape)> {
        self.variables.iter().filter_map(|(&id, variable)| match &variable.content {
            Content::Tape(tape) => Some((id, &**variable, tape)),
            _ => None,
        })
    }

    /// How many values the grid and the tapes hold.
    pub(super) fn cells(&self) -> usize {
        self.ground.len() + self.tapes().map(|(.., tape)| tape.filled.len()).sum::<usize>()
    }

    fn tape(&mut self, id: usize) -> Option<&mut Tape> {
        match &mut self.variables.get_mut(&id)?.content {
            Content::Tape(tape) => Some(tape),
            _ => None,
        }
    }

    fn robot(&mut self, id: usize) -> Option<&mut Robot> {
        self.variables.get_mut(&id)?.robot.as_mut()
    }

    fn text(&mut self, stream: Stream) -> &mut VecDeque<u8> {
        match stream {
            Stream::Input => &mut self.input,
            Stream::Output => &mut self.output,
        }
    }
}

impl Content {
    /// Roughly how many bytes it holds beyond its own.
    pub(super) fn bytes(&self) -> usize {
        match self {
            Self::Tape(tape) => 200 + 24 * tape.filled.len(),
            _ => 0,
        }
    }
}

fn exchange_entry<K: Ord, V>(map: &mut BTreeMap<K, V>, key: K, value: &mut Option<V>) {
    *value = match value.take() {
        Some(value) => map.insert(key, value),
        None => map.remove(&key),
    };
}
