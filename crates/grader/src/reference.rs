//! Runs a case on `langs` itself: to hold it to the expected files, or to write them.

use std::path::Path;
use std::process::Command;

use langs_diagnostics::Phase;
use langs_language::{Feature, Unit};
use serde_json::Value;

use crate::case::beside;
use crate::error::Fault;
use crate::expected::{Expected, phase_named};
use crate::judge::Verdict;
use crate::process::{self, Answer};
use crate::text::{ERROR_REPLY, lines};
use crate::{Case, Change, Grader, Stage};

const USAGE_STATUS: i32 = 2;
const HALTED_STATUS: i32 = 3;

/// The error format that a run is asked for.
#[derive(Clone, Copy, PartialEq)]
enum Errors {
    /// It gives the phase.
    Json,
    /// It gives the course's wording.
    Plain,
}

impl Grader {
    pub(crate) fn try_reference(
        &self,
        case: &Case,
        expected: &Expected,
    ) -> (Answer, Result<(), Verdict>) {
        let unit = case.language.profile().unit;
        let by_phase = unit == Unit::Program && expected.stderr.is_none();
        let errors = if by_phase { Errors::Json } else { Errors::Plain };
        let (mut answer, status) = self.run_reference(case, errors, expected.stdout.len());
        let verdict = status.map_err(Verdict::from).and_then(|status| {
            let same = |expected, got, fault| {
                let is_error = |line: &[u8]| line.starts_with(ERROR_REPLY);
                Verdict::unless_same(self.comparison.mismatch(expected, got, is_error), fault)
            };
            let got = first_phase(&answer.stderr);
            if by_phase && got != expected.phase {
                return Err(Fault::WrongPhase { expected: expected.phase, got }.into());
            }
            same(&expected.stdout, &answer.stdout, Fault::WrongOutput)?;
            if let Some(stderr) = &expected.stderr {
                same(stderr, &answer.stderr, Fault::WrongErrors)?;
            }
            match expected.status(unit) {
                expected if expected == status => Ok(()),
                expected => Err(Fault::WrongStatus { expected, got: status }.into()),
            }
        });
        answer.stderr = readable(&answer.stderr);
        (answer, verdict)
    }

    /// The files of a case that do not say what the reference gives.
    pub(crate) fn stale_files(&self, case: &Case) -> Result<Vec<Change>, Fault> {
        if case.has_namesake {
            return Err(Fault::SharedFiles);
        }
        let read = |extension| beside(&case.path, extension).map_err(Fault::Untried);
        let (stdout, phase, stderr) = (read("out")?, read("err")?, read("stderr")?);
        let earlier = Expected {
            stdout: stdout.clone().unwrap_or_default(),
            stderr: stderr.clone(),
            phase: None,
        };
        let expected = self.record(case, &earlier)?;
        if case.language.profile().has(Feature::Sampling)
            && self.record(case, &earlier)? != expected
        {
            return Err(Fault::Unrepeatable);
        }
        let files = expected.files(&case.path).into_iter().zip([stdout, phase, stderr]);
        Ok(files
            .filter(|(file, earlier)| file.contents != *earlier)
            .map(|(file, _)| file)
            .collect())
    }

    /// What the reference gives, in as much detail as `earlier` had.
    pub(crate) fn record(&self, case: &Case, earlier: &Expected) -> Result<Expected, Fault> {
        let run = |errors| {
            let (answer, status) = self.run_reference(case, errors, earlier.stdout.len());
            status.map(|status| (answer, status))
        };
        let worth_keeping =
            |stderr: &Vec<u8>| !stderr.is_empty() || earlier.stderr.as_ref() == Some(stderr);
        if case.language.profile().unit == Unit::Line {
            let (answer, status) = run(Errors::Plain)?;
            return Ok(Expected {
                stdout: Expected::replies(&answer.stdout, &earlier.stdout),
                stderr: Some(answer.stderr).filter(worth_keeping),
                phase: (status == HALTED_STATUS).then_some(Phase::Runtime),
            });
        }
        let (answer, _) = run(Errors::Json)?;
        let phase = first_phase(&answer.stderr);
        let is_worded =
            earlier.stderr.is_some() || phase.is_some() && self.stage_of(case) == Stage::Tokens;
        let stderr = if is_worded { Some(run(Errors::Plain)?.0.stderr) } else { None };
        Ok(Expected { stdout: answer.stdout, stderr: stderr.filter(worth_keeping), phase })
    }

    /// A child process, so that a case's options mean just what they mean on the command line.
    fn run_reference(
        &self,
        case: &Case,
        errors: Errors,
        expected_size: usize,
    ) -> (Answer, Result<i32, Fault>) {
        let format = if errors == Errors::Json { "json" } else { "plain" };
        let mut command = Command::new(&self.reference);
        command
            .args([case.language.profile().name, "--error-format", format])
            .args(case.options_at(self.stage_of(case)))
            .args(&self.options)
            .arg("--")
            .args(case.path.file_name())
            .current_dir(case.path.parent().unwrap_or(Path::new(".")))
            // Expected files must not depend on who runs them.
            .env("LC_ALL", "C");
        match process::run(command, &case.input, &self.limits(self.timeout, expected_size)) {
            (answer, Ok(USAGE_STATUS)) => {
                let said = String::from_utf8_lossy(&readable(&answer.stderr)).into_owned();
                let reason = said.lines().next().unwrap_or_default();
                let reason = reason.split_once("error: ").map_or(reason, |(_, reason)| reason);
                (Answer::default(), Err(Fault::Refused(reason.to_owned())))
            }
            ended => ended,
        }
    }
}

fn first_phase(stderr: &[u8]) -> Option<Phase> {
    let mut reports = lines(stderr).filter_map(|line| serde_json::from_slice::<Value>(line).ok());
    phase_named(reports.find(|report| report["severity"] == "error")?["phase"].as_str()?)
}

/// Standard error, with each JSON report put as a person would read it.
fn readable(stderr: &[u8]) -> Vec<u8> {
    let reword = |line: &[u8]| {
        let report: Value = serde_json::from_slice(line).ok()?;
        let said = format!("{}: {}", report["severity"].as_str()?, report["message"].as_str()?);
        Some(match report["line"].as_u64() {
            Some(line) => format!("{line}:{}: {said}", report["column"]),
            None => said,
        })
    };
    let reworded = lines(stderr).map(|line| reword(line).map_or_else(|| line.to_vec(), Vec::from));
    reworded.collect::<Vec<_>>().join(&b'\n')
}
