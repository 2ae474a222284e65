//! What a running line works with: integers, reals and polynomials, the store that holds
//! the values of variables, and the limits on size, time and memory.

pub(crate) mod coefficients;
pub(crate) mod integer;
pub(crate) mod limits;
pub(crate) mod polynomial;
pub(crate) mod real;
pub(crate) mod store;
