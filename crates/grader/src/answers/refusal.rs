//! Tells whether a submission refused a program. The courses fix no wording, stream or status
//! for most errors, so a refusal is whatever differs from the way in which it accepts the probes.

use std::collections::HashSet;

use super::pattern::Pattern;
use super::{Probed, Transcript, filled_lines, words};
use crate::ErrorPattern;
use crate::habit::Habit;
use crate::question::Question;

/// Parts of words that show a line to be an error message, beside those of the [`ErrorPattern`].
const ERROR_WORDS: [&str; 12] = [
    "inesperad",
    "unexpected",
    "inválid",
    "invalid",
    "ilegal",
    "illegal",
    "excepci",
    "exception",
    "no declarad",
    "undeclared",
    "incompatib",
    "incorrect",
];

/// How a submission behaves when all is well, and how it starts an error message.
#[derive(Clone)]
pub(crate) struct Signals {
    pattern: ErrorPattern,
    usual_status: i32,
    /// The lines that are no sign of anything: a banner, or the chatter of a parser generator.
    usual_lines: HashSet<Pattern>,
    /// The first words of error messages that have none of the usual words for an error.
    openings: Vec<String>,
    /// Whether it prints something of its own, such as a tree, for a correct program.
    speaks_when_accepting: bool,
    /// Whether it prints a single line for some correct program.
    accepts_in_one_line: bool,
    /// Whether it prints the tree of a wrong program too, and then a message.
    complains_after_its_tree: bool,
}

impl Signals {
    /// Learns from the answers to the correct probes.
    pub(crate) fn learn(pattern: &ErrorPattern, probes: &[Probed]) -> Self {
        let mut signals = Self {
            pattern: pattern.clone(),
            usual_status: probes.first().map_or(0, |(_, transcript)| transcript.status),
            usual_lines: HashSet::new(),
            openings: Vec::new(),
            speaks_when_accepting: probes
                .iter()
                .all(|(_, answer)| !answer.stdout.trim().is_empty()),
            accepts_in_one_line: false,
            complains_after_its_tree: false,
        };
        let mut lines_of_each = Vec::new();
        for (question, transcript) in probes {
            let lines = filled_lines(&transcript.stdout).chain(filled_lines(&transcript.stderr));
            lines_of_each.push(lines.map(|line| Pattern::of(line, &[])).collect::<HashSet<_>>());
            for line in filled_lines(&transcript.stderr) {
                if !signals.has_error_words(line, question) {
                    signals.usual_lines.insert(Pattern::of(line, &[]));
                }
            }
        }
        for line in lines_of_each.first().into_iter().flatten() {
            if lines_of_each.iter().all(|lines| lines.contains(line)) {
                signals.usual_lines.insert(line.clone());
            }
        }
        for (question, transcript) in probes {
            signals.learn_acceptance(question, transcript);
        }
        signals
    }

    /// Learns from the answer to one more correct program.
    pub(crate) fn learn_acceptance(&mut self, probe: &Question, answer: &Transcript) {
        if only_line(answer).is_some() && !self.refuses(probe, answer) {
            self.accepts_in_one_line = true;
        }
    }

    /// Learns from the answer to a wrong probe, given the answer to its twin.
    pub(crate) fn learn_refusal(
        &mut self,
        (probe, answer): &Probed,
        twin: &Transcript,
        habits: &mut Vec<Habit>,
    ) {
        if !self.refuses(probe, answer) {
            if let Some(message) = self.message_in_place_of_tree(answer, twin) {
                self.learn_opening(message, probe);
            } else if let Some(message) = self.message_after_tree(answer, twin) {
                self.learn_opening(message, probe);
                self.complains_after_its_tree |= self.closing_sentence(twin).is_none();
            } else {
                return;
            }
        }
        if self.new_lines(&answer.stderr).next().is_none()
            && self.new_lines(&answer.stdout).next().is_some()
        {
            habits.push(Habit::ErrorsOnStandardOutput);
        }
        if answer.status == 0 {
            habits.push(Habit::ErrorsWithStatusZero);
        }
    }

