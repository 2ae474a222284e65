//! The outcomes of a test, as documents for other programs.

use langs_diagnostics::{escape_xml, printable};
use serde_json::{Value, json};

use crate::Outcome;

/// A form of report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReportFormat {
    /// The counts, and an object for each case.
    Json,
    /// The XML that CI services read.
    Junit,
    /// Gradescope's `results.json`, at one point a case.
    Gradescope,
}

impl ReportFormat {
    /// The whole document.
    pub fn render(self, outcomes: &[Outcome]) -> String {
        let failed = outcomes.iter().filter(|outcome| outcome.failure.is_some()).count();
        let passed = outcomes.len() - failed;
        let list = |item: fn(&Outcome) -> Value| outcomes.iter().map(item).collect::<Value>();
        match self {
            Self::Json => {
                format!(
                    "{:#}\n",
                    json!({ "passed": passed, "failed": failed, "cases": list(json_case) })
                )
            }
            Self::Gradescope => format!("{:#}\n", json!({ "tests": list(gradescope_test) })),
            Self::Junit => {
                let counts =
                    format!(r#"tests="{}" failures="{failed}" errors="0""#, outcomes.len());
                let cases: String = outcomes.iter().map(junit_case).collect();
                format!(
                    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {counts}>\n  \
                     <testsuite name=\"langs\" {counts}>\n{cases}  </testsuite>\n</testsuites>\n"
                )
            }
        }
    }
}

fn json_case(outcome: &Outcome) -> Value {
    json!({
        "name": outcome.name,
        "status": status(outcome),
        "reason": outcome.failure,
        "details": outcome.details,
        "milliseconds": outcome.time.as_millis() as u64,
    })
}

fn gradescope_test(outcome: &Outcome) -> Value {
    let output = outcome.failure.as_ref().map(|reason| format!("{reason}\n{}", outcome.details));
    json!({
        "name": outcome.name,
        "score": u8::from(outcome.failure.is_none()),
        "max_score": 1,
        "status": status(outcome),
        "output": output.unwrap_or_default(),
        "visibility": "visible",
    })
}

fn status(outcome: &Outcome) -> &'static str {
    if outcome.failure.is_none() { "passed" } else { "failed" }
}

fn junit_case(outcome: &Outcome) -> String {
    let (name, time) =
        (escape_xml_and_quotes(&printable(&outcome.name)), outcome.time.as_secs_f64());
    let start = format!(r#"    <testcase classname="langs" name="{name}" time="{time:.3}""#);
    match &outcome.failure {
        None => format!("{start}/>\n"),
        Some(reason) => {
            let (reason, details) =
                (escape_xml_and_quotes(reason), escape_xml_and_quotes(&outcome.details));
            format!(
                "{start}>\n      <failure message=\"{reason}\">{details}</failure>\n    </testcase>\n"
            )
        }
    }
}

/// Escapes a text that has no control characters but line feeds.
fn escape_xml_and_quotes(text: &str) -> String {
    escape_xml(text).replace('"', "&quot;")
}
