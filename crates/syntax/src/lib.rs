//! The chumsky plumbing that every language shares, and the wording of the
//! errors that it finds.
//!
//! A lexer never fails: what it cannot read becomes an invalid token, so that
//! colouring and formatting work on any text. A parser reads the tokens that
//! [`screen`] keeps. It borrows nothing, so a session builds it once.
//! [`two_pass`] has the same rules for a parser that borrows its tokens instead.
//! [`repair`] finds the edit that mends an error.

mod aliases;
mod combinators;
mod grammar;
mod lexical_error;
mod parse_error;
pub mod repair;
mod reporting;
mod scan;
mod syntax_error;
mod token;
pub mod two_pass;

pub use aliases::*;
pub use combinators::{named, nested, pick, remark, text, token, within};
pub use grammar::{Extra, Grammar, Rule, Text};
pub use lexical_error::{LexicalError, screen};
pub use parse_error::ParseError;
pub use reporting::{parse_and_report, screen_and_report};
pub use scan::{highlight, scan};
pub use syntax_error::{NESTING_LIMIT, SyntaxError, Unexpected, Wanted, too_deep};
pub use token::{Token, TokenKind, Tokens};

#[cfg(test)]
mod tests;
