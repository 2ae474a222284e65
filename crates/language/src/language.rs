//! What a language offers without any state.

use std::fmt;

use langs_diagnostics::{Source, Span};
use langs_tree::Tree;

use crate::{Generated, Profile, Recipe, Session, Settings};

/// One of the languages that `langs` hosts.
pub trait Language: Sync {
    /// Its names, words and error codes.
    fn profile(&self) -> &'static Profile;

    /// Starts a run, or a conversation at the REPL.
    fn session(&self, settings: &Settings) -> Box<dyn Session>;

    /// Classifies every token and comment of any text, however broken.
    fn highlight(&self, source: &Source) -> Vec<(Span, Class)>;

    /// Writes what [`Session::tokens`] gave, in the course's form.
    fn write_tokens(
        &self,
        source: &Source,
        tokens: &[Lexeme],
        out: &mut dyn fmt::Write,
    ) -> fmt::Result;

    /// Writes what [`Session::tree`] gave, in the course's form.
    fn write_tree(&self, source: &Source, tree: &Tree, out: &mut dyn fmt::Write) -> fmt::Result;

    /// Makes up a program, if the language has a generator. One recipe gives one program.
    fn generate(&self, _recipe: &Recipe) -> Option<Generated> {
        None
    }
}

impl PartialEq for dyn Language {
    fn eq(&self, other: &Self) -> bool {
        self.profile().name == other.profile().name
    }
}

/// A token as the user sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// The course's name for its kind, such as `TkIdent`.
    pub name: &'static str,
    /// Its text.
    pub span: Span,
}

/// What a piece of text is, for colouring.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Class {
    /// A reserved word.
    Keyword,
    /// The name of a type.
    Type,
    /// A name that the program chose.
    Name,
    /// A built-in function.
    Function,
    /// A number.
    Number,
    /// `true`, `false`, or another word that is a value.
    Constant,
    /// A character literal.
    Character,
    /// An operator.
    Operator,
    /// A bracket or a separator.
    Punctuation,
    /// A comment.
    Comment,
    /// Text that is a lexical error.
    Invalid,
}
