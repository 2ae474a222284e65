//! All that Policalc says to its user, in English and Spanish: the wording and the code of
//! each error, the names of constructs, and the examples that `langs explain` shows. The hints
//! for habits from other languages are data, in `habits.txt`.

pub(crate) mod codes;
pub(crate) mod constructs;
pub(crate) mod examples;
pub(crate) mod wording;
