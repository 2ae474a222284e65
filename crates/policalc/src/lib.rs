//! Policalc: a calculator of integers, reals and polynomials that runs line by line.
//!
//! ```text
//! var p: polinomio
//! p = (x - 1) * (x + 2)
//! si p(1) == 0 entonces escribe p
//! ```
//!
//! Start with `pipeline.rs`, which takes one line through the four stages. Then read each
//! stage after the data that it makes:
//!
//! | stage | makes | in |
//! |---|---|---|
//! | `lexer.rs` | tokens | `token.rs` |
//! | `parser.rs` | a syntax tree | `ast.rs` |
//! | `checker.rs` | a checked tree | `checked.rs` |
//! | `interpreter.rs` | output, and new values of variables | `runtime/store.rs` |
//!
//! `error.rs` lists what each stage can find wrong. The folders can wait: `runtime` has the
//! arithmetic and the limits, `messages` the wording of errors, `tooling` what the command
//! and the editors use, and `fast` the quick products of polynomials.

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

use crate::tooling::{generator, listing, profile, session};

/// The Policalc language.
#[derive(Clone, Copy, Debug)]
pub struct Policalc;

impl Language for Policalc {
    fn profile(&self) -> &'static Profile {
        &profile::PROFILE
    }

    fn session(&self, settings: &Settings) -> Box<dyn Session> {
        Box::new(session::PolicalcSession::new(settings))
    }

    fn highlight(&self, source: &Source) -> Vec<(Span, Class)> {
        langs_syntax::highlight(&lexer::scan(source))
    }

    fn write_tokens(
        &self,
        source: &Source,
        tokens: &[Lexeme],
        out: &mut dyn fmt::Write,
    ) -> fmt::Result {
        listing::write(source, tokens, out)
    }

    fn write_tree(&self, _source: &Source, tree: &Tree, out: &mut dyn fmt::Write) -> fmt::Result {
        langs_tree::verarbol(tree, out)
    }

    fn syllabus(&self) -> Option<&'static str> {
        Some(tooling::syllabus::SYLLABUS)
    }

    fn generate(&self, recipe: &Recipe) -> Option<Generated> {
        Some(Generated { program: generator::generate(recipe), input: String::new() })
    }
}
