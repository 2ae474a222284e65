//! The kinds of token that both languages have.
//!
//! Each language has its own enum of token kinds. By implementing [`Vocabulary`] it tells the
//! shared lexer and parser which of them is a name, a number, a comma, and so on.

use langs_syntax::TokenKind;

use crate::Operator;

/// A language's kinds of token, as the shared code sees them.
#[expect(missing_docs, reason = "each constant is the language's kind of that name")]
pub trait Vocabulary: TokenKind {
    const NAME: Self;
    const NUMBER: Self;
    const TRUE: Self;
    const FALSE: Self;
    const NOT: Self;
    const OPEN: Self;
    const CLOSE: Self;
    const COMMA: Self;
    const COMMENT: Self;
    const UNCLOSED_COMMENT: Self;
    /// The keywords and symbols other than binary operators. Each row has a kind, its
    /// spelling, and its name in the course's listing of tokens.
    const FIXED: &[(Self, &str, &str)];

    /// The kind of a binary operator.
    fn of_operator(operator: Operator) -> Self;

    /// The binary operator that this kind stands for, if any.
    fn operator(self) -> Option<Operator>;

    /// The spelling and the listed name of a keyword, a symbol or an operator.
    fn fixed(self) -> Option<(&'static str, &'static str)> {
        if let Some(operator) = self.operator() {
            return Some((operator.spelling(), operator.token_name()));
        }
        for &(kind, spelling, listed_name) in Self::FIXED {
            if kind == self {
                return Some((spelling, listed_name));
            }
        }
        None
    }

    /// The kind of a word: the keyword that it spells, or else a name.
    fn of_word(word: &str) -> Self {
        for &(kind, spelling, _) in Self::FIXED {
            if spelling == word {
                return kind;
            }
        }
        Self::NAME
    }
}
