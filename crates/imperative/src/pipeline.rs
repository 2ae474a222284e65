//! What the pipelines of both languages are given. Each language has its own `pipeline.rs`,
//! which calls its stages in order.

use langs_language::{Settings, Tracer};

use crate::{SymbolTable, Transcript};

/// What is to be done with a source once it has been checked.
#[non_exhaustive]
pub enum Goal<'a> {
    /// Nothing: only its errors are wanted.
    Check,
    /// It is run, on the engine that the settings choose.
    Run,
    /// It is interpreted, and this tracer is told of every step.
    Trace(&'a mut dyn Tracer),
    /// It is interpreted, and its outermost names stay in scope for the REPL.
    Load,
}

/// What a session of either language keeps from one source to the next, apart from its store.
#[non_exhaustive]
pub struct SessionState {
    /// The options that the session was started with.
    pub settings: Settings,
    /// All the text that it has been given.
    pub transcript: Transcript,
    /// The names that this text has declared.
    pub symbol_table: SymbolTable,
}

impl SessionState {
    /// The state of a session that has been given no text yet.
    pub fn new(settings: &Settings) -> Self {
        Self {
            settings: settings.clone(),
            transcript: Transcript::default(),
            symbol_table: SymbolTable::default(),
        }
    }
}
