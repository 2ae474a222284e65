//! The latest steps of a run, and the state at one of them.

use std::collections::VecDeque;

use super::limits::{CELL_LIMIT, MEMORY_LIMIT, TooLarge};
use super::{State, Step};

pub(crate) struct Timeline {
    state: State,
    /// The steps before the current one, oldest first, each with its size in bytes.
    past: VecDeque<(Step, usize)>,
    current: (Step, usize),
    /// The steps that were gone back over, nearest last.
    future: Vec<(Step, usize)>,
    /// The number of the current step, from 1. It is 0 until there is one.
    number: u64,
    /// The total size of the steps that are kept.
    bytes: usize,
    /// The size of the steps added since the cells of the state were last counted.
    bytes_since_count: usize,
}

impl Timeline {
    pub(crate) fn new() -> Self {
        Self {
            state: State::default(),
            past: VecDeque::new(),
            current: (Step::default(), 0),
            future: Vec::new(),
            number: 0,
            bytes: 0,
            bytes_since_count: 0,
        }
    }

    /// Adds the step that follows the latest, and goes to it.
    pub(crate) fn push(&mut self, mut step: Step) -> Result<(), TooLarge> {
        while self.forward() {}
        let bytes_of_new_values = step.bytes();
        self.state.enter(&mut step);
        // A step holds the new values while it is undone, and the old ones while it is applied.
        let bytes = bytes_of_new_values.max(step.bytes());
        let previous = std::mem::replace(&mut self.current, (step, bytes));
        if self.number > 0 {
            self.past.push_back(previous);
        }
        self.number += 1;
        self.bytes += bytes;
        while self.bytes > MEMORY_LIMIT && self.past.len() > 1 {
            self.bytes -= self.past.pop_front().map_or(0, |(_, bytes)| bytes);
        }
        // Counting the cells visits every variable, so it is done only after many have changed.
        self.bytes_since_count += bytes;
        if self.bytes_since_count > MEMORY_LIMIT / 32 {
            self.bytes_since_count = 0;
            if self.state.cells() > CELL_LIMIT {
                return Err(TooLarge);
            }
        }
        Ok(())
    }

    /// Goes to the next step, if it has been run.
    pub(crate) fn forward(&mut self) -> bool {
        let Some(mut next) = self.future.pop() else { return false };
        self.state.enter(&mut next.0);
        self.past.push_back(std::mem::replace(&mut self.current, next));
        self.number += 1;
        true
    }

    /// Goes to the step before, if it is remembered.
    pub(crate) fn back(&mut self) -> bool {
        let Some(previous) = self.past.pop_back() else { return false };
        self.state.leave(&mut self.current.0);
        self.future.push(std::mem::replace(&mut self.current, previous));
        self.number -= 1;
        true
    }

    pub(crate) fn state(&self) -> &State {
        &self.state
    }

    pub(crate) fn step(&self) -> &Step {
        &self.current.0
    }

    pub(crate) fn previous(&self) -> Option<&Step> {
        self.past.back().map(|(step, _)| step)
    }

    pub(crate) fn number(&self) -> u64 {
        self.number
    }

    /// The number of the latest step that has been run.
    pub(crate) fn latest(&self) -> u64 {
        self.number + self.future.len() as u64
    }
}

#[cfg(test)]
mod tests;
