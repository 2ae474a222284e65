//! All that Policalc says to its user, in English and Spanish: the wording and the code of
//! each error, and the examples that `langs explain` shows.

pub(crate) mod codes;
pub(crate) mod examples;
pub(crate) mod wording;
