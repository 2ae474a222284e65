//! Tests that use the built command as a user does.

#![expect(clippy::disallowed_methods, reason = "tests read their programs from files")]

mod cases;
mod engines;
mod errors;
mod properties;
mod support;
