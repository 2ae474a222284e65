//! Marks submissions on an exam, feature by feature.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{PoisonError, RwLock};
use std::time::Duration;

use crate::case::visible_entries;
use crate::course::Exercise;
use crate::error::FailureReason;
use crate::exam::ExamFeature;
use crate::examiner::Failed;
use crate::marks::{FeatureResult, Marked, holds_only_reports};
use crate::submission::{Submission, Unstarted, is_still_packed};
use crate::{Error, Exam, Grader, Marks, Program};

/// After this many time-outs a submission is no longer given the whole of `--timeout`, but
/// only [`TIME_AFTER_TIME_OUTS`] more than some times its slowest probe.
const FULL_TIME_OUTS: usize = 2;
const TIME_AFTER_TIME_OUTS: Duration = Duration::from_millis(500);

/// Where the submissions are, and how to start them.
#[derive(Default)]
#[non_exhaustive]
pub struct Submissions {
    /// One submission, or the folder of a class.
    pub folder: PathBuf,
    /// Whether each subfolder is a submission.
    pub is_class: bool,
    /// Subfolders that are no submissions, such as that of the cases or of the reports.
    pub ignored: Vec<PathBuf>,
    /// The command that starts each. With none, the course's launcher is looked for.
    pub program: Option<Program>,
    /// A shell's command line that builds each.
    pub build: Option<String>,
}

/// A submission that is being marked.
struct Candidate {
    submission: Submission,
    time_outs: AtomicUsize,
    /// Runs that may share the submission's folder hold this for reading.
    folder: RwLock<()>,
}

impl Grader {
    /// Marks every submission. `progress` is told how many steps of how many are done.
    pub fn mark(
        &self,
        exam: &Exam,
        submissions: &Submissions,
        mut progress: impl FnMut(usize, usize),
    ) -> Result<Marks, Error> {
        let folders = submissions.folders()?;
        let total = folders.len() * (1 + exam.features.len());
        let mut done = 0;
        let mut marked = Vec::new();
        progress(done, total);
        // Submissions are built several at a time, and their copies are removed before the next ones are made.
        for batch in folders.chunks(self.jobs.max(1)) {
            let mut prepared = Vec::new();
            let prepare = |index: usize| {
                let Submissions { program, build, .. } = submissions;
                Submission::prepare(
                    self,
                    &exam.course,
                    &batch[index],
                    program.as_ref(),
                    build.as_deref(),
                )
            };
            self.in_order(batch.len(), prepare, |submission| {
                prepared.push(submission);
                done += 1;
                progress(done, total);
                Ok::<_, Error>(ControlFlow::Continue(()))
            })?;
            for (folder, submission) in batch.iter().zip(prepared) {
                let name = name_of(folder);
                marked.push(match submission {
                    Ok(submission) => self.mark_one(exam, name, submission, &mut |more| {
                        progress(done + more, total)
                    })?,
                    Err(unstarted) => Marked::unstarted(name, *unstarted, exam),
                });
                done += exam.features.len();
            }
        }
        progress(total, total);
        Ok(Marks::new(exam, marked, self.locale))
    }

    fn mark_one(
        &self,
        exam: &Exam,
        name: String,
        submission: Submission,
        progress: &mut dyn FnMut(usize),
    ) -> Result<Marked, Error> {
        let candidate =
            Candidate { submission, time_outs: AtomicUsize::new(0), folder: RwLock::new(()) };
        let mut results = Vec::new();
        let examine = |index: usize| self.examine_feature(&candidate, &exam.features[index]);
        self.in_order(exam.features.len(), examine, |outcome| {
            let feature = &exam.features[results.len()];
            results.push(match outcome {
                Ok(()) => FeatureResult::Passed,
                Err((exercise, failed)) => {
                    match blocker(feature, exercise, &failed, exam, &results) {
                        Some(by) => FeatureResult::Blocked { by, failed },
                        None => FeatureResult::Failed(failed),
                    }
                }
            });
            progress(results.len());
            Ok::<_, Error>(ControlFlow::Continue(()))
        })?;
        let examiner = candidate.submission.examiner;
        let passes_any = results.iter().any(|result| matches!(result, FeatureResult::Passed));
        Ok(Marked {
            name,
            command: Some(examiner.program.to_string()),
            problem: examiner.trouble.as_ref().filter(|_| !passes_any).map(Failed::as_problem),
            habits: if passes_any { examiner.habits } else { Vec::new() },
            results,
        })
    }

