//! Tests an implementation of a language against the reference, which is `langs` itself.
//!
//! A [`Case`] is a program with its input and its expected output (`case`, `expected`).
//! A [`Grader`] runs each case as a child process (`grader`, `process`) and decides whether
//! the answer passes: leniently for another implementation (`judge`), and strictly for
//! `langs` (`reference`).
//!
//! A [`Series`] generates programs (`series`). They are written out as cases, or used for
//! differential testing: both implementations run them until their answers differ (`compare`),
//! and the program that shows the difference is then made as small as possible (`shrink`).

#![expect(clippy::disallowed_methods, reason = "grading reads cases and times other programs")]

mod case;
mod class;
mod compare;
mod error;
mod expected;
mod explanation;
mod grader;
mod judge;
mod oracle;
mod parallel;
mod process;
mod program;
mod reference;
mod report;
mod series;
mod shrink;
mod text;
mod wording;

pub use case::{Case, Stage, programs_in};
pub use class::Sheet;
pub use compare::Difference;
pub use error::Error;
pub use expected::Change;
pub use grader::{Grader, Outcome};
pub use judge::ErrorPattern;
pub use program::Program;
pub use report::ReportFormat;
pub use series::Series;
pub use text::Comparison;
