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

/// When Gradescope shows a result to its students.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Visibility {
    /// At once.
    #[default]
    Visible,
    /// Once the assignment is due.
    AfterDueDate,
    /// Once the marks are published.
    AfterPublished,
    /// Never.
    Hidden,
}

impl Visibility {
    /// Gradescope's word for it.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Visible => "visible",
            Self::AfterDueDate => "after_due_date",
            Self::AfterPublished => "after_published",
            Self::Hidden => "hidden",
        }
    }
}

impl ReportFormat {
    /// The whole document.
    pub fn render(self, outcomes: &[Outcome]) -> String {
        match self {
            Self::Json => {
                let failed = count_failures(outcomes);
                let passed = outcomes.len() - failed;
                let cases: Value = outcomes.iter().map(json_case).collect();
                format!("{:#}\n", json!({ "passed": passed, "failed": failed, "cases": cases }))
            }
            Self::Gradescope => {
                let test = |outcome| gradescope_test(outcome, Visibility::Visible);
                format!("{:#}\n", json!({ "tests": outcomes.iter().map(test).collect::<Value>() }))
            }
            Self::Junit => junit(&[("langs", outcomes)]),
        }
    }
}

fn count_failures(outcomes: &[Outcome]) -> usize {
    outcomes.iter().filter(|outcome| outcome.failure.is_some()).count()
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

pub(crate) fn gradescope_test(outcome: &Outcome, visibility: Visibility) -> Value {
    let output = outcome.failure.as_ref().map(|reason| format!("{reason}\n{}", outcome.details));
    json!({
        "name": outcome.name,
        "score": u8::from(outcome.failure.is_none()),
        "max_score": 1,
        "status": status(outcome),
        "output": output.unwrap_or_default(),
        "visibility": visibility.name(),
    })
}

fn status(outcome: &Outcome) -> &'static str {
    if outcome.failure.is_none() { "passed" } else { "failed" }
}

/// A JUnit document with these suites, each of which has a name.
pub(crate) fn junit(suites: &[(&str, impl AsRef<[Outcome]>)]) -> String {
    let counts = |tests, failures| format!(r#"tests="{tests}" failures="{failures}" errors="0""#);
    let (mut tests, mut failures) = (0, 0);
    let mut body = String::new();
    for (name, outcomes) in suites {
        let (name, outcomes) = (escape_xml_and_quotes(&printable(name)), outcomes.as_ref());
        let failed = count_failures(outcomes);
        body += &format!("  <testsuite name=\"{name}\" {}>\n", counts(outcomes.len(), failed));
        for outcome in outcomes {
            body += &junit_case(&name, outcome);
        }
        body += "  </testsuite>\n";
        tests += outcomes.len();
        failures += failed;
    }
    let counts = counts(tests, failures);
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {counts}>\n{body}</testsuites>\n"
    )
}

/// `suite` is escaped already.
fn junit_case(suite: &str, outcome: &Outcome) -> String {
    let (name, time) =
        (escape_xml_and_quotes(&printable(&outcome.name)), outcome.time.as_secs_f64());
    let start = format!(r#"    <testcase classname="{suite}" name="{name}" time="{time:.3}""#);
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
pub(crate) fn escape_xml_and_quotes(text: &str) -> String {
    escape_xml(text).replace('"', "&quot;")
}
