//! What the fast copy of some statements has found out about the grid, on the way to the code that
//! is being written. It spares later accesses their tests, and even their loads.

use std::collections::HashMap;

use cranelift_codegen::ir::Value;
use cranelift_frontend::Variable;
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
pub(super) enum Axis {
    X,
    Y,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fact {
    /// It is the x of a column of the rectangle, or the y of a row.
    Inside(Axis, Word),
    FarFromOverflow(Word),
    /// It is an integer that is packed as itself.
    OwnWord(Word),
    /// The cell at these coordinates holds what this Cranelift variable does. A drop on the cell
    /// assigns the variable, so the fact outlasts a branch that may or may not drop there.
    Holds([Word; 2], Type, Variable),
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

    /// Whether a coordinate is known not to be before the rectangle, and not to be past it. Each
    /// follows from a coordinate inside that is a short move away on that side.
    pub(super) fn known_bounds(&self, axis: Axis, word: Word) -> (bool, bool) {
        let (mut is_from_start, mut is_before_end) = (false, false);
        for fact in self.recent() {
            if let Some(Fact::Inside(its_axis, inside)) = *fact
                && (its_axis, inside.base) == (axis, word.base)
            {
                is_from_start |= inside.offset <= word.offset;
                is_before_end |= inside.offset >= word.offset;
            }
        }
        (is_from_start, is_before_end)
    }

    /// The variable that stands for what a cell is known to hold, if that has the type `wanted`.
    pub(super) fn content(&self, point: [Word; 2], wanted: Type) -> Option<Variable> {
        for fact in self.recent() {
            if let Some(Fact::Holds(cell, ty, variable)) = *fact
                && (cell, ty) == (point, wanted)
            {
                return Some(variable);
            }
        }
        None
    }

    /// Forgets what is in each cell that may be the one at `point`, except for the fact whose
    /// variable has been given the dropped word.
    pub(super) fn note_drop(&mut self, point: [Word; 2], assigned: Variable) {
        let differ = |one: Word, other: Word| one.base == other.base && one.offset != other.offset;
        for fact in &mut self.facts {
            if let Some(Fact::Holds([x, y], _, variable)) = *fact
                && variable != assigned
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
