//! What a checker needs for names: a symbol table with nested scopes ([`Scopes`]), and the
//! "did you mean" for a name that is not in it.

mod scopes;
mod suggest;

pub use scopes::{Checkpoint, Scopes};
pub use suggest::{closest, did_you_mean};
