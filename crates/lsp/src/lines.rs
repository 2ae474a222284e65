//! Converts between byte offsets and the protocol's positions, whose columns count UTF-16 units.
//!
//! The `line-index` crate does the same job, but it ends a line only at `\n`. The protocol also
//! ends one at a lone `\r`, and an editor's changes to such a file would land in the wrong place.

use langs_diagnostics::Span;
use lsp_types::{Position, Range};

/// An index of a text with any line ends. No look-up scans a line, however long.
pub(crate) struct Lines {
    /// Each line without its end.
    lines: Vec<std::ops::Range<usize>>,
    /// The characters that are not ASCII.
    wide: Vec<WideCharacter>,
}

struct WideCharacter {
    bytes: std::ops::Range<usize>,
    /// How many UTF-16 units the text has up to its end.
    units: usize,
}

impl Lines {
    pub(crate) fn new(text: &str) -> Self {
        let mut lines = Vec::new();
        let mut wide = Vec::new();
        let mut start = 0;
        let mut units = 0;
        for (offset, character) in text.char_indices() {
            units += character.len_utf16();
            match character {
                '\n' if text[..offset].ends_with('\r') => start = offset + 1,
                '\n' | '\r' => {
                    lines.push(start..offset);
                    start = offset + 1;
                }
                '\0'..='\x7F' => {}
                _ => {
                    wide.push(WideCharacter { bytes: offset..offset + character.len_utf8(), units })
                }
            }
        }
        lines.push(start..text.len());
        Self { lines, wide }
    }

    pub(crate) fn range(&self, span: Span) -> Range {
        Range { start: self.position(span.start()), end: self.position(span.end()) }
    }

    pub(crate) fn span(&self, range: Range) -> Span {
        Span::new(self.offset(range.start), self.offset(range.end))
    }

    pub(crate) fn position(&self, offset: usize) -> Position {
        let number = self.lines.partition_point(|line| line.start <= offset) - 1;
        let line = &self.lines[number];
        let character = self.units_before(offset.min(line.end)) - self.units_before(line.start);
        Position { line: number as u32, character: character as u32 }
    }

    /// A position past the end of a line or of the text, or inside a character, is moved back.
    pub(crate) fn offset(&self, Position { line, character }: Position) -> usize {
        let Some(line) = self.lines.get(line as usize) else {
            return self.lines.last().map_or(0, |line| line.end);
        };
        let units = self.units_before(line.start).saturating_add(character as usize);
        let (passed, ahead) =
            self.wide.split_at(self.wide.partition_point(|wide| wide.units <= units));
        // Between two wide characters, each unit is one byte.
        let mut offset = match passed.last() {
            Some(last) => last.bytes.end.saturating_add(units - last.units),
            None => units,
        };
        if let Some(next) = ahead.first() {
            offset = offset.min(next.bytes.start);
        }
        offset.min(line.end)
    }

    /// How many UTF-16 units the text has before an offset.
    fn units_before(&self, offset: usize) -> usize {
        let passed = &self.wide[..self.wide.partition_point(|wide| wide.bytes.start < offset)];
        passed.last().map_or(offset, |last| last.units + offset.saturating_sub(last.bytes.end))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "añ🤖b\r\n≤c\rd\n";

    fn at(line: u32, character: u32) -> Position {
        Position { line, character }
    }

    #[test]
    fn columns_count_utf16_units_after_any_line_end() {
        let lines = Lines::new(TEXT);
        for (letter, position) in
            [('a', at(0, 0)), ('b', at(0, 4)), ('c', at(1, 1)), ('d', at(2, 0))]
        {
            let offset = TEXT.find(letter).unwrap();
            assert_eq!((lines.position(offset), lines.offset(position)), (position, offset));
        }
    }

    #[test]
    fn impossible_positions_are_moved_back() {
        let lines = Lines::new(TEXT);
        assert_eq!(Some(lines.offset(at(0, 3))), TEXT.find('🤖'));
        assert_eq!(Some(lines.offset(at(0, u32::MAX))), TEXT.find('\r'));
        assert_eq!(lines.offset(at(9, 0)), TEXT.len());
        assert_eq!(lines.position(usize::MAX), at(3, 0));
    }
}
