//! Differential testing: looks for a program on which an implementation and the reference disagree.
//!
//! This file finds one difference. `survey` goes on to the others. To do so it keeps the `cause` of
//! each out of later programs, and `blame` guesses which construct that is.

mod blame;
mod cause;
mod survey;

use std::mem::discriminant;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use langs_diagnostics::{Code, printable};
use langs_language::{Generated, Settings};
use tempfile::TempDir;

use crate::case::with_options;
use crate::construct::{Construct, Outline};
use crate::error::FailureReason;
use crate::explanation::Explanation;
use crate::judge::FailedCase;
use crate::lenient::Examiners;
use crate::oracle::{Oracle, Run};
use crate::process::Answer;
use crate::shrink::avoiding::without_constructs;
use crate::shrink::shrink;
use crate::{Case, Comparison, Error, Grader, Program, Series, Stage};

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
    is_lenient: bool,
    examiners: Examiners,
    folder: TempDir,
    /// The longest that the implementation has taken to answer.
    slowest_milliseconds: AtomicU64,
    /// What is cut out of every program, because a known difference is blamed on it.
    avoided_constructs: Vec<Construct>,
    /// A program that raises one of these errors is not tried, for the same reason.
    avoided_errors: Vec<&'static Code>,
}

/// How far a search has got through its series.
#[derive(Default)]
struct Progress {
    next: usize,
    /// How many programs the two have agreed on.
    agreed: usize,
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
        let comparer = Comparer::new(self, series, program)?;
        let mut progress = Progress::default();
        let mut difference = None;
        if let Some(found) = comparer.search(&mut progress)? {
            let smallest = comparer.smallest(found, &|_| {});
            let advice = comparer.advice_on_presentation(&smallest);
            difference = Some(comparer.explain(&smallest, &advice.unwrap_or_default()));
        }
        if self.alarm.is_set() {
            Err(Error::Interrupted)
        } else {
            Ok((progress.agreed, difference))
        }
    }
}

impl<'a> Comparer<'a> {
    fn new(grader: &'a Grader, series: &'a Series, program: &'a Program) -> Result<Self, Error> {
        let mut oracle = series.oracle(Stage::Run);
        oracle.settings.rules = with_options(&Settings::default(), &grader.options).rules;
        let options = oracle.options();
        oracle.stage = grader.stage;
        Ok(Self {
            grader,
            program,
            series,
            oracle,
            options,
            is_lenient: grader.comparison == Comparison::Lenient,
            examiners: Examiners::default(),
            folder: tempfile::tempdir().map_err(Error::writing(&std::env::temp_dir()))?,
            slowest_milliseconds: AtomicU64::new(0),
            avoided_constructs: Vec::new(),
            avoided_errors: Vec::new(),
        })
    }

    /// Goes on through the series, and stops at the first program on which the two disagree.
    fn search(&self, progress: &mut Progress) -> Result<Option<Finding>, Error> {
        let first = progress.next;
        let mut found = None;
        let attempt = |offset| self.attempt(first + offset);
        self.grader.in_order(
            self.series.count - first,
            attempt,
            |attempt| -> Result<_, Error> {
                match attempt? {
                    Attempt::Skipped => {}
                    Attempt::Agreed => progress.agreed += 1,
                    Attempt::Disagreed(finding) => {
                        found = Some(*finding);
                        return Ok(ControlFlow::Break(()));
                    }
                }
                progress.next += 1;
                Ok(ControlFlow::Continue(()))
            },
        )?;
        Ok(found)
    }

    fn attempt(&self, index: usize) -> Result<Attempt, Error> {
        let Some((program, reference)) = self.program_to_try(index)? else {
            return Ok(Attempt::Skipped);
        };
        Ok(match self.disagreement(index, &program, &reference, self.grader.timeout)? {
            Some(disagreement) => {
                Attempt::Disagreed(Box::new(Finding { program, reference, disagreement }))
            }
            None => Attempt::Agreed,
        })
    }

