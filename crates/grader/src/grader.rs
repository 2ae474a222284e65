//! The rules of one grading, and the outcome of one case.

use std::path::PathBuf;
use std::time::Duration;

use langs_diagnostics::Locale;
use langs_language::{Alarm, Feature};

use crate::process::{Limits, OUTPUT_LIMIT};
use crate::{Case, Comparison, ErrorPattern, Stage};

/// The rules of one grading.
pub struct Grader {
    /// The `langs` executable.
    pub reference: PathBuf,
    /// Further options for every run of the reference.
    pub options: Vec<String>,
    /// How far programs are taken.
    pub stage: Stage,
    /// How outputs are compared.
    pub comparison: Comparison,
    /// How another implementation words its errors.
    pub error_pattern: ErrorPattern,
    /// The time allowed to one case.
    pub timeout: Duration,
    /// How many cases run at once.
    pub jobs: usize,
    /// The language of explanations.
    pub locale: Locale,
    /// Setting it ends every running case, and the grading with [`Error::Interrupted`].
    pub alarm: Alarm,
}

/// How one case went.
#[derive(Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The program's path within the folder of cases, without its extension.
    pub name: String,
    /// Why it failed, on one line; `None` if it passed.
    pub failure: Option<String>,
    /// If it failed: the program, the input and the difference.
    pub details: String,
    /// How long it ran.
    pub time: Duration,
}

impl Grader {
    /// The stage to which a case is taken: the one that `--stage` names, or else its own.
    pub(crate) fn stage_of(&self, case: &Case) -> Stage {
        if self.stage == Stage::Run { case.stage() } else { self.stage }
    }

    /// Whether a case's input and output are raw bytes, rather than text.
    pub(crate) fn handles_raw_bytes(&self, case: &Case) -> bool {
        let runs = self.stage_of(case) == Stage::Run && case.is_meant_for(Stage::Run);
        runs && case.language.profile().has(Feature::RawBytes)
    }

    pub(crate) fn limits(&self, time: Duration, expected_size: usize) -> Limits<'_> {
        Limits {
            time,
            output: OUTPUT_LIMIT + expected_size,
            alarm: &self.alarm,
            needs_more_time: None,
        }
    }
}
