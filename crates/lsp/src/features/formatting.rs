//! Formats a document as `langs fmt` would.

use lsp_types::TextEdit;

use crate::document::{BYTE_ORDER_MARK, Document};
use crate::surrogates::STAND_IN;

/// One edit that replaces the whole text, or none if it is formatted already. A text that does
/// not parse gets `None`: its diagnostics already say why.
pub(super) fn edits(document: &Document) -> Option<Vec<TextEdit>> {
    // The edit could not give back the half of a character that the editor has.
    if document.raw.contains(STAND_IN) {
        return None;
    }
    let mut text = crate::format(document.language, &document.source, document.locale).ok()?;
    if document.raw.starts_with(BYTE_ORDER_MARK) {
        text.insert(0, BYTE_ORDER_MARK);
    }
    if document.with_line_ends(&text) == document.raw {
        return Some(Vec::new());
    }
    Some(vec![document.edit(document.source.span(), &text)])
}
