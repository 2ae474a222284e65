//! Tests an implementation of a language against the reference.
//!
//! A [`Grader`] runs [`Case`]s as child processes (`process`) and decides what each answer
//! is worth (`judge`). A [`Series`] makes up programs, which are written out as cases or
//! tried until one shows a difference (`compare`), which is then cut down (`shrink`).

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
