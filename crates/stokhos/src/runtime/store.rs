//! All that lasts from one line to the next.
//!
//! A line changes a variable only as its last act, and `reset()` takes effect
//! only when the line commits. So a failed line has just its remembered results,
//! the cycle and the generator to put back.

use langs_language::Variable;
use langs_scope::Scopes;
use rand::SeedableRng;

use crate::ast::Name;
use crate::checked::Reference;
use crate::runtime::distribution::Random;
use crate::error::RunError;
use crate::runtime::memo::Memory;
use crate::runtime::printer::{Shown, brief};
use crate::types::{Base, Type};
use crate::runtime::value::{ArrayValue, Elements, ScalarValue, Value};

pub(crate) struct Store {
    names: Scopes<Declaration>,
    /// The state of each `num` or `bool` variable, by slot.
    pub(crate) scalars: Vec<ScalarValue>,
    /// The state of each array variable, by slot.
    pub(crate) arrays: Vec<ArrayValue>,
    /// The results of single variables and of elements.
    pub(crate) scalar_results: Memory<ScalarValue>,
    pub(crate) array_results: Memory<ArrayValue>,
    pub(crate) cycle: u64,
    pub(crate) random: Random,
    /// Whether the line has called `reset()`.
    pub(crate) is_erased: bool,
    /// The cycle and the generator as the last good line left them.
    committed: (u64, Random),
    era: u64,
    line: u64,
}

struct Declaration {
    declared: Type,
    slot: usize,
    /// The file and line that defined it, whose text is gone.
    place: Option<Box<str>>,
}

/// The new state of a whole variable.
pub(crate) enum State {
    Scalar(ScalarValue),
    Array(ArrayValue),
}

impl Store {
    pub(crate) fn new(seed: u64) -> Self {
        let random = Random::seed_from_u64(seed);
        Self {
            names: Scopes::default(),
            scalars: Vec::new(),
            arrays: Vec::new(),
            scalar_results: Memory::default(),
            array_results: Memory::default(),
            cycle: 0,
            committed: (0, random.clone()),
            random,
            is_erased: false,
            era: 0,
            line: 0,
        }
    }

    /// The serial number of the current line.
    pub(crate) fn line(&self) -> u64 {
        self.line
    }

    pub(crate) fn reference(&self, name: &Name) -> Option<Reference> {
        let &Declaration { declared, slot, .. } = self.names.get(&name.text)?;
        Some(Reference { name: name.clone(), declared, slot, era: self.era })
    }

    pub(crate) fn place_of(&self, name: &str) -> Option<&str> {
        self.names.get(name)?.place.as_deref()
    }

    pub(crate) fn set_place(&mut self, name: &str, place: String) {
        if let Some(declaration) = self.names.get_mut(name) {
            declaration.place = Some(place.into());
        }
    }

    pub(crate) fn suggest(&self, name: &str) -> Option<String> {
        self.names.suggest(name).map(str::to_owned)
    }

    /// Where a variable is now. A formula that outlived a reset finds it by name and type.
    #[inline]
    pub(crate) fn slot(&self, reference: &Reference) -> Result<usize, RunError> {
        if reference.era == self.era && !self.is_erased {
            return Ok(reference.slot);
        }
        match self.names.get(&reference.name.text) {
            Some(found) if found.declared == reference.declared && !self.is_erased => {
                Ok(found.slot)
            }
            _ => Err(RunError::Deleted { name: reference.name.text.clone() }),
        }
    }

    /// Makes the line's work final.
    pub(crate) fn commit(&mut self) {
        if self.is_erased {
            self.erase();
        }
        self.scalar_results.commit();
        self.array_results.commit();
        self.committed = (self.cycle, self.random.clone());
        self.line += 1;
    }

    /// Undoes the line's work, at the cost of that work.
    pub(crate) fn roll_back(&mut self) {
        self.scalar_results.roll_back();
        self.array_results.roll_back();
        (self.cycle, self.random) = self.committed.clone();
        self.is_erased = false;
        self.line += 1;
    }

    pub(crate) fn reseed(&mut self, seed: u64) {
        self.random = Random::seed_from_u64(seed);
        self.commit();
    }

    pub(crate) fn define(&mut self, name: &str, declared: Type, state: State) {
        if self.is_erased {
            self.erase();
        }
        let slot = match state {
            State::Scalar(value) => push(&mut self.scalars, value),
            State::Array(value) => push(&mut self.arrays, value),
        };
        _ = self.names.declare(name, Declaration { declared, slot, place: None });
        self.end_action();
    }

    /// Defines a variable for the checker's sake, without evaluating anything.
    pub(crate) fn declare(&mut self, name: &str, declared: Type) {
        let state = match declared {
            Type::Scalar(_) => State::Scalar(Value::Plain(0.0)),
            Type::Array(_) => State::Array(Value::Plain(Elements::Plain(Default::default()))),
        };
        self.define(name, declared, state);
    }

    pub(crate) fn assign(&mut self, slot: usize, state: State) {
        match state {
            State::Scalar(value) => self.scalars[slot] = value,
            State::Array(value) => self.arrays[slot] = value,
        }
        self.end_action();
    }

    /// Starts the cycle that follows a definition or an assignment.
    pub(crate) fn end_action(&mut self) {
        self.cycle += 1;
        self.forget_results();
    }

    pub(crate) fn variables(&self) -> Vec<Variable> {
        let describe = |(name, &Declaration { declared, slot, .. }): (&str, &Declaration)| {
            let state = match declared {
                Type::Scalar(base) => brief(Shown(base, self.scalars[slot].clone())),
                Type::Array(base) => {
                    brief(Shown(base.unwrap_or(Base::Num), self.arrays[slot].clone()))
                }
            };
            Variable { name: name.to_owned(), type_name: declared.to_string(), state }
        };
        self.names.iter().map(describe).collect()
    }

    fn erase(&mut self) {
        (self.names, self.scalars, self.arrays) = Default::default();
        self.forget_results();
        self.is_erased = false;
        self.era += 1;
    }

    fn forget_results(&mut self) {
        (self.scalar_results, self.array_results) = Default::default();
    }
}

fn push<T>(items: &mut Vec<T>, item: T) -> usize {
    items.push(item);
    items.len() - 1
}