    /// A program of the series, without what is being avoided, and the reference's run of it.
    fn program_to_try(&self, index: usize) -> Result<Option<(Generated, Run)>, Error> {
        let program = self.series.program(index, &self.oracle.settings.rules)?;
        // A command that takes the source on standard input cannot be given any other input.
        if !self.program.takes_path() && !program.input.is_empty() {
            return Ok(None);
        }
        let Some(run) = self.oracle.run(&program) else { return Ok(None) };
        if run.errors.iter().any(|code| self.avoided_errors.contains(code)) {
            return Ok(None);
        }
        if !self.has_avoided_construct(&program) {
            return Ok(Some((program, run)));
        }
        Ok(without_constructs(&self.oracle, &program, &run, &self.avoided_constructs))
    }

    fn has_avoided_construct(&self, program: &Generated) -> bool {
        self.has_any(program, &self.avoided_constructs)
    }

    fn has_any(&self, program: &Generated, constructs: &[Construct]) -> bool {
        !constructs.is_empty()
            && !Outline::of(&self.oracle, &program.program).places_of(constructs).is_empty()
    }

    /// Shrinks the program of a finding, for as long as it fails for the same kind of reason.
    /// `on_agreement` is told of each smaller program on which the two agree.
    fn smallest(&self, found: Finding, on_agreement: &dyn Fn(&Generated)) -> Finding {
        let still_differs = |program: &Generated, reference: &Run| {
            if self.has_avoided_construct(program) {
                return false;
            }
            match self.disagreement(0, program, reference, self.time_for_a_cut()) {
                Ok(Some(disagreement)) => disagreement.is_like(&found.disagreement),
                Ok(None) => {
                    on_agreement(program);
                    false
                }
                Err(_) => false,
            }
        };
        let started = Instant::now();
        let must_stop = || self.grader.alarm.is_set() || started.elapsed() > SHRINKING_TIME;
        let program = shrink(&self.oracle, &found.program, &still_differs, &must_stop);
        match self.confirmed(program) {
            Some(smaller) if smaller.disagreement.is_like(&found.disagreement) => smaller,
            _ => found,
        }
    }

    /// Tries a small program with more time than a cut has, since that may be why a cut failed.
    fn confirmed(&self, program: Generated) -> Option<Finding> {
        let reference = self.oracle.run(&program)?;
        let time = Duration::from_secs(1 + (4 * self.time_for_a_cut()).as_secs());
        let time = time.min(self.grader.timeout);
        let disagreement = self.disagreement(0, &program, &reference, time).ok()??;
        Some(Finding { program, reference, disagreement })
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
            path: self.folder.path().join(&name).with_extension(language.profile().extensions[0]),
            name,
            language,
            source: program.program.clone().into_bytes(),
            options: self.options.clone(),
            input: program.input.clone().into_bytes(),
            shares_file_stem: false,
        };
        std::fs::write(&case.path, &case.source).map_err(Error::writing(&case.path))?;
        let (answer, verdict) = if self.is_lenient {
            self.grader.try_leniently(self.program, &self.examiners, &case, time)
        } else {
            self.grader.try_literally(self.program, &case, &self.oracle.expected(reference), time)
        };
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

    /// A note that suggests `--compare lenient`, if the program of a finding would pass with it.
    fn advice_on_presentation(&self, finding: &Finding) -> Option<String> {
        if self.is_lenient {
            return None;
        }
        let Disagreement { case, failure, .. } = &finding.disagreement;
        let has_timed_out = matches!(failure.reason, FailureReason::TimedOut(_));
        self.grader.advice_on_case(self.program, &self.examiners, case, has_timed_out)
    }

    /// Shows a finding, and then some lines of notes.
    fn explain(&self, finding: &Finding, notes: &str) -> Difference {
        let Disagreement { case, answer, failure } = &finding.disagreement;
        let reference = &finding.reference;
        let locale = self.grader.locale;
        let mut explanation = Explanation::of_case(case, locale);
        explanation.outputs("langs", &reference.stdout, &reference.stderr);
        explanation.outputs("--program", &answer.stdout, &answer.stderr);
        Difference {
            reason: printable(&failure.reason.describe(locale)),
            details: explanation.text + notes,
        }
    }
}

impl Disagreement {
    /// Whether both have the same kind of reason.
    fn is_like(&self, other: &Self) -> bool {
        discriminant(&self.failure.reason) == discriminant(&other.failure.reason)
    }
}
