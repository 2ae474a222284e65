//! Tests through the crate's public interface. Single rules have programs in `tests/cases`.

mod batching;
mod distributions;
mod editing;
mod generator;
mod invention;
mod limits;
mod plots;
mod progress;
mod properties;
mod support;
