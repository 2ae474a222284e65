//! What makes a program run faster: `in_place` rewrites the checked tree so that fewer tapes are
//! copied, and `native` runs it as machine code, by way of `lowering`.

pub(crate) mod in_place;
#[cfg(feature = "native")]
mod lowering;
#[cfg(feature = "native")]
pub(crate) mod native;
