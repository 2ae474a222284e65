//! Learns how a REPL presents its replies, from its sessions with the correct probes.

use super::ReplStyle;
use super::reading::{Reply, opening_in, replies};
use super::value::{is_same_value, without_blanks};
use crate::Stage;
use crate::answers::{Probed, Transcript, words};
use crate::course::Course;
use crate::habit::Habit;
use crate::oracle::Oracle;

impl ReplStyle {
    pub(crate) fn learn(probes: &[Probed], course: &Course, habits: &mut Vec<Habit>) -> Self {
        let mut style = Self { banner: banner_of(probes), ..Self::default() };
        let mut is_first = true;
        for probed @ (probe, transcript) in probes {
            let reference = probe.key.stdout();
            let expected = replies(&reference, "");
            let stdout = &transcript.stdout[style.banner.len()..];
            let mut got = replies(stdout, "");
            got.retain(|reply| !matches!(reply, Reply::Other(_)));
            // A probe with a refused line, as of a stage that the team has not reached, teaches nothing.
            if !got.get(..expected.len()).is_some_and(|got| got.iter().all(Reply::is_answer)) {
                continue;
            }
            if std::mem::take(&mut is_first) {
                style.last_word_is_answer = got.get(expected.len()).map(Reply::is_answer);
                style.learn_surroundings(probed, course, habits);
            }
            let mut values = String::new();
            for pair in expected.into_iter().zip(got) {
                if let (Reply::Value { value: expected, .. }, Reply::Value { value, .. }) = pair {
                    values += value;
                    if course.oracle.stage == Stage::Run {
                        style.learn_spelling(expected, value, &course.oracle, habits);
                    }
                }
            }
            if course.oracle.stage == Stage::Tokens {
                let listing = Transcript { stdout: values, ..Transcript::default() };
                style.listing.learn(&(probe, listing), habits);
            }
        }
        style
    }

    /// Learns what stands before, between and after the replies of one session.
    fn learn_surroundings(
        &mut self,
        (probe, transcript): &Probed,
        course: &Course,
        habits: &mut Vec<Habit>,
    ) {
        let stdout = &transcript.stdout[self.banner.len()..];
        let typed = course.typed_lines(&probe.program.program);
        let mut prompt = "";
        let mut closing = Vec::new();
        for line in stdout.lines().map(str::trim) {
            let echoed = typed.lines().find_map(|typed| line.strip_suffix(typed));
            if let Some((start, _)) = opening_in(line) {
                prompt = if prompt.is_empty() { line[..start].trim() } else { prompt };
                closing.clear();
            } else if let Some(before) =
                echoed.filter(|it| prompt.is_empty() || it.trim() == prompt)
            {
                prompt = before.trim();
                habits.push(Habit::Echo);
            } else {
                closing.extend(words(line));
            }
        }
        if !prompt.is_empty() {
            habits.push(Habit::Prompt);
        }
        if closing.iter().any(|(_, word)| !prompt.contains(word)) {
            habits.push(Habit::ClosingLine);
        }
        if self.banner.lines().any(|line| !line.trim().is_empty() && line.trim() != prompt) {
            habits.push(Habit::Banner);
        }
        for text in [&transcript.stdout, &transcript.stderr] {
            for line in text.lines() {
                let before_reply = opening_in(line).map_or(line, |(start, _)| &line[..start]);
                self.usual_words.extend(words(before_reply).iter().map(|it| it.1.to_owned()));
            }
        }
        let stderr = replies(&transcript.stderr, "");
        self.usual_errors = stderr.iter().filter(|&&reply| reply == Reply::Error).count();
    }

    fn learn_spelling(
        &mut self,
        expected: &str,
        got: &str,
        oracle: &Oracle,
        habits: &mut Vec<Habit>,
    ) {
        let unquoted = got.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
        let got = unquoted.unwrap_or(got);
        if !is_same_value(expected, got, oracle) {
            return;
        }
        if unquoted.is_some() {
            self.quotes_formulas = true;
            habits.push(Habit::QuotedFormulas);
        }
        if got.matches('(').count() > expected.matches('(').count() {
            habits.push(Habit::Parentheses);
        } else if without_blanks(got) == without_blanks(expected) {
            habits.extend((got != expected).then_some(Habit::Spacing));
        } else if !expected.contains(' ') {
            // One example stands for all numbers.
            let spelling = match got.strip_prefix(expected) {
                Some(ending) if expected.parse::<u64>().is_ok() => {
                    Habit::Spelling { written: format!("2{ending}"), regular: "2".to_owned() }
                }
                _ => Habit::Spelling { written: got.to_owned(), regular: expected.to_owned() },
            };
            habits.push(spelling);
        }
    }
}

/// The whole lines that every session starts with. The probes differ from their first line on.
fn banner_of(probes: &[Probed]) -> String {
    let mut banner = String::new();
    let [(_, first), others @ ..] = probes else { return banner };
    for line in first.stdout.split_inclusive('\n') {
        let is_shared = |(_, other): &Probed| other.stdout[banner.len()..].starts_with(line);
        if others.is_empty() || !line.ends_with('\n') || !others.iter().all(is_shared) {
            break;
        }
        banner += line;
    }
    banner
}
