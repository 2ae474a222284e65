//! The chumsky plumbing that every language shares, and the wording of the
//! errors that it finds.
//!
//! A lexer never fails: what it cannot read becomes an invalid token, so that
//! colouring and formatting work on any text. A parser reads the tokens that
//! [`sift`] keeps. It borrows nothing, so a session builds it once.

mod combinators;
mod flaw;
mod grammar;
mod mistake;
mod scan;
mod token;

pub use combinators::{NESTING_LIMIT, named, nested, pick, remark, text, token, within};
pub use flaw::{Flaw, sift};
pub use grammar::{Extra, Grammar, Rule, Text, Tokens};
pub use mistake::{Mistake, SyntaxError, Unexpected, Wanted, too_deep};
pub use scan::{highlight, scan};
pub use token::{Kind, Token};

#[cfg(test)]
mod tests;
