//! What a language offers without any state.

use std::fmt;

use langs_diagnostics::{Source, Span, quoted};
use langs_tree::Tree;

use crate::{Class, Generated, Lexeme, Profile, Recipe, Session, Settings, Word};

/// One of the languages that `langs` hosts.
pub trait Language: Sync {
    /// Its names, words and error codes.
    fn profile(&self) -> &'static Profile;

    /// Starts a run, or a conversation at the REPL.
    fn session(&self, settings: &Settings) -> Box<dyn Session>;

    /// Classifies every token and comment of any text, however broken.
    fn highlight(&self, source: &Source) -> Vec<(Span, Class)>;

    /// Writes what [`Session::tokens`] gave, in the course's form. The default is one token a line.
    fn write_tokens(
        &self,
        source: &Source,
        tokens: &[Lexeme],
        out: &mut dyn fmt::Write,
    ) -> fmt::Result {
        for token in tokens {
            writeln!(out, "{} {}", token.name, quoted(source.slice(token.span)))?;
        }
        Ok(())
    }

    /// Writes what [`Session::tree`] gave, in the course's form. The default is an indented outline.
    fn write_tree(&self, _source: &Source, tree: &Tree, out: &mut dyn fmt::Write) -> fmt::Result {
        langs_tree::outline(tree, out)
    }

    /// The text of its syllabus, if it has one. `langs-grader` reads it, and describes its form.
    fn syllabus(&self) -> Option<&'static str> {
        None
    }

    /// The names that `--rule` takes. Each selects another reading of a point that the course leaves open.
    fn rules(&self) -> &'static [Word] {
        &[]
    }

    /// Makes up a program, if the language has a generator. One recipe gives one program.
    fn generate(&self, _recipe: &Recipe) -> Option<Generated> {
        None
    }

    /// The same, for a program that will be run with these [rules](Self::rules) selected.
    fn generate_under_rules(&self, recipe: &Recipe, _rules: &[String]) -> Option<Generated> {
        self.generate(recipe)
    }
}

impl PartialEq for dyn Language {
    fn eq(&self, other: &Self) -> bool {
        self.profile().name == other.profile().name
    }
}
