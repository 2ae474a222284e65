//! The marks of one submission or of a class. The files in `marks/` print them in each form:
//! `table` for the terminal, `documents` for other programs, and `class_page` and `team_page`
//! for a browser. `folder` puts the sheet and the pages in a folder.

mod class_page;
mod documents;
mod folder;
mod html;
mod statistics;
mod table;
mod team_page;

use std::sync::Arc;

use langs_diagnostics::{Locale, Phrase, printable, say};
use langs_language::Alarm;

pub(crate) use self::folder::holds_only_reports;
use crate::course::Course;
use crate::error::Problem;
use crate::examiner::Failed;
use crate::habit::Habit;
use crate::question::Question;
use crate::{Exam, Stage};

/// How each submission did on each feature of an exam.
pub struct Marks {
    course: Arc<Course>,
    features: Vec<Feature>,
    submissions: Vec<Marked>,
    locale: Locale,
}

struct Feature {
    /// It is printable, though a teacher's own case may have any name.
    name: String,
    /// The rule that it tests. A teacher's own case has none.
    rule: Option<Phrase>,
}

/// One submission's marks.
pub(crate) struct Marked {
    pub(crate) name: String,
    pub(crate) command: Option<String>,
    /// Why it could not be run at all.
    pub(crate) problem: Option<Problem>,
    pub(crate) habits: Vec<Habit>,
    /// One for each feature.
    pub(crate) results: Vec<FeatureResult>,
}

pub(crate) enum FeatureResult {
    Passed,
    /// With the shortest of its programs that the submission got wrong.
    Failed(Box<Failed>),
    /// It failed, but so did the feature `by`, which its programs need.
    Blocked {
        by: String,
        failed: Box<Failed>,
    },
    /// The submission did not start.
    NotRun,
}

/// A feature that a submission failed, with the features that this failure blocks.
struct Fault<'a> {
    /// The feature's place in the exam.
    index: usize,
    feature: &'a Feature,
    failed: &'a Failed,
    blocked: Vec<&'a Feature>,
}

impl Marks {
    pub(crate) fn new(exam: &Exam, mut submissions: Vec<Marked>, locale: Locale) -> Self {
        for result in submissions.iter_mut().flat_map(|marked| &mut marked.results) {
            if let FeatureResult::Failed(failed) | FeatureResult::Blocked { failed, .. } = result {
                let question = &mut failed.question;
                translate_key(question, &exam.course, locale);
                // A report shows what the submission was given, so that a team can give it again.
                question.program.program = exam.course.text_for(&question.program.program);
            }
        }
        let mut features = Vec::new();
        for feature in &exam.features {
            features.push(Feature { name: printable(&feature.name), rule: feature.statement });
        }
        Self { course: exam.course.clone(), features, submissions, locale }
    }

    /// The language's name in prose.
    fn title(&self) -> &'static str {
        self.course.oracle.language.profile().title
    }

    fn stage(&self) -> &'static str {
        match self.course.delivery.stage {
            Stage::Tokens => "tokens",
            Stage::Parse => "parse",
            Stage::Check => "check",
            Stage::Run => "run",
        }
    }

    /// The stage, the seed and the rules of the exam, written as options.
    fn options(&self) -> String {
        let settings = &self.course.oracle.settings;
        let mut options = format!("--stage {} --seed {}", self.stage(), settings.seed);
        for rule in &settings.rules {
            options += &format!(" --rule {rule}");
        }
        options
    }

    /// The features that a submission failed by themselves, in the order of the exam.
    fn faults<'a>(&'a self, marked: &'a Marked) -> Vec<Fault<'a>> {
        let mut faults: Vec<Fault> = Vec::new();
        for (index, (feature, result)) in self.features.iter().zip(&marked.results).enumerate() {
            match result {
                FeatureResult::Failed(failed) => {
                    faults.push(Fault { index, feature, failed, blocked: Vec::new() });
                }
                FeatureResult::Blocked { .. } => {
                    let cause = self.cause(result);
                    if let Some(fault) = faults.iter_mut().find(|it| Some(it.index) == cause) {
                        fault.blocked.push(feature);
                    }
                }
                FeatureResult::Passed | FeatureResult::NotRun => {}
            }
        }
        faults
    }

    /// For a feature that is blocked, the place in the exam of the one that blocks it.
    fn cause(&self, result: &FeatureResult) -> Option<usize> {
        let FeatureResult::Blocked { by, .. } = result else { return None };
        self.features.iter().position(|feature| feature.name == *by)
    }
}

