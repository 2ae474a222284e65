//! Policalc: a calculator of integers, reals and polynomials that runs line by line.
//!
//! A line goes through `lexer`, `parser`, `checker` and `interpreter`; `session` leads
//! it. The arithmetic is in `integer`, `real` and `polynomial`, which know no source text.

mod ast;
mod checked;
mod checker;
mod error;
mod fast;
mod interpreter;
mod lexer;
mod messages;
mod parser;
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
        langs_syntax::highlight(&lexer::lex(source))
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

    fn generate(&self, recipe: &Recipe) -> Option<Generated> {
        Some(Generated { program: generator::generate(recipe), input: String::new() })
    }
}
