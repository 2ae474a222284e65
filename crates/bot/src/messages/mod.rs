//! What is said about a wrong program, in English and Spanish: the wording of each error, its
//! code, its example and its hints. `repairs` tries edits that may mend it.
//! `recovery` and `slips` let the parser go on past them.

pub(crate) mod codes;
pub(crate) mod constructs;
pub(crate) mod examples;
pub(crate) mod hints;
pub(crate) mod recovery;
pub(crate) mod repairs;
pub(crate) mod slips;
mod wording;