    fn learn_opening(&mut self, message: &str, probe: &Question) {
        let word = opening(message);
        // A line of a tree may well start with a name, or with a word as short as `No`.
        if word.chars().count() > 2 && !probe.names.contains(&word) {
            self.openings.push(word);
        }
    }

    /// Whether an answer is a refusal on its face: by its status, or by a message on either stream.
    pub(crate) fn refuses(&self, question: &Question, answer: &Transcript) -> bool {
        answer.status != self.usual_status
            || self.has_error_line(&answer.stderr, question)
            || self.has_error_line(&answer.stdout, question)
    }

    /// Whether a wrong program was refused, by a submission whose answer is otherwise a tree.
    pub(crate) fn refuses_wrong(
        &self,
        question: &Question,
        answer: &Transcript,
        twin: &Transcript,
    ) -> bool {
        self.refuses(question, answer)
            || self.message_in_place_of_tree(answer, twin).is_some()
            || self.message_after_tree(answer, twin).is_some()
    }

    /// Whether an answer is one sentence, or ends in one, where the submission accepts programs in
    /// another way. That is a refusal, even if it has none of the usual words for an error.
    pub(crate) fn has_unmarked_message(&self, answer: &Transcript) -> bool {
        let line = only_line(answer).and_then(|line| self.new_lines(line).next());
        !self.accepts_in_one_line && line.is_some_and(is_sentence)
            || self.complains_after_its_tree && self.closing_sentence(answer).is_some()
    }

    /// Whether the submission printed nothing, though it prints a tree for a program that it accepts.
    pub(crate) fn lacks_its_tree(&self, answer: &Transcript) -> bool {
        self.speaks_when_accepting && answer.stdout.trim().is_empty()
    }

    /// Whether a run ended in an error message, where `rest` follows the program's own output.
    pub(crate) fn ends_in_error(
        &self,
        question: &Question,
        answer: &Transcript,
        rest: &str,
    ) -> bool {
        let is_message = |line| {
            self.has_error_words(line, question) || is_sentence(line) || is_constructor(line)
        };
        match self.new_lines(rest).next() {
            // A message may quote the source before it says what is wrong, but a value comes first
            // only if the program went on.
            Some(first) if is_message(first) => true,
            Some(first)
                if first.contains(char::is_alphanumeric)
                    && question.program.program.contains(first) =>
            {
                self.has_error_line(rest, question)
            }
            Some(first) if first.contains(char::is_alphanumeric) => false,
            Some(_) => self.new_lines(rest).any(is_message),
            None => {
                answer.status != self.usual_status || self.new_lines(&answer.stderr).any(is_message)
            }
        }
    }

