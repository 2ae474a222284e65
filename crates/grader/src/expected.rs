//! What a case must give, and the files that say so.

use std::path::{Path, PathBuf};

use langs_diagnostics::Phase;
use langs_language::Unit;

use crate::Error;
use crate::case::read_companion_file;
use crate::text::{ANY_ERROR, ERROR_REPLY, lines, text_of};

pub(crate) const PHASES: [Phase; 4] =
    [Phase::Lexical, Phase::Syntax, Phase::Static, Phase::Runtime];

/// The contents of a case's `.out`, `.stderr` and `.err` files.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Expected {
    pub(crate) stdout: Vec<u8>,
    /// Standard error in the `plain` format, if it matters.
    pub(crate) stderr: Option<Vec<u8>>,
    /// The phase of the first error.
    pub(crate) phase: Option<Phase>,
}

/// A file to write, or to remove.
#[derive(Debug)]
#[non_exhaustive]
pub struct Change {
    /// Where it is.
    pub path: PathBuf,
    /// What it must hold; `None` if it must not exist.
    pub contents: Option<Vec<u8>>,
}

impl Expected {
    /// Reads the expected files of a program. One that is missing counts as empty.
    pub(crate) fn read(program: &Path) -> Result<Self, Error> {
        let unknown = || Error::UnknownPhase(program.with_extension("err"));
        let phase = match text_of(&read_companion_file(program, "err")?.unwrap_or_default()).trim()
        {
            "" => None,
            name => Some(phase_named(name).ok_or_else(unknown)?),
        };
        let stdout = read_companion_file(program, "out")?.unwrap_or_default();
        Ok(Self { stdout, stderr: read_companion_file(program, "stderr")?, phase })
    }

    /// The changes that make a program's `.out`, `.err` and `.stderr` files say this.
    pub(crate) fn files(&self, program: &Path) -> [Change; 3] {
        let phase = self.phase.map(|phase| format!("{}\n", phase.name()).into_bytes());
        [
            Change { path: program.with_extension("out"), contents: Some(self.stdout.clone()) },
            Change { path: program.with_extension("err"), contents: phase },
            Change { path: program.with_extension("stderr"), contents: self.stderr.clone() },
        ]
    }

    /// The expected output for a language that replies line by line. Each `ERROR: …` reply
    /// becomes a bare `ERROR`, which matches any wording, unless `earlier`, the expected output
    /// that is being replaced, has that very reply on that line.
    pub(crate) fn replies(stdout: &[u8], earlier: &[u8]) -> Vec<u8> {
        let mut earlier_lines = lines(earlier);
        let mut replies = Vec::new();
        for line in lines(stdout) {
            let was_spelled_out = earlier_lines.next() == Some(line);
            if line.starts_with(ERROR_REPLY) && !was_spelled_out {
                replies.push(ANY_ERROR);
            } else {
                replies.push(line);
            }
        }
        replies.join(&b'\n')
    }

    /// The exit status that `langs` must give.
    pub(crate) fn status(&self, unit: Unit) -> i32 {
        let has_error_reply =
            unit == Unit::Line && lines(&self.stdout).any(|line| line.starts_with(ANY_ERROR));
        match self.phase {
            Some(Phase::Runtime) => 3,
            Some(_) => 1,
            None if has_error_reply || self.errors().next().is_some() => 1,
            None => 0,
        }
    }

    /// The expected error messages, if the course fixes the wording of them all. Another
    /// implementation need not match a message whose wording `langs` chose for itself.
    pub(crate) fn course_errors(&self) -> Option<Vec<u8>> {
        self.stderr.as_ref()?;
        let mut messages = Vec::new();
        for line in self.errors() {
            if is_langs_report(line, "error") {
                return None;
            }
            messages.extend_from_slice(line);
            messages.push(b'\n');
        }
        Some(messages)
    }

    /// The lines of standard error that are not warnings.
    fn errors(&self) -> impl Iterator<Item = &[u8]> {
        lines(self.stderr.as_deref().unwrap_or_default())
            .filter(|line| !line.is_empty() && !is_langs_report(line, "warning"))
    }
}

pub(crate) fn phase_named(name: &str) -> Option<Phase> {
    PHASES.into_iter().find(|phase| phase.name() == name)
}

/// Whether a line has the form `FILE:LINE:COLUMN: severity[CODE]: …`.
fn is_langs_report(line: &[u8], severity: &str) -> bool {
    String::from_utf8_lossy(line).contains(&format!(": {severity}["))
}
