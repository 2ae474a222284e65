//! A text that is open in the editor.

use std::rc::Rc;

use langs_diagnostics::{Locale, Source, Span};
use langs_language::Language;
use lsp_types::{Position, Range, TextEdit};
use serde::Deserialize;

use crate::analysis::Analysis;
use crate::lines::Lines;
use crate::loads::Surroundings;
use crate::surrogates::STAND_IN;

pub(crate) const BYTE_ORDER_MARK: char = '\u{FEFF}';

pub(crate) struct Document {
    pub(crate) language: &'static dyn Language,
    pub(crate) locale: Locale,
    /// The text as the editor has it.
    pub(crate) raw: String,
    /// The text as languages take it: with `\n` line ends, and a blank for a byte-order mark.
    /// A line and a column mean the same in both texts.
    pub(crate) source: Rc<Source>,
    pub(crate) lines: Lines,
    pub(crate) analysis: Analysis,
    pub(crate) surroundings: Surroundings,
    /// The number that the editor gave to this state of the text.
    pub(crate) version: Option<i64>,
}

/// A change that the editor made: to a range, or to the whole text.
#[derive(Deserialize)]
pub(crate) struct Edit {
    range: Option<Range>,
    text: String,
}

impl Document {
    pub(crate) fn new(
        language: &'static dyn Language,
        raw: String,
        version: Option<i64>,
        surroundings: Surroundings,
        locale: Locale,
    ) -> Self {
        let mut text = raw.replace("\r\n", "\n").replace('\r', "\n").replace(STAND_IN, "\u{FFFD}");
        if text.starts_with(BYTE_ORDER_MARK) {
            text.replace_range(..BYTE_ORDER_MARK.len_utf8(), " ");
        }
        let (lines, source) = (Lines::new(&text), Rc::new(Source::new("", text)));
        let analysis = Analysis::new(language, source.clone(), &surroundings, locale);
        Self { language, locale, raw, source, lines, analysis, surroundings, version }
    }

    /// The text after some changes, each of which starts from the one before.
    pub(crate) fn edited(self, edits: Vec<Edit>) -> String {
        let mut raw = self.raw;
        for Edit { range, text } in edits {
            match range {
                Some(range) => {
                    split_pair_at(range.start, &mut raw);
                    split_pair_at(range.end, &mut raw);
                    raw.replace_range(Lines::new(&raw).span(range).range(), &text);
                }
                None => raw = text,
            }
        }
        raw
    }

    /// A text with the document's own line ends.
    pub(crate) fn with_line_ends(&self, text: &str) -> String {
        let first = self.raw.find(['\r', '\n']).map_or("", |at| &self.raw[at..]);
        let line_end = ["\r\n", "\r"].into_iter().find(|end| first.starts_with(end));
        text.replace('\n', line_end.unwrap_or("\n"))
    }

    /// The edit that replaces the text at `span`.
    pub(crate) fn edit(&self, span: Span, replacement: &str) -> TextEdit {
        let text = if replacement.contains('\n') {
            self.with_line_ends(replacement)
        } else {
            replacement.to_owned()
        };
        TextEdit::new(self.lines.range(span), text)
    }
}

/// If a position is between the two surrogates of a character, puts a stand-in for each.
fn split_pair_at(position: Position, text: &mut String) {
    if text.is_ascii() {
        return;
    }
    let lines = Lines::new(text);
    let offset = lines.offset(position);
    if let Some(character) = text[offset..].chars().next()
        && character.len_utf16() == 2
        && lines.position(offset) != position
    {
        text.replace_range(offset..offset + character.len_utf8(), &STAND_IN.repeat(2));
    }
}
