//! Tries the candidates for one error, and chooses among them.

use std::ops::Range;

use langs_diagnostics::{Code, Locale, Phase, Report, Severity};

use super::candidate::{Candidate, Edit, Origin, apply, position_after, written_ranges};
use super::generic::Generic;
use super::pieces::{Text, line_end, line_start, split};
use super::table::Rules;
use super::{blocks, pattern};

/// The most trials for one error, and for one source.
const TRIALS_FOR_AN_ERROR: usize = 100;
const TRIALS_FOR_A_SOURCE: usize = 400;

/// The most bytes that all the trials of a source may read.
const BYTES_FOR_A_SOURCE: usize = 1024 * 1024;

/// How many further edits a repair may take to finish its line, as in `if (a == b) {`.
const FURTHER_EDITS: usize = 3;

/// An error that a trial found.
#[derive(Clone)]
pub(super) struct Error {
    code: &'static Code,
    range: Range<usize>,
}

impl Error {
    pub(super) fn is(&self, code: &Code, start: usize) -> bool {
        self.range.start == start && self.code.id == code.id
    }
}

/// A candidate that was accepted.
pub(super) struct Found {
    pub(super) candidate: Candidate,
    /// The errors that remain after it; `None` for advice, which is not tried.
    pub(super) errors: Option<Vec<Error>>,
}

/// What a trial says of a candidate.
enum Verdict {
    /// The error is still there, or the edit itself is wrong.
    Fails,
    /// The error has gone, and these others remain.
    Mends(Vec<Error>),
    /// The error has gone, but the first of these errors may be the edit's doing.
    Uncovers(Error, Vec<Error>),
}

/// The text that is being repaired, its errors, and the one among them that must go.
#[derive(Clone, Copy)]
struct Problem<'a> {
    text: &'a str,
    errors: &'a [Error],
    target: &'a Error,
}

pub(super) struct Search<'a> {
    rules: &'a Rules,
    locale: Locale,
    trial: &'a dyn Fn(&str) -> Vec<Report>,
    trials: usize,
    bytes: usize,
    /// The count of trials at which the search for the current error stops.
    last_trial: usize,
}

impl<'a> Search<'a> {
    pub(super) fn new(
        rules: &'a Rules,
        locale: Locale,
        trial: &'a dyn Fn(&str) -> Vec<Report>,
    ) -> Self {
        Self { rules, locale, trial, trials: 0, bytes: 0, last_trial: TRIALS_FOR_AN_ERROR }
    }

    pub(super) fn is_exhausted(&self) -> bool {
        self.trials >= TRIALS_FOR_A_SOURCE || self.bytes >= BYTES_FOR_A_SOURCE
    }

    /// The errors of a text, unless the trials have run out.
    pub(super) fn errors(&mut self, text: &str) -> Option<Vec<Error>> {
        if self.is_exhausted() || self.trials >= self.last_trial {
            return None;
        }
        self.trials += 1;
        self.bytes += text.len();
        let mut errors = Vec::new();
        for report in (self.trial)(text) {
            if report.severity() == Severity::Error {
                errors.push(Error { code: report.code, range: report.span.range() });
            }
        }
        Some(errors)
    }

