//! The interface between `langs` and a language.
//!
//! The binary and the tools see a language only as a [`Language`] and its
//! [`Session`]s. A language sees the world only as a [`Host`] and a [`Budget`].

mod budget;
mod generate;
mod heartbeat;
mod host;
mod language;
mod lexeme;
mod memory;
mod profile;
mod session;
mod settings;
mod symbols;
mod tier;
mod trace;

pub use budget::{Alarm, Budget, Halt};
pub use generate::{Generated, Recipe};
pub use heartbeat::set_heartbeat;
pub use host::{Host, MemoryHost};
pub use language::Language;
pub use lexeme::{Class, Lexeme};
pub use memory::{bytes_for_list, bytes_for_tree, has_memory_for};
pub use profile::{Command, Example, Feature, Profile, Unit, Word};
pub use session::{Failure, Session, TreeKind, Variable};
pub use settings::{Engine, Format, Settings};
pub use symbols::{Definition, Reference, Symbols};
pub use tier::Tier;
pub use trace::{Change, Tracer, Value};
