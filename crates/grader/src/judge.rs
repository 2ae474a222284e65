//! Decides whether another implementation's answer passes.
//!
//! The courses say little about how an error must look, so for most errors it is enough that
//! one is signalled. `langs` itself is held to more, in `reference.rs`.

use std::str::FromStr;

use langs_language::Unit;
use regex_lite::Regex;

use crate::crash::{has_stack_trace, lacks_a_file};
use crate::error::FailureReason;
use crate::expected::Expected;
use crate::process::Answer;
use crate::text::{ERROR_REPLY, Mismatch, decode_output, lines};
use crate::{Comparison, Stage};

/// What a line of an error message looks like.
#[derive(Clone, Debug)]
pub struct ErrorPattern(Regex);

/// Why a case failed, with the two texts if the reason is that they differ.
pub(crate) struct FailedCase {
    pub(crate) reason: FailureReason,
    pub(crate) mismatch: Option<Mismatch>,
}

/// The rules by which the answer to one case is judged.
pub(crate) struct Judge<'a> {
    pub(crate) expected: &'a Expected,
    pub(crate) unit: Unit,
    pub(crate) stage: Stage,
    pub(crate) comparison: Comparison,
    pub(crate) pattern: &'a ErrorPattern,
}

impl Judge<'_> {
    /// Judges the answer of a command that ended with exit status `status`.
    pub(crate) fn judge(&self, answer: &Answer, status: i32) -> Result<(), FailedCase> {
        // A program may print text that looks like a stack trace, and the expected output then has
        // it too.
        let has_trace_in_output =
            has_stack_trace(&answer.stdout) && !has_stack_trace(&self.expected.stdout);
        if has_trace_in_output || has_stack_trace(&answer.stderr) {
            return Err(FailureReason::StackTrace.into());
        }
        // Without this, a submission with no files would pass every case that must fail before any
        // output.
        if status != 0 && lacks_a_file(&answer.stderr) {
            return Err(FailureReason::NotRunnable { status }.into());
        }
        let must_fail = self.expected.status(self.unit) != 0;
        match (self.unit, self.expected.course_errors()) {
            // The course fixes the message for each bad line, and puts it on standard error.
            (Unit::Line, Some(messages)) => {
                self.expect_output(&answer.stdout)?;
                self.expect_same(&messages, &answer.stderr, FailureReason::WrongErrors)?;
                if must_fail { Ok(()) } else { self.expect_success(answer, status) }
            }
            _ if !must_fail => {
                self.expect_output(&answer.stdout)?;
                self.expect_success(answer, status)
            }
            (Unit::Program, Some(messages)) if !messages.is_empty() => {
                self.expect_course_messages(answer, &messages)
            }
            _ if self.stage.gives_a_verdict() => self.expect_error(answer, status, &answer.stdout),
            // The errors are replies, so they are part of the output.
            (Unit::Line, None) if self.expected.phase.is_none() => {
                self.expect_output(&answer.stdout)
            }
            _ => {
                let message = self.message_after_output(&answer.stdout)?;
                self.expect_error(answer, status, &message)
            }
        }
    }

    /// Compares standard output, except for a checker, which may print what it likes, such as a
    /// tree.
    fn expect_output(&self, stdout: &[u8]) -> Result<(), FailedCase> {
        if self.stage.gives_a_verdict() {
            return Ok(());
        }
        self.expect_same(&self.expected.stdout, stdout, FailureReason::WrongOutput)
    }

    /// The error message that follows the expected output, which is empty if nothing follows.
    /// It fails if the output is wrong, or if what follows it is not an error message.
    fn message_after_output(&self, stdout: &[u8]) -> Result<Vec<u8>, FailedCase> {
        let got = self.comparison.reduce(stdout);
        let expected = self.comparison.reduce(&self.expected.stdout);
        if let Some(rest) = got.strip_prefix(&*expected)
            && let Some(first_line) = lines(rest.trim_ascii_start()).next()
            && self.pattern.is_in(first_line)
        {
            return Ok(first_line.to_vec());
        }
        self.expect_output(stdout)?;
        Ok(Vec::new())
    }

    /// Looks for the messages that the course fixes, after the output or on standard error.
    fn expect_course_messages(&self, answer: &Answer, messages: &[u8]) -> Result<(), FailedCase> {
        let together = [&self.expected.stdout, messages].concat();
        let on_stdout = self.expect_same(&together, &answer.stdout, FailureReason::WrongErrors);
        if on_stdout.is_ok() || self.expect_output(&answer.stdout).is_err() {
            return on_stdout;
        }
        self.expect_same(messages, &answer.stderr, FailureReason::WrongErrors)
    }

    /// A correct program must give no error message, and status 0.
    fn expect_success(&self, answer: &Answer, status: i32) -> Result<(), FailedCase> {
        let is_refused = self.stage.gives_a_verdict() && self.pattern.is_in(&answer.stdout);
        if is_refused || self.pattern.is_in(&answer.stderr) {
            return Err(FailureReason::SpuriousError.into());
        }
        if status != 0 {
            return Err(FailureReason::WrongStatus { expected: 0, got: status }.into());
        }
        Ok(())
    }

    /// An error must be signalled: by the status, in `message`, or on standard error.
    fn expect_error(&self, answer: &Answer, status: i32, message: &[u8]) -> Result<(), FailedCase> {
        if status != 0 || self.pattern.is_in(message) || self.pattern.is_in(&answer.stderr) {
            return Ok(());
        }
        Err(FailureReason::MissedError(self.expected.phase).into())
    }

    fn expect_same(
        &self,
        expected: &[u8],
        got: &[u8],
        reason: FailureReason,
    ) -> Result<(), FailedCase> {
        let is_error = |line: &[u8]| line.starts_with(ERROR_REPLY) || self.pattern.is_in(line);
        FailedCase::fail_on_mismatch(self.comparison.mismatch(expected, got, is_error), reason)
    }
}

impl FailedCase {
    pub(crate) fn fail_on_mismatch(
        mismatch: Option<Mismatch>,
        reason: FailureReason,
    ) -> Result<(), Self> {
        if mismatch.is_some() { Err(Self { reason, mismatch }) } else { Ok(()) }
    }
}

impl From<FailureReason> for FailedCase {
    fn from(reason: FailureReason) -> Self {
        Self { reason, mismatch: None }
    }
}

impl ErrorPattern {
    /// The word "error" in any letter case, also at the end of a name such as `SyntaxError`.
    pub const DEFAULT: &str = r"(?i)\b[a-z]*error\b";

    pub(crate) fn is_in(&self, text: &[u8]) -> bool {
        let text = decode_output(text);
        text.split(['\n', '\r']).any(|line| !line.is_empty() && self.0.is_match(line))
    }
}

impl FromStr for ErrorPattern {
    type Err = String;

    fn from_str(pattern: &str) -> Result<Self, String> {
        Regex::new(pattern).map(Self).map_err(|error| error.to_string())
    }
}

#[cfg(test)]
mod tests;
