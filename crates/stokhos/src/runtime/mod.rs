//! What a running line works with: values, the store of variables, numbers and limits.

pub(crate) mod arithmetic;
pub(crate) mod buckets;
pub(crate) mod distribution;
pub(crate) mod limits;
pub(crate) mod memo;
pub(crate) mod printer;
pub(crate) mod statistics;
pub(crate) mod store;
pub(crate) mod value;
