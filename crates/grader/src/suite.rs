//! Runs a list of cases.

use std::ops::ControlFlow;
use std::time::Duration;

use langs_diagnostics::printable;
use langs_language::Feature;

use crate::case::read_companion_file;
use crate::error::FailureReason;
use crate::expected::Expected;
use crate::explanation::Explanation;
use crate::judge::{FailedCase, Judge};
use crate::lenient::Examiners;
use crate::process::{self, Answer};
use crate::text::plain_text;
use crate::{Case, Change, Comparison, Error, Grader, Outcome, Program};

impl Grader {
    /// Runs the cases on `program`, or else on the reference, and hands over each outcome in order.
    pub fn test<E: From<Error>>(
        &self,
        cases: &[Case],
        program: Option<&Program>,
        mut each: impl FnMut(Outcome) -> Result<(), E>,
    ) -> Result<(), E> {
        let examiners = Examiners::default();
        let test = |index: usize| self.outcome(&cases[index], program, &examiners);
        self.in_order(cases.len(), test, |outcome| each(outcome).map(ControlFlow::Continue))
    }

    /// Hands over, for each case, the changes that bring its expected files up to date.
    pub fn update<E: From<Error>>(
        &self,
        cases: &[Case],
        mut each: impl FnMut(Outcome, Vec<Change>) -> Result<(), E>,
    ) -> Result<(), E> {
        let update = |index: usize| match self.stale_files(&cases[index]) {
            Ok(changes) => (self.bare_outcome(&cases[index], None), changes),
            Err(reason) => (self.bare_outcome(&cases[index], Some(&reason)), Vec::new()),
        };
        self.in_order(cases.len(), update, |(outcome, changes)| {
            each(outcome, changes).map(ControlFlow::Continue)
        })
    }

    /// The changes that make a case's expected files say what the reference gives. A file that
    /// says so already is left as it was saved.
    fn stale_files(&self, case: &Case) -> Result<Vec<Change>, FailureReason> {
        if case.shares_file_stem {
            return Err(FailureReason::SharedFiles);
        }
        let read =
            |extension| read_companion_file(&case.path, extension).map_err(FailureReason::NotRun);
        let (stdout, phase, stderr) = (read("out")?, read("err")?, read("stderr")?);
        let saved = Expected { stdout: stdout.clone().unwrap_or_default(), stderr, phase: None };
        let earlier = self.plain_expected(case, &saved);
        let expected = self.record(case, &earlier)?;
        if case.language.profile().has(Feature::Sampling)
            && self.record(case, &earlier)? != expected
        {
            return Err(FailureReason::Unrepeatable);
        }
        let files =
            [stdout.and(Some(earlier.stdout)), phase.as_deref().map(plain_text), earlier.stderr];
        let mut changes = Vec::new();
        for (change, on_disk) in expected.files(&case.path).into_iter().zip(files) {
            if change.contents != on_disk {
                changes.push(change);
            }
        }
        Ok(changes)
    }

    /// Runs one case on `program`, or else on the reference.
    pub(crate) fn outcome(
        &self,
        case: &Case,
        program: Option<&Program>,
        examiners: &Examiners,
    ) -> Outcome {
        // The expected files describe the stage that the case's own options ask for.
        // At any other stage, the reference is run to find out what to expect.
        let has_files = self.stage_of(case) == case.stage();
        let expected = if has_files {
            Expected::read(&case.path).map_err(FailureReason::NotRun)
        } else {
            self.record(case, &Expected::default())
        };
        let expected = match expected {
            Ok(expected) => expected,
            Err(reason) => return self.bare_outcome(case, Some(&reason)),
        };
        let (answer, verdict) = match program {
            Some(program) if self.comparison == Comparison::Lenient => {
                self.try_leniently(program, examiners, case, self.timeout)
            }
            _ => self.try_plain_then_as_saved(program, case, &expected),
        };
        let Err(failure) = verdict else {
            return Outcome { time: answer.time, ..self.bare_outcome(case, None) };
        };
        let mut explanation = Explanation::of_case(case, self.locale);
        if program.is_some() && self.comparison == Comparison::Lenient {
            // A diff would point at the presentation, which is not why the case failed.
            explanation.expected_output(&plain_text(&expected.stdout));
            explanation.outputs("--program", &answer.stdout, &answer.stderr);
        } else {
            explanation.failure(&failure, &answer);
        }
        explanation.hints(case, program, has_files);
        let outcome = self.bare_outcome(case, Some(&failure.reason));
        Outcome { details: explanation.text, time: answer.time, ..outcome }
    }

    /// Tries a case in its plain form. If that fails, it may still pass as it was saved: a
    /// submission from Windows may read and write just what the files hold.
    fn try_plain_then_as_saved(
        &self,
        program: Option<&Program>,
        case: &Case,
        expected: &Expected,
    ) -> (Answer, Result<(), FailedCase>) {
        let attempt = |case, expected| match program {
            Some(program) => self.try_literally(program, case, expected, self.timeout),
            None => self.try_reference(case, expected),
        };
        let plain = match self.plain_case(case, expected, program.is_some()) {
            Ok(Some(plain)) => plain,
            Ok(None) => return attempt(case, expected),
            Err(error) => return (Answer::default(), Err(FailureReason::NotRun(error).into())),
        };
        let (answer, verdict) = attempt(&plain.case, &plain.expected);
        if verdict.is_err()
            && answer.time < self.timeout
            && let passed @ (_, Ok(())) = attempt(case, expected)
        {
            return passed;
        }
        (answer, verdict)
    }

    /// Runs another implementation on a case, and judges the text of its answer.
    pub(crate) fn try_literally(
        &self,
        program: &Program,
        case: &Case,
        expected: &Expected,
        time: Duration,
    ) -> (Answer, Result<(), FailedCase>) {
        let (command, input) = program.command(case);
        let (mut answer, status) =
            process::run(command, input, &self.limits(time, expected.stdout.len()));
        // A loose comparison of text ignores the encoding of both sides.
        let mut expected = expected.clone();
        if self.comparison != Comparison::Exact {
            expected.stderr = expected.stderr.as_deref().map(plain_text);
            answer.stderr = plain_text(&answer.stderr);
            if !self.handles_raw_bytes(case) {
                expected.stdout = plain_text(&expected.stdout);
                answer.stdout = plain_text(&answer.stdout);
            }
        }
        let judge = Judge {
            expected: &expected,
            unit: case.language.profile().unit,
            stage: self.stage_of(case),
            comparison: self.comparison,
            pattern: &self.error_pattern,
        };
        let verdict = match status {
            Ok(status) => judge.judge(&answer, status),
            Err(reason) => Err(reason.into()),
        };
        (answer, verdict)
    }

    /// An outcome with no details and no time.
    fn bare_outcome(&self, case: &Case, reason: Option<&FailureReason>) -> Outcome {
        let failure = reason.map(|reason| printable(&reason.describe(self.locale)));
        Outcome { name: case.name.clone(), failure, details: String::new(), time: Duration::ZERO }
    }
}
