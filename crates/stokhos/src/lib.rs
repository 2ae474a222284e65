//! Stókhos: reactive formulas and random numbers, for stochastic simulation.
//!
//! The [`Vm`] takes a line and gives a reply. [`Stokhos`] is the same machine
//! as a language of `langs`, with its dot commands and its tools.
//!
//! ```
//! use langs_stokhos::Vm;
//!
//! let mut vm = Vm::default();
//! vm.process("num x := 6;");
//! vm.process("num z := 'x * 7';");
//! vm.process("x := x + 1;");
//! assert_eq!(vm.process("z").to_string(), "OK: z ==> 49");
//! ```

mod ast;
mod checked;
mod checker;
mod error;
mod fast;
mod interpreter;
mod lexer;
mod messages;
mod parser;
mod reader;
mod runtime;
mod token;
mod tooling;
mod types;

use std::fmt;

use langs_diagnostics::{Source, Span};
use langs_language::{Class, Generated, Language, Lexeme, Profile, Recipe, Session, Settings};
use langs_tree::Tree;

use tooling::{generator, profile, session, tree};

pub use tooling::reply::Reply;
pub use tooling::vm::Vm;

/// The Stókhos language.
#[derive(Clone, Copy, Debug)]
pub struct Stokhos;

impl Language for Stokhos {
    fn profile(&self) -> &'static Profile {
        &profile::PROFILE
    }

    fn session(&self, settings: &Settings) -> Box<dyn Session> {
        Box::new(session::StokhosSession::new(settings))
    }

    fn highlight(&self, source: &Source) -> Vec<(Span, Class)> {
        lexer::highlight(source)
    }

    fn write_tokens(
        &self,
        source: &Source,
        tokens: &[Lexeme],
        out: &mut dyn fmt::Write,
    ) -> fmt::Result {
        if tokens.is_empty() { Ok(()) } else { tree::write_tokens(source, tokens, out) }
    }

    fn write_tree(&self, source: &Source, tree: &Tree, out: &mut dyn fmt::Write) -> fmt::Result {
        tree::write_tree(lexer::echo(source, source.span()), tree, out)
    }

    fn generate(&self, recipe: &Recipe) -> Option<Generated> {
        Some(Generated { program: generator::generate(recipe), input: String::new() })
    }
}
