//! The marks of one submission or of a class. The files in `marks/` print them in each form.

mod documents;
mod table;

use langs_diagnostics::{Locale, Phrase, printable, say};

use crate::error::Problem;
use crate::examiner::Failed;
use crate::habit::Habit;
use crate::{Exam, Stage};

/// How each submission did on each feature of an exam.
pub struct Marks {
    /// The language's name in prose.
    title: &'static str,
    stage: Stage,
    seed: u64,
    rules: Vec<String>,
    /// The name of each feature, and the rule that it tests.
    features: Vec<(String, Option<Phrase>)>,
    submissions: Vec<Marked>,
    locale: Locale,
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

impl Marks {
    pub(crate) fn new(exam: &Exam, submissions: Vec<Marked>, locale: Locale) -> Self {
        let oracle = &exam.course.oracle;
        Self {
            title: oracle.language.profile().title,
            stage: exam.course.delivery.stage,
            seed: oracle.settings.seed,
            rules: oracle.settings.rules.clone(),
            features: exam
                .features
                .iter()
                .map(|feature| (feature.name.clone(), feature.statement))
                .collect(),
            submissions,
            locale,
        }
    }
}

impl Marked {
    fn passed(&self) -> usize {
        self.results.iter().filter(|result| matches!(result, FeatureResult::Passed)).count()
    }

    /// The share of features passed, from 0 to 100, with one decimal.
    fn mark(&self) -> f64 {
        (1000.0 * self.passed() as f64 / self.results.len() as f64).round() / 10.0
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

impl FeatureResult {
    /// The word for it in a report that a program reads.
    fn status(&self) -> &'static str {
        match self {
            Self::Passed => "passed",
            Self::Failed(_) | Self::NotRun => "failed",
            Self::Blocked { .. } => "blocked",
        }
    }

    fn failed(&self) -> Option<&Failed> {
        match self {
            Self::Failed(failed) | Self::Blocked { failed, .. } => Some(failed),
            Self::Passed | Self::NotRun => None,
        }
    }
}
