//! The replies of a REPL, which are compared one by one, and by value.

use langs_tree::{Step, Tree};

use super::tokens::Listing;
use super::{Probed, Transcript, filled_lines, without_escape_sequences, words};
use crate::Stage;
use crate::error::FailureReason;
use crate::habit::Habit;
use crate::oracle::Oracle;
use crate::question::Question;
use crate::syllabus::AnswerForm;

/// The last digits of a computed number may vary from one host language to another.
const RELATIVE_TOLERANCE: f64 = 1e-9;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Reply<'t> {
    /// `OK`, with its value.
    Value(&'t str),
    Acknowledgement,
    Error,
}

/// The reply on a line, if it has one, and the prompt before it.
fn reply_in(line: &str) -> Option<(&str, Reply<'_>)> {
    for (start, word) in words(line) {
        let after = line[start + word.len()..].trim_start();
        let reply = match word.to_ascii_uppercase().as_str() {
            "OK" if after.starts_with(':') => Reply::Value(value_in(&after[1..])),
            "ACK" if after.starts_with(':') => Reply::Acknowledgement,
            "ERROR" if after.is_empty() || after.contains(':') || word == "ERROR" => Reply::Error,
            _ => continue,
        };
        return Some((&line[..start], reply));
    }
    None
}

/// What follows the echo of the line, or all of the text if there is no echo.
fn value_in(text: &str) -> &str {
    for arrow in ["==>", "=>", "⇒", "->"] {
        if let Some((_, value)) = text.rsplit_once(arrow) {
            return value.trim();
        }
    }
    text.trim()
}

/// The replies in a text. Errors in a row count as one, since one line may get several messages.
pub(crate) fn replies(text: &str) -> Vec<Reply<'_>> {
    let mut replies: Vec<Reply> =
        text.lines().filter_map(reply_in).map(|(_, reply)| reply).collect();
    replies.dedup_by(|one, other| *one == Reply::Error && *other == Reply::Error);
    replies
}

/// How many whole lines of an output hold a reply.
pub(crate) fn count_replies(output: &[u8]) -> usize {
    let text = without_escape_sequences(&String::from_utf8_lossy(output));
    text.split_inclusive('\n')
        .filter(|line| line.ends_with('\n') && reply_in(line).is_some())
        .count()
}

/// How a REPL presents its replies.
#[derive(Clone, Default)]
pub(crate) struct ReplStyle {
    /// The banner, in case it holds something that looks like a reply.
    banner: String,
    quotes_formulas: bool,
}

impl ReplStyle {
    pub(crate) fn learn(probes: &[Probed], oracle: &Oracle, habits: &mut Vec<Habit>) -> Self {
        let mut style = Self::default();
        for (probe, transcript) in probes {
            let stdout = &transcript.stdout;
            let lines: Vec<&str> = stdout.split_inclusive('\n').collect();
            let is_answer =
                |line: &&str| reply_in(line).is_some_and(|(_, reply)| reply != Reply::Error);
            let Some(first) = lines.iter().position(is_answer) else { continue };
            let typed = &probe.program.program;
            let is_own =
                |line: &&str| !typed.lines().chain(["."]).any(|typed| line.trim().ends_with(typed));
            if style.banner.is_empty() && lines[..first].iter().all(|line| !line.contains("ERROR"))
            {
                style.banner = lines[..first].iter().copied().take_while(is_own).collect();
            }
            let prompt = reply_in(lines[first]).map_or("", |(prompt, _)| prompt.trim());
            if !prompt.is_empty() || lines.last().is_some_and(|last| !last.ends_with('\n')) {
                habits.push(Habit::Prompt);
            }
            let last = lines.iter().rposition(|line| reply_in(line).is_some()).unwrap_or(first);
            let closing = lines[last + 1..].concat().replace(prompt, "");
            if closing.ends_with('\n') && filled_lines(&closing).any(|line| is_own(&line)) {
                habits.push(Habit::ClosingLine);
            }
            let expected = probe.key.stdout();
            for pair in replies(&expected).into_iter().zip(replies(&lines[first..].concat())) {
                if let (Reply::Value(expected), Reply::Value(got)) = pair
                    && oracle.stage == Stage::Run
                {
                    style.learn_spelling(expected, got, oracle, habits);
                }
            }
        }
        if !style.banner.trim().is_empty() {
            habits.push(Habit::Banner);
        }
        style
    }

