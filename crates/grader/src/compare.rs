//! Looks for a program on which an implementation and the reference disagree.

use std::mem::discriminant;
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use langs_diagnostics::printable;
use langs_language::Generated;

use crate::error::Fault;
use crate::explanation::Explanation;
use crate::judge::Verdict;
use crate::oracle::{Oracle, Run};
use crate::process::Answer;
use crate::shrink::shrink;
use crate::{Case, Error, Grader, Program, Series};

/// Shrinking stops after this long, with what it has.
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

struct Comparer<'a> {
    grader: &'a Grader,
    program: &'a Program,
    series: &'a Series,
    oracle: Oracle,
    folder: &'a Path,
    /// The longest that the implementation has taken to answer.
    slowest_milliseconds: AtomicU64,
}

struct Disagreement {
    case: Case,
    answer: Answer,
    verdict: Verdict,
}

impl Grader {
    /// Tries the series on `program`. Gives how many programs agreed, and the first that did not, shrunk.
    pub fn compare(
        &self,
        series: &Series,
        program: &Program,
    ) -> Result<(usize, Option<Difference>), Error> {
        let folder = tempfile::tempdir().map_err(Error::writing(&std::env::temp_dir()))?;
        let oracle = series.oracle(self.stage);
        let comparer = Comparer {
            grader: self,
            program,
            series,
            oracle,
            folder: folder.path(),
            slowest_milliseconds: 0.into(),
        };
        let (mut agreed, mut found) = (0, None);
        self.in_order(
            series.count,
            |index| comparer.attempt(index),
            |attempt| {
                match attempt? {
                    Attempt::Skipped => {}
                    Attempt::Agreed => agreed += 1,
                    Attempt::Disagreed(finding) => found = Some(finding),
                }
                Ok::<_, Error>(if found.is_some() {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                })
            },
        )?;
        let difference = found.map(|finding| comparer.explain(&comparer.smallest(*finding)));
        if self.alarm.is_set() { Err(Error::Interrupted) } else { Ok((agreed, difference)) }
    }
}

enum Attempt {
    Skipped,
    Agreed,
    Disagreed(Box<Finding>),
}

struct Finding {
    program: Generated,
    reference: Run,
    disagreement: Disagreement,
}

impl Comparer<'_> {
    fn attempt(&self, index: usize) -> Result<Attempt, Error> {
        let program = self.series.program(index)?;
        // A command that takes the source on standard input cannot be given any other input.
        let is_possible = self.program.takes_path() || program.input.is_empty();
        let Some(reference) = self.oracle.run(&program).filter(|_| is_possible) else {
            return Ok(Attempt::Skipped);
        };
        Ok(match self.disagreement(index, &program, &reference, self.grader.timeout)? {
            Some(disagreement) => {
                Attempt::Disagreed(Box::new(Finding { program, reference, disagreement }))
            }
            None => Attempt::Agreed,
        })
    }

    fn smallest(&self, found: Finding) -> Finding {
        let verdict = &found.disagreement.verdict;
        let alike = |program: &Generated, reference: &Run, time| {
            let disagreement = self.disagreement(0, program, reference, time).ok()??;
            (discriminant(&disagreement.verdict.fault) == discriminant(&verdict.fault))
                .then_some(disagreement)
        };
        let started = Instant::now();
        let program = shrink(
            &self.oracle,
            &found.program,
            &|program, reference| alike(program, reference, self.patience()).is_some(),
            &|| self.grader.alarm.is_set() || started.elapsed() > SHRINKING_TIME,
        );
        let confirmed = self.oracle.run(&program).and_then(|reference| {
            let time = Duration::from_secs(1 + (4 * self.patience()).as_secs());
            let disagreement = alike(&program, &reference, time.min(self.grader.timeout))?;
            Some(Finding { program, reference, disagreement })
        });
        confirmed.unwrap_or(found)
    }

    /// Many cuts send a faulty implementation into an endless loop, so they get less time.
    fn patience(&self) -> Duration {
        let time = match self.slowest_milliseconds.load(Relaxed) {
            0 => 2000,
            slowest => 50 + 3 * slowest,
        };
        Duration::from_millis(time).min(self.grader.timeout)
    }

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
            options: self.series.options(),
            input: program.input.clone().into_bytes(),
            has_namesake: false,
        };
        std::fs::write(&case.path, &case.source).map_err(Error::writing(&case.path))?;
        let expected = self.oracle.expected(reference);
        let (answer, verdict) = self.grader.try_program(self.program, &case, &expected, time);
        _ = std::fs::remove_file(&case.path);
        if answer.time < time {
            self.slowest_milliseconds.fetch_max(1 + answer.time.as_millis() as u64, Relaxed);
        }
        match verdict {
            Ok(()) => Ok(None),
            Err(Verdict { fault: Fault::Untried(error), .. }) => Err(error),
            Err(verdict) => Ok(Some(Disagreement { case, answer, verdict })),
        }
    }

    fn explain(&self, Finding { reference, disagreement, .. }: &Finding) -> Difference {
        let (Disagreement { case, answer, verdict }, locale) = (disagreement, self.grader.locale);
        let mut explanation = Explanation::of_case(case, locale);
        explanation.outputs("langs", &reference.stdout, &reference.stderr);
        explanation.outputs("--program", &answer.stdout, &answer.stderr);
        Difference { reason: printable(&verdict.fault.describe(locale)), details: explanation.text }
    }
}
