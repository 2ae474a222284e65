//! Quick ways to multiply and raise polynomials. Each gives the same bits as the plain
//! product in `runtime::coefficients`, and is tested against it.

mod kernel;
pub(crate) mod power;
pub(crate) mod product;

#[cfg(test)]
mod tests;
