//! The replies of a REPL, which are compared one by one, and by value.
//!
//! `reading` finds them in the output, `habits` learns how they are presented, and `value`
//! compares two values.

mod habits;
mod reading;
mod value;

use std::collections::HashSet;

use langs_diagnostics::Phase;
use langs_language::{Alarm, Generated};

use self::reading::{Reply, opening_in, replies};
use self::value::{groups_otherwise, is_not_finite, is_same_kind, is_same_value};
use super::tokens::Listing;
use super::{Transcript, without_escape_sequences, words};
use crate::Stage;
use crate::error::FailureReason;
use crate::oracle::Oracle;
use crate::question::{KeyToken, Question};
use crate::syllabus::Detail;

/// How many lines of an output hold a reply.
pub(crate) fn count_replies(output: &[u8]) -> usize {
    let text = without_escape_sequences(&String::from_utf8_lossy(output));
    text.lines().filter_map(opening_in).count()
}

/// How many replies of an output accept their line.
pub(crate) fn count_answers(output: &str) -> usize {
    replies(output, "").iter().filter(|reply| reply.is_answer()).count()
}

/// The lines of the reference's output that are replies.
pub(crate) fn reply_lines(output: &str) -> impl Iterator<Item = &str> {
    output.lines().filter(|line| opening_in(line).is_some())
}

/// How a REPL presents its replies.
#[derive(Clone, Default)]
pub(crate) struct ReplStyle {
    /// The banner, in case it holds something that looks like a reply.
    banner: String,
    /// The words that it prints beside its replies, as in a prompt.
    usual_words: HashSet<String>,
    /// How many lines of standard error speak of an error though there is none.
    usual_errors: usize,
    /// If it replies to its farewell or to the end of its input, whether that is not with an error.
    last_word_is_answer: Option<bool>,
    quotes_formulas: bool,
    listing: Listing,
}

impl ReplStyle {
    /// Checks every reply of a session.
    pub(crate) fn check(
        &self,
        question: &Question,
        answer: &Transcript,
        detail: Option<Detail>,
        oracle: &Oracle,
    ) -> Result<(), FailureReason> {
        let reference = question.key.stdout();
        let mut expected = replies(&reference, "");
        expected.retain(|reply| !matches!(reply, Reply::Other(_)));
        let stdout = answer.stdout.strip_prefix(&self.banner).unwrap_or(&answer.stdout);
        let got = self.telling_replies(stdout, question);

        // Errors on the other stream have no place among the replies, so only their number counts.
        let stderr = self.telling_replies(&answer.stderr, question);
        let messages = stderr.iter().filter(|reply| !reply.is_answer()).count();
        let mut errors_elsewhere = messages.saturating_sub(self.usual_errors);
        let answers = |replies: &[Reply]| replies.iter().filter(|reply| reply.is_answer()).count();
        if errors_elsewhere > 0 && answers(&got) < answers(&expected) {
            return Err(FailureReason::RefusedCorrect);
        }

        let mut got = got.into_iter().peekable();
        let mut phases = question.key.errors.iter().map(|error| error.phase);
        for (index, &wanted) in expected.iter().enumerate() {
            if wanted != Reply::Error {
                let reply = next_answer(&mut got)?;
                let is_random = question.key.random_replies.contains(&index);
                self.check_answer(wanted, reply, is_random, detail, oracle)?;
                continue;
            }
            let phase = phases.next();
            if got.next_if(|reply| is_refusal(reply, phase)).is_none() {
                let left = errors_elsewhere.checked_sub(1);
                errors_elsewhere = left.ok_or(FailureReason::AcceptedWrong(phase))?;
            } else if expected.get(index + 1) != Some(&Reply::Error) {
                // One line may get several messages.
                while got.next_if(|reply| !reply.is_answer()).is_some() {}
            }
        }
        match got.find(|reply| !matches!(reply, Reply::Other(_))) {
            None => Ok(()),
            Some(reply) if self.last_word_is_answer == Some(reply.is_answer()) => Ok(()),
            Some(Reply::Error) => Err(FailureReason::RefusedCorrect),
            Some(_) if expected.last() == Some(&Reply::Error) => {
                Err(FailureReason::AcceptedWrong(question.key.phase()))
            }
            Some(_) => Err(FailureReason::WrongOutput),
        }
    }

