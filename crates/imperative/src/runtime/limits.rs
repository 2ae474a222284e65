//! How much memory a source will need, estimated from the number of its tokens.

use langs_diagnostics::Span;
use langs_language::bytes_for_tree;
use langs_tree::Tree;

use crate::ast::Expression;
use crate::checked::Scalar;

/// Stands for a language's own form in a node. Both languages keep theirs within a pointer's size.
type OwnForm = Box<()>;

/// A token makes about one node of the syntax tree and one of the checked tree, each with its place.
pub(crate) fn bytes_to_check(tokens: usize) -> usize {
    let syntax_tree = bytes_for_tree::<Expression<OwnForm>>(tokens);
    let checked_tree = bytes_for_tree::<(Scalar<OwnForm>, Span)>(tokens);
    syntax_tree.saturating_add(checked_tree)
}

/// A token makes up to two nodes of a printed tree: an operator has one for the operation
/// and one for its name.
pub(crate) fn bytes_to_draw(tokens: usize) -> usize {
    bytes_for_tree::<Tree>(tokens.saturating_mul(2))
}
