//! A listing of tokens, read as a sequence whatever stands between them.

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use langs_language::Class;
use regex_lite::Regex;

use super::{Probed, filled_lines, words};
use crate::error::FailureReason;
use crate::habit::Habit;
use crate::question::{KeyError, KeyToken};

/// How a submission lists tokens.
#[derive(Clone, Default)]
pub(crate) struct Listing {
    /// The tokens that the course does not name. The word `all` means that it names none.
    free_names: Vec<&'static str>,
    /// Whether other tokens come first, as when a lexer also prints each one as it finds it.
    has_preamble: bool,
    /// The names that stand for no text, such as that of the end of the input.
    extra_names: HashSet<String>,
    /// The words round the tokens, such as those of a banner, `fila` and `columna`.
    filler: HashSet<String>,
}

/// One token of a submission's listing.
struct Listed<'t> {
    name: &'t str,
    /// What follows the name: perhaps an attribute, and then perhaps a line and a column.
    rest: &'t str,
}

impl Listing {
    pub(crate) fn new(free_names: &[&'static str]) -> Self {
        Self { free_names: free_names.to_vec(), ..Self::default() }
    }

    /// Learns from the listing of a probe.
    pub(crate) fn learn(&mut self, (probe, answer): &Probed, habits: &mut Vec<Habit>) {
        let expected = probe.key.tokens.concat();
        let listed = self.split(&answer.stdout, &expected);
        let Some(last) = expected.last() else {
            // A text with no tokens shows what is listed in any case.
            self.extra_names.extend(listed.iter().map(|token| token.name.to_lowercase()));
            return;
        };
        if self.names_nothing() {
            return;
        }
        let Some(end) = listed.iter().rposition(|token| token.name.eq_ignore_ascii_case(last.name))
        else {
            return;
        };
        let Some(start) = (end + 1).checked_sub(expected.len()) else { return };
        if self.compare(&expected, &listed[start..=end], false, false).is_err() {
            return;
        }
        self.extra_names.extend(listed[end + 1..].iter().map(|token| token.name.to_lowercase()));
        if start > 0 {
            self.has_preamble = true;
            habits.push(Habit::TokensTwice);
        }
        if listed[start..end].iter().all(|token| token.rest.contains('\n')) {
            habits.push(Habit::TokenPerLine);
        }
        let is_spelling = |habit: &Habit| matches!(habit, Habit::Spelling { .. });
        if listed[end].name != last.name && !habits.iter().any(is_spelling) {
            habits.push(Habit::Spelling {
                written: listed[end].name.to_owned(),
                regular: last.name.to_owned(),
            });
        }
        let banner = answer.stdout.split(listed[0].name).next().unwrap_or_default();
        for text in listed[start..=end].iter().map(|token| token.rest).chain([banner]) {
            self.filler.extend(words(text).into_iter().map(|(_, word)| word.to_owned()));
        }
    }

    /// Checks the listing of a correct text.
    pub(crate) fn check(
        &self,
        expected: &[KeyToken],
        text: &str,
        with_positions: bool,
    ) -> Result<(), FailureReason> {
        let listed = self.split(text, expected);
        let skipped =
            if self.has_preamble { listed.len().saturating_sub(expected.len()) } else { 0 };
        self.compare(expected, &listed[skipped..], true, with_positions)
    }

    /// Whether a text lists any token.
    pub(crate) fn lists_tokens(&self, text: &str) -> bool {
        !self.split(text, &[]).is_empty()
    }

    fn compare(
        &self,
        expected: &[KeyToken],
        listed: &[Listed],
        with_attributes: bool,
        with_positions: bool,
    ) -> Result<(), FailureReason> {
        let mut names = HashMap::new();
        for (index, token) in expected.iter().enumerate() {
            let wrong =
                || FailureReason::WrongToken { number: index + 1, text: token.text.clone() };
            let found = listed.get(index).ok_or_else(wrong)?;
            let is_named_well = if self.is_free(token) {
                // One token has one name, and it is not the name of a token of another kind.
                let is_other_kind = |other: &KeyToken| {
                    if self.names_nothing() {
                        // Categories are the team's choice, but a name is in one of its own.
                        return (other.class == Class::Name) != (token.class == Class::Name);
                    }
                    other.class != token.class || other.name != token.name
                };
                let mut others = expected.iter().zip(listed);
                let is_taken =
                    others.any(|(other, its)| is_other_kind(other) && its.name == found.name);
                let kind = if has_attribute(token) { token.name } else { &token.text };
                !is_taken
                    && *names.entry((has_attribute(token), kind)).or_insert(found.name)
                        == found.name
            } else {
                found.name.eq_ignore_ascii_case(token.name)
            };
            let rest = match after_attribute(token, found.rest) {
                Some(rest) => rest,
                // Where the course fixes no form, a token's line may come before its value.
                None if self.names_nothing()
                    && found.rest.split(',').any(|part| after_attribute(token, part).is_some()) =>
                {
                    found.rest
                }
                None if with_attributes => return Err(wrong()),
                None => found.rest,
            };
            if !is_named_well {
                return Err(wrong());
            }
            if with_positions && !numbers(rest).starts_with(&token.position) {
                return Err(FailureReason::WrongPosition {
                    text: token.text.clone(),
                    position: token.position,
                });
            }
        }
        match listed.get(expected.len()) {
            Some(extra) => Err(FailureReason::ExtraToken(extra.name.to_owned())),
            None => Ok(()),
        }
    }

    /// Cuts a listing into tokens. If the course names none, each line is one, and its first word is its name.
    fn split<'t>(&self, text: &'t str, expected: &[KeyToken]) -> Vec<Listed<'t>> {
        let mut listed = Vec::new();
        if self.names_nothing() {
            for line in filled_lines(text) {
                let line = if line.contains(char::is_alphabetic) {
                    line.trim_start_matches(['<', '(', '['])
                } else {
                    line
                };
                let first_word =
                    words(line).first().filter(|&&(start, _)| start == 0).map(|word| word.1);
                let name = first_word.or(line.split_whitespace().next()).unwrap_or(line);
                listed.push(Listed { name, rest: &line[name.len()..] });
            }
        } else {
            let mut starts: Vec<(usize, &str)> = Vec::new();
            for (start, word) in words(text) {
                let is_name =
                    word.len() > 2 && word.get(..2).is_some_and(|it| it.eq_ignore_ascii_case("tk"));
                // A token that the course does not name may have any name, even one with no `Tk`.
                let is_own_name =
                    expected.get(starts.len()).is_some_and(|token| self.is_free(token))
                        && word.len() > 1
                        && word.starts_with(char::is_alphabetic)
                        && !self.filler.contains(word)
                        && !expected.iter().any(|token| token.text == word);
                if is_name || is_own_name {
                    starts.push((start, word));
                }
            }
            for (index, &(start, name)) in starts.iter().enumerate() {
                let end = starts.get(index + 1).map_or(text.len(), |next| next.0);
                listed.push(Listed { name, rest: &text[start + name.len()..end] });
            }
        }
        listed.retain(|token| !self.extra_names.contains(&token.name.to_lowercase()));
        listed
    }

    fn names_nothing(&self) -> bool {
        self.free_names == ["all"]
    }

    fn is_free(&self, token: &KeyToken) -> bool {
        self.names_nothing() || self.free_names.contains(&token.name)
    }
}

