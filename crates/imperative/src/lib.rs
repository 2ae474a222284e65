//! What BRAINIAC and BOT share.
//!
//! The two languages have the same comments, operators, integers, scopes and input. Each stage
//! here handles that common part and leaves a place for the language's own forms: tapes in
//! BRAINIAC, and `me` and characters in BOT. Nothing here calls a language's stages. Start from
//! `pipeline.rs` in either language, and come here when one of its stages does:
//!
//! 1. [`token`] and [`lexer`]: numbers, operators and comments.
//! 2. [`ast`] and [`parser`]: expressions, with the precedence of their operators.
//! 3. [`checked`] and [`checker`]: the typing rules of expressions, and the [`SymbolTable`].
//! 4. `interpreter`: the evaluation rules of expressions, in [`evaluate`].
//!
//! `runtime` has the values and the console, `messages` words the errors and recovers from them,
//! and `tooling` serves the formatter, the generator, the trees and the REPL.

mod aliases;
pub mod ast;
pub mod checked;
pub mod checker;
mod error;
mod interpreter;
pub mod lexer;
mod messages;
pub mod parser;
mod pipeline;
mod runtime;
pub mod token;
mod tooling;

pub use aliases::*;
pub use checked::{Declared, Slot};
pub use checker::symbol_table::SymbolTable;
pub use error::{Demand, RuntimeError, StaticError};
pub use interpreter::{Environment, evaluate, holds};
pub use messages::hints::Hints;
pub use messages::repairs::SHARED_HABITS;
pub use messages::reporter::Reporter;
pub use messages::{codes, error_recovery};
pub use pipeline::{Goal, SessionState};
pub use runtime::console::Console;
pub use runtime::operator::{Arithmetic, Comparison, Operator};
pub use runtime::tape::{OutOfMemory, Tape};
pub use runtime::types::{Sort, Type};
pub use tooling::transcript::Transcript;
pub use tooling::{formatter, generator, session, tree};

/// BOT's grid.
pub mod grid {
    pub use crate::aliases::pages::*;
    pub use crate::runtime::grid::{Content, Grid, Point};
}
