//! The limits on a line, and the checks that turn a lack of memory or of stack into an error.

use std::cell::Cell;

use langs_diagnostics::Span;
use langs_language::{Budget, bytes_for_list, bytes_for_tree, has_memory_for};
use langs_tree::Tree;

use crate::ast::{Expression, Indexed};
use crate::checked::{Reference, Scalar};
use crate::error::{At, Error, ValueError};
use crate::token::{Token, TokenKind, extent};

/// The most elements in an array, or buckets in a histogram.
const CELL_LIMIT: usize = 100_000_000;

/// The most formulas that may be under evaluation at once, each waiting for the next.
pub(crate) const CHAIN_LIMIT: usize = 200_000;

/// A web page has little memory to spare. It also moves to a new segment after using only a small
/// part of one, because the browser's stack for calls runs out first.
const IS_IN_A_PAGE: bool = cfg!(target_family = "wasm");

/// Enough stack for any walk over the tree of one line that is within the nesting limit.
const STACK_FOR_A_LINE: usize = if IS_IN_A_PAGE { 4 << 20 } else { 32 << 20 };

/// The stack grows by segments of this size, up to [`MOST_SEGMENTS`] of them.
const SEGMENT: usize = if IS_IN_A_PAGE { 5 << 20 } else { 4 * STACK_FOR_A_LINE };
const MOST_SEGMENTS: usize = if IS_IN_A_PAGE { 200 } else { 8 };

thread_local!(static SEGMENTS_IN_USE: Cell<usize> = const { Cell::new(0) });

/// Refuses a line whose syntax tree and checked tree would not fit in memory. The parser and
/// the checker could not recover from an allocation that failed.
pub(crate) fn check_memory_for_trees(tokens: &[Token]) -> Result<(), Error> {
    let mut bytes: usize = 0;
    for token in tokens {
        bytes = bytes.saturating_add(bytes_for_token(token.kind));
    }
    match extent(tokens) {
        Some(line) if !has_memory_for(bytes) => Err(Error::LineTooLong(line)),
        _ => Ok(()),
    }
}

/// About how much a token adds to the two trees.
fn bytes_for_token(kind: TokenKind) -> usize {
    let node_in_each_tree = bytes_for_tree::<(Expression, Scalar)>(1);
    match kind {
        // These make no node. They end a block, which costs only the allocator's overhead.
        TokenKind::ClosePar | TokenKind::CloseBracket | TokenKind::Comma => bytes_for_tree::<()>(1),
        // The nodes of these point to further blocks, such as a subscript and a reference.
        TokenKind::Id | TokenKind::Quote | TokenKind::OpenBracket => {
            node_in_each_tree + bytes_for_tree::<(Indexed, Reference)>(1)
        }
        _ => node_in_each_tree,
    }
}

/// Refuses a line whose [`Tree`], which `.ast` prints, would not fit in memory. Each token may
/// become a node with a list of two children.
pub(crate) fn check_memory_for_printed_tree(tokens: usize, line: Span) -> Result<(), Error> {
    if has_memory_for(tokens.saturating_mul(bytes_for_list::<Tree>(2))) {
        Ok(())
    } else {
        Err(Error::LineTooLong(line))
    }
}

/// A whole number that is not negative, as the length of an array.
pub(crate) fn array_length(wanted: f64) -> Result<usize, ValueError> {
    let length = wanted as usize;
    if length <= CELL_LIMIT { Ok(length) } else { Err(ValueError::TooManyCells { wanted }) }
}

/// An empty list with the memory for `length` items.
pub(crate) fn reserve<T>(length: usize) -> Result<Vec<T>, ValueError> {
    let mut items = Vec::new();
    items.try_reserve_exact(length)?;
    Ok(items)
}

/// The list `[item(0), item(1), …]`, with `length` items. The largest array takes long to write,
/// so this looks for a time-out or Ctrl-C between chunks.
pub(crate) fn tabulate<T>(
    length: usize,
    budget: &Budget,
    item: impl Fn(usize) -> T,
) -> Result<Vec<T>, ValueError> {
    const CHUNK: usize = 1 << 20;
    let mut items = reserve(length)?;
    while items.len() < length {
        budget.poll()?;
        let end = length.min(items.len() + CHUNK);
        items.extend((items.len()..end).map(&item));
    }
    Ok(items)
}

/// Takes a line through `work` with enough stack for its nesting, on a thread of any size.
pub(crate) fn with_stack_for_line<T>(
    line: Span,
    work: impl FnOnce() -> Result<T, Error>,
) -> Result<T, Error> {
    with_stack(work).at(line)?
}

/// Runs `work` with enough stack for the nesting of one line, on a new segment if need be.
#[inline]
pub(crate) fn with_stack<T>(work: impl FnOnce() -> T) -> Result<T, ValueError> {
    match stacker::remaining_stack() {
        Some(left) if left >= STACK_FOR_A_LINE => Ok(work()),
        _ => on_new_segment(work),
    }
}

#[cold]
fn on_new_segment<T>(work: impl FnOnce() -> T) -> Result<T, ValueError> {
    // `stacker` panics if it gets no memory, so the memory is tried first.
    if SEGMENTS_IN_USE.get() == MOST_SEGMENTS || !has_memory_for(SEGMENT + STACK_FOR_A_LINE) {
        return Err(ValueError::OutOfMemory);
    }
    SEGMENTS_IN_USE.set(SEGMENTS_IN_USE.get() + 1);
    let result = stacker::grow(SEGMENT, work);
    SEGMENTS_IN_USE.set(SEGMENTS_IN_USE.get() - 1);
    Ok(result)
}
