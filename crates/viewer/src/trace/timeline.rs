//! The latest steps of a run, and the state at one of them.

use std::collections::VecDeque;

use super::{CELL_LIMIT, State, Step, TooLarge};

/// The memory for past steps. When it is full, the oldest are forgotten.
const MEMORY: usize = 32 << 20;

pub(crate) struct Timeline {
    state: State,
    /// The steps before the current one, oldest first, each with its weight.
    past: VecDeque<(Step, usize)>,
    current: (Step, usize),
    /// The steps that were gone back over, nearest last.
    future: Vec<(Step, usize)>,
    /// The number of the current step, from 1. It is 0 until there is one.
    number: u64,
    weight: usize,
    /// The weight added since the state's size was last looked at.
    unchecked: usize,
}

impl Timeline {
    pub(crate) fn new() -> Self {
        let (state, past, current, future) = Default::default();
        Self { state, past, current, future, number: 0, weight: 0, unchecked: 0 }
    }

    /// Adds the step that follows the latest, and goes to it.
    pub(crate) fn push(&mut self, mut step: Step) -> Result<(), TooLarge> {
        while self.forward() {}
        let brought = step.weight();
        self.state.enter(&mut step);
        // A step holds either what it brings or what it replaced.
        let weight = brought.max(step.weight());
        let previous = std::mem::replace(&mut self.current, (step, weight));
        self.past.extend((self.number > 0).then_some(previous));
        self.number += 1;
        self.weight += weight;
        while self.weight > MEMORY && self.past.len() > 1 {
            self.weight -= self.past.pop_front().map_or(0, |(_, weight)| weight);
        }
        // Counting visits every variable, so it waits until there can be much to find.
        self.unchecked += weight;
        if self.unchecked > MEMORY / 32 {
            self.unchecked = 0;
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
