//! Decides whether another implementation's answer passes.
//!
//! Courses fix little of how errors look, so this asks for less than `reference` does.

use std::str::FromStr;
use std::sync::LazyLock;

use langs_language::Unit;
use regex_lite::Regex;

use crate::error::Fault;
use crate::expected::Expected;
use crate::process::Answer;
use crate::text::{ERROR_REPLY, Mismatch, lines};
use crate::{Comparison, Stage};

/// What a line of an error message looks like.
#[derive(Clone, Debug)]
pub struct ErrorPattern(Regex);

/// A failed case.
pub(crate) struct Verdict {
    pub(crate) fault: Fault,
    pub(crate) mismatch: Option<Mismatch>,
}

pub(crate) struct Judge<'a> {
    pub(crate) expected: &'a Expected,
    pub(crate) unit: Unit,
    pub(crate) stage: Stage,
    pub(crate) comparison: Comparison,
    pub(crate) pattern: &'a ErrorPattern,
}

impl Judge<'_> {
    pub(crate) fn judge(&self, answer: &Answer, status: i32) -> Result<(), Verdict> {
        let is_own_output = || has_stack_trace(&self.expected.stdout);
        if has_stack_trace(&answer.stderr) || has_stack_trace(&answer.stdout) && !is_own_output() {
            return Err(Fault::StackTrace.into());
        }
        // Else a submission with no files would pass every case that must fail at once.
        if status != 0 && lacks_a_file(&answer.stderr) {
            return Err(Fault::NotRunnable { status }.into());
        }
        let must_fail = self.expected.status(self.unit) != 0;
        let wording = self.expected.course_errors();
        match (self.unit, wording) {
            (Unit::Line, Some(wording)) => {
                self.output(&answer.stdout)?;
                self.same(&wording, &answer.stderr, Fault::WrongErrors)?;
                if must_fail { Ok(()) } else { self.success(answer, status) }
            }
            _ if !must_fail => self.output(&answer.stdout).and(self.success(answer, status)),
            (Unit::Program, Some(wording)) if !wording.is_empty() => self.worded(answer, &wording),
            _ if self.stage == Stage::Check => self.failure(answer, status, &answer.stdout),
            (Unit::Line, None) if self.expected.phase.is_none() => self.output(&answer.stdout),
            _ => self.failure(answer, status, &self.after_output(&answer.stdout)?),
        }
    }

    /// A checker may print what it likes, such as a tree.
    fn output(&self, stdout: &[u8]) -> Result<(), Verdict> {
        match self.stage {
            Stage::Check => Ok(()),
            _ => self.same(&self.expected.stdout, stdout, Fault::WrongOutput),
        }
    }

    /// What follows the expected output, which can only be an error message.
    fn after_output(&self, stdout: &[u8]) -> Result<Vec<u8>, Verdict> {
        let got = self.comparison.reduce(stdout);
        let rest = got.strip_prefix(&*self.comparison.reduce(&self.expected.stdout));
        let first_line = rest.and_then(|rest| lines(rest.trim_ascii_start()).next());
        match first_line.filter(|line| self.pattern.is_in(line)) {
            Some(message) => Ok(message.to_vec()),
            None => self.output(stdout).map(|()| Vec::new()),
        }
    }

    /// The course's own messages may come on either stream.
    fn worded(&self, answer: &Answer, wording: &[u8]) -> Result<(), Verdict> {
        let together = [&self.expected.stdout, wording].concat();
        self.same(&together, &answer.stdout, Fault::WrongErrors).or_else(|verdict| {
            self.output(&answer.stdout).map_err(|_| verdict)?;
            self.same(wording, &answer.stderr, Fault::WrongErrors)
        })
    }

    fn success(&self, answer: &Answer, status: i32) -> Result<(), Verdict> {
        let is_refused = self.stage == Stage::Check && self.pattern.is_in(&answer.stdout);
        if is_refused || self.pattern.is_in(&answer.stderr) {
            return Err(Fault::FalseError.into());
        }
        if status == 0 {
            Ok(())
        } else {
            Err(Fault::WrongStatus { expected: 0, got: status }.into())
        }
    }

    fn failure(&self, answer: &Answer, status: i32, message: &[u8]) -> Result<(), Verdict> {
        match status != 0 || self.pattern.is_in(message) || self.pattern.is_in(&answer.stderr) {
            true => Ok(()),
            false => Err(Fault::MissedError(self.expected.phase).into()),
        }
    }

    fn same(&self, expected: &[u8], got: &[u8], fault: Fault) -> Result<(), Verdict> {
        let is_error = |line: &[u8]| line.starts_with(ERROR_REPLY) || self.pattern.is_in(line);
        Verdict::unless_same(self.comparison.mismatch(expected, got, is_error), fault)
    }
}

