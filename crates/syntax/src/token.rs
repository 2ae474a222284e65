//! What the shared code needs to know about a language's tokens.

use std::fmt::Debug;

use chumsky::input::Stream;
use langs_diagnostics::Span;
use langs_language::Class;

/// The kinds of token in one language.
pub trait TokenKind: Copy + Eq + Debug + 'static {
    /// What the language's parser can point out by itself: its slips and its special errors.
    type Remark: Copy + Debug + 'static;

    /// The kind of a character that starts no token. Its class is [`Class::Invalid`].
    const STRAY: Self;

    /// How it is coloured. Comments and invalid tokens never reach the parser.
    fn class(self) -> Class;

    /// The regular spelling of a keyword or a symbol; `None` for names and literals.
    fn spelling(self) -> Option<&'static str>;
}

/// A kind and a place. The text stays in the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<K> {
    /// What it is.
    pub kind: K,
    /// Where it is.
    pub span: Span,
}

/// A parser's input. It owns its tokens, so parsers need no lifetime.
pub type Tokens<K> = Stream<std::vec::IntoIter<Token<K>>>;
