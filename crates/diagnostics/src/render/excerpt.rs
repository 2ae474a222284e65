//! The lines of a source that a rich report shows, cropped and made printable.
//!
//! ariadne would print a long line whole and a control character raw, so it is
//! handed this excerpt in place of the source.

use std::ops::Range;

use crate::Span;
use crate::escape::push_printable;
use crate::source::Part;

/// Bytes kept on each side of a marked place in a long line.
const CONTEXT: usize = 40;
/// Lines up to this many bytes are shown whole, and no mark is longer.
const WHOLE_LINE: usize = 120;

pub(super) struct Excerpt {
    /// The marked lines, with one empty line for each gap.
    pub(super) text: String,
    /// The true number of each line of `text`.
    pub(super) numbers: Vec<usize>,
    /// Where each span is in `text`, in the order given.
    pub(super) marks: Vec<Range<usize>>,
}

/// A span to underline. `index` is its position among the spans that were given.
struct Mark {
    index: usize,
    line: usize,
    line_start: usize,
    range: Range<usize>,
}

impl Excerpt {
    pub(super) fn new(part: &Part, spans: &[Span]) -> Self {
        let mut marks: Vec<Mark> =
            spans.iter().enumerate().map(|(index, &span)| mark(part, index, span)).collect();
        marks.sort_by_key(|mark| mark.range.start);
        let mut excerpt =
            Self { text: String::new(), numbers: Vec::new(), marks: vec![0..0; spans.len()] };
        for on_line in marks.chunk_by(|a, b| a.line == b.line) {
            let line = on_line[0].line;
            if excerpt.numbers.last().is_some_and(|last| last + 1 < line) {
                excerpt.numbers.push(line - 1);
                excerpt.text.push('\n');
            }
            excerpt.numbers.push(line);
            excerpt.push_line(&part.text, on_line);
            excerpt.text.push('\n');
        }
        excerpt
    }

    /// Copies the line that holds these marks. Of a long line, only the text near them is kept.
    fn push_line(&mut self, text: &str, marks: &[Mark]) {
        let start = marks[0].line_start;
        let last = marks.iter().map(|mark| mark.range.end).max().unwrap_or(start);
        let end = line_end(text, last, WHOLE_LINE + 1);
        let context = if end - start <= WHOLE_LINE { WHOLE_LINE } else { CONTEXT };
        let mut at = start;
        for mark in marks {
            let from = text.floor_char_boundary(mark.range.start.saturating_sub(context));
            let to = text.floor_char_boundary((mark.range.end + context).min(end));
            if from > at {
                self.text.push('…');
                at = from;
            }
            for character in text.get(at..to).unwrap_or_default().chars() {
                self.push_character(character, at, marks);
                at += character.len_utf8();
            }
        }
        // A blank after the line gives a mark at its very end something to point at.
        self.push_character(if at < end { '…' } else { ' ' }, at, marks);
    }

    /// Copies the character at offset `at` of the source, and notes where the marks on it land.
    fn push_character(&mut self, character: char, at: usize, marks: &[Mark]) {
        let before = self.text.len();
        match character {
            '\t' => self.text.push('\t'),
            _ => push_printable(&mut self.text, character),
        }
        for mark in marks {
            if at == mark.range.start {
                self.marks[mark.index] = before..self.text.len();
            } else if mark.range.contains(&at) {
                self.marks[mark.index].end = self.text.len();
            }
        }
    }
}

/// The part of a span that is on its first line.
fn mark(part: &Part, index: usize, span: Span) -> Mark {
    let start = part.local(span.start());
    let end = part.local(span.end()).min(line_end(&part.text, start, WHOLE_LINE));
    let (line, line_start) = part.line_at(start);
    Mark { index, line, line_start, range: start..end }
}

/// Where the line ends, looking no further than `reach` bytes past `from`.
fn line_end(text: &str, from: usize, reach: usize) -> usize {
    let limit = text.ceil_char_boundary(from + reach);
    text[from..limit].find('\n').map_or(limit, |length| from + length)
}
