//! Dense storage for the grid: pages of cells, each cell packed into one word.
//!
//! Nearly every integer is its own word. The lowest few million words are set
//! aside to stand for everything else, so a cell needs no second store for its type.

use memmap2::MmapMut;

use super::Content;
use crate::Type;

/// The cells in a page.
pub const PAGE: usize = 256;

/// How many words each type but the integer takes: enough for any code point.
pub const BAND: i64 = 1 << 21;
/// The lowest integer that is its own word.
pub const LOWEST_PLAIN: i64 = i64::MIN + 4 * BAND;
pub(super) const EMPTY: i64 = i64::MIN;
/// An integer below [`LOWEST_PLAIN`], which is kept elsewhere.
pub(super) const OUTLIER: i64 = i64::MIN + 1;

/// The pages that are mapped at a time. Those that are never touched cost nothing.
const CHUNK: usize = 8192;

/// What is added to a boolean or a character to give its word.
pub fn band(ty: Type) -> i64 {
    i64::MIN + ty as i64 * BAND
}

pub(super) fn pack((ty, word): Content) -> i64 {
    match ty {
        Type::Integer if word >= LOWEST_PLAIN => word,
        Type::Integer => OUTLIER,
        Type::Boolean | Type::Character => band(ty) + word,
    }
}

/// `None` for an empty cell or an outlier.
pub(super) fn unpack(cell: i64) -> Option<Content> {
    if cell >= LOWEST_PLAIN {
        return Some((Type::Integer, cell));
    }
    let offset = cell - i64::MIN;
    Some((Type::from_tag((offset / BAND) as u8)?, offset % BAND))
}

/// Numbered pages that never move. Pages made one after another lie side by side.
#[derive(Default)]
pub(super) struct Pages {
    chunks: Vec<MmapMut>,
    count: usize,
}

impl Pages {
    /// Adds an empty page and gives its number, if there is memory.
    pub(super) fn add(&mut self) -> Option<usize> {
        if self.count.is_multiple_of(CHUNK) {
            let chunk = MmapMut::map_anon(CHUNK * PAGE * size_of::<i64>()).ok()?;
            // The system's huge pages make long walks over the grid faster. The first megabyte
            // is left out, so that a small grid does not take a whole huge page of memory.
            #[cfg(target_os = "linux")]
            let _ = chunk.advise_range(memmap2::Advice::HugePage, 1 << 20, chunk.len() - (1 << 20));
            self.chunks.push(chunk);
        }
        self.get_mut(self.count).fill(EMPTY);
        self.count += 1;
        Some(self.count - 1)
    }

    pub(super) fn get(&self, number: usize) -> &[i64] {
        &bytemuck::cast_slice(&self.chunks[number / CHUNK])[number % CHUNK * PAGE..][..PAGE]
    }

    pub(super) fn get_mut(&mut self, number: usize) -> &mut [i64] {
        &mut bytemuck::cast_slice_mut(&mut self.chunks[number / CHUNK])[number % CHUNK * PAGE..]
            [..PAGE]
    }
}
