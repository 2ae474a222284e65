//! Tests an implementation of a language against the reference, which is `langs` itself.
//!
//! A [`Case`] is a program with its input and its expected output (`case`, `expected`).
//! A [`Grader`] runs each case as a child process (`suite`, `process`) and decides whether
//! the answer passes: leniently for another implementation (`judge`), and strictly for
//! `langs` (`reference`).
//!
//! A [`Series`] generates programs (`series`). They are written out as cases, or used for
//! differential testing: both implementations run them until their answers differ (`compare`),
//! and the program that shows the difference is then made as small as possible (`shrink`).
//! To go on to other differences, the search blames that one on a `construct` and avoids it.
//!
//! Marking goes further, and needs no cases. A language's `syllabus` gives an [`Exam`] (`exam`,
//! `course`, `question`). Each submission is copied, built and started (`submission`). An
//! `examiner` learns its habits from a few probes, and then judges the values in its answers
//! (`answers`). `marking` does that for every feature, and gives the [`Marks`].

#![expect(clippy::disallowed_methods, reason = "grading reads cases and times other programs")]

mod answers;
mod case;
mod class;
mod compare;
mod construct;
mod course;
mod crash;
mod error;
mod exam;
mod examiner;
mod expected;
mod explanation;
mod grader;
mod habit;
mod judge;
mod lenient;
mod marking;
mod marks;
mod oracle;
mod parallel;
mod process;
mod program;
mod question;
mod reference;
mod report;
mod saved;
mod series;
mod sessions;
mod shrink;
mod submission;
mod suite;
mod syllabus;
mod text;
mod wording;

pub use case::{Case, Stage, programs_in};
pub use class::Sheet;
pub use compare::Difference;
pub use error::Error;
pub use exam::Exam;
pub use expected::Change;
pub use grader::{Grader, Outcome};
pub use judge::ErrorPattern;
pub use marking::Submissions;
pub use marks::Marks;
pub use program::Program;
pub use report::{ReportFormat, Visibility};
pub use series::Series;
pub use text::Comparison;
