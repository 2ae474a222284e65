//! Quick ways to multiply and raise polynomials. Each gives the same bits as the plain
//! product in `runtime::coefficients`, and is tested against it.

pub(crate) mod kernel;
