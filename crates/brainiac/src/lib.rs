//! BRAINIAC: an imperative language with integers, booleans and Brainfuck-like tapes.
//!
//! Read it in the order that a program goes through it: `lexer`, `parser`,
//! `checker`, `interpreter`. `session` strings those together.

mod ast;
mod checked;
mod checker;
mod codes;
mod error;
mod examples;
mod formatter;
mod generator;
mod hints;
mod interpreter;
mod lexer;
#[cfg(feature = "native")]
mod lowering;
mod parser;
mod profile;
mod session;
mod token;
mod tree;
mod wording;

use std::fmt;

use langs_diagnostics::{Source, Span};
use langs_language::{Class, Generated, Language, Lexeme, Profile, Recipe, Session, Settings};
use langs_tree::Tree;

/// The language.
#[derive(Clone, Copy, Debug)]
pub struct Brainiac;

impl Language for Brainiac {
    fn profile(&self) -> &'static Profile {
        &profile::PROFILE
    }

    fn session(&self, settings: &Settings) -> Box<dyn Session> {
        Box::new(session::BrainiacSession::new(settings))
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
        token::write(source, tokens, out)
    }

    fn write_tree(&self, _: &Source, tree: &Tree, out: &mut dyn fmt::Write) -> fmt::Result {
        langs_imperative::tree::write(tree, out)
    }

    fn generate(&self, recipe: &Recipe) -> Option<Generated> {
        Some(generator::generate(recipe))
    }
}
