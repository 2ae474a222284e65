//! What the fast copy of some statements has found out about the grid, on the way to the code that
//! is being written. It spares later accesses their tests, and even their loads.

use std::collections::HashMap;

use cranelift_codegen::ir::Value;
use langs_imperative::Type;

/// How far back a fact is looked for.
const REMEMBERED: usize = 128;

/// A word, as a constant offset from another word if it is not a constant itself. So a robot that
/// comes back to a cell by any short moves has the same coordinates again.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Word {
    pub(super) base: Option<Value>,
    pub(super) offset: i64,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fact {
    /// It is the x of a column of the rectangle.
    Column(Word),
    /// It is the y of a row.
    Row(Word),
    FarFromOverflow(Word),
    /// It is an integer that is packed as itself.
    OwnWord(Word),
    /// The cell at these coordinates holds this.
    Holds([Word; 2], Type, Value),
}

#[derive(Default)]
pub(super) struct Knowledge {
    /// In the order in which they were learnt. One that is no longer true is `None`.
    facts: Vec<Option<Fact>>,
    /// The results of short moves by constant distances.
    moved: HashMap<Value, Word>,
}

impl Knowledge {
    pub(super) fn word(&self, value: Value) -> Word {
        self.moved.get(&value).copied().unwrap_or(Word { base: Some(value), offset: 0 })
    }

    pub(super) fn note_move(&mut self, from: Word, distance: i64, to: Value) {
        self.moved.insert(to, Word { offset: from.offset + distance, ..from });
    }

    pub(super) fn learn(&mut self, fact: Fact) {
        self.facts.push(Some(fact));
    }

    pub(super) fn knows(&self, fact: Fact) -> bool {
        self.recent().contains(&Some(fact))
    }

    /// What a cell is known to hold, if that has the type `wanted`.
    pub(super) fn content(&self, point: [Word; 2], wanted: Type) -> Option<Value> {
        for fact in self.recent() {
            if let Some(Fact::Holds(cell, ty, value)) = *fact
                && (cell, ty) == (point, wanted)
            {
                return Some(value);
            }
        }
        None
    }

    /// Forgets what is in each cell that may be the one at `point`.
    pub(super) fn note_drop(&mut self, point: [Word; 2]) {
        let differ = |one: Word, other: Word| one.base == other.base && one.offset != other.offset;
        for fact in &mut self.facts {
            if let Some(Fact::Holds([x, y], ..)) = *fact
                && !differ(x, point[0])
                && !differ(y, point[1])
            {
                *fact = None;
            }
        }
    }

    /// How many facts there are, for [`forget_since`](Self::forget_since).
    pub(super) fn mark(&self) -> usize {
        self.facts.len()
    }

    /// What is learnt in a branch does not hold after it.
    pub(super) fn forget_since(&mut self, mark: usize) {
        self.facts.truncate(mark);
    }

    fn recent(&self) -> &[Option<Fact>] {
        &self.facts[self.facts.len().saturating_sub(REMEMBERED)..]
    }
}
