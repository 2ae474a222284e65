//! All that Policalc says to its user, in English and Spanish: the wording and the code of
//! each error, the names of constructs, hints, and the examples that `langs explain` shows.

pub(crate) mod codes;
pub(crate) mod constructs;
pub(crate) mod examples;
mod hints;
pub(crate) mod wording;
