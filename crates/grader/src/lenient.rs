//! `--compare lenient`: judges the cases of `test` and `compare` as `grade` judges its own, and
//! suggests doing so when a case fails only for its presentation.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use langs_diagnostics::say;
use langs_language::Settings;

use crate::case::with_options;
use crate::course::{Course, Exercise};
use crate::error::FailureReason;
use crate::examiner::{Examiner, Failed};
use crate::judge::FailedCase;
use crate::process::Answer;
use crate::question::Question;
use crate::syllabus::{Dialogue, Syllabus};
use crate::{Case, Comparison, Error, Grader, Outcome, Program, Stage};

/// How many failed cases are run again, to see whether a lenient comparison would pass one.
const MOST_SECOND_TRIES: usize = 8;

/// What has been learnt of one command's habits, so that it is probed only once in each setting.
#[derive(Default)]
pub(crate) struct Examiners(Mutex<HashMap<Setting, Arc<Probed>>>);

/// What a command's habits may depend on.
#[derive(PartialEq, Eq, Hash)]
struct Setting {
    language: &'static str,
    stage: Stage,
    /// The options that the command is given.
    options: Vec<String>,
}

/// The course at one stage, and the command's examiner unless it did not start.
struct Probed {
    course: Arc<Course>,
    examiner: Result<Examiner, Box<Failed>>,
}

impl Grader {
    /// A line that suggests `--compare lenient`, if that passes one of the first cases that
    /// `program` has failed. `outcomes` are those of `cases`, in order.
    pub fn advice(
        &self,
        cases: &[Case],
        outcomes: &[Outcome],
        program: &Program,
    ) -> Option<String> {
        if self.comparison == Comparison::Lenient {
            return None;
        }
        let examiners = Examiners::default();
        let failed = cases.iter().zip(outcomes).filter(|(_, outcome)| outcome.failure.is_some());
        for (case, outcome) in failed.take(MOST_SECOND_TRIES) {
            let has_timed_out = outcome.time >= self.timeout;
            if let Some(advice) = self.advice_on_case(program, &examiners, case, has_timed_out) {
                return Some(advice);
            }
        }
        None
    }

    /// The same, for one case that has failed.
    pub(crate) fn advice_on_case(
        &self,
        program: &Program,
        examiners: &Examiners,
        case: &Case,
        has_timed_out: bool,
    ) -> Option<String> {
        // A REPL may have been waiting for its farewell. Any other command would only hang again.
        if has_timed_out && Syllabus::of(case.language).ok()?.dialogue != Dialogue::Repl {
            return None;
        }
        let (_, verdict) = self.try_leniently(program, examiners, case, self.timeout);
        verdict.ok()?;
        let probed = self.probed(program, examiners, case).ok()?;
        let mut habits = Vec::new();
        for habit in &probed.examiner.as_ref().ok()?.habits {
            habits.push(habit.describe(self.locale));
        }
        let habits =
            if habits.is_empty() { String::new() } else { format!(" ({})", habits.join("; ")) };
        Some(say!(
            self.locale,
            "note: the command gives right answers in a presentation of its own{habits}; `--compare lenient` ignores that\n",
            "nota: el comando da respuestas correctas con un formato propio{habits}; `--compare lenient` lo pasa por alto\n"
        ))
    }

    /// Runs another implementation on a case, and judges the values in its answer.
    pub(crate) fn try_leniently(
        &self,
        program: &Program,
        examiners: &Examiners,
        case: &Case,
        time: Duration,
    ) -> (Answer, Result<(), FailedCase>) {
        let not_run = |error| (Answer::default(), Err(FailureReason::NotRun(error).into()));
        let probed = match self.probed(program, examiners, case) {
            Ok(probed) => probed,
            Err(error) => return not_run(error),
        };
        let examiner = match &probed.examiner {
            Ok(examiner) => examiner,
            Err(failed) => return not_run(Error::FailsTheProbes(failed.summary(self.locale))),
        };
        let mut question = match probed.course.question_of_case(case, &self.alarm) {
            Ok(question) => question,
            Err(error) => return not_run(error),
        };
        add_options(&mut question, &case.options);
        let started = Instant::now();
        let exercise = Exercise { question, twin: None, needs: Vec::new() };
        let outcome = examiner.examine(self, &exercise, None, time);
        let mut answer = Answer { time: started.elapsed(), ..Answer::default() };
        let Err(failed) = outcome else { return (answer, Ok(())) };
        answer.stdout = failed.transcript.stdout.into_bytes();
        answer.stderr = failed.transcript.stderr.into_bytes();
        (answer, Err(failed.reason.into()))
    }

    fn probed(
        &self,
        program: &Program,
        examiners: &Examiners,
        case: &Case,
    ) -> Result<Arc<Probed>, Error> {
        let stage = match self.stage_of(case) {
            // A tree may have any form, so a case that asks for one is judged by its verdict.
            Stage::Run if !case.is_meant_for(Stage::Run) => Stage::Parse,
            stage => stage,
        };
        let options = if program.takes_options() { case.options.clone() } else { Vec::new() };
        let setting = Setting { language: case.language.profile().name, stage, options };
        let mut known = examiners.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(probed) = known.get(&setting) {
            return Ok(probed.clone());
        }
        let settings = with_options(&Settings::default(), &self.options);
        let mut course =
            Course::new(case.language, &Syllabus::of(case.language)?, stage, settings)?;
        for (_, Exercise { question, twin, .. }) in &mut course.probes {
            add_options(question, &setting.options);
            if let Some(twin) = twin {
                add_options(twin, &setting.options);
            }
        }
        let course = Arc::new(course);
        let examiner = Examiner::new(self, course.clone(), program.clone(), None);
        let probed = Arc::new(Probed { course, examiner });
        known.insert(setting, probed.clone());
        Ok(probed)
    }
}

/// Gives a question a case's options, beside those by which the course selects the stage.
fn add_options(question: &mut Question, options: &[String]) {
    question.options.retain(|option| !options.contains(option));
    question.options.extend_from_slice(options);
}
