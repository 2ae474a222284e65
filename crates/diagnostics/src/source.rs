//! Decoded source text, and the way from a byte offset to a line and a column.

use std::sync::{Arc, OnceLock};

use crate::Span;

/// The text being worked on: a whole program, a REPL entry, or one line of a stream.
///
/// Its line ends are all `\n`. A REPL can [`append`](Self::append) each entry to
/// the ones before, so that spans kept from earlier entries still find their text.
#[derive(Clone, Debug)]
pub struct Source {
    current: Part,
    earlier: Vec<Part>,
    terminated: bool,
}

/// Where an offset is, as a user counts: characters, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place<'a> {
    /// The name of the file.
    pub file: &'a str,
    /// The line number.
    pub line: usize,
    /// The column. A tab is one character.
    pub column: usize,
}

/// One text of a source: a file, a line or a REPL entry. Its spans start at `offset`.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub(crate) name: Arc<str>,
    pub(crate) text: String,
    pub(crate) offset: usize,
    first_line: usize,
    index: OnceLock<Index>,
}

/// Finds a place without rescanning the text, so that many errors cost linear time.
#[derive(Clone, Debug)]
struct Index {
    line_starts: Vec<u32>,
    characters_before_block: Vec<u32>,
}

/// The index keeps a count of characters for every block of this many bytes, so finding a
/// column takes little time however long the line is.
const BLOCK: usize = 256;

impl Source {
    /// A text that starts on line 1 of the file `name`.
    pub fn new(name: &str, text: impl Into<String>) -> Self {
        let (name, text) = (name.into(), text.into());
        let current = Part { name, text, offset: 0, first_line: 1, index: OnceLock::new() };
        Self { current, earlier: Vec::new(), terminated: true }
    }

    /// Replaces the text with the one that starts on line `number`, reusing its memory.
    pub fn set_line(&mut self, number: usize, text: &str, terminated: bool) {
        self.current.text.clear();
        self.current.text.push_str(text);
        self.current.first_line = number;
        self.current.index.take();
        self.terminated = terminated;
    }

    /// Makes `entry` the current text, at offsets past all that came before it.
    pub fn append(&mut self, entry: &Source) {
        let next = Part { offset: self.span().end() + 1, ..entry.current.clone() };
        self.earlier.push(std::mem::replace(&mut self.current, next));
        self.terminated = entry.terminated;
    }

    /// Each line of the current text as a source of its own, at the offsets it has here.
    pub fn lines(&self) -> impl Iterator<Item = Source> {
        let mut next = self.current.offset;
        self.text().split_inclusive('\n').enumerate().map(move |(index, whole)| {
            let current = Part {
                name: self.current.name.clone(),
                text: whole.strip_suffix('\n').unwrap_or(whole).to_owned(),
                offset: next,
                first_line: self.current.first_line + index,
                index: OnceLock::new(),
            };
            next += whole.len();
            Source { current, earlier: Vec::new(), terminated: whole.ends_with('\n') }
        })
    }

    /// The name of the current text's file.
    pub fn name(&self) -> &str {
        &self.current.name
    }

    /// The current text. One line of a stream comes without its line end.
    #[inline]
    pub fn text(&self) -> &str {
        &self.current.text
    }

    /// The span of the current text.
    #[inline]
    pub fn span(&self) -> Span {
        Span::new(self.current.offset, self.current.offset + self.current.text.len())
    }

    /// The number of the current text's first line.
    pub fn first_line(&self) -> usize {
        self.current.first_line
    }

    /// False only for the last line of a stream that does not end in a line end.
    pub fn is_terminated(&self) -> bool {
        self.terminated
    }

    /// The text under `span`; empty if the span is not from this source.
    #[inline]
    pub fn slice(&self, span: Span) -> &str {
        let part = self.part(span.start());
        let start = span.start().saturating_sub(part.offset);
        part.text.get(start..span.end().saturating_sub(part.offset)).unwrap_or_default()
    }

    /// The file, line and column of an offset.
    pub fn place(&self, offset: usize) -> Place<'_> {
        let part = self.part(offset);
        let at = part.local(offset);
        let (line, start) = part.line_at(at);
        let column = part.characters_before(at) - part.characters_before(start) + 1;
        Place { file: &part.name, line, column }
    }

    #[inline]
    pub(crate) fn part(&self, offset: usize) -> &Part {
        if offset >= self.current.offset {
            return &self.current;
        }
        let following = self.earlier.partition_point(|part| part.offset <= offset);
        self.earlier.get(following.saturating_sub(1)).unwrap_or(&self.current)
    }
}

impl Part {
    /// An offset into this part's own text, moved back to the start of a character.
    pub(crate) fn local(&self, offset: usize) -> usize {
        self.text.floor_char_boundary(offset.saturating_sub(self.offset))
    }

    /// The number and the start of the line that holds a local offset.
    pub(crate) fn line_at(&self, at: usize) -> (usize, usize) {
        let starts = &self.index().line_starts;
        let line = starts.partition_point(|&start| start as usize <= at) - 1;
        (self.first_line + line, starts[line] as usize)
    }

    fn characters_before(&self, at: usize) -> usize {
        let block = at / BLOCK;
        let rest = count_characters(&self.text.as_bytes()[block * BLOCK..at]);
        (self.index().characters_before_block[block] + rest) as usize
    }

    fn index(&self) -> &Index {
        self.index.get_or_init(|| {
            let mut line_starts = vec![0];
            for (at, _) in self.text.match_indices('\n') {
                line_starts.push(at as u32 + 1);
            }
            let mut characters_before_block = vec![0];
            let mut total = 0;
            for block in self.text.as_bytes().chunks(BLOCK) {
                total += count_characters(block);
                characters_before_block.push(total);
            }
            Index { line_starts, characters_before_block }
        })
    }
}

/// In UTF-8, every byte starts a character unless its first two bits are 10.
fn count_characters(utf8: &[u8]) -> u32 {
    utf8.iter().filter(|&&byte| byte & 0xC0 != 0x80).count() as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    fn place(source: &Source, offset: usize) -> (&str, usize, usize) {
        let Place { file, line, column } = source.place(offset);
        (file, line, column)
    }

    #[test]
    fn columns_count_characters() {
        let source = Source::new("a", format!("one\n\t{}x", "ñ".repeat(300)));
        assert_eq!(place(&source, 0), ("a", 1, 1));
        assert_eq!(place(&source, source.text().len() - 1), ("a", 2, 302));
        assert_eq!(place(&source, usize::MAX), ("a", 2, 303));
    }

    #[test]
    fn spans_of_earlier_entries_keep_their_text() {
        let mut source = Source::new("first", "a b");
        source.append(&Source::new("second", "c\nd"));
        assert_eq!(source.slice(Span::new(2, 3)), "b");
        assert_eq!(source.slice(source.span()), "c\nd");
        assert_eq!(place(&source, 3), ("first", 1, 4));
        assert_eq!(place(&source, source.span().end() - 1), ("second", 2, 1));
    }
}
