//! `--compare lenient`: judges the cases of `test` and `compare` as `grade` judges its own.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use langs_language::Settings;

use crate::course::{Course, Exercise};
use crate::error::FailureReason;
use crate::examiner::{Examiner, Failed};
use crate::judge::FailedCase;
use crate::process::Answer;
use crate::syllabus::Syllabus;
use crate::{Case, Error, Grader, Program, Stage};

/// What has been learnt of one command's habits, for each language and stage, so that it is probed only once.
#[derive(Default)]
pub(crate) struct Examiners(Mutex<HashMap<(&'static str, Stage), Arc<Probed>>>);

/// The course at one stage, and the command's examiner unless it did not start.
struct Probed {
    course: Arc<Course>,
    examiner: Result<Examiner, Box<Failed>>,
}

impl Grader {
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
        let mut question = match probed.course.question_of_case(case, &self.alarm) {
            Ok(question) => question,
            Err(error) => return not_run(error),
        };
        question.options = case.options.clone();
        let started = Instant::now();
        let outcome = match &probed.examiner {
            Ok(examiner) => examiner.examine(self, &Exercise { question, twin: None }, None, time),
            Err(failed) => return not_run(Error::FailsTheProbes(failed.summary(self.locale))),
        };
        let mut answer = Answer { time: started.elapsed(), ..Answer::default() };
        let Err(failed) = outcome else { return (answer, Ok(())) };
        answer.stdout = failed.transcript.stdout.into_bytes();
        answer.stderr = failed.transcript.stderr.into_bytes();
        let mismatch = match failed.reason {
            FailureReason::WrongOutput => self.comparison.mismatch(
                failed.question.key.stdout().as_bytes(),
                &answer.stdout,
                |_| false,
            ),
            _ => None,
        };
        (answer, Err(FailedCase { reason: failed.reason, mismatch }))
    }

    fn probed(
        &self,
        program: &Program,
        examiners: &Examiners,
        case: &Case,
    ) -> Result<Arc<Probed>, Error> {
        let stage = self.stage_of(case);
        let key = (case.language.profile().name, stage);
        let mut known = examiners.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(probed) = known.get(&key) {
            return Ok(probed.clone());
        }
        let settings = crate::case::with_options(&Settings::default(), &self.options);
        let course =
            Arc::new(Course::new(case.language, &Syllabus::of(case.language)?, stage, settings)?);
        let examiner = Examiner::new(self, course.clone(), program.clone(), None);
        let probed = Arc::new(Probed { course, examiner });
        known.insert(key, probed.clone());
        Ok(probed)
    }
}
