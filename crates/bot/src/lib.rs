//! BOT: robots with guarded behaviours on an infinite grid, and a controller that drives them.
//!
//! Start with `pipeline.rs`, which calls the stages in order, and read them in that order:
//!
//! 1. `token.rs` and `lexer.rs` turn text into tokens.
//! 2. `ast.rs` and `parser.rs` turn tokens into a syntax tree.
//! 3. `checked.rs` and `checker.rs` resolve its names and check its types.
//! 4. `interpreter.rs` runs the checked tree.
//!
//! The last three stages handle the controller, and each has a `robot.rs` for the robots.
//! `error.rs` lists what can go wrong. Integer and boolean expressions are the same as
//! BRAINIAC's, so each stage leaves them to the file of the same name in `langs_imperative`.

mod ast;
mod checked;
mod checker;
mod error;
#[cfg(feature = "native")]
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
use langs_language::{
    Class, Generated, Language, Lexeme, Profile, Recipe, Session, Settings, Word,
};
use langs_tree::Tree;

use crate::runtime::rules::{RULES, Rules};
use crate::tooling::{generator, listing, profile, session};

/// The language.
#[derive(Clone, Copy, Debug)]
pub struct Bot;

impl Language for Bot {
    fn profile(&self) -> &'static Profile {
        &profile::PROFILE
    }

    fn session(&self, settings: &Settings) -> Box<dyn Session> {
        Box::new(session::BotSession::new(settings))
    }

    fn highlight(&self, source: &Source) -> Vec<(Span, Class)> {
        langs_syntax::highlight(&lexer::lex(source, false))
    }

    fn write_tokens(
        &self,
        source: &Source,
        tokens: &[Lexeme],
        out: &mut dyn fmt::Write,
    ) -> fmt::Result {
        listing::write(source, tokens, out)
    }

    fn write_tree(&self, _: &Source, tree: &Tree, out: &mut dyn fmt::Write) -> fmt::Result {
        langs_imperative::tree::write(tree, out)
    }

    fn syllabus(&self) -> Option<&'static str> {
        Some(tooling::syllabus::SYLLABUS)
    }

    fn rules(&self) -> &'static [Word] {
        RULES
    }

    fn generate(&self, recipe: &Recipe) -> Option<Generated> {
        self.generate_under_rules(recipe, &[])
    }

    fn generate_under_rules(&self, recipe: &Recipe, rules: &[String]) -> Option<Generated> {
        Some(generator::generate(recipe, Rules::named(rules)))
    }
}
