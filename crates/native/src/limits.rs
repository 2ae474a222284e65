//! How much memory the native engine expects to need, and allows itself.

use langs_diagnostics::{Source, Span};
use langs_language::bytes_for_tree;

use crate::ir::Statement;

/// The most bytes of output that the first tier holds back before it is abandoned.
pub(crate) const MOST_HELD_OUTPUT: usize = 1 << 24;

/// About how much memory a program takes once it is lowered: a statement and its place
/// for each byte of source.
pub(crate) fn bytes_to_lower(source: &Source) -> usize {
    bytes_for_tree::<(Statement, Span)>(source.text().len())
}
