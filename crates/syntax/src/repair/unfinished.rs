//! Recognises the later lines of a construct that was written over several, in a language that
//! takes each line by itself: a block, a comment or a long expression.

use langs_diagnostics::{Locale, Phase, Report, Source, say};

use super::pieces::{Signs, split};
use super::table::{Item, forms};

/// What opens and what closes the comments that other languages allow over several lines.
const COMMENTS: [(&str, &str); 3] = [("/*", "*/"), ("(*", "*)"), ("\"\"\"", "\"\"\"")];

/// The concepts of `habits.txt` that open a block, and those that only have a place in one.
const OPENERS: [&str; 9] =
    ["if", "while", "for", "repeat", "do", "function", "program", "begin", "switch"];
const PARTS: [&str; 7] = ["end", "else", "elif", "begin", "return", "then", "do"];

/// Lines are joined up to this many bytes.
const LONGEST: usize = 1000;

/// A line that has failed, and that later lines may go on with.
pub(super) struct Unfinished {
    line: usize,
    indentation: usize,
    form: Form,
}

enum Form {
    /// A comment that lacks this closer.
    Comment(&'static str),
    Block,
    /// Any other line. `text` has it, and what has gone on with it up to `last_line`.
    Line {
        text: String,
        last_line: usize,
    },
    Finished,
}

impl Unfinished {
    /// What a line with a lexical or syntax error leaves open.
    pub(super) fn of(source: &Source) -> Self {
        let (text, line) = (source.text(), source.first_line());
        let mut form = match starts_with_any(text, &OPENERS) || text.trim_end().ends_with('{') {
            true => Form::Block,
            false => Form::Line { text: text.to_owned(), last_line: line },
        };
        for (opener, closer) in COMMENTS {
            if text.split_once(opener).is_some_and(|(_, rest)| !rest.contains(closer)) {
                form = Form::Comment(closer);
            }
        }
        Self { line, indentation: indentation(text), form }
    }

    /// If a failed line goes on with this construct, gives the note that says so. `first_error`
    /// is the language's trial.
    pub(super) fn continued_by(
        &mut self,
        source: &Source,
        first_error: &dyn Fn(&str) -> Option<Report>,
        locale: Locale,
    ) -> Option<String> {
        let next = source.text();
        let is_punctuation = next.chars().all(|character| "{}]);,.'\t ".contains(character));
        let is_indented = indentation(next) > self.indentation;
        let goes_on = match &mut self.form {
            Form::Comment(closer) => {
                if next.contains(*closer) {
                    self.form = Form::Finished;
                }
                true
            }
            Form::Block => {
                let is_part = starts_with_any(next.trim_start_matches(['}', ' ', '\t']), &PARTS);
                is_part || is_punctuation || is_indented
            }
            Form::Line { text, last_line } => {
                let joined = format!("{text} {next}");
                let mut follows = *last_line + 1 == source.first_line() && joined.len() <= LONGEST;
                // The two may still be unfinished together, if the second is indented.
                if follows && let Some(error) = first_error(&joined) {
                    let is_at_end = error.span.start() >= joined.trim_end().len();
                    follows = error.code.phase == Phase::Static || (is_at_end && is_indented);
                }
                if follows {
                    (*text, *last_line) = (joined, source.first_line());
                }
                follows || is_punctuation
            }
            Form::Finished => false,
        };
        let line = self.line;
        (goes_on && line < source.first_line()).then(|| {
            say!(
                locale,
                "this goes on from line {line}, but each line must stand by itself",
                "esto continúa la línea {line}, pero cada línea debe ser independiente"
            )
        })
    }
}

fn indentation(text: &str) -> usize {
    text.len() - text.trim_start().len()
}

/// Whether a text starts with a form of one of these concepts, and not as a name that it assigns.
fn starts_with_any(text: &str, concepts: &[&str]) -> bool {
    let pieces = split(text, &Signs::default());
    let is_at = |index: usize, item: &Item| match (item, pieces.get(index)) {
        (Item::Piece(folded), Some(piece)) => piece.folded == *folded,
        _ => false,
    };
    if pieces.get(1).is_some_and(|piece| matches!(piece.folded.as_str(), "=" | ":=")) {
        return false;
    }
    let mut all_forms = concepts.iter().flat_map(|concept| forms(concept));
    all_forms.any(|form| form.iter().enumerate().all(|(index, item)| is_at(index, item)))
}