    /// The best repair of `target`: a habit's edit, or else a habit's advice, or else a guess.
    pub(super) fn best(
        &mut self,
        raw: &str,
        errors: &[Error],
        target: &Error,
        own_fix: Option<Edit>,
        report: &Report,
    ) -> Option<Found> {
        if self.is_exhausted() {
            return None;
        }
        // An error costs a trial even if it has no candidate, so that thousands of them are quick.
        self.trials += 1;
        self.bytes += raw.len();
        self.last_trial = self.trials + TRIALS_FOR_AN_ERROR;
        let problem = Problem { text: raw, errors, target };
        let text = Text { raw, pieces: split(raw, &self.rules.signs) };
        let generic = self.generic(&text, target);
        let (advice, mut habits): (Vec<_>, Vec<_>) = self
            .habits(&text, target)
            .into_iter()
            .partition(|habit| habit.origin == Origin::Advice);
        let mut guesses = Vec::new();
        if let Some(edit) = own_fix.filter(|edit| raw.get(edit.range.clone()).is_some()) {
            let help = report.help.clone().unwrap_or_default();
            let own = Candidate::new(vec![edit], Origin::Guess, help);
            match target.code.phase {
                Phase::Lexical | Phase::Syntax => habits.insert(0, own),
                Phase::Static | Phase::Runtime => habits.push(own),
            }
        }
        match target.code.phase {
            Phase::Lexical => {
                habits.extend(generic.renaming());
                guesses.extend(generic.without_run());
                guesses.extend(generic.last_resorts());
            }
            Phase::Syntax => {
                guesses.extend(generic.respellings());
                guesses.extend(blocks::candidates(&text, self.rules, self.locale));
                guesses.extend(generic.insertions());
                guesses.extend(generic.last_resorts());
            }
            Phase::Static | Phase::Runtime => {}
        }

        let mut doubtful = None;
        if let Some(found) = self.choose(problem, habits, &mut doubtful) {
            return Some(found);
        }
        if let Some(candidate) = advice.into_iter().next() {
            return Some(Found { candidate, errors: None });
        }
        // A bad character that is a known habit is not to be deleted, even if that would do.
        if target.code.phase == Phase::Lexical && doubtful.is_some() {
            return doubtful;
        }
        self.choose(problem, guesses, &mut doubtful).or(doubtful)
    }

