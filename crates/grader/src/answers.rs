//! Reads a submission's answer, apart from the way in which it is presented.
//!
//! Each form of answer has a file, which learns a submission's habits from its answers to the
//! probes and then judges the values strictly: `output` for what a program writes, `tokens` for a
//! listing, `replies` for a REPL and `stream` for a calculator of lines. `refusal` tells whether
//! a program was refused, and `pattern` matches a learnt text in which names and numbers vary.

pub(crate) mod frame;
pub(crate) mod output;
mod pattern;
pub(crate) mod refusal;
pub(crate) mod replies;
pub(crate) mod stream;
pub(crate) mod tokens;

use std::sync::LazyLock;

use regex_lite::Regex;

use crate::crash::without_deliberate_call_stack;
use crate::process::Answer;
use crate::question::Question;
use crate::text::decode_output;

/// What a submission wrote, as plain text: decoded, with no colours, and with line feeds.
#[derive(Clone, Default)]
pub(crate) struct Transcript {
    pub(crate) stdout: String,
    pub(crate) stderr: String,
    pub(crate) status: i32,
    pub(crate) had_colours: bool,
}

/// A probe, with what the submission answered.
pub(crate) type Probed<'a> = (&'a Question, Transcript);

impl Transcript {
    /// `folder` is where the program's file was. It changes at every run, so it is left out.
    pub(crate) fn new(answer: &Answer, status: i32, folder: &str) -> Self {
        let plain = |bytes: &[u8]| {
            let text = without_escape_sequences(&decode_output(bytes));
            without_deliberate_call_stack(&text.replace("\r\n", "\n").replace(folder, ""))
        };
        let is_coloured = |bytes: &[u8]| bytes.windows(2).any(|pair| pair == b"\x1b[");
        Self {
            stdout: plain(&answer.stdout),
            stderr: plain(&answer.stderr),
            status,
            had_colours: is_coloured(&answer.stdout) || is_coloured(&answer.stderr),
        }
    }
}

/// A text without the sequences that tell a terminal to change its colour, its cursor or its title.
fn without_escape_sequences(text: &str) -> String {
    static SEQUENCE: LazyLock<Regex> = LazyLock::new(|| {
        let sequence = r"^(\[[0-?]*[ -/]*[@-~]|\][^\x07]{0,200}\x07|\(.|[=>78])";
        Regex::new(sequence).expect("the expression is well formed")
    });
    let mut pieces = text.split('\x1b');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        plain += &piece[SEQUENCE.find(piece).map_or(0, |found| found.end())..];
    }
    plain
}

/// The runs of letters, digits and underscores in a text, each with its offset.
pub(crate) fn words(text: &str) -> Vec<(usize, &str)> {
    let mut words = Vec::new();
    let mut start = None;
    for (offset, character) in text.char_indices().chain([(text.len(), ' ')]) {
        if character.is_alphanumeric() || character == '_' {
            start.get_or_insert(offset);
        } else if let Some(start) = start.take() {
            words.push((start, &text[start..offset]));
        }
    }
    words
}

/// The lines that are not blank, trimmed.
fn filled_lines(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.lines().map(str::trim).filter(|line| !line.is_empty())
}
