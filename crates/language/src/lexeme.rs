//! Tokens as they are shown to the user: in a listing, and in colour.

use langs_diagnostics::Span;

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