    fn generic<'t>(&self, text: &'t Text, error: &Error) -> Generic<'t>
    where
        'a: 't,
    {
        let at = text.pieces.partition_point(|piece| piece.range.end <= error.range.start);
        Generic { text, at, rules: self.rules, locale: self.locale }
    }

    /// The habits near an error. A static error is exact, so for it they must touch its place.
    fn habits(&self, text: &Text, error: &Error) -> Vec<Candidate> {
        let at = self.generic(text, error).at;
        let end = text.pieces.partition_point(|piece| piece.range.start < error.range.end);
        let mut habits = Vec::new();
        for (distance, habit) in pattern::habits(text, at..end.max(at + 1), self.rules, self.locale)
        {
            if distance == 0 || error.code.phase < Phase::Static {
                habits.push(habit);
            }
        }
        habits
    }

    /// The first candidate that leaves no error, or else the one that leaves the least.
    /// `doubtful` gets the first habit that is right as far as it goes, as advice with no fix.
    fn choose(
        &mut self,
        problem: Problem,
        candidates: Vec<Candidate>,
        doubtful: &mut Option<Found>,
    ) -> Option<Found> {
        let mut best: Option<(Candidate, Vec<Error>)> = None;
        let mut tried = Vec::new();
        for candidate in candidates {
            if tried.contains(&candidate.edits) {
                continue;
            }
            tried.push(candidate.edits.clone());
            let Some((candidate, errors)) =
                self.pursue(problem, candidate, FURTHER_EDITS, doubtful)
            else {
                continue;
            };
            let is_final = errors.is_empty() || candidate.origin != Origin::Guess;
            if best.as_ref().is_none_or(|(_, least)| badness(&errors) < badness(least)) {
                best = Some((candidate, errors));
            }
            if is_final {
                break;
            }
        }
        best.map(|(candidate, errors)| Found { candidate, errors: Some(errors) })
    }

    /// Tries a candidate. If it is a habit and uncovers another error, that is repaired too.
    fn pursue(
        &mut self,
        problem: Problem,
        candidate: Candidate,
        further_edits: usize,
        doubtful: &mut Option<Found>,
    ) -> Option<(Candidate, Vec<Error>)> {
        let edited = apply(problem.text, &candidate.edits);
        let errors = self.errors(&edited)?;
        let (next, errors) = match judge(problem, &candidate, &edited, errors) {
            Verdict::Mends(errors) if self.hides_syntax_error(&candidate, &edited, &errors) => {
                return None;
            }
            Verdict::Mends(errors) => return Some((candidate, errors)),
            Verdict::Uncovers(next, errors) if candidate.origin != Origin::Guess => (next, errors),
            _ => return None,
        };
        let is_near = is_on_edited_line(&next, &candidate, &edited);
        if further_edits > 0 {
            let text = Text { raw: &edited, pieces: split(&edited, &self.rules.signs) };
            let mut sequels = Vec::new();
            if is_near || next.code.phase == problem.target.code.phase {
                sequels = self.habits(&text, &next);
                sequels.retain(|habit| habit.origin != Origin::Advice);
            }
            if next.code.phase == Phase::Syntax {
                sequels.extend(blocks::candidates(&text, self.rules, self.locale));
                // What ends a line is often missing from a line in another language's style.
                let generic = self.generic(&text, &next);
                if is_near && text.breaks_before(generic.at) {
                    sequels.extend(generic.insertions());
                }
            }
            for sequel in sequels {
                let Some(both) = candidate.followed_by(&sequel, problem.text) else { continue };
                let further_edits =
                    if sequel.origin == Origin::Guess { 0 } else { further_edits - 1 };
                if let Some(found) = self.pursue(problem, both, further_edits, &mut None) {
                    return Some(found);
                }
            }
        }
        if !is_near && next.code.phase > problem.target.code.phase {
            return Some((candidate, errors));
        }
        let is_target_edited =
            position_after(problem.target.range.start, &candidate.edits).is_none();
        let has_parsed =
            next.code.phase == Phase::Static && problem.target.code.phase < Phase::Static;
        let is_bad_character = problem.target.code.phase == Phase::Lexical
            && is_target_edited
            && !is_at_edit(&next, &candidate, &edited);
        if doubtful.is_none() && (has_parsed || is_bad_character || !is_near) {
            let candidate = Candidate { origin: Origin::StandIn, ..candidate };
            *doubtful = Some(Found { candidate, errors: Some(errors) });
        }
        None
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
fn is_at_edit(error: &Error, candidate: &Candidate, edited: &str) -> bool {
    written_ranges(&candidate.edits).into_iter().any(|written| {
        let next_token = edited.len() - edited[written.end..].trim_start().len();
        (written.start..=next_token).contains(&error.range.start)
    })
}

/// Orders the outcomes of trials: a later phase is better, and then fewer errors.
fn badness(errors: &[Error]) -> (std::cmp::Reverse<Phase>, usize) {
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
        let is_lexical_anew = error.code.phase < phase;
        if is_lexical_anew || is_same(problem.target, error) {
            return Verdict::Fails;
        }
        let is_old =
            error.code.phase == phase && old_errors.binary_search(&error.range.start).is_ok();
        if is_old || uncovered.is_some() {
            continue;
        }
        // An error of a later phase was hidden until now. It is a second mistake, unless it is
        // on the edited line or is about blocks that the edit may have left open.
        let is_suspect = match error.code.phase {
            Phase::Static | Phase::Runtime if candidate.origin == Origin::StandIn => false,
            later if later == phase => true,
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

/// Whether an error is on a line that a candidate edits. A syntax error at the first token after
/// such a line counts too, because that is where a parser misses what should end the line.
fn is_on_edited_line(error: &Error, candidate: &Candidate, edited: &str) -> bool {
    written_ranges(&candidate.edits).into_iter().any(|written| {
        let mut end = line_end(edited, written.end);
        if error.code.phase == Phase::Syntax {
            end = edited.len() - edited[end..].trim_start().len();
        }
        (line_start(edited, written.start)..=end).contains(&error.range.start)
    })
}