    /// The replies in a text. Another line is kept only if it may be an error message with no
    /// `ERROR`: it has words that are neither the usual ones nor the echo of the input.
    fn telling_replies<'t>(&self, text: &'t str, question: &Question) -> Vec<Reply<'t>> {
        let typed = &question.program.program;
        let typed_words: HashSet<&str> = words(typed).into_iter().map(|(_, word)| word).collect();
        let is_new = |word: &str| {
            word.chars().all(char::is_alphabetic)
                && !self.usual_words.contains(word)
                && !typed_words.contains(word)
        };
        let mut replies = replies(text, typed);
        replies.retain(|reply| match reply {
            Reply::Other(line) => words(line).iter().filter(|(_, word)| is_new(word)).count() >= 2,
            _ => true,
        });
        replies
    }

    /// Checks the reply to a correct line.
    fn check_answer(
        &self,
        wanted: Reply,
        got: Reply,
        is_random: bool,
        detail: Option<Detail>,
        oracle: &Oracle,
    ) -> Result<(), FailureReason> {
        let (echo, expected, value) = match (wanted, got) {
            (Reply::Value { echo, value: expected }, Reply::Value { value, .. }) => {
                (echo, expected, value)
            }
            // An `OK` with no value says what `ACK` does.
            (Reply::Acknowledgement, Reply::Acknowledgement | Reply::Value { echo: "", .. }) => {
                return Ok(());
            }
            _ => return Err(FailureReason::WrongOutput),
        };
        let both = || (expected.to_owned(), value.to_owned());
        if let Some(text) = argument_of("lex", echo) {
            return self.listing.check(&tokens_of(text, oracle), value, false);
        }
        if argument_of("ast", echo).is_some() {
            if detail == Some(Detail::Grouping) && groups_otherwise(expected, value) {
                let (expected, got) = both();
                return Err(FailureReason::WrongGrouping { expected, got });
            }
            return Ok(());
        }
        if is_random && is_same_kind(expected, value) || self.is_right(expected, value, oracle) {
            return Ok(());
        }
        let (expected, got) = both();
        Err(FailureReason::WrongValue { expected, got })
    }

    fn is_right(&self, expected: &str, value: &str, oracle: &Oracle) -> bool {
        let unquoted = |text: &str| text.replace('\'', "");
        is_same_value(expected, value, oracle)
            || self.quotes_formulas && is_same_value(&unquoted(expected), &unquoted(value), oracle)
    }
}

/// The next reply, which must accept its line.
fn next_answer<'t>(
    replies: &mut impl Iterator<Item = Reply<'t>>,
) -> Result<Reply<'t>, FailureReason> {
    let mut reason = FailureReason::NoAnswer;
    for reply in replies {
        match reply {
            Reply::Error => return Err(FailureReason::RefusedCorrect),
            Reply::Other(_) => reason = FailureReason::RefusedCorrect,
            _ => return Ok(reply),
        }
    }
    Err(reason)
}

/// Whether a reply will do for a line with an error of this phase. The course asks for the numbers
/// of IEEE 754, so an infinity or a NaN is as good as a run-time error.
fn is_refusal(reply: &Reply, phase: Option<Phase>) -> bool {
    match reply {
        Reply::Error | Reply::Other(_) => true,
        Reply::Value { value, .. } => phase == Some(Phase::Runtime) && is_not_finite(value),
        Reply::Acknowledgement => false,
    }
}

fn tokens_of(text: &str, oracle: &Oracle) -> Vec<KeyToken> {
    let lexer = Oracle { stage: Stage::Tokens, ..oracle.clone() };
    // A token is put first, since a line that starts with a point would be a command.
    let line = Generated { program: format!("( {text}\n"), input: String::new() };
    let question = Question::new(&lexer, line, &Alarm::default());
    question.map_or_else(Vec::new, |it| it.key.tokens.into_iter().flatten().skip(1).collect())
}

/// The `TEXT` of an echo of the form `command("TEXT")`.
fn argument_of<'t>(command: &str, echo: &'t str) -> Option<&'t str> {
    echo.strip_prefix(command)?.strip_prefix("(\"")?.strip_suffix("\")")
}
