//! Memoisation: the results that variables and elements have had, each with its compute cycle.
//!
//! Starting a new cycle takes no work, because a result of any other cycle counts as unknown.
//! An undo log puts back the entries that a failed line has changed.

use std::mem;

use rustc_hash::FxHashMap;

use crate::error::{Location, ValueError};

pub(crate) struct Memo<T> {
    entries: FxHashMap<Location, Entry<T>>,
    /// What each entry held before the current line first changed it.
    undo_log: Vec<(Location, Status<T>)>,
}

struct Entry<T> {
    status: Status<T>,
    is_in_undo_log: bool,
}

enum Status<T> {
    Unknown,
    InProgress,
    Known { cycle: u64, value: T },
}

/// What [`Memo::begin`] finds at a location.
pub(crate) enum Lookup<T> {
    /// It was evaluated in this cycle, with this result.
    Known(T),
    /// Its evaluation has begun and has not ended, so this is a circle.
    InProgress,
    /// The caller must evaluate it, and then call [`Memo::finish`] or [`Memo::abandon`].
    Unknown,
}

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self { entries: FxHashMap::default(), undo_log: Vec::new() }
    }
}

impl<T: Clone> Memo<T> {
    /// The result of a location in a cycle, if it has one.
    pub(crate) fn known(&self, location: Location, cycle: u64) -> Option<&T> {
        self.entries.get(&location)?.status.value_in(cycle)
    }

    /// The results that the elements of an array have in a cycle, with their indices, in no order.
    pub(crate) fn known_elements(
        &self,
        array: usize,
        length: usize,
        cycle: u64,
    ) -> Vec<(usize, &T)> {
        // Either the indices or the entries are searched, whichever are fewer.
        let mut known = Vec::new();
        if length < self.entries.len() {
            for index in 0..length {
                if let Some(value) = self.known(Location::Element { slot: array, index }, cycle) {
                    known.push((index, value));
                }
            }
        } else {
            for (location, entry) in &self.entries {
                if let Location::Element { slot, index } = *location
                    && slot == array
                    && let Some(value) = entry.status.value_in(cycle)
                {
                    known.push((index, value));
                }
            }
        }
        known
    }

    /// Looks a location up, and marks it as in progress if it has no result in this cycle.
    pub(crate) fn begin(
        &mut self,
        location: Location,
        cycle: u64,
    ) -> Result<Lookup<T>, ValueError> {
        self.entries.try_reserve(1)?;
        let unknown = Entry { status: Status::Unknown, is_in_undo_log: false };
        let entry = self.entries.entry(location).or_insert(unknown);
        if let Some(value) = entry.status.value_in(cycle) {
            return Ok(Lookup::Known(value.clone()));
        }
        if let Status::InProgress = entry.status {
            return Ok(Lookup::InProgress);
        }
        self.undo_log.try_reserve(1)?;
        let before = mem::replace(&mut entry.status, Status::InProgress);
        if !entry.is_in_undo_log {
            entry.is_in_undo_log = true;
            self.undo_log.push((location, before));
        }
        Ok(Lookup::Unknown)
    }

    /// Ends an evaluation, and memoises its result.
    pub(crate) fn finish(&mut self, location: Location, cycle: u64, value: T) {
        if let Some(entry) = self.entries.get_mut(&location) {
            entry.status = Status::Known { cycle, value };
        }
    }

    /// Ends an evaluation that failed.
    pub(crate) fn abandon(&mut self, location: Location) {
        if let Some(entry) = self.entries.get_mut(&location) {
            entry.status = Status::Unknown;
        }
    }

    /// Keeps what the current line has memoised.
    pub(crate) fn commit(&mut self) {
        for (location, _) in mem::take(&mut self.undo_log) {
            if let Some(entry) = self.entries.get_mut(&location) {
                entry.is_in_undo_log = false;
            }
        }
    }

    /// Puts back every entry that the current line has changed.
    pub(crate) fn roll_back(&mut self) {
        let changed = self.undo_log.len();
        for (location, status) in mem::take(&mut self.undo_log) {
            if let Some(entry) = self.entries.get_mut(&location) {
                *entry = Entry { status, is_in_undo_log: false };
            }
        }
        // The line may have failed by filling the memory with entries, so they are freed. That
        // visits the whole table, which is worth while only if the line changed most of it.
        if changed > self.entries.len() / 2 {
            self.entries.retain(|_, entry| !matches!(entry.status, Status::Unknown));
            self.entries.shrink_to_fit();
        }
    }
}

impl<T> Status<T> {
    fn value_in(&self, wanted_cycle: u64) -> Option<&T> {
        match self {
            Self::Known { cycle, value } if *cycle == wanted_cycle => Some(value),
            _ => None,
        }
    }
}