impl Verdict {
    pub(crate) fn unless_same(mismatch: Option<Mismatch>, fault: Fault) -> Result<(), Self> {
        if mismatch.is_some() { Err(Self { fault, mismatch }) } else { Ok(()) }
    }
}

impl From<Fault> for Verdict {
    fn from(fault: Fault) -> Self {
        Self { fault, mismatch: None }
    }
}

impl ErrorPattern {
    /// The word "error" in any letter case, also at the end of a name such as `SyntaxError`.
    pub const DEFAULT: &str = r"(?i)\b[a-z]*error\b";

    fn is_in(&self, text: &[u8]) -> bool {
        let text = String::from_utf8_lossy(text);
        text.split(['\n', '\r']).any(|line| !line.is_empty() && self.0.is_match(line))
    }
}

impl FromStr for ErrorPattern {
    type Err = String;

    fn from_str(pattern: &str) -> Result<Self, String> {
        Regex::new(pattern).map(Self).map_err(|error| error.to_string())
    }
}

/// Whether a text holds what Python, a shell or Java says when its own program is not there.
fn lacks_a_file(text: &[u8]) -> bool {
    let text = String::from_utf8_lossy(text);
    [
        "No such file",
        "No module named",
        "Could not find or load main class",
        "Unable to access jarfile",
    ]
    .iter()
    .any(|words| text.contains(words))
}

/// Whether a text holds what the usual host languages print when a program dies.
fn has_stack_trace(text: &[u8]) -> bool {
    /// Each comes with a piece of itself, which is far quicker to look for.
    const TRACES: [(&str, &str); 15] = [
        ("Traceback (most recent call last)", ""),  // Python
        ("  File \"", r#"^  File ".*", line \d+"#), // Python, before it starts
        ("Exception in thread ", ""),               // Java
        ("at ", r"^\s+at \S.*(:\d+\)|:\d+:\d+|:line \d+)$"), // Java, JavaScript, C#
        (":in ", r":\d+:in [`']"),                  // Ruby
        ("CallStack (from HasCallStack)", ""),      // Haskell
        ("Non-exhaustive patterns in ", ""),        // Haskell
        (": Prelude.", ""),                         // Haskell
        ("panicked at ", "^thread .* panicked at "), // Rust
        ("goroutine ", r"^goroutine \d+ \["),       // Go
        ("terminate called ", ""),                  // C++
        ("Segmentation fault", ""),                 // a shell, of its child
        ("Fatal error: exception ", ""),            // OCaml
        ("stack traceback:", ""),                   // Lua
        ("Stack trace:", ""),                       // PHP
    ];
    static FORMS: LazyLock<[Option<Regex>; TRACES.len()]> =
        LazyLock::new(|| TRACES.map(|(_, form)| Regex::new(form).ok()));
    let text = String::from_utf8_lossy(text);
    TRACES.iter().zip(&*FORMS).filter(|((piece, _), _)| text.contains(piece)).any(
        |((piece, _), form)| {
            let has_form = |line| form.as_ref().is_some_and(|form| form.is_match(line));
            text.lines().any(|line| line.contains(piece) && has_form(line))
        },
    )
}

#[cfg(test)]
mod tests;
