//! What BRAINIAC and BOT share.
//!
//! The two have the same comments, operators, integers, scopes and input. Each
//! stage here handles that common part and leaves a hole for the language's own
//! forms: tapes in one, `me` and characters in the other.

pub mod ast;
pub mod checked;
pub mod checker;
pub mod codes;
mod console;
mod error;
mod evaluate;
mod follow_ons;
pub mod front;
pub mod generator;
pub mod grid;
mod hints;
pub mod layout;
pub mod lexer;
mod names;
mod operator;
pub mod parser;
pub mod recovery;
mod tape;
mod transcript;
pub mod tree;
mod types;
mod wording;

pub use console::Console;
pub use error::{Demand, RuntimeError, StaticError};
pub use evaluate::{Environment, evaluate, holds};
pub use names::{Declared, Names, Slot};
pub use operator::{Arithmetic, Comparison, Operator};
pub use tape::{OutOfMemory, Tape};
pub use transcript::Transcript;
pub use types::{Sort, Type};
