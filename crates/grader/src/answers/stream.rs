//! The answers of a calculator that reads lines, and whose course fixes the message for a bad one.

use super::{Transcript, filled_lines};
use crate::error::FailureReason;
use crate::habit::Habit;
use crate::question::Question;

/// How such a calculator prompts for its lines.
#[derive(Clone, Default)]
pub(crate) struct StreamStyle {
    prompt: String,
}

impl StreamStyle {
    /// Learns the prompt from the outputs for one empty line and for three.
    pub(crate) fn learn(one_line: &str, three_lines: &str, habits: &mut Vec<Habit>) -> Self {
        let length = three_lines.len().saturating_sub(one_line.len()) / 2;
        let common = one_line.bytes().zip(three_lines.bytes()).take_while(|(a, b)| a == b).count();
        let prompt = three_lines.get(common.saturating_sub(length)..common).unwrap_or_default();
        // A whole line for each empty one is a token or a tree, and no prompt.
        if prompt.trim().is_empty() || prompt.contains('\n') {
            return Self::default();
        }
        habits.push(Habit::Prompt);
        Self { prompt: prompt.to_owned() }
    }

    /// The answer without its prompts, and with every error message on standard error.
    pub(crate) fn tidied(&self, answer: &Transcript) -> Transcript {
        let without_prompts = |text: &str| {
            if self.prompt.is_empty() { text.to_owned() } else { text.replace(&self.prompt, "") }
        };
        let mut tidied = Transcript { stdout: String::new(), ..answer.clone() };
        for line in without_prompts(&answer.stdout).split_inclusive('\n') {
            if is_error_message(line) {
                tidied.stderr += line;
            } else {
                tidied.stdout += line;
            }
        }
        tidied
    }
}

/// A line of output without its blanks and capitals, which only the feature of exact bytes looks at.
pub(crate) fn plain_values(text: &str) -> String {
    text.replace([' ', '\t'], "").to_lowercase()
}

fn is_error_message(line: &str) -> bool {
    line.to_lowercase().split(|c: char| !c.is_alphabetic()).any(|word| word == "error")
}

/// Checks that the messages are those of the course, apart from accents, capitals and
/// punctuation. The numbers of the lines count only `with_positions`.
pub(crate) fn check_messages(
    question: &Question,
    stderr: &str,
    with_positions: bool,
) -> Result<(), FailureReason> {
    let essence = |text: &str| {
        let mut messages = Vec::new();
        for line in filled_lines(text).filter(|line| is_error_message(line)) {
            // A prompt on this stream may come before the message.
            let plain: String = line.to_lowercase().chars().map(without_accent).collect();
            let kept = |c: &char| c.is_alphabetic() || with_positions && c.is_ascii_digit();
            messages.push(plain.chars().filter(kept).collect::<String>());
        }
        messages
    };
    let (expected, got) = (essence(&question.key.stderr), essence(stderr));
    let is_same = |(expected, got): (&String, &String)| got.contains(expected.as_str());
    if expected.len() == got.len() && expected.iter().zip(&got).all(is_same) {
        Ok(())
    } else if expected.is_empty() {
        Err(FailureReason::RefusedCorrect)
    } else if got.is_empty() {
        Err(FailureReason::AcceptedWrong(question.key.phase()))
    } else {
        Err(FailureReason::WrongErrors)
    }
}

fn without_accent(letter: char) -> char {
    match letter {
        'á' => 'a',
        'é' => 'e',
        'í' => 'i',
        'ó' => 'o',
        'ú' => 'u',
        other => other,
    }
}
