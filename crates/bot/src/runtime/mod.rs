//! What a running program works with: the store of its robots and its grid, and the rules that
//! are selected.

pub(crate) mod limits;
pub(crate) mod rules;
pub(crate) mod store;
