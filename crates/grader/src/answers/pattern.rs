//! A text that a submission prints again and again, in which only names and numbers vary.
//!
//! `robot uno, line 4: ` is learnt as `robot NAME, line NUMBER: `.

use super::words;

/// Two characters for private use stand for any name and for any number.
const NAME: char = '\u{E000}';
const NUMBER: char = '\u{E001}';

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Pattern(String);

impl Pattern {
    /// The pattern of a text in which these names of a program may stand.
    pub(crate) fn of(text: &str, names: &[String]) -> Self {
        // Digits with nothing to explain them are a value too many, and no part of a label.
        if !text.contains(|c: char| c.is_alphabetic() || "([<#".contains(c)) {
            return Self::literal(text);
        }
        let mut pattern = String::new();
        let mut copied = 0;
        for (start, word) in words(text) {
            pattern += &text[copied..start];
            copied = start + word.len();
            if names.iter().any(|name| name == word) {
                pattern.push(NAME);
                continue;
            }
            let letters = word.trim_start_matches(|c: char| c.is_ascii_digit());
            if letters.len() < word.len() {
                pattern.push(NUMBER);
            }
            pattern += letters;
        }
        Self(pattern + &text[copied..])
    }

    pub(crate) fn literal(text: &str) -> Self {
        Self(text.to_owned())
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.0
    }

    pub(crate) fn is_blank(&self) -> bool {
        self.0.trim().is_empty()
    }

    pub(crate) fn is_literal(&self) -> bool {
        !self.0.contains([NAME, NUMBER])
    }

    /// The pattern as a report shows it.
    pub(crate) fn shown(&self) -> String {
        self.0.trim().replace([NAME, NUMBER], "…")
    }

    /// Where the pattern ends, if it stands in `text` at `start`. An output may lack its last
    /// blanks and line ends, so those match at the end of the text too.
    pub(crate) fn end_in(&self, text: &str, start: usize) -> Option<usize> {
        let mut rest = &text[start..];
        for wanted in self.0.chars() {
            let after = match wanted {
                NAME => rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_'),
                NUMBER => {
                    rest = rest.strip_prefix('-').unwrap_or(rest);
                    rest.trim_start_matches(|c: char| c.is_ascii_digit())
                }
                _ if rest.is_empty() && wanted.is_whitespace() => continue,
                _ => rest.strip_prefix(wanted)?,
            };
            if after.len() == rest.len() {
                return None;
            }
            rest = after;
        }
        Some(text.len() - rest.len())
    }

    /// Whether the pattern is all of a text.
    pub(crate) fn is_all_of(&self, text: &str) -> bool {
        self.end_in(text, 0) == Some(text.len())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_and_numbers_may_vary_and_nothing_else() {
        let pattern = Pattern::of("uno at (3, 0): ", &["uno".to_owned()]);
        assert_eq!(pattern.end_in("other at (-12, 7): 5", 0), Some(19));
        assert_eq!(pattern.end_in("other in (1, 7): 5", 0), None);
        assert_eq!(pattern.end_in("other at (, 7): 5", 0), None);
    }

    #[test]
    fn a_bare_number_stands_only_for_itself() {
        assert!(!Pattern::of("\n0\n", &[]).is_all_of("\n7\n"));
    }
}
