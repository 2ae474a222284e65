//! Cases as other systems save them: with carriage returns, with a byte-order mark, in UTF-16 or
//! in Windows-1252.
//!
//! Such a case is tried in its *plain* form, which is UTF-8 with line feeds. The difficulty is
//! that a BRAINIAC program reads and writes raw bytes, so what looks like an encoding may be the
//! very thing that the case tests. The reference is run to tell the two apart.

use std::fs;

use langs_diagnostics::{Encoding, LineReader};
use tempfile::TempDir;

use crate::expected::Expected;
use crate::text::plain_text;
use crate::{Case, Comparison, Error, Grader};

/// A case in its plain form, and what it must give.
pub(crate) struct PlainCase {
    pub(crate) case: Case,
    pub(crate) expected: Expected,
    /// The folder of the program's plain copy, if it needed one. Dropping it removes the copy.
    _folder: Option<TempDir>,
}

impl Grader {
    /// A case with its expected files in plain form, unless it is plain already. Its program and
    /// input are converted only for a submission, since `langs` reads them as they are.
    pub(crate) fn plain_case(
        &self,
        saved: &Case,
        expected: &Expected,
        is_for_submission: bool,
    ) -> Result<Option<PlainCase>, Error> {
        let mut case = saved.clone();
        let mut folder = None;
        if is_for_submission {
            case.input = self.plain_input(saved);
            // An exact comparison can test how a submission copes with a program's encoding.
            if self.comparison != Comparison::Exact {
                case.source = plain_text(&saved.source);
            }
        }
        if case.source != saved.source {
            let copies = tempfile::tempdir().map_err(Error::writing(&std::env::temp_dir()))?;
            case.path = copies.path().join(saved.path.file_name().unwrap_or_default());
            fs::write(&case.path, &case.source).map_err(Error::writing(&case.path))?;
            folder = Some(copies);
        }
        let plain = self.plain_expected(saved, expected);
        if folder.is_none() && case.input == saved.input && plain == *expected {
            return Ok(None);
        }
        Ok(Some(PlainCase { case, expected: plain, _folder: folder }))
    }

    /// A case's input as plain text, unless that would change what its program does.
    fn plain_input(&self, case: &Case) -> Vec<u8> {
        let input = plain_text(&case.input);
        if input != case.input && self.handles_raw_bytes(case) {
            let answer = |case| self.record(case, &Expected::default()).ok();
            let converted = Case { input: input.clone(), ..case.clone() };
            if answer(&converted) != answer(case) {
                return case.input.clone();
            }
        }
        input
    }

    /// What the expected files of a case mean, however they were saved.
    pub(crate) fn plain_expected(&self, case: &Case, saved: &Expected) -> Expected {
        let stdout = self.plain_output(case, &saved.stdout);
        Expected { stdout, stderr: saved.stderr.as_deref().map(plain_text), phase: saved.phase }
    }

    /// The output that a `.out` file stands for.
    ///
    /// In two cases the file alone cannot tell. A program that writes raw bytes may itself write
    /// carriage returns or a byte-order mark. And PowerShell's `>`, which saves in UTF-16, ends
    /// the last line even if the program does not.
    fn plain_output(&self, case: &Case, saved: &[u8]) -> Vec<u8> {
        let is_raw = self.handles_raw_bytes(case);
        let is_from_powershell = saved.starts_with(&[0xFF, 0xFE]);
        let make_plain = if is_raw { plain_bytes } else { plain_text };
        let plain = make_plain(saved);
        if (is_from_powershell || is_raw && plain != saved)
            && let Ok(reference) = self.record(case, &Expected::default())
        {
            let written = make_plain(&reference.stdout);
            if plain == written || is_from_powershell && plain.strip_suffix(b"\n") == Some(&written)
            {
                return reference.stdout;
            }
        }
        plain
    }
}

/// Raw output without the marks of how it was saved. It is never taken for Windows-1252, because
/// the byte 241 is another answer than the two bytes of `ñ` in UTF-8.
fn plain_bytes(saved: &[u8]) -> Vec<u8> {
    let mut reader = LineReader::new(saved);
    if let Ok(text) = reader.read_all()
        && reader.encoding() != Encoding::Windows1252
    {
        return text.into_bytes();
    }
    let mut bytes = Vec::new();
    for &byte in saved {
        if byte == b'\n' && bytes.last() == Some(&b'\r') {
            bytes.pop();
        }
        bytes.push(byte);
    }
    bytes
}
