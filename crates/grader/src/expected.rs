//! What a case must give, and the files that say so.

use std::path::{Path, PathBuf};

use langs_diagnostics::Phase;
use langs_language::Unit;

use crate::Error;
use crate::case::{beside, text_of};
use crate::text::{ANY_ERROR, ERROR_REPLY, lines};

pub(crate) const PHASES: [Phase; 4] =
    [Phase::Lexical, Phase::Syntax, Phase::Static, Phase::Runtime];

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
    pub(crate) fn read(program: &Path) -> Result<Self, Error> {
        let unknown = || Error::UnknownPhase(program.with_extension("err"));
        let phase = match text_of(&beside(program, "err")?.unwrap_or_default()).trim() {
            "" => None,
            name => Some(phase_named(name).ok_or_else(unknown)?),
        };
        let stdout = beside(program, "out")?.unwrap_or_default();
        Ok(Self { stdout, stderr: beside(program, "stderr")?, phase })
    }

    pub(crate) fn files(&self, program: &Path) -> [Change; 3] {
        let phase = self.phase.map(|phase| format!("{}\n", phase.name()).into_bytes());
        [("out", Some(self.stdout.clone())), ("err", phase), ("stderr", self.stderr.clone())].map(
            |(extension, contents)| Change { path: program.with_extension(extension), contents },
        )
    }

    /// What a line language's output comes to: the wording of an `ERROR: …` reply is
    /// left open, unless `earlier` spelled it out.
    pub(crate) fn replies(stdout: &[u8], earlier: &[u8]) -> Vec<u8> {
        let mut earlier = lines(earlier);
        let open =
            |line| match earlier.next() != Some(line) && <[u8]>::starts_with(line, ERROR_REPLY) {
                true => ANY_ERROR,
                false => line,
            };
        lines(stdout).map(open).collect::<Vec<_>>().join(&b'\n')
    }

    /// The exit status of the reference.
    pub(crate) fn status(&self, unit: Unit) -> i32 {
        let is_refusal = |line: &[u8]| unit == Unit::Line && line.starts_with(ANY_ERROR);
        match self.phase {
            Some(Phase::Runtime) => 3,
            Some(_) => 1,
            None => {
                i32::from(lines(&self.stdout).any(is_refusal) || self.errors().next().is_some())
            }
        }
    }

    /// The error messages, if a course fixes them all. Those of `langs` bind nobody else.
    pub(crate) fn course_errors(&self) -> Option<Vec<u8>> {
        let is_fixed = self.stderr.is_some() && !self.errors().any(|line| is_own(line, "error"));
        is_fixed.then(|| self.errors().flat_map(|line| [line, b"\n"].concat()).collect())
    }

    fn errors(&self) -> impl Iterator<Item = &[u8]> {
        lines(self.stderr.as_deref().unwrap_or_default())
            .filter(|line| !line.is_empty() && !is_own(line, "warning"))
    }
}

pub(crate) fn phase_named(name: &str) -> Option<Phase> {
    PHASES.into_iter().find(|phase| phase.name() == name)
}

/// Whether a line has the form `FILE:LINE:COLUMN: severity[CODE]: …`.
fn is_own(line: &[u8], severity: &str) -> bool {
    String::from_utf8_lossy(line).contains(&format!(": {severity}["))
}