    /// The error messages on both streams.
    pub(crate) fn error_lines<'t>(
        &self,
        answer: &'t Transcript,
        question: &Question,
    ) -> Vec<&'t str> {
        let lines = self.new_lines(&answer.stdout).chain(self.new_lines(&answer.stderr));
        let mut messages = Vec::new();
        for mut line in lines.filter(|line| self.has_error_words(line, question)) {
            // A lexer may list its errors as it does its tokens, all on one line.
            while let Some(start) = line.get(1..).and_then(|rest| rest.find("Error:")) {
                let (message, rest) = line.split_at(start + 1);
                messages.push(message);
                line = rest;
            }
            messages.push(line);
        }
        messages
    }

    pub(crate) fn has_error_line(&self, text: &str, question: &Question) -> bool {
        self.new_lines(text).any(|line| {
            self.has_error_words(line, question) || self.openings.contains(&opening(line))
        })
    }

    /// The message of an answer that has a sentence where its twin's has a tree, or nothing.
    fn message_in_place_of_tree<'a>(
        &self,
        answer: &'a Transcript,
        twin: &Transcript,
    ) -> Option<&'a str> {
        let tree: Vec<&str> = self.new_lines(&twin.stdout).collect();
        let lines: HashSet<&str> = filled_lines(&answer.stdout).collect();
        let repeated = tree.iter().filter(|&line| lines.contains(line)).count();
        let is_message = |line: &&str| is_sentence(line) && !self.opens_a_line_of(twin, line);
        let on_stderr = self.new_lines(&answer.stderr).find(is_message);
        let lacks_the_tree = tree.is_empty() || 2 * repeated < tree.len();
        let on_stdout = self.new_lines(&answer.stdout).next().filter(is_message);
        on_stderr.or(on_stdout.filter(|_| lacks_the_tree))
    }

    /// The message of an answer that has a tree, and then a sentence that its twin's lacks.
    fn message_after_tree<'a>(&self, answer: &'a Transcript, twin: &Transcript) -> Option<&'a str> {
        self.closing_sentence(answer).filter(|line| !self.opens_a_line_of(twin, line))
    }

    /// The last line of the output, if it is a new sentence at the margin. A tree's is indented.
    fn closing_sentence<'a>(&self, answer: &'a Transcript) -> Option<&'a str> {
        let last = answer.stdout.lines().rfind(|line| self.new_lines(line).next().is_some())?;
        (!last.starts_with(char::is_whitespace) && is_sentence(last)).then_some(last)
    }

    /// Whether an answer has a line with the same first word as `line`. A usual line does not count:
    /// `No errors were found` is often replaced by a message that starts in the same way.
    fn opens_a_line_of(&self, answer: &Transcript, line: &str) -> bool {
        let mut lines = self.new_lines(&answer.stdout).chain(self.new_lines(&answer.stderr));
        lines.any(|other| opening(other) == opening(line))
    }

    /// The lines that the submission does not always print, and that are not warnings.
    fn new_lines<'t>(&self, text: &'t str) -> impl Iterator<Item = &'t str> {
        filled_lines(text).filter(|line| {
            let lower = line.to_lowercase();
            let is_warning =
                ["warning", "advertencia", "aviso"].iter().any(|word| lower.contains(word));
            !is_warning && !self.usual_lines.contains(&Pattern::of(line, &[]))
        })
    }

    /// Whether a line says that there is an error, in words that are not the program's own names.
    fn has_error_words(&self, line: &str, question: &Question) -> bool {
        let mut line = line.to_owned();
        for name in question.names.iter().filter(|name| name.len() >= "error".len()) {
            line = line.replace(name, " ");
        }
        let lower = line.to_lowercase();
        self.pattern.is_in(line.as_bytes()) || ERROR_WORDS.iter().any(|word| lower.contains(word))
    }
}

/// The line of an answer that has just one, on either stream.
fn only_line(answer: &Transcript) -> Option<&str> {
    let mut lines = filled_lines(&answer.stdout).chain(filled_lines(&answer.stderr));
    lines.next().filter(|_| lines.next().is_none())
}

/// Whether a line has at least two words, which no value has.
fn is_sentence(line: &str) -> bool {
    let is_word = |word: &str| word.chars().count() > 1 && word.chars().all(char::is_alphabetic);
    words(line).into_iter().filter(|&(_, word)| is_word(word)).count() >= 2
}

/// Whether a line starts with words run together, as when Haskell shows `DivisionPorCero`.
/// No host writes a value so, not even `None` or `NaN`.
fn is_constructor(line: &str) -> bool {
    let letters: Vec<char> = line.chars().take_while(|letter| letter.is_alphabetic()).collect();
    letters
        .windows(3)
        .any(|run| run[0].is_lowercase() && run[1].is_uppercase() && run[2].is_lowercase())
}

/// The first word of a line.
fn opening(line: &str) -> String {
    let mut words = words(line).into_iter().map(|(_, word)| word);
    words.find(|word| word.starts_with(char::is_alphabetic)).unwrap_or(line).to_owned()
}