fn has_attribute(token: &KeyToken) -> bool {
    matches!(token.class, Class::Name | Class::Function | Class::Number | Class::Character)
}

/// What follows a token's attribute in `rest`, or `None` if the attribute is not there.
fn after_attribute<'t>(token: &KeyToken, rest: &'t str) -> Option<&'t str> {
    match token.class {
        Class::Number => {
            // A number counts by its value, so `007` may be listed as `7`, and `0.00001` as `1e-05`.
            static NUMBER: LazyLock<Regex> = LazyLock::new(|| {
                Regex::new(r"(\d+(\.\d+)?|\.\d+)([eE][+-]?\d+)?").expect("it is well formed")
            });
            let number = NUMBER.find(rest)?;
            let value = number.as_str().parse::<f64>().ok()?;
            (token.text.parse() == Ok(value)).then(|| &rest[number.end()..])
        }
        Class::Character => {
            let inside = token.text.get(1..token.text.len() - 1)?;
            let meant = match inside {
                "\\n" => "\n",
                "\\t" => "\t",
                "\\'" => "'",
                other => other,
            };
            // The character stands between quotes or brackets, and is not one of those.
            let opening = rest.find(['\'', '"', '('])?;
            let rest = &rest[opening + 1..];
            let at = rest.find(inside).or_else(|| rest.find(meant))?;
            let is_first = rest[..at].chars().all(|c| "'\"\\".contains(c));
            is_first.then(|| &rest[at + 1..])
        }
        _ if has_attribute(token) => {
            let (start, word) = words(rest).into_iter().find(|&(_, word)| word == token.text)?;
            Some(&rest[start + word.len()..])
        }
        _ => Some(rest),
    }
}

fn numbers(text: &str) -> Vec<usize> {
    words(text).into_iter().filter_map(|(_, word)| word.parse().ok()).collect()
}

/// Checks that `messages` name every bad character, in order, and perhaps where it is.
pub(crate) fn check_bad_characters(
    errors: &[KeyError],
    messages: &[&str],
    with_positions: bool,
) -> Result<(), FailureReason> {
    let mut messages = messages.iter();
    for error in errors {
        // An unclosed comment is an error too, which a lexer reports at whichever character it likes.
        let is_one_character = error.text.chars().count() == 1 && error.text.is_ascii();
        let found = messages.find(|message| !is_one_character || message.contains(&error.text));
        let message = found.ok_or_else(|| FailureReason::MissedCharacter(error.text.clone()))?;
        if with_positions && !numbers(message).windows(2).any(|pair| pair == error.position) {
            return Err(FailureReason::WrongPosition {
                text: error.text.clone(),
                position: error.position,
            });
        }
    }
    Ok(())
}
