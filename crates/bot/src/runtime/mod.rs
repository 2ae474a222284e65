//! What a running program works with: the store of its robots and its grid.

pub(crate) mod store;
