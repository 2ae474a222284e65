//! Finds the words of a line that may not even lex.

use std::ops::Range;

/// Each run of letters, digits and `_` that has a letter, with its place. So `año`, `mi_total`
/// and `2do` are one word each, whatever a lexer makes of them.
pub fn words(text: &str) -> Vec<(Range<usize>, &str)> {
    let is_in_word = |character: char| character.is_alphanumeric() || character == '_';
    let mut words = Vec::new();
    let mut end = 0;
    while let Some(gap) = text[end..].find(is_in_word) {
        let start = end + gap;
        end = text[start..].find(|c| !is_in_word(c)).map_or(text.len(), |length| start + length);
        if text[start..end].contains(char::is_alphabetic) {
            words.push((start..end, &text[start..end]));
        }
    }
    words
}
