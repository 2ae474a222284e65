//! Short names for the shared traits of a grammar, applied to Policalc's tokens.

use langs_syntax::two_pass;

use crate::token::TokenKind;

/// A rule that reads tokens borrowed for `'t`, and gives a `T` or fails with an `E`.
pub(super) trait Rule<'t, E: ErrorType, T>: two_pass::Rule<'t, TokenKind, E, T> {}

impl<'t, E: ErrorType, T, R: two_pass::Rule<'t, TokenKind, E, T>> Rule<'t, E, T> for R {}

/// What a rule fails with: an error that records nothing, or a detailed one.
pub(super) trait ErrorType: two_pass::ErrorType<TokenKind> {}

impl<E: two_pass::ErrorType<TokenKind>> ErrorType for E {}
