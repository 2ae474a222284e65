//! What a running program works with: types and operators, tapes, the grid and the console.
//! `limits` estimates how much memory a source needs before it runs.

pub(crate) mod console;
pub(crate) mod grid;
pub(crate) mod limits;
pub(crate) mod operator;
pub(crate) mod tape;
pub(crate) mod types;
