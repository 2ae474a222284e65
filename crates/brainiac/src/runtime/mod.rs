//! What a running program works with: the store of its variables, and the limit on a tape's size.

pub(crate) mod limits;
pub(crate) mod store;
