//! Runs trials within their bounds, and judges what they find.

use std::collections::HashMap;
use std::ops::Range;

use langs_diagnostics::{Code, Phase, Report, Severity};

use super::candidate::{Candidate, Origin, position_after, written_ranges};

/// The most trials for one group of an error's candidates, and for one source.
const TRIALS_FOR_A_GROUP: usize = 80;
const TRIALS_FOR_A_SOURCE: usize = 500;

/// The most bytes that all the trials of a source may read.
const BYTES_FOR_A_SOURCE: usize = 1024 * 1024;

/// Wording an error takes about as long as reading this many bytes.
const BYTES_FOR_AN_ERROR: usize = 32;

/// An error that a trial found.
#[derive(Clone)]
pub(super) struct Error {
    pub(super) code: &'static Code,
    pub(super) range: Range<usize>,
}

impl Error {
    pub(super) fn is(&self, code: &Code, start: usize) -> bool {
        self.range.start == start && self.code.id == code.id
    }
}

/// The text that is being repaired, its errors, and the one among them that must go.
#[derive(Clone, Copy)]
pub(super) struct Problem<'a> {
    pub(super) text: &'a str,
    pub(super) errors: &'a [Error],
    pub(super) target: &'a Error,
}

/// What a trial says of a candidate.
pub(super) enum Verdict {
    /// The error is still there, or the edit itself is wrong.
    Fails,
    /// The error has gone, and these others remain.
    Mends(Vec<Error>),
    /// The error has gone, but this one, among those that remain, may be the edit's doing.
    Uncovers(Error, Vec<Error>),
}

/// The language's trial, memoised, with a count of the work that it has done.
pub(super) struct Trials<'a> {
    trial: &'a dyn Fn(&str) -> Vec<Report>,
    known: HashMap<String, Vec<Error>>,
    count: usize,
    bytes: usize,
    /// The count at which the current group of candidates is given up.
    end_of_group: usize,
}

impl<'a> Trials<'a> {
    pub(super) fn new(trial: &'a dyn Fn(&str) -> Vec<Report>) -> Self {
        Self { trial, known: HashMap::new(), count: 0, bytes: 0, end_of_group: TRIALS_FOR_A_GROUP }
    }

    pub(super) fn are_exhausted(&self) -> bool {
        self.count >= TRIALS_FOR_A_SOURCE || self.bytes >= BYTES_FOR_A_SOURCE
    }

    /// Starts a group of candidates. Making them costs about as much as a trial of `text`.
    pub(super) fn start_group(&mut self, text: &str) {
        self.count += 1;
        self.bytes += text.len();
        self.end_of_group = self.count + TRIALS_FOR_A_GROUP;
    }

    /// The errors of a text in source order, unless the trials have run out.
    pub(super) fn errors(&mut self, text: &str) -> Option<Vec<Error>> {
        if let Some(errors) = self.known.get(text) {
            return Some(errors.clone());
        }
        if self.are_exhausted() || self.count >= self.end_of_group {
            return None;
        }
        self.count += 1;
        self.bytes += text.len();
        let mut errors = Vec::new();
        for report in (self.trial)(text) {
            if report.severity() == Severity::Error {
                errors.push(Error { code: report.code, range: report.span.range() });
            }
        }
        errors.sort_by_key(|error| error.range.start);
        self.bytes += errors.len() * BYTES_FOR_AN_ERROR;
        self.known.insert(text.to_owned(), errors.clone());
        Some(errors)
    }

    /// Tries a candidate, which turns the problem's text into `edited`.
    pub(super) fn verdict(
        &mut self,
        problem: Problem,
        candidate: &Candidate,
        edited: &str,
    ) -> Verdict {
        let Some(errors) = self.errors(edited) else { return Verdict::Fails };
        match judge(problem, candidate, edited, errors) {
            Verdict::Mends(errors) if self.hides_syntax_error(candidate, edited, &errors) => {
                Verdict::Fails
            }
            verdict => verdict,
        }
    }

