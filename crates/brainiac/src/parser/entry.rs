//! The grammar of what is typed at the REPL, which may be only a part of a program.

use chumsky::prelude::*;
use langs_imperative::error_recovery::whole;
use langs_syntax::Token;

use super::expression::expression;
use super::{Rule, body, declarations};
use crate::ast::Entry;
use crate::messages::recovery::starts_instruction;
use crate::token::TokenKind;

/// `entry = [ declarations | body | expression ]`
///
/// The alternative is chosen by a look at all the tokens, so that a syntax error is reported
/// against what the user most likely meant.
pub(super) fn entry(tokens: &mut Vec<Token<TokenKind>>) -> Rule<Entry> {
    complete(tokens);
    let Some(first) = tokens.first() else {
        return empty().map(|()| Entry::Instructions(Vec::new())).boxed();
    };
    let contains = |kind| tokens.iter().any(|token| token.kind == kind);
    if first.kind == TokenKind::Declare && !contains(TokenKind::Execute) {
        whole(declarations()).map(|(_, declarations)| Entry::Declarations(declarations)).boxed()
    } else if starts_instruction(Some(first.kind), None)
        || contains(TokenKind::Assign)
        || contains(TokenKind::Semicolon)
        || contains(TokenKind::Colons)
    {
        whole(body()).map(Entry::Instructions).boxed()
    } else {
        expression().map(Entry::Expression).boxed()
    }
}

/// Drops a last `;` and supplies a missing `declare`, so that a list of declarations or
/// instructions can be typed one line at a time.
fn complete(tokens: &mut Vec<Token<TokenKind>>) {
    tokens.pop_if(|last| last.kind == TokenKind::Semicolon);
    if let [first, second, ..] = tokens[..]
        && first.kind == TokenKind::Name
        && matches!(second.kind, TokenKind::Colons | TokenKind::Comma)
    {
        tokens.insert(0, Token { kind: TokenKind::Declare, span: first.span.before() });
    }
}
