//! Decides whether a submission's answer to an exercise is right.

use std::time::Duration;

use super::{Attempt, Examiner, Failed};
use crate::Grader;
use crate::answers::Transcript;
use crate::answers::stream::{check_bytes, check_messages, plain_values};
use crate::answers::tokens::check_bad_characters;
use crate::course::Exercise;
use crate::error::FailureReason;
use crate::question::Question;
use crate::syllabus::{AnswerForm, Detail, Dialogue};

/// The repaired twin of a wrong program, with the submission's answer to it.
type Twin<'a> = Option<(&'a Question, &'a Transcript)>;

impl Examiner {
    /// Puts an exercise to the submission. An error counts only if the twin is accepted, since
    /// otherwise the program may have been refused for another reason.
    pub(crate) fn examine(
        &self,
        grader: &Grader,
        Exercise { question, twin, .. }: &Exercise,
        detail: Option<Detail>,
        time: Duration,
    ) -> Result<(), Box<Failed>> {
        let mut answered_twin = None;
        if let Some(twin) = twin {
            let attempt = self.ask(twin, &Self::limits(grader, twin, time));
            match self.judge(twin, attempt, None, None) {
                Ok(answer) => answered_twin = Some((twin, answer)),
                Err(failed) => return Err(Box::new(Failed { is_twin: true, ..*failed })),
            }
        }
        let attempt = self.ask_about(detail, question, &Self::limits(grader, question, time));
        let twin = answered_twin.as_ref().map(|(twin, answer)| (*twin, answer));
        let answer = self.judge(question, attempt, twin, detail)?;
        // A command that does nothing, or always fails, is right about some programs by chance.
        let could_be_chance = self.answer_form() == AnswerForm::Verdict
            || twin.is_none()
                && question
                    .key
                    .values
                    .iter()
                    .all(|value| value.trim().is_empty() || value.starts_with("ERROR"));
        match self.trouble.as_ref().map(|trouble| &trouble.reason) {
            // Its acceptance of a program says nothing, but a refusal of its own still does.
            Some(FailureReason::AcceptsEverything)
                if self.course.dialogue == Dialogue::File && twin.is_some() =>
            {
                Ok(())
            }
            Some(FailureReason::AcceptsEverything) => {
                Err(Failed::new(FailureReason::AcceptsEverything, question, answer))
            }
            Some(_) if could_be_chance => {
                Err(Failed::new(FailureReason::FailsTheProbes, question, answer))
            }
            _ => Ok(()),
        }
    }

    /// Judges one run, and gives back its transcript if it is right.
    pub(super) fn judge(
        &self,
        question: &Question,
        attempt: Attempt,
        twin: Twin,
        detail: Option<Detail>,
    ) -> Result<Transcript, Box<Failed>> {
        let verdict = if self.can_be_judged(&attempt, detail) {
            self.judge_answer(question, &attempt.transcript, twin, detail)
        } else {
            attempt.ending
        };
        match verdict {
            Ok(()) => Ok(attempt.transcript),
            Err(reason) => Err(Failed::new(reason, question, attempt.transcript)),
        }
    }

    fn judge_answer(
        &self,
        question: &Question,
        transcript: &Transcript,
        twin: Twin,
        detail: Option<Detail>,
    ) -> Result<(), FailureReason> {
        let answer = &self.tidied(transcript);
        match (self.course.dialogue, self.answer_form()) {
            (Dialogue::Repl, _) => self.judge_session(question, answer, detail),
            (Dialogue::Stream, _) if detail == Some(Detail::Bytes) => {
                check_bytes(question, transcript)
            }
            (Dialogue::Stream, _) => self.judge_stream(question, answer, detail),
            (Dialogue::File, AnswerForm::Tokens) => self.judge_tokens(question, answer, detail),
            (Dialogue::File, AnswerForm::Verdict) => self.judge_verdict(question, answer, twin),
            (Dialogue::File, AnswerForm::Output) if question.key.errors.is_empty() => {
                self.judge_output(question, answer)
            }
            (Dialogue::File, AnswerForm::Output) => {
                self.judge_error(question, answer, twin, detail)
            }
        }
    }

    /// Whether a run came to a proper end. How a REPL ends matters only to the feature that asks.
    pub(super) fn can_be_judged(&self, attempt: &Attempt, detail: Option<Detail>) -> bool {
        match &attempt.ending {
            Ok(()) => true,
            Err(FailureReason::NotRun(_)) => false,
            Err(reason) => {
                self.course.dialogue == Dialogue::Repl
                    && (!self.ends_by_itself || matches!(reason, FailureReason::DidNotEnd))
                    && detail != Some(Detail::Farewell)
            }
        }
    }

    /// An answer without what only the feature of exact bytes looks at.
    pub(super) fn tidied(&self, answer: &Transcript) -> Transcript {
        if self.course.dialogue != Dialogue::Stream {
            return answer.clone();
        }
        let mut tidied = self.stream_style.tidied(answer);
        if self.answer_form() == AnswerForm::Output {
            tidied.stdout = plain_values(&tidied.stdout);
        }
        tidied
    }

