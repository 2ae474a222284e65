//! Runs a case on `langs` itself, either to compare with the expected files or to write them.

use std::path::Path;
use std::process::Command;

use langs_diagnostics::Phase;
use langs_language::Unit;
use serde_json::Value;

use crate::error::FailureReason;
use crate::expected::{Expected, phase_named};
use crate::judge::FailedCase;
use crate::process::{self, Answer};
use crate::text::{ERROR_REPLY, lines};
use crate::{Case, Grader, Stage};

const USAGE_STATUS: i32 = 2;
const HALTED_STATUS: i32 = 3;

/// The error format that a run is asked for.
#[derive(Clone, Copy, PartialEq)]
enum ErrorFormat {
    /// This format tells the phase of each error.
    Json,
    /// This format has the wording that the course fixes.
    Plain,
}

impl Grader {
    /// Runs `langs` on a case, and judges its answer.
    pub(crate) fn try_reference(
        &self,
        case: &Case,
        expected: &Expected,
    ) -> (Answer, Result<(), FailedCase>) {
        let unit = case.language.profile().unit;
        let compares_phase = unit == Unit::Program && expected.stderr.is_none();
        let format = if compares_phase { ErrorFormat::Json } else { ErrorFormat::Plain };
        let (mut answer, status) = self.run_reference(case, format, expected.stdout.len());
        let verdict = match status {
            Ok(status) => self.judge_reference(&answer, status, expected, unit, format),
            Err(reason) => Err(reason.into()),
        };
        answer.stderr = readable(&answer.stderr);
        (answer, verdict)
    }

    /// `langs` must match in everything: the phase, both streams and the exit status.
    fn judge_reference(
        &self,
        answer: &Answer,
        status: i32,
        expected: &Expected,
        unit: Unit,
        format: ErrorFormat,
    ) -> Result<(), FailedCase> {
        if format == ErrorFormat::Json {
            let got = first_phase(&answer.stderr);
            if got != expected.phase {
                return Err(FailureReason::WrongPhase { expected: expected.phase, got }.into());
            }
        }
        let is_error = |line: &[u8]| line.starts_with(ERROR_REPLY);
        let mismatch = self.comparison.mismatch(&expected.stdout, &answer.stdout, is_error);
        FailedCase::fail_on_mismatch(mismatch, FailureReason::WrongOutput)?;
        if let Some(stderr) = &expected.stderr {
            let mismatch = self.comparison.mismatch(stderr, &answer.stderr, is_error);
            FailedCase::fail_on_mismatch(mismatch, FailureReason::WrongErrors)?;
        }
        let expected = expected.status(unit);
        if status != expected {
            return Err(FailureReason::WrongStatus { expected, got: status }.into());
        }
        Ok(())
    }

    /// Runs the reference to find out what a case must give. `earlier` is what its files said
    /// before: where they fixed the wording of an error, the result does too.
    pub(crate) fn record(
        &self,
        case: &Case,
        earlier: &Expected,
    ) -> Result<Expected, FailureReason> {
        let run = |errors| {
            let (answer, status) = self.run_reference(case, errors, earlier.stdout.len());
            status.map(|status| (answer, status))
        };
        let worth_keeping =
            |stderr: &Vec<u8>| !stderr.is_empty() || earlier.stderr.as_ref() == Some(stderr);
        if case.language.profile().unit == Unit::Line {
            let (answer, status) = run(ErrorFormat::Plain)?;
            return Ok(Expected {
                stdout: Expected::replies(&answer.stdout, &earlier.stdout),
                stderr: Some(answer.stderr).filter(worth_keeping),
                phase: if status == HALTED_STATUS { Some(Phase::Runtime) } else { None },
            });
        }
        let (answer, _) = run(ErrorFormat::Json)?;
        let phase = first_phase(&answer.stderr);
        let fixes_wording =
            earlier.stderr.is_some() || phase.is_some() && self.stage_of(case) == Stage::Tokens;
        let stderr = if fixes_wording { Some(run(ErrorFormat::Plain)?.0.stderr) } else { None };
        Ok(Expected { stdout: answer.stdout, stderr: stderr.filter(worth_keeping), phase })
    }

    /// Runs `langs` as a child process, so that a case's options mean just what they mean on
    /// the command line.
    fn run_reference(
        &self,
        case: &Case,
        errors: ErrorFormat,
        expected_size: usize,
    ) -> (Answer, Result<i32, FailureReason>) {
        let format = if errors == ErrorFormat::Json { "json" } else { "plain" };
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
                (Answer::default(), Err(FailureReason::ReferenceRefused(reason.to_owned())))
            }
            ended => ended,
        }
    }
}

/// The phase of the first error among reports in the `json` format.
fn first_phase(stderr: &[u8]) -> Option<Phase> {
    for line in lines(stderr) {
        if let Ok(report) = serde_json::from_slice::<Value>(line)
            && report["severity"] == "error"
        {
            return phase_named(report["phase"].as_str()?);
        }
    }
    None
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
