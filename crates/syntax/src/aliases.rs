//! Older spellings of public names. They keep working, and nothing in `langs` uses them.

pub use crate::lexical_error::{LexicalError as Flaw, screen as sift};
pub use crate::parse_error::ParseError as Mistake;
pub use crate::token::TokenKind as Kind;
