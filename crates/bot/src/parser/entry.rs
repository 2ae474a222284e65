//! The grammar of what is typed at the REPL, which may be only a part of a program.

use chumsky::prelude::*;
use langs_imperative::error_recovery::{ahead, whole};
use langs_syntax::{Token, token};

use super::expression::expression;
use super::robot::declaration;
use super::{Rule, body, order_keyword};
use crate::ast::Entry;
use crate::messages::recovery;
use crate::token::TokenKind;

/// `entry = expression | [ "create" ] { declaration } [ body ]`
///
/// The alternative is chosen by a look at all the tokens, so that a syntax error is reported
/// against what the user most likely meant.
pub(super) fn entry(tokens: &mut Vec<Token<TokenKind>>) -> Rule<Entry> {
    if is_expression(tokens) {
        return expression().map(Entry::Expression).boxed();
    }
    complete_order(tokens);

    // If there is an `execute`, a `create` starts a block, which is left to `body`.
    let has_execute = contains(tokens, TokenKind::Execute);
    let create = ahead(move |_, _| !has_execute)
        .then(token(TokenKind::Create))
        .then(recovery::require_more_after_create());
    let instructions = ahead(|next, _| next.is_some()).ignore_then(body());
    let parts = create
        .or_not()
        .ignore_then(recovery::declarations_at_repl(declaration()))
        .then(instructions.or_not());
    whole(parts)
        .map(|(declarations, body)| Entry::Parts(declarations, body.unwrap_or_default()))
        .boxed()
}

fn is_expression(tokens: &[Token<TokenKind>]) -> bool {
    let Some(first) = tokens.first() else { return false };
    !first.kind.starts_controller_instruction()
        && !first.kind.is_type()
        && !contains(tokens, TokenKind::Dot)
        && !contains(tokens, TokenKind::Bot)
}

/// Supplies the last `.` of an entry such as `advance r`.
fn complete_order(tokens: &mut Vec<Token<TokenKind>>) {
    if let [first, .., last] = tokens[..]
        && order_keyword(first.kind).is_some()
        && last.kind == TokenKind::Name
    {
        tokens.push(Token { kind: TokenKind::Dot, span: last.span.after() });
    }
}

fn contains(tokens: &[Token<TokenKind>], kind: TokenKind) -> bool {
    tokens.iter().any(|token| token.kind == kind)
}