    /// Puts a feature's exercises to a submission, and stops at the first that it gets wrong.
    fn examine_feature<'e>(
        &self,
        candidate: &Candidate,
        feature: &'e ExamFeature,
    ) -> Result<(), (&'e Exercise, Box<Failed>)> {
        let examiner = &candidate.submission.examiner;
        for exercise in &feature.exercises {
            let examine = || {
                let has_hung = candidate.time_outs.load(Relaxed) >= FULL_TIME_OUTS;
                let short_time = TIME_AFTER_TIME_OUTS + 4 * examiner.slowest;
                let time = if has_hung { short_time.min(self.timeout) } else { self.timeout };
                let outcome = examiner.examine(self, exercise, feature.detail, time);
                if outcome
                    .as_ref()
                    .is_err_and(|failed| matches!(failed.reason, FailureReason::TimedOut(_)))
                {
                    candidate.time_outs.fetch_add(1, Relaxed);
                }
                outcome
            };
            let shared = candidate.folder.read().unwrap_or_else(PoisonError::into_inner);
            let mut outcome = examine();
            drop(shared);
            // Two runs at once may have written the same file, or slowed each other down. So a
            // failure counts only if it happens again with the submission running alone.
            if outcome.is_err() && self.jobs > 1 && examiner.trouble.is_none() {
                let _alone = candidate.folder.write().unwrap_or_else(PoisonError::into_inner);
                outcome = examine();
            }
            outcome.map_err(|failed| (exercise, failed))?;
        }
        Ok(())
    }
}

/// The failed feature, if there is one, that a failed exercise of `feature` needs directly or
/// through others. `results` are those of the features before it.
fn blocker(
    feature: &ExamFeature,
    exercise: &Exercise,
    failed: &Failed,
    exam: &Exam,
    results: &[FeatureResult],
) -> Option<String> {
    // If the repaired twin was answered rightly, the constructs that the program uses do work.
    // Only an error that the submission overlooks elsewhere too can then be the cause.
    let passed_the_twin = feature.has_twins() && !failed.question.key.errors.is_empty();
    for (earlier, result) in exam.features.iter().zip(results) {
        let may_be_the_cause = !passed_the_twin || earlier.has_twins();
        let name = earlier.name.as_str();
        if may_be_the_cause && (feature.needs.contains(&name) || exercise.needs.contains(&name)) {
            match result {
                FeatureResult::Failed(_) => return Some(earlier.name.clone()),
                FeatureResult::Blocked { by, .. } => return Some(by.clone()),
                FeatureResult::Passed | FeatureResult::NotRun => {}
            }
        }
    }
    None
}

impl Submissions {
    fn folders(&self) -> Result<Vec<PathBuf>, Error> {
        let mut folders = visible_entries(&self.folder)?;
        if !self.is_class {
            return Ok(vec![self.folder.clone()]);
        }
        let ignored: Vec<PathBuf> =
            self.ignored.iter().filter_map(|path| path.canonicalize().ok()).collect();
        folders.retain(|folder| {
            let is_ignored = folder.canonicalize().is_ok_and(|folder| ignored.contains(&folder));
            let is_from_a_tool = folder.ends_with("__MACOSX") || holds_only_reports(folder);
            // A team whose archive was not unpacked gets a row that says so.
            (folder.is_dir() || is_still_packed(folder)) && !is_ignored && !is_from_a_tool
        });
        if folders.is_empty() {
            Err(Error::NoSubmissions(self.folder.clone()))
        } else {
            Ok(folders)
        }
    }
}

fn name_of(folder: &Path) -> String {
    let whole = folder.canonicalize().unwrap_or_else(|_| folder.to_owned());
    folder.file_name().or(whole.file_name()).unwrap_or_default().to_string_lossy().into_owned()
}

impl Marked {
    fn unstarted(name: String, Unstarted { command, problem }: Unstarted, exam: &Exam) -> Self {
        Self {
            name,
            command: command.map(|command| command.to_string()),
            problem: Some(problem),
            habits: Vec::new(),
            results: exam.features.iter().map(|_| FeatureResult::NotRun).collect(),
        }
    }
}
