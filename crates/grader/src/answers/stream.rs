//! The answers of a calculator that reads lines, and whose course fixes the message for a bad one.

use langs_diagnostics::Phase;

use super::{Transcript, filled_lines, words};
use crate::error::FailureReason;
use crate::habit::Habit;
use crate::question::Question;
use crate::{Comparison, Stage};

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

/// What matters in an error message.
struct Message {
    phase: Option<Phase>,
    line: Option<usize>,
}

/// The messages in a text, but for those of errors that are found after `stage`.
fn messages(text: &str, stage: Stage) -> Vec<Message> {
    /// The stems of the words for each kind of error, in Spanish and in English.
    const KINDS: [(Phase, &[&str]); 4] = [
        (Phase::Lexical, &["lexic", "léxic"]),
        (Phase::Syntax, &["sinta", "sintá", "synta"]),
        (Phase::Static, &["semant", "semánt"]),
        (Phase::Runtime, &["ejecuci", "runtime", "run-time"]),
    ];
    let last_phase = match stage {
        Stage::Tokens => Phase::Lexical,
        Stage::Parse => Phase::Syntax,
        Stage::Check => Phase::Static,
        Stage::Run => Phase::Runtime,
    };
    let mut messages = Vec::new();
    for line in filled_lines(text).filter(|line| is_error_message(line)) {
        let line = line.to_lowercase();
        let kind = KINDS.iter().find(|(_, stems)| stems.iter().any(|stem| line.contains(stem)));
        let number = words(&line).into_iter().find_map(|(_, word)| word.parse().ok());
        messages.push(Message { phase: kind.map(|&(phase, _)| phase), line: number });
    }
    // A line that names no kind may only explain the message before it.
    if messages.iter().any(|message| message.phase.is_some()) {
        messages.retain(|message| message.phase.is_some_and(|phase| phase <= last_phase));
    }
    messages
}

/// Checks that each wrong line has a message for its kind of error, in whatever words.
/// The numbers of the lines count only `with_positions`.
pub(crate) fn check_messages(
    question: &Question,
    stderr: &str,
    stage: Stage,
    with_positions: bool,
) -> Result<(), FailureReason> {
    let expected = messages(&question.key.stderr, stage);
    let got = messages(stderr, stage);
    if expected.is_empty() && !got.is_empty() {
        return Err(FailureReason::RefusedCorrect);
    }
    for (index, wanted) in expected.iter().enumerate() {
        let message = got.get(index).ok_or(FailureReason::AcceptedWrong(wanted.phase))?;
        if message.phase != wanted.phase && message.phase.is_some() {
            return Err(FailureReason::WrongPhase { expected: wanted.phase, got: message.phase });
        }
        if message.phase != wanted.phase || with_positions && message.line != wanted.line {
            return Err(FailureReason::WrongErrors);
        }
    }
    if got.len() > expected.len() { Err(FailureReason::WrongErrors) } else { Ok(()) }
}

/// Compares the messages of a wrong program, or the output of a correct one, with the reference's.
/// Only the blanks that end a line may differ.
pub(crate) fn check_bytes(question: &Question, answer: &Transcript) -> Result<(), FailureReason> {
    let differ = |expected: &str, got: &str| {
        Comparison::Loose.mismatch(expected.as_bytes(), got.as_bytes(), |_| false).is_some()
    };
    if question.key.errors.is_empty() {
        if answer.had_colours || differ(&question.key.stdout(), &answer.stdout) {
            return Err(FailureReason::WrongOutput);
        }
    } else if differ(&question.key.stderr, &answer.stderr) {
        return Err(FailureReason::WrongErrors);
    }
    Ok(())
}