/// Words the errors of a key in the language of the reports. Keys are worked out in English, so
/// that no mark depends on the language. One that a teacher's own files gave stays as it is.
fn translate_key(question: &mut Question, course: &Course, locale: Locale) {
    if locale == Locale::En || question.key.errors.is_empty() {
        return;
    }
    let key_in = |locale| {
        let mut oracle = course.oracle.clone();
        oracle.settings.locale = locale;
        Some(Question::new(&oracle, question.program.clone(), &Alarm::default())?.key)
    };
    if let Some(english) = key_in(Locale::En)
        && (english.stdout(), &english.stderr) == (question.key.stdout(), &question.key.stderr)
        && let Some(translated) = key_in(locale)
    {
        question.key = translated;
    }
}

impl Marked {
    /// How many features have this status.
    fn count(&self, status: Status) -> usize {
        self.results.iter().filter(|result| result.status() == status).count()
    }

    /// The share of features passed, from 0 to 100, with one decimal.
    fn mark(&self) -> f64 {
        let share = self.count(Status::Passed) as f64 / self.results.len().max(1) as f64;
        langs_math::round(1000.0 * share) / 10.0
    }

    /// How many features have each status, in words.
    fn tally(&self, locale: Locale) -> String {
        let [passed, failed, blocked] = Status::ALL.map(|status| self.count(status));
        say!(
            locale,
            "{passed} passed, {failed} failed, {blocked} blocked",
            "superados: {passed}, fallidos: {failed}, bloqueados: {blocked}"
        )
    }

    fn presentation(&self, locale: Locale) -> Vec<String> {
        self.habits.iter().map(|habit| habit.describe(locale)).collect()
    }

    fn problem(&self, locale: Locale) -> Option<String> {
        self.problem.as_ref().map(|problem| printable(&problem.describe(locale)))
    }

    /// Why a feature was not passed, on one line.
    fn reason(&self, result: &FeatureResult, locale: Locale) -> Option<String> {
        match result {
            FeatureResult::Passed => None,
            FeatureResult::Failed(failed) => Some(printable(&failed.describe(locale))),
            FeatureResult::Blocked { by, .. } => Some(say!(locale, "needs {by}", "necesita {by}")),
            FeatureResult::NotRun => self.problem(locale),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Passed,
    Failed,
    Blocked,
}

impl Status {
    const ALL: [Self; 3] = [Self::Passed, Self::Failed, Self::Blocked];

    /// The word for it in a report that a program reads, and in the pages' style sheet.
    fn name(self) -> &'static str {
        match self {
            Self::Passed => "passed",
            Self::Failed => "failed",
            Self::Blocked => "blocked",
        }
    }

    /// The heading over the features that have it.
    fn heading(self, locale: Locale) -> &'static str {
        match self {
            Self::Passed => locale.pick("Passed", "Superados"),
            Self::Failed => locale.pick("Failed", "Fallidos"),
            Self::Blocked => locale.pick("Blocked", "Bloqueados"),
        }
    }
}

impl FeatureResult {
    fn status(&self) -> Status {
        match self {
            Self::Passed => Status::Passed,
            Self::Failed(_) | Self::NotRun => Status::Failed,
            Self::Blocked { .. } => Status::Blocked,
        }
    }

    fn failed(&self) -> Option<&Failed> {
        match self {
            Self::Failed(failed) | Self::Blocked { failed, .. } => Some(failed),
            Self::Passed | Self::NotRun => None,
        }
    }
}
