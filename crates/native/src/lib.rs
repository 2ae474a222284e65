//! The native engine: a small typed IR, and its Cranelift back end.
//!
//! A program starts in its language's interpreter, which is the `first_tier`. If it runs for
//! long there, the language lowers its checked tree with a [`Builder`] and runs the result:
//!
//! 1. `reuse` finds the sums that lead back to an earlier value.
//! 2. `analysis` finds each variable's range and drops the checks that cannot fail.
//! 3. `fold` gathers tape operations into straight-line windows, and has `closed_form` turn
//!    counted loops into arithmetic.
//! 4. `machine` interprets the IR, and `jit` compiles the loops that `hot_loops` picks.
//!
//! All `unsafe` is in `jit`. What makes generated code safe is said in `codegen`.

mod aliases;
mod analysis;
mod builder;
mod closed_form;
mod codegen;
mod expressions;
mod first_tier;
mod fold;
mod frame;
mod grid;
mod hot_loops;
mod ir;
mod jit;
mod limits;
mod machine;
mod polynomial;
mod range;
mod reuse;
mod runtime;
mod sweep;
mod trap;

pub use aliases::*;
pub use builder::{Builder, Stopped};
pub use expressions::{Cell, Lower};
pub use first_tier::{applies, run_first_tier};
pub use ir::{Body, Condition, Operand, Register, Service, Test, Variable};
