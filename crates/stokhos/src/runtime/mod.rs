//! What a running line works with: the machine and its store, values and how they print,
//! arithmetic, random numbers, and the limits on all of these.

pub(crate) mod arithmetic;
pub(crate) mod buckets;
pub(crate) mod distribution;
pub(crate) mod limits;
pub(crate) mod machine;
pub(crate) mod memo;
pub(crate) mod obstacle;
pub(crate) mod printer;
pub(crate) mod quantiles;
pub(crate) mod sink;
pub(crate) mod site;
pub(crate) mod statistics;
pub(crate) mod store;
pub(crate) mod value;
