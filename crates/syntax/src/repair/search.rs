//! Makes the candidates for one error, and chooses among them.

use langs_diagnostics::{Locale, Phase, Report, codes};

use super::candidate::{Candidate, Edit, Origin, apply, position_after};
use super::generic::Generic;
use super::pieces::{Text, split};
use super::table::Rules;
use super::trial::{Error, Problem, Trials, Verdict, badness, is_at_edit, is_on_edited_line};
use super::{blocks, pattern};

/// How many further edits a habit may take to finish its line, as in `si a == b entonces`.
const FURTHER_EDITS: usize = 4;

/// A candidate that was accepted.
pub(super) struct Found {
    pub(super) candidate: Candidate,
    /// The errors that remain after it; `None` for advice, which is not tried.
    pub(super) errors: Option<Vec<Error>>,
}

/// A candidate that passed its trial, and the errors that remain after it.
type Passed = (Candidate, Vec<Error>);

pub(super) struct Search<'a> {
    pub(super) trials: Trials<'a>,
    rules: &'a Rules,
    locale: Locale,
    /// The first habit that removed the current error, but uncovered another that stayed.
    second_best: Option<Found>,
}

impl<'a> Search<'a> {
    pub(super) fn new(rules: &'a Rules, locale: Locale, trials: Trials<'a>) -> Self {
        Self { trials, rules, locale, second_best: None }
    }

    /// The best repair of an error: a habit's edit, or else a guess, or else a habit's advice.
    pub(super) fn best(
        &mut self,
        problem: Problem,
        own_fix: Option<Edit>,
        report: &Report,
    ) -> Option<Found> {
        // An edit that hides too deep a nesting from the parser does not repair it.
        if self.trials.are_exhausted() || *problem.target.code == codes::TOO_DEEP {
            return None;
        }
        let text = self.split(problem.text);
        let phase = problem.target.code.phase;
        let (advice, mut habits): (Vec<_>, Vec<_>) = self
            .habits(&text, problem.target)
            .into_iter()
            .partition(|habit| habit.origin == Origin::Advice);
        if let Some(edit) = own_fix.filter(|edit| text.raw.get(edit.range.clone()).is_some()) {
            let help = report.help.clone().unwrap_or_default();
            let own = Candidate::new(vec![edit], Origin::Guess, help);
            // A habit such as `len` says more than a name that is spelt like it.
            habits.insert(if phase == Phase::Static { habits.len() } else { 0 }, own);
        }
        if phase == Phase::Lexical {
            let generic = self.generic(&text, problem.target);
            habits.extend(generic.respellings_of_word());
            habits.extend(generic.renamings());
        }

        // Iterative deepening: a repair of few edits is better than one of many.
        self.second_best = None;
        self.trials.start_group(text.raw);
        for further_edits in 0..=FURTHER_EDITS {
            if let Some(found) = self.choose(problem, &habits, further_edits) {
                return Some(found);
            }
        }
        // A bad character that is a known habit is not to be deleted, even if that would do.
        let has_fix = |found: &mut Found| found.candidate.origin == Origin::Habit;
        if let Some(found) = self.second_best.take_if(has_fix) {
            return Some(found);
        }
        if phase != Phase::Lexical || self.second_best.is_none() {
            self.trials.start_group(text.raw);
            let guesses = self.guesses(&text, problem.target);
            if let Some(found) = self.choose(problem, &guesses, 1) {
                return Some(found);
            }
        }
        match advice.into_iter().next() {
            Some(candidate) => Some(Found { candidate, errors: None }),
            None => self.second_best.take(),
        }
    }

