//! The results remembered within a compute cycle, with the log that undoes a failed line.

use rustc_hash::FxHashMap;

use crate::error::{Mark, RunError};

pub(crate) struct Memory<T> {
    entries: FxHashMap<Mark, Entry<T>>,
    /// What each entry that the line has touched held before.
    undo: Vec<(Mark, State<T>)>,
}

struct Entry<T> {
    state: State<T>,
    is_logged: bool,
}

#[derive(Clone)]
enum State<T> {
    Unknown,
    InProgress,
    Known { cycle: u64, value: T },
}

pub(crate) enum Recall<T> {
    Known(T),
    /// Its evaluation has begun and not ended: this is a circle.
    InProgress,
    /// It is now marked as in progress, until [`Memory::end`].
    Begun,
}

impl<T> Default for Memory<T> {
    fn default() -> Self {
        Self { entries: FxHashMap::default(), undo: Vec::new() }
    }
}

impl<T: Clone> Memory<T> {
    pub(crate) fn known(&self, mark: Mark, now: u64) -> Option<&T> {
        self.entries.get(&mark)?.state.known(now)
    }

    /// What is known of the `length` elements of one array, in no order.
    pub(crate) fn known_elements(&self, array: usize, length: usize, now: u64) -> Vec<(usize, &T)> {
        if length < self.entries.len() {
            let known =
                |index| Some((index, self.known(Mark::Element { slot: array, index }, now)?));
            return (0..length).filter_map(known).collect();
        }
        let known = self.entries.iter().filter_map(|(mark, entry)| match *mark {
            Mark::Element { slot, index } if slot == array => {
                Some((index, entry.state.known(now)?))
            }
            _ => None,
        });
        known.collect()
    }

    pub(crate) fn begin(&mut self, mark: Mark, now: u64) -> Result<Recall<T>, RunError> {
        self.entries.try_reserve(1)?;
        let entry =
            self.entries.entry(mark).or_insert(Entry { state: State::Unknown, is_logged: false });
        match &entry.state {
            State::Known { cycle, value } if *cycle == now => {
                return Ok(Recall::Known(value.clone()));
            }
            State::InProgress => return Ok(Recall::InProgress),
            _ => self.undo.try_reserve(1)?,
        }
        let before = std::mem::replace(&mut entry.state, State::InProgress);
        if !std::mem::replace(&mut entry.is_logged, true) {
            self.undo.push((mark, before));
        }
        Ok(Recall::Begun)
    }

    /// Ends an evaluation. A failure, given as `None`, is not remembered.
    pub(crate) fn end(&mut self, mark: Mark, cycle: u64, value: Option<T>) {
        if let Some(entry) = self.entries.get_mut(&mark) {
            entry.state = value.map_or(State::Unknown, |value| State::Known { cycle, value });
        }
    }

    pub(crate) fn commit(&mut self) {
        for (mark, _) in std::mem::take(&mut self.undo) {
            if let Some(entry) = self.entries.get_mut(&mark) {
                entry.is_logged = false;
            }
        }
    }

    pub(crate) fn roll_back(&mut self) {
        let touched = self.undo.len();
        for (mark, state) in std::mem::take(&mut self.undo) {
            if let Some(entry) = self.entries.get_mut(&mark) {
                *entry = Entry { state, is_logged: false };
            }
        }
        // A line that filled the memory must give it back, and has paid for this pass.
        if touched > self.entries.len() / 2 {
            self.entries.retain(|_, entry| !matches!(entry.state, State::Unknown));
            self.entries.shrink_to_fit();
        }
    }
}

impl<T> State<T> {
    fn known(&self, now: u64) -> Option<&T> {
        match self {
            Self::Known { cycle, value } if *cycle == now => Some(value),
            _ => None,
        }
    }
}
