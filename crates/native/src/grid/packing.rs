//! A cell of the grid in one word.
//!
//! Nearly every integer is its own word. The lowest few million words are set
//! aside to stand for everything else, so a cell needs no second word for its type.

use langs_imperative::Type;
use langs_imperative::grid::Content;

/// How many words each type but the integer takes: enough for any code point.
pub(crate) const WORDS_PER_TYPE: i64 = 1 << 21;
/// The lowest integer that is its own word.
pub(crate) const LOWEST_INTEGER: i64 = i64::MIN + 4 * WORDS_PER_TYPE;
pub(super) const EMPTY: i64 = i64::MIN;
/// An integer below [`LOWEST_INTEGER`], which is kept elsewhere.
pub(super) const OUTLIER: i64 = i64::MIN + 1;

/// What is added to a boolean or a character to give its word.
pub(crate) fn first_word(ty: Type) -> i64 {
    i64::MIN + ty as i64 * WORDS_PER_TYPE
}

pub(super) fn pack((ty, word): Content) -> i64 {
    match ty {
        Type::Integer if word >= LOWEST_INTEGER => word,
        Type::Integer => OUTLIER,
        Type::Boolean | Type::Character => first_word(ty) + word,
    }
}

/// `None` for an empty cell or an outlier.
pub(super) fn unpack(cell: i64) -> Option<Content> {
    if cell >= LOWEST_INTEGER {
        return Some((Type::Integer, cell));
    }
    let offset = cell - i64::MIN;
    Some((Type::from_tag((offset / WORDS_PER_TYPE) as u8)?, offset % WORDS_PER_TYPE))
}
