//! How files and outputs are decoded, and when two outputs count as the same.

use std::borrow::Cow;

use langs_diagnostics::LineReader;

/// An expected line that stands for any error reply.
pub(crate) const ANY_ERROR: &[u8] = b"ERROR";
/// How an error starts in a language that gives it as a reply, on standard output.
pub(crate) const ERROR_REPLY: &[u8] = b"ERROR: ";

/// How outputs are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Comparison {
    /// Byte for byte.
    Exact,
    /// Whatever the line ends, and without the blanks that end a line or the whole text.
    Loose,
    /// By the values alone, once the implementation's way of presenting them has been learnt.
    Lenient,
}

impl Comparison {
    /// The text without what this comparison ignores.
    pub(crate) fn reduce(self, text: &[u8]) -> Cow<'_, [u8]> {
        if self == Self::Exact {
            return text.into();
        }
        let lines = lines(text.trim_ascii_end())
            .flat_map(|line| line.strip_suffix(b"\r").unwrap_or(line).split(|&byte| byte == b'\r'));
        lines.map(<[u8]>::trim_ascii_end).collect::<Vec<_>>().join(&b'\n').into()
    }

    /// Compares two texts, and gives their reduced forms if they differ. An expected line `ERROR`
    /// matches any line for which `is_error` holds.
    pub(crate) fn mismatch(
        self,
        expected: &[u8],
        got: &[u8],
        is_error: impl Fn(&[u8]) -> bool,
    ) -> Option<Mismatch> {
        let (expected, got) = (self.reduce(expected), self.reduce(got));
        let mut answers = lines(&got);
        let filled = lines(&expected).map(|line| match answers.next() {
            Some(answer) if line == ANY_ERROR && is_error(answer) => answer,
            _ => line,
        });
        let expected = filled.collect::<Vec<_>>().join(&b'\n');
        if expected == *got {
            return None;
        }
        Some(Mismatch { expected, got: got.to_vec(), comparison: self })
    }
}

/// Two texts that should have been equal.
pub(crate) struct Mismatch {
    pub(crate) expected: Vec<u8>,
    pub(crate) got: Vec<u8>,
    pub(crate) comparison: Comparison,
}

/// Decodes a file that a person wrote, and that may therefore be in any common encoding.
pub(crate) fn text_of(bytes: &[u8]) -> String {
    LineReader::new(bytes).read_all().unwrap_or_else(|_| decode_output(bytes))
}

/// A text in UTF-8, with line feeds and no byte-order mark. What is not text stays as it is.
pub(crate) fn plain_text(bytes: &[u8]) -> Vec<u8> {
    LineReader::new(bytes).read_all().map_or_else(|_| bytes.to_vec(), String::into_bytes)
}

/// Decodes what a program wrote: as UTF-8, or if it is not that, as Windows-1252.
pub(crate) fn decode_output(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text += &encoding_rs::WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
    }
    text
}

/// The line of a failed command's output that best says what went wrong: the last that speaks of
/// an error, or else the last of all. A stack trace ends with its cause, or starts with it.
pub(crate) fn telling_line(stdout: &str, stderr: &str) -> String {
    const LONGEST: usize = 160;
    let all =
        || stdout.lines().chain(stderr.lines()).map(str::trim).filter(|line| !line.is_empty());
    let speaks_of_error = |line: &&str| {
        let lower = line.to_lowercase();
        ["error", "exception", "not found"].iter().any(|word| lower.contains(word))
            && !lower.starts_with("make")
    };
    let line = all().rfind(speaks_of_error).or(all().next_back()).unwrap_or_default();
    line.chars().take(LONGEST).collect()
}

/// The pieces between line feeds, the last of which may be empty.
pub(crate) fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|&byte| byte == b'\n')
}

#[cfg(test)]
mod tests {
    use super::*;

    fn same(comparison: Comparison, expected: &str, got: &str) -> bool {
        let is_error = |line: &[u8]| line.starts_with(ERROR_REPLY);
        comparison.mismatch(expected.as_bytes(), got.as_bytes(), is_error).is_none()
    }

    #[test]
    fn loose_ignores_only_line_ends_and_trailing_blanks() {
        for got in ["a\r\nb\r\n", "a\rb\r", "a \t\nb", "a \r\nb \n\n"] {
            assert!(same(Comparison::Loose, "a\nb\n", got), "{got:?}");
            assert!(!same(Comparison::Exact, "a\nb\n", got), "{got:?}");
        }
        for got in [" a\nb\n", "a\n\nb\n", "a b\n", "A\nb\n", "\na\nb\n", "a\n"] {
            assert!(!same(Comparison::Loose, "a\nb\n", got), "{got:?}");
        }
    }

    #[test]
    fn a_bare_error_stands_for_one_error_reply() {
        assert!(same(Comparison::Exact, "ERROR\nOK\n", "ERROR: why\nOK\n"));
        assert!(!same(Comparison::Exact, "ERROR\nOK\n", "OK\nOK\n"));
        assert!(!same(Comparison::Exact, "ERROR: this\n", "ERROR: that\n"));
    }
}
