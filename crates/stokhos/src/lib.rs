//! Stókhos: reactive formulas and random numbers, for stochastic simulation.
//!
//! A variable can hold a quoted *formula*, which is evaluated when the variable is read,
//! at most once in each *compute cycle*. A program is taken one line at a time.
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
//!
//! The [`Vm`] takes a line and gives a reply. [`Stokhos`] is the same machine as a language
//! of `langs`, with its dot commands and its tools.
//!
//! # Reading order
//!
//! 1. `pipeline.rs` calls the four stages on one line.
//! 2. `lexer.rs` turns the text into the tokens of `token.rs`.
//! 3. `parser.rs` turns the tokens into the syntax tree of `ast.rs`.
//! 4. `checker.rs` resolves names and checks types, giving the tree of `checked.rs`.
//! 5. `interpreter.rs` evaluates that tree.
//!
//! `error.rs` lists what can go wrong in each stage. The folders can wait: `runtime` has the
//! values and the store, `messages` the wording of errors, `tooling` the session and the
//! tools, and `fast` the batch sampler.

mod ast;
mod checked;
mod checker;
mod error;
mod fast;
mod interpreter;
mod lexer;
mod messages;
mod parser;
mod pipeline;
mod runtime;
mod token;
mod tooling;

use std::fmt;

use langs_diagnostics::{Source, Span};
use langs_language::{Class, Generated, Language, Lexeme, Profile, Recipe, Session, Settings};
use langs_tree::Tree;

pub use tooling::reply::Reply;
pub use tooling::vm::Vm;
use tooling::{generator, highlight, profile, reply, session, tree};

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
        highlight::highlight(source)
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
        tree::write_tree(reply::echo(source, source.span()), tree, out)
    }

    fn syllabus(&self) -> Option<&'static str> {
        Some(tooling::syllabus::SYLLABUS)
    }

    fn generate(&self, recipe: &Recipe) -> Option<Generated> {
        Some(Generated { program: generator::generate(recipe), input: String::new() })
    }
}
