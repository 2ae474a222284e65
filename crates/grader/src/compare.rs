//! Differential testing: looks for a program on which an implementation and the reference disagree.

use std::mem::discriminant;
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use langs_diagnostics::printable;
use langs_language::{Generated, Settings};

use crate::case::with_options;
use crate::error::FailureReason;
use crate::explanation::Explanation;
use crate::judge::FailedCase;
use crate::lenient::Examiners;
use crate::oracle::{Oracle, Run};
use crate::process::Answer;
use crate::shrink::shrink;
use crate::{Case, Error, Grader, Program, Series, Stage};

/// Shrinking stops after this long, and the smallest program found so far is shown.
const SHRINKING_TIME: Duration = Duration::from_secs(60);

/// A small program on which the two disagree.
#[derive(Debug)]
#[non_exhaustive]
pub struct Difference {
    /// How they disagree, on one line.
    pub reason: String,
    /// The program, its input and both outputs.
    pub details: String,
}

/// One search: `program` is the command under test, and `folder` holds the files it is given.
struct Comparer<'a> {
    grader: &'a Grader,
    program: &'a Program,
    series: &'a Series,
    oracle: Oracle,
    /// The options that every program needs.
    options: Vec<String>,
    examiners: Examiners,
    folder: &'a Path,
    /// The longest that the implementation has taken to answer.
    slowest_milliseconds: AtomicU64,
}

/// A case that the implementation failed, with what it answered.
struct Disagreement {
    case: Case,
    answer: Answer,
    failure: FailedCase,
}

impl Grader {
    /// Tries the programs of the series on `program` until it disagrees with the reference.
    /// Gives how many programs agreed, and the shrunk form of the first that did not.
    pub fn compare(
        &self,
        series: &Series,
        program: &Program,
    ) -> Result<(usize, Option<Difference>), Error> {
        let folder = tempfile::tempdir().map_err(Error::writing(&std::env::temp_dir()))?;
        let rules = with_options(&Settings::default(), &self.options).rules;
        let mut oracle = series.oracle(Stage::Run);
        oracle.settings.rules = rules;
        let options = oracle.options();
        oracle.stage = self.stage;
        let comparer = Comparer {
            grader: self,
            program,
            series,
            oracle,
            options,
            examiners: Examiners::default(),
            folder: folder.path(),
            slowest_milliseconds: AtomicU64::new(0),
        };
        let mut agreed = 0;
        let mut found = None;
        let attempt = |index| comparer.attempt(index);
        self.in_order(series.count, attempt, |attempt| -> Result<_, Error> {
            match attempt? {
                Attempt::Skipped => {}
                Attempt::Agreed => agreed += 1,
                Attempt::Disagreed(finding) => {
                    found = Some(finding);
                    return Ok(ControlFlow::Break(()));
                }
            }
            Ok(ControlFlow::Continue(()))
        })?;
        let difference = found.map(|finding| comparer.explain(&comparer.smallest(*finding)));
        if self.alarm.is_set() { Err(Error::Interrupted) } else { Ok((agreed, difference)) }
    }
}

/// How one generated program went.
enum Attempt {
    Skipped,
    Agreed,
    Disagreed(Box<Finding>),
}

/// A program on which the two disagree, with the answers of both.
struct Finding {
    program: Generated,
    reference: Run,
    disagreement: Disagreement,
}

impl Comparer<'_> {
    fn attempt(&self, index: usize) -> Result<Attempt, Error> {
        let program = self.series.program(index, &self.oracle.settings.rules)?;
        // A command that takes the source on standard input cannot be given any other input.
        if !self.program.takes_path() && !program.input.is_empty() {
            return Ok(Attempt::Skipped);
        }
        let Some(reference) = self.oracle.run(&program) else { return Ok(Attempt::Skipped) };
        Ok(match self.disagreement(index, &program, &reference, self.grader.timeout)? {
            Some(disagreement) => {
                Attempt::Disagreed(Box::new(Finding { program, reference, disagreement }))
            }
            None => Attempt::Agreed,
        })
    }

    /// Shrinks the program of a finding, for as long as it fails for the same kind of reason.
    fn smallest(&self, found: Finding) -> Finding {
        let original_reason = discriminant(&found.disagreement.failure.reason);
        let fails_alike = |program: &Generated, reference: &Run, time| match self
            .disagreement(0, program, reference, time)
        {
            Ok(Some(new)) if discriminant(&new.failure.reason) == original_reason => Some(new),
            _ => None,
        };
        let started = Instant::now();
        let program = shrink(
            &self.oracle,
            &found.program,
            &|program, reference| fails_alike(program, reference, self.time_for_a_cut()).is_some(),
            &|| self.grader.alarm.is_set() || started.elapsed() > SHRINKING_TIME,
        );

        // A cut may have failed only because it had little time, so the result is confirmed with
        // more.
        let Some(reference) = self.oracle.run(&program) else { return found };
        let time = Duration::from_secs(1 + (4 * self.time_for_a_cut()).as_secs());
        match fails_alike(&program, &reference, time.min(self.grader.timeout)) {
            Some(disagreement) => Finding { program, reference, disagreement },
            None => found,
        }
    }

    /// The time allowed to each smaller program. Many of them send a faulty implementation into
    /// an endless loop, so they get a few times its slowest answer, and not the whole time-out.
    fn time_for_a_cut(&self) -> Duration {
        let time = match self.slowest_milliseconds.load(Relaxed) {
            0 => 2000,
            slowest => 50 + 3 * slowest,
        };
        Duration::from_millis(time).min(self.grader.timeout)
    }

    /// Writes a program to a file, and runs the implementation on it. Gives `None` if it passes.
    fn disagreement(
        &self,
        index: usize,
        program: &Generated,
        reference: &Run,
        time: Duration,
    ) -> Result<Option<Disagreement>, Error> {
        let language = self.series.language;
        let name = format!("program{index}");
        let case = Case {
            path: self.folder.join(&name).with_extension(language.profile().extensions[0]),
            name,
            language,
            source: program.program.clone().into_bytes(),
            options: self.options.clone(),
            input: program.input.clone().into_bytes(),
            shares_file_stem: false,
        };
        std::fs::write(&case.path, &case.source).map_err(Error::writing(&case.path))?;
        let expected = self.oracle.expected(reference);
        let (answer, verdict) =
            self.grader.try_program(self.program, &self.examiners, &case, &expected, time);
        _ = std::fs::remove_file(&case.path);
        if answer.time < time {
            self.slowest_milliseconds.fetch_max(1 + answer.time.as_millis() as u64, Relaxed);
        }
        match verdict {
            Ok(()) => Ok(None),
            Err(FailedCase { reason: FailureReason::NotRun(error), .. }) => Err(error),
            Err(failure) => Ok(Some(Disagreement { case, answer, failure })),
        }
    }

    fn explain(&self, finding: &Finding) -> Difference {
        let Disagreement { case, answer, failure } = &finding.disagreement;
        let reference = &finding.reference;
        let locale = self.grader.locale;
        let mut explanation = Explanation::of_case(case, locale);
        explanation.outputs("langs", &reference.stdout, &reference.stderr);
        explanation.outputs("--program", &answer.stdout, &answer.stderr);
        Difference {
            reason: printable(&failure.reason.describe(locale)),
            details: explanation.text,
        }
    }
}
