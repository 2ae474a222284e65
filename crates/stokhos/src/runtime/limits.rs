//! Makes sure of room: on the stack, for chains of formulas, and on the heap, for huge lines.

use std::cell::Cell;

use crate::error::RunError;

/// Enough for any walk over one line that is within the nesting limit.
const ROOM: usize = 32 << 20;
const SEGMENT: usize = 4 * ROOM;
const MOST_SEGMENTS: usize = 8;

thread_local!(static SEGMENTS: Cell<usize> = const { Cell::new(0) });

/// Runs `work` with room for one more line's nesting, on a new segment if need be.
#[inline]
pub(crate) fn with_room<T>(work: impl FnOnce() -> T) -> Result<T, RunError> {
    match stacker::remaining_stack() {
        Some(left) if left >= ROOM => Ok(work()),
        _ => on_new_segment(work),
    }
}

#[cold]
fn on_new_segment<T>(work: impl FnOnce() -> T) -> Result<T, RunError> {
    if SEGMENTS.get() == MOST_SEGMENTS {
        return Err(RunError::OutOfMemory);
    }
    // `stacker` panics when it gets no memory, so ask for as much first.
    probe(SEGMENT + ROOM)?;
    SEGMENTS.set(SEGMENTS.get() + 1);
    let result = stacker::grow(SEGMENT, work);
    SEGMENTS.set(SEGMENTS.get() - 1);
    Ok(result)
}

/// Fails if `bytes` could not be had now. It guards code that would abort instead.
pub(crate) fn probe(bytes: usize) -> Result<(), RunError> {
    langs_language::has_memory_for(bytes).then_some(()).ok_or(RunError::OutOfMemory)
}