    /// Judges the run of a correct program.
    fn judge_output(&self, question: &Question, answer: &Transcript) -> Result<(), FailureReason> {
        let is_refused = self.signals.refuses(question, answer);
        // A refusal writes no value, which is also all that some correct programs write.
        let is_right_by_chance = is_refused && question.key.values.is_empty();
        if self.layout.is_right(question, &answer.stdout)
            && !self.signals.has_error_line(&answer.stderr, question)
            && !is_right_by_chance
        {
            Ok(())
        } else if is_refused || self.signals.has_unmarked_message(answer) {
            Err(FailureReason::RefusedCorrect)
        } else {
            Err(FailureReason::WrongOutput)
        }
    }

    /// Judges the run of a wrong program: the values before its error, and then a refusal.
    fn judge_error(
        &self,
        question: &Question,
        answer: &Transcript,
        twin: Twin,
        detail: Option<Detail>,
    ) -> Result<(), FailureReason> {
        let repaired = twin.map(|(repaired, _)| repaired);
        let overlooked = FailureReason::AcceptedWrong(question.key.phase());
        let Some(rest) = self.layout.rest_after(question, repaired, &answer.stdout) else {
            let is_refused = self.signals.refuses(question, answer);
            return Err(if is_refused { FailureReason::WrongOutput } else { overlooked });
        };
        let may_be_a_tree =
            question.key.values.is_empty() && self.layout.has_unknown_start(&answer.stdout);
        let is_refused = if may_be_a_tree {
            self.refuses_wrong(question, answer, twin)
        } else {
            self.signals.ends_in_error(question, answer, rest)
        };
        if !is_refused {
            return Err(overlooked);
        }
        if detail == Some(Detail::Stop)
            && repaired.is_some_and(|repaired| self.layout.has_last_value(repaired, rest))
        {
            return Err(FailureReason::RanOnAfterError);
        }
        Ok(())
    }

    fn judge_verdict(
        &self,
        question: &Question,
        answer: &Transcript,
        twin: Twin,
    ) -> Result<(), FailureReason> {
        match question.key.phase() {
            Some(_) if self.refuses_wrong(question, answer, twin) => Ok(()),
            Some(phase) => Err(FailureReason::AcceptedWrong(Some(phase))),
            None if self.signals.refuses(question, answer)
                || self.signals.has_unmarked_message(answer) =>
            {
                Err(FailureReason::RefusedCorrect)
            }
            None if self.signals.lacks_its_tree(answer) => Err(FailureReason::NoAnswer),
            None => Ok(()),
        }
    }

    fn refuses_wrong(&self, question: &Question, answer: &Transcript, twin: Twin) -> bool {
        match twin {
            Some((_, twin_answer)) => self.signals.refuses_wrong(question, answer, twin_answer),
            None => {
                self.signals.refuses(question, answer) || self.signals.has_unmarked_message(answer)
            }
        }
    }

    fn judge_tokens(
        &self,
        question: &Question,
        answer: &Transcript,
        detail: Option<Detail>,
    ) -> Result<(), FailureReason> {
        let with_positions = detail == Some(Detail::Positions);
        let messages = self.signals.error_lines(answer, question);
        if question.key.errors.is_empty() {
            if !messages.is_empty() {
                return Err(FailureReason::RefusedCorrect);
            }
            return self.listing.check(
                &question.key.tokens.concat(),
                &answer.stdout,
                with_positions,
            );
        }
        if messages.is_empty() {
            return Err(FailureReason::AcceptedWrong(question.key.phase()));
        }
        if detail == Some(Detail::NoTokens) && self.listing.lists_tokens(&answer.stdout) {
            return Err(FailureReason::TokensBesideErrors);
        }
        check_bad_characters(&question.key.errors, &messages, with_positions)
    }

    fn judge_stream(
        &self,
        question: &Question,
        answer: &Transcript,
        detail: Option<Detail>,
    ) -> Result<(), FailureReason> {
        let stage = self.course.delivery.stage;
        check_messages(question, &answer.stderr, stage, detail == Some(Detail::Positions))?;
        let is_correct = question.key.errors.is_empty();
        match self.answer_form() {
            AnswerForm::Tokens if is_correct => {
                self.listing.check(&question.key.tokens.concat(), &answer.stdout, false)
            }
            AnswerForm::Verdict
                if is_correct
                    && self.signals.lacks_its_tree(answer)
                    && !question.key.values.is_empty() =>
            {
                Err(FailureReason::NoAnswer)
            }
            AnswerForm::Tokens | AnswerForm::Verdict => Ok(()),
            AnswerForm::Output if self.layout.is_right(question, &answer.stdout) => Ok(()),
            AnswerForm::Output => Err(FailureReason::WrongOutput),
        }
    }
}
