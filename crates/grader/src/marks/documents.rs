//! The marks as documents for other programs.

use std::time::Duration;

use langs_diagnostics::{printable, say};
use serde_json::{Value, json};

use super::{Feature, FeatureResult, Marked, Marks, Status};
use crate::class::cell;
use crate::report::{gradescope_test, junit};
use crate::{Outcome, ReportFormat, Visibility};

/// Without this mark at its start, Excel does not read a file as UTF-8.
const BYTE_ORDER_MARK: char = '\u{FEFF}';

impl Marks {
    /// The whole document. Only Gradescope's has a `visibility`.
    pub fn report(&self, format: ReportFormat, visibility: Visibility) -> String {
        match format {
            ReportFormat::Json => format!("{:#}\n", self.json()),
            ReportFormat::Gradescope => format!("{:#}\n", self.gradescope(visibility)),
            ReportFormat::Junit => {
                let mut suites = Vec::new();
                for marked in &self.submissions {
                    suites.push((marked.name.as_str(), self.outcomes(marked)));
                }
                junit(&suites)
            }
        }
    }

    fn json(&self) -> Value {
        let mut submissions = Vec::new();
        for marked in &self.submissions {
            let mut features = Vec::new();
            for (feature, result) in self.features.iter().zip(&marked.results) {
                features.push(json!({
                    "name": feature.name,
                    "status": result.status().name(),
                    "reason": marked.reason(result, self.locale),
                    "details": result.failed().map(|_| self.details(feature, result)),
                }));
            }
            submissions.push(json!({
                "name": marked.name,
                "command": marked.command,
                "mark": marked.mark(),
                "problem": marked.problem(self.locale),
                "presentation": marked.presentation(self.locale),
                "features": features,
            }));
        }
        let settings = &self.course.oracle.settings;
        json!({
            "language": self.title(),
            "stage": self.stage(),
            "seed": settings.seed,
            "rules": settings.rules,
            "submissions": submissions,
        })
    }

    /// Gradescope takes one submission at a time. If there are more, each test says whose it is.
    fn gradescope(&self, visibility: Visibility) -> Value {
        let (mut tests, mut summary) = (Vec::new(), String::new());
        for marked in &self.submissions {
            let (name, mark) = (printable(&marked.name), marked.mark());
            let whose =
                if self.submissions.len() > 1 { format!("{name}: ") } else { String::new() };
            let account = marked.problem(self.locale).unwrap_or_else(|| marked.tally(self.locale));
            summary += &say!(
                self.locale,
                "{whose}{mark:.1} out of 100; {account}\n",
                "{whose}{mark:.1} sobre 100; {account}\n"
            );
            for habit in marked.presentation(self.locale) {
                summary += &say!(self.locale, "    habit: {habit}\n", "    formato: {habit}\n");
            }
            for mut outcome in self.outcomes(marked) {
                outcome.name.insert_str(0, &whose);
                tests.push(gradescope_test(&outcome, visibility));
            }
        }
        json!({
            "output": summary,
            "output_format": "text",
            "test_output_format": "text",
            "test_name_format": "text",
            "visibility": visibility.name(),
            "tests": tests,
        })
    }

    /// Each feature of a submission as the outcome of one test.
    fn outcomes(&self, marked: &Marked) -> Vec<Outcome> {
        let mut outcomes = Vec::new();
        for (feature, result) in self.features.iter().zip(&marked.results) {
            outcomes.push(Outcome {
                name: feature.name.clone(),
                failure: marked.problem(self.locale).or_else(|| marked.reason(result, self.locale)),
                details: self.details(feature, result),
                time: Duration::ZERO,
            });
        }
        outcomes
    }

    /// The rule of a feature that was not passed, the program, and both answers.
    fn details(&self, feature: &Feature, result: &FeatureResult) -> String {
        let Some(failed) = result.failed() else { return String::new() };
        let details = failed.details(self.locale);
        match feature.rule.map(|rule| rule.get(self.locale)) {
            Some(rule) => say!(self.locale, "rule: {rule}\n{details}", "regla: {rule}\n{details}"),
            None => details,
        }
    }

    /// A row for each submission: its mark, why it could not be run, and 1 or 0 for each feature.
    pub(super) fn csv(&self) -> String {
        let mut csv = format!("{BYTE_ORDER_MARK}submission,total,problem");
        for feature in &self.features {
            csv += &format!(",{}", cell(&feature.name));
        }
        for marked in &self.submissions {
            let problem = marked.problem(self.locale).unwrap_or_default();
            csv += &format!("\n{},{:.1},{}", cell(&marked.name), marked.mark(), cell(&problem));
            for result in &marked.results {
                csv += if result.status() == Status::Passed { ",1" } else { ",0" };
            }
        }
        csv + "\n"
    }
}