    /// Other bad characters keep the parser from reading an edit, so any edit would seem right.
    /// This blanks them out, and says whether the parser then refuses the edit.
    fn hides_syntax_error(
        &mut self,
        candidate: &Candidate,
        edited: &str,
        errors: &[Error],
    ) -> bool {
        if errors.first().is_none_or(|error| error.code.phase != Phase::Lexical) {
            return false;
        }
        let mut blanked = edited.to_owned();
        for error in errors {
            if blanked.get(error.range.clone()).is_some() {
                blanked.replace_range(error.range.clone(), &" ".repeat(error.range.len()));
            }
        }
        let Some(hidden) = self.errors(&blanked) else { return true };
        hidden
            .iter()
            .any(|error| error.code.phase == Phase::Syntax && is_at_edit(error, candidate, edited))
    }
}

/// Whether an error is in what a candidate wrote, or at the first token after it.
pub(super) fn is_at_edit(error: &Error, candidate: &Candidate, edited: &str) -> bool {
    written_ranges(&candidate.edits).into_iter().any(|written| {
        let next_token = edited.len() - edited[written.end..].trim_start().len();
        (written.start..=next_token).contains(&error.range.start)
    })
}

/// Orders the outcomes of trials: a later phase is better, and then fewer errors.
pub(super) fn badness(errors: &[Error]) -> (std::cmp::Reverse<Phase>, usize) {
    let phase = errors.first().map_or(Phase::Runtime, |error| error.code.phase);
    (std::cmp::Reverse(phase), errors.len())
}

fn judge(problem: Problem, candidate: &Candidate, edited: &str, errors: Vec<Error>) -> Verdict {
    let phase = problem.target.code.phase;
    let is_same = |old: &Error, new: &Error| {
        position_after(old.range.start, &candidate.edits).is_some_and(|at| new.is(old.code, at))
    };
    let mut old_errors = Vec::new();
    for old in problem.errors {
        old_errors.extend(position_after(old.range.start, &candidate.edits));
    }
    old_errors.sort_unstable();
    let mut uncovered = None;
    for error in &errors {
        let is_of_earlier_phase = error.code.phase < phase;
        if is_of_earlier_phase || is_same(problem.target, error) {
            return Verdict::Fails;
        }
        let is_old =
            error.code.phase == phase && old_errors.binary_search(&error.range.start).is_ok();
        if (is_old && !is_soon_after_loss(error, problem.target, candidate, edited))
            || uncovered.is_some()
        {
            continue;
        }
        // An error of a later phase was hidden until now. It is a second mistake, unless it is
        // on the edited line or is about blocks that the edit may have left open.
        let is_suspect = match error.code.phase {
            later if later == phase => true,
            Phase::Static | Phase::Runtime if candidate.origin == Origin::StandIn => false,
            Phase::Syntax if candidate.origin != Origin::Guess => true,
            _ => is_on_edited_line(error, candidate, edited),
        };
        if is_suspect {
            uncovered = Some(error.clone());
        }
    }
    match uncovered {
        Some(error) => Verdict::Uncovers(error, errors),
        None => Verdict::Mends(errors),
    }
}

/// Whether a guess takes away text before its target, and the parser fails again within a word
/// of it. Such a guess has only moved the error.
fn is_soon_after_loss(error: &Error, target: &Error, candidate: &Candidate, edited: &str) -> bool {
    let ([edit], Origin::Guess) = (&candidate.edits[..], candidate.origin) else { return false };
    let between = edited.get(edit.range.start + edit.text.len()..error.range.start);
    error.code.phase == Phase::Syntax
        && !edit.range.is_empty()
        && edit.range.end <= target.range.start
        && between.is_some_and(|between| between.split_whitespace().nth(1).is_none())
}

/// Whether an error is on a line that a candidate edits. A syntax error at the first token after
/// such a line counts too, because that is where a parser misses what should end the line.
pub(super) fn is_on_edited_line(error: &Error, candidate: &Candidate, edited: &str) -> bool {
    let before = edited[..edited.floor_char_boundary(error.range.start)].trim_end();
    candidate.edits_line_of(error.range.start, edited)
        || (error.code.phase == Phase::Syntax && candidate.edits_line_of(before.len(), edited))
}
