//! `langs grade` on stand-ins: shell scripts that have `langs` do the work, and that add a
//! student's habits or rewrite the source as a faulty interpreter would understand it.

mod launching;
mod lines;
mod marks;
mod reports;

use std::path::Path;

use serde_json::Value;

use crate::support::*;

/// What the JSON report says of each submission in `folder`.
fn grade_folder(folder: &Path, arguments: &[&str]) -> Vec<Value> {
    let mut command = command(BINARY);
    command.arg("grade").args(arguments).args(["--report", "json"]);
    let got = answer(command.env("LANGS", BINARY).current_dir(folder), "");
    assert_eq!(got.status, 0, "{got:?}");
    let report: Value = serde_json::from_str(&got.out).unwrap();
    report["submissions"].as_array().unwrap().clone()
}

/// The names of a submission's features that have this status.
fn features<'a>(submission: &'a Value, status: &str) -> Vec<&'a str> {
    let all = submission["features"].as_array().unwrap().iter();
    all.filter(|feature| feature["status"] == status)
        .map(|feature| feature["name"].as_str().unwrap())
        .collect()
}

/// What went wrong with a submission, for a failed assertion.
fn account(submission: &Value) -> String {
    let all = submission["features"].as_array().unwrap().iter();
    let first =
        all.into_iter().find(|feature| feature["status"] == "failed").unwrap_or(&Value::Null);
    format!(
        "mark {}, problem {}, habits {}\nfailed: {:?}\nblocked: {:?}\n{}\n{}",
        submission["mark"],
        submission["problem"],
        submission["presentation"],
        features(submission, "failed"),
        features(submission, "blocked"),
        first["reason"],
        first["details"].as_str().unwrap_or_default(),
    )
}
