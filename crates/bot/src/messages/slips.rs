//! The slips that BOT's parser accepts with a warning. Each rule here may match nothing.

use chumsky::prelude::*;
use langs_diagnostics::Source;
use langs_imperative::error_recovery::slip;
use langs_syntax::{Rule, Token};

use crate::error::Slip;
use crate::token::TokenKind;

/// A `.` after an `end` that takes none.
pub(crate) fn dot_after_end() -> impl Rule<TokenKind, ()> {
    slip(TokenKind::Dot, Slip::DotAfterEnd).or_not().ignored()
}

/// An `end` that closes the `create` list, just before `execute`.
pub(crate) fn extra_end() -> impl Rule<TokenKind, ()> {
    slip(TokenKind::End, Slip::ExtraEnd).then(dot_after_end()).or_not().ignored()
}

/// `receive` is a slip for `read` where a robot's instruction starts, and a name anywhere else.
/// This gives the former their own kind of token.
pub(crate) fn mark_receive(tokens: &mut [Token<TokenKind>], source: &Source) {
    for index in 1..tokens.len() {
        let starts_instruction =
            matches!(tokens[index - 1].kind, TokenKind::Colon | TokenKind::Dot);
        if starts_instruction && source.slice(tokens[index].span) == "receive" {
            tokens[index].kind = TokenKind::Receive;
        }
    }
}