    fn learn_spelling(
        &mut self,
        expected: &str,
        got: &str,
        oracle: &Oracle,
        habits: &mut Vec<Habit>,
    ) {
        if expected == got {
            return;
        }
        let bare = unquoted(got);
        if !is_same_value(expected, bare.unwrap_or(got), oracle) {
            return;
        }
        if bare.is_some() {
            self.quotes_formulas = true;
            habits.push(Habit::QuotedFormulas);
        }
        let got = bare.unwrap_or(got);
        if got.matches('(').count() > expected.matches('(').count() {
            habits.push(Habit::Parentheses);
        } else if without_blanks(got) == without_blanks(expected) {
            habits.extend((got != expected).then_some(Habit::Spacing));
        } else if !expected.contains(' ') {
            habits.push(Habit::Spelling { written: got.to_owned(), regular: expected.to_owned() });
        }
    }

    /// Checks every reply of a session.
    pub(crate) fn check(
        &self,
        question: &Question,
        answer: &Transcript,
        form: AnswerForm,
        listing: &Listing,
        oracle: &Oracle,
    ) -> Result<(), FailureReason> {
        let reference = question.key.stdout();
        let mut expected = replies(&reference);
        let got = replies(answer.stdout.strip_prefix(&self.banner).unwrap_or(&answer.stdout));
        // Errors on the other stream have no place among the replies, so only their presence counts.
        if !got.contains(&Reply::Error) && replies(&answer.stderr).contains(&Reply::Error) {
            if !expected.contains(&Reply::Error) {
                return Err(FailureReason::RefusedCorrect);
            }
            expected.retain(|reply| *reply != Reply::Error);
        }
        let mut tokens = question.key.tokens.iter().filter(|tokens| !tokens.is_empty());
        for (index, &wanted) in expected.iter().enumerate() {
            match (wanted, got.get(index).copied()) {
                (Reply::Error, Some(Reply::Error)) => {}
                (Reply::Error, _) => {
                    return Err(FailureReason::AcceptedWrong(question.key.phase()));
                }
                (_, Some(Reply::Error)) => return Err(FailureReason::RefusedCorrect),
                (_, None) => return Err(FailureReason::NoAnswer),
                _ if form == AnswerForm::Verdict => {}
                (Reply::Value(_), Some(Reply::Value(listed))) if form == AnswerForm::Tokens => {
                    listing.check(tokens.next().map_or(&[], Vec::as_slice), listed, false)?;
                }
                (Reply::Value(wanted), Some(Reply::Value(value))) => {
                    let bare = unquoted(value).filter(|_| self.quotes_formulas);
                    let is_right = |value| is_same_value(wanted, value, oracle);
                    if !is_right(value) && !bare.is_some_and(is_right) {
                        let (expected, got) = (wanted.to_owned(), value.to_owned());
                        return Err(FailureReason::WrongValue { expected, got });
                    }
                }
                (wanted, Some(reply)) if wanted == reply => {}
                _ => return Err(FailureReason::WrongOutput),
            }
        }
        if got.len() > expected.len() { Err(FailureReason::WrongOutput) } else { Ok(()) }
    }
}

fn unquoted(value: &str) -> Option<&str> {
    value.strip_prefix('\'')?.strip_suffix('\'')
}

fn without_blanks(text: &str) -> String {
    text.split_whitespace().collect()
}

/// Whether two printed values are one. Each is parsed as the language parses an expression,
/// so blanks, needless parentheses and the spelling of a number make no difference.
fn is_same_value(expected: &str, got: &str, oracle: &Oracle) -> bool {
    let mut got = got.to_owned();
    for (start, word) in words(&got.clone()) {
        if word.eq_ignore_ascii_case("true") || word.eq_ignore_ascii_case("false") {
            got[start..start + word.len()].make_ascii_lowercase();
        }
    }
    if without_blanks(expected) == without_blanks(&got) {
        return true;
    }
    if let (Ok(expected), Ok(got)) = (expected.parse(), got.parse()) {
        return is_same_number(expected, got);
    }
    match (&oracle.trees(expected)[..], &oracle.trees(&got)[..]) {
        ([expected], [got]) => is_same_tree(expected, got),
        _ => false,
    }
}

fn is_same_tree(expected: &Tree, got: &Tree) -> bool {
    let is_same_step = |steps| match steps {
        (Step::Enter(one), Step::Enter(other)) => {
            match (one.label().parse(), other.label().parse()) {
                (Ok(one), Ok(other)) => is_same_number(one, other),
                _ => one.label() == other.label(),
            }
        }
        (Step::Leave(_), Step::Leave(_)) => true,
        _ => false,
    };
    expected.walk().zip(got.walk()).all(is_same_step)
}

fn is_same_number(expected: f64, got: f64) -> bool {
    (expected - got).abs() <= RELATIVE_TOLERANCE * expected.abs().max(1e-3)
}