    fn split<'t>(&self, raw: &'t str) -> Text<'t> {
        Text { raw, pieces: split(raw, &self.rules.signs) }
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
        let place = at..end.max(at + 1);
        let mut habits = Vec::new();
        for (distance, habit) in
            pattern::habits(text, place, error.code.phase, self.rules, self.locale)
        {
            if distance == 0 || error.code.phase < Phase::Static {
                habits.push(habit);
            }
        }
        habits
    }

    /// The generic edits that suit an error, the likeliest first.
    fn guesses(&self, text: &Text, error: &Error) -> Vec<Candidate> {
        let generic = self.generic(text, error);
        let mut guesses = Vec::new();
        if error.code.phase == Phase::Lexical {
            guesses.extend(generic.respellings());
            guesses.extend(generic.without_run());
            guesses.extend(generic.last_resorts());
        } else if error.code.phase == Phase::Syntax {
            guesses.extend(generic.respellings());
            guesses.extend(blocks::candidates(text, self.rules, self.locale));
            guesses.extend(generic.insertions());
            guesses.extend(generic.last_resorts());
        } else if *error.code == codes::UNDECLARED {
            guesses.extend(generic.respellings_of_word());
        }
        guesses
    }

    /// The first habit that passes, or else the guess that leaves the least errors.
    fn choose(
        &mut self,
        problem: Problem,
        candidates: &[Candidate],
        further_edits: usize,
    ) -> Option<Found> {
        let mut best: Option<Passed> = None;
        for candidate in candidates {
            let Some((candidate, errors)) = self.pursue(problem, candidate, further_edits) else {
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
        candidate: &Candidate,
        further_edits: usize,
    ) -> Option<Passed> {
        let edited = apply(problem.text, &candidate.edits);
        let (next, errors) = match self.trials.verdict(problem, candidate, &edited) {
            Verdict::Fails => return None,
            Verdict::Mends(errors) => {
                let closed = self.with_closer(problem, candidate, &edited, &errors);
                return closed.or(Some((candidate.clone(), errors)));
            }
            Verdict::Uncovers(_, _) if candidate.origin == Origin::Guess => return None,
            Verdict::Uncovers(next, errors) => (next, errors),
        };
        if let Some(closed) = self.with_closer(problem, candidate, &edited, &errors) {
            return Some(closed);
        }
        self.remember(problem, candidate, &edited, &next, errors);
        if further_edits == 0 {
            return None;
        }
        for sequel in self.sequels(problem, candidate, &edited, &next) {
            let further_edits = if sequel.origin == Origin::Guess { 0 } else { further_edits - 1 };
            if let Some(both) = candidate.followed_by(&sequel, problem.text)
                && let Some(passed) = self.pursue(problem, &both, further_edits)
            {
                return Some(passed);
            }
        }
        None
    }

    /// The edits that may finish the line of a habit that has uncovered the error `next`.
    fn sequels(
        &self,
        problem: Problem,
        candidate: &Candidate,
        edited: &str,
        next: &Error,
    ) -> Vec<Candidate> {
        if !is_on_edited_line(next, candidate, edited) {
            return Vec::new();
        }
        let text = self.split(edited);
        let generic = self.generic(&text, next);
        let mut sequels = self.habits(&text, next);
        // Unless the parser has come further, only what the error is at can be a second habit.
        if next.code.phase == problem.target.code.phase && is_at_edit(next, candidate, edited) {
            sequels.retain(|habit| habit.edits[0].range.start == next.range.start);
        }
        sequels.retain(|habit| habit.origin != Origin::Advice);
        // What ends a line is often missing from a line in another language's style.
        if next.code.phase == Phase::Syntax && text.breaks_before(generic.at) {
            sequels.extend(generic.insertions().into_iter().take(4));
        }
        sequels
    }

    /// An edit such as `elif` to `else if` opens a block on its line. This closes it, if that does better.
    fn with_closer(
        &mut self,
        problem: Problem,
        candidate: &Candidate,
        edited: &str,
        errors: &[Error],
    ) -> Option<Passed> {
        let first = errors.first()?;
        if candidate.opener.is_some() || first.code.phase != Phase::Syntax {
            return None;
        }
        for closing in blocks::candidates(&self.split(edited), self.rules, self.locale) {
            let Some(opener) = closing.opener else { continue };
            if candidate.edits_line_of(opener.start(), edited)
                && let Some(both) = candidate.followed_by(&closing, problem.text)
                && let Verdict::Mends(left) =
                    self.trials.verdict(problem, &both, &apply(problem.text, &both.edits))
                && badness(&left) < badness(errors)
            {
                return Some((both, left));
            }
        }
        None
    }

    /// Keeps a habit that uncovers the error `next`, in case nothing better is found. If `next`
    /// is a second mistake elsewhere, the habit keeps its fix. If the habit is only right as far
    /// as it goes, it becomes advice.
    fn remember(
        &mut self,
        problem: Problem,
        candidate: &Candidate,
        edited: &str,
        next: &Error,
        errors: Vec<Error>,
    ) {
        let phase = problem.target.code.phase;
        let is_near = is_on_edited_line(next, candidate, edited);
        let has_parsed = next.code.phase == Phase::Static && phase < Phase::Static;
        let replaces_bad_character = phase == Phase::Lexical
            && position_after(problem.target.range.start, &candidate.edits).is_none()
            && !is_at_edit(next, candidate, edited);
        let mut candidate = candidate.clone();
        if is_near || next.code.phase == phase {
            candidate.origin = Origin::StandIn;
        }
        let is_better = self.second_best.as_ref().is_none_or(|kept| {
            kept.candidate.origin != Origin::Habit && candidate.origin == Origin::Habit
        });
        if is_better && (has_parsed || replaces_bad_character || !is_near) {
            self.second_best = Some(Found { candidate, errors: Some(errors) });
        }
    }
}
