//! The source, by lines and in colour.

use std::ops::Range;

use langs_diagnostics::Span;
use langs_language::Class;
use ratatui::style::Style;

use super::colours::convert;

use crate::Program;

/// Lines count from 0.
pub(super) struct Listing<'a> {
    pub(super) text: &'a str,
    line_starts: Vec<usize>,
    classes: Vec<(Span, Class)>,
}

impl<'a> Listing<'a> {
    pub(super) fn new(program: Program<'a>) -> Self {
        let text = program.source.text().trim_end_matches('\n');
        let later_starts = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = [0].into_iter().chain(later_starts).collect();
        Self { text, line_starts, classes: program.language.highlight(program.source) }
    }

    pub(super) fn lines(&self) -> usize {
        self.line_starts.len()
    }

    pub(super) fn line_of(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }

    /// The bytes of a line, without its end.
    pub(super) fn range(&self, line: usize) -> Range<usize> {
        let end = self.line_starts.get(line + 1).map_or(self.text.len(), |next| next - 1);
        self.line_starts[line]..end
    }

    /// How the character at an offset looks, which is how it looks in the REPL.
    pub(super) fn style_at(&self, offset: usize) -> Style {
        let index = self.classes.partition_point(|(span, _)| span.end() <= offset);
        let found = self.classes.get(index).filter(|(span, _)| span.start() <= offset);
        found.map_or(Style::new(), |&(_, class)| convert(langs_repl::style(class)))
    }
}
