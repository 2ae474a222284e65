//! Edits, and how they move the places in a text.

use std::ops::Range;

use langs_diagnostics::Span;

use super::pieces::{line_end, line_start};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Edit {
    pub(super) range: Range<usize>,
    pub(super) text: String,
}

/// How far a candidate is believed before it is tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    /// The text is a known habit, so the edit may be right even if errors remain on its line.
    Habit,
    /// The edit only stands in for something that the language lacks.
    StandIn,
    /// There is advice, and the edit is only its place.
    Advice,
    /// Nothing speaks for the edit but its trial.
    Guess,
}

/// One possible repair.
#[derive(Clone, Debug)]
pub(super) struct Candidate {
    /// In source order, and not overlapping.
    pub(super) edits: Vec<Edit>,
    pub(super) origin: Origin,
    pub(super) help: String,
    /// The keyword whose block the edit closes.
    pub(super) opener: Option<Span>,
    /// Whether that block starts as in `else if`, which other languages close only once.
    pub(super) is_chained: bool,
}

impl Edit {
    pub(super) fn new(range: Range<usize>, text: &str) -> Self {
        Self { range, text: text.to_owned() }
    }
}

impl Candidate {
    pub(super) fn new(edits: Vec<Edit>, origin: Origin, help: String) -> Self {
        Self { edits, origin, help, opener: None, is_chained: false }
    }

    /// Whether an offset of the `edited` text is on a line that this has edited.
    pub(super) fn edits_line_of(&self, offset: usize, edited: &str) -> bool {
        written_ranges(&self.edits).into_iter().any(|written| {
            (line_start(edited, written.start)..=line_end(edited, written.end)).contains(&offset)
        })
    }

    /// This repair of `text` and then `next`, which edits the result, as one repair. There is
    /// none if `next` changes a part of what this one wrote.
    pub(super) fn followed_by(&self, next: &Self, text: &str) -> Option<Self> {
        let edited = apply(text, &self.edits);
        let mut both = self.clone();
        for edit in &next.edits {
            let back = |offset| position_before(offset, &self.edits);
            let range = back(edit.range.start)..back(edit.range.end);
            both.edits.push(Edit::new(range, &edit.text));
        }
        both.edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
        let overlap = both.edits.windows(2).any(|pair| pair[0].range.end > pair[1].range.start);
        if overlap || apply(text, &both.edits) != apply(&edited, &next.edits) {
            return None;
        }
        if next.origin == Origin::StandIn {
            both.origin = Origin::StandIn;
        }
        if !both.help.contains(&next.help) {
            both.help = match both.edits[0] == self.edits[0] {
                true => format!("{}; {}", self.help, next.help),
                false => format!("{}; {}", next.help, self.help),
            };
        }
        Some(both)
    }
}

pub(super) fn apply(text: &str, edits: &[Edit]) -> String {
    let mut edited = String::new();
    let mut copied = 0;
    for edit in edits {
        edited += &text[copied..edit.range.start];
        edited += &edit.text;
        copied = edit.range.end;
    }
    edited + &text[copied..]
}

/// Where an offset is after the edits, unless they replace the text there.
pub(super) fn position_after(offset: usize, edits: &[Edit]) -> Option<usize> {
    let mut moved = offset;
    for edit in edits {
        if edit.range.contains(&offset) {
            return None;
        }
        if edit.range.end <= offset {
            moved = moved + edit.text.len() - edit.range.len();
        }
    }
    Some(moved)
}

/// Where an offset was before the edits. One inside what an edit wrote goes to that edit's start.
pub(super) fn position_before(offset: usize, edits: &[Edit]) -> usize {
    let mut before = offset;
    for (edit, written) in edits.iter().zip(written_ranges(edits)) {
        if written.contains(&offset) {
            return edit.range.start;
        }
        if written.end <= offset {
            before = edit.range.end + (offset - written.end);
        }
    }
    before
}

/// Where the text of each edit is, once all have been applied.
pub(super) fn written_ranges(edits: &[Edit]) -> Vec<Range<usize>> {
    let mut ranges = Vec::new();
    let (mut added, mut removed) = (0, 0);
    for edit in edits {
        let start = edit.range.start + added - removed;
        ranges.push(start..start + edit.text.len());
        added += edit.text.len();
        removed += edit.range.len();
    }
    ranges
}
