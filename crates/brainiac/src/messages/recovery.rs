//! Error recovery: where the parser goes on after a syntax error.
//!
//! The functions that the parser calls each wrap a production. On a right program they read just
//! what the production reads. On a wrong one they record the error and skip to a synchronising
//! token. A function of `next` and `second` looks ahead at the next two tokens.

use chumsky::prelude::*;
use langs_imperative::error_recovery::{
    BoxedRule, Lookahead, ahead, one_of, or_recover, skip_to, some_items,
};
use langs_syntax::{Rule, Token, named, pick, remark, token};

use super::constructs::{A_DECLARATION, A_PROGRAM, AN_INSTRUCTION};
use crate::ast::{Block, Body, Declaration, Expression, Instruction, Range};
use crate::error::Slip;
use crate::token::TokenKind::{self, *};

/// The outermost block. Any text before it is one error.
pub(crate) fn program(block: BoxedRule<TokenKind, Block>) -> impl Rule<TokenKind, Block> {
    let skip_to_block = skip_to(|next, _| matches!(next, Some(Declare | Execute)));
    or_recover(named(&A_PROGRAM, block.clone()), skip_to_block.ignore_then(block))
}

/// `declaration { separator declaration }`. A broken declaration is left out.
pub(crate) fn declarations_separated_by(
    separator: TokenKind,
    declaration: BoxedRule<TokenKind, Declaration>,
) -> BoxedRule<TokenKind, Vec<Declaration>> {
    let after = after_item(separator, |next, _| next == Some(Execute), closes_declarations);
    let item = declaration.then_ignore(or_recover(after, empty())).boxed();
    some_items(&A_DECLARATION, item, closes_declarations, skip_declaration()).boxed()
}

/// `instruction { separator instruction }`. A broken instruction is left out, but a body
/// inside it is still parsed with `body`, so that the errors there are found too.
pub(crate) fn instructions_separated_by(
    separator: TokenKind,
    instruction: BoxedRule<TokenKind, Instruction>,
    body: BoxedRule<TokenKind, Body>,
) -> BoxedRule<TokenKind, Body> {
    let skip_rest = skip_rest_of_instruction(body);
    let after = after_item(separator, closes_body, closes_body);
    let item = instruction.then_ignore(or_recover(after, skip_rest.clone())).boxed();
    let first_token = pick(|kind| (!matches!(kind, Semicolon | Then | Do)).then_some(()));
    let skip_instruction = first_token.or_not().ignore_then(skip_rest);
    some_items(&AN_INSTRUCTION, item, closes_body, skip_instruction).boxed()
}

/// The condition of an `if` or a `while`, with the keyword after it.
pub(crate) fn guard(guard: impl Rule<TokenKind, Expression>) -> BoxedRule<TokenKind, Expression> {
    or_recover(guard, skip_head().map(|()| Expression::broken())).boxed()
}

/// The counter and the bounds of a `for`, with the `do` after them.
pub(crate) fn range(range: BoxedRule<TokenKind, Range>) -> BoxedRule<TokenKind, Box<Range>> {
    let broken =
        |()| Range { counter: None, low: Expression::broken(), high: Expression::broken() };
    or_recover(range, skip_head().map(broken)).map(Box::new).boxed()
}

/// `n := integer` is a mistyped declaration. Its `:=` is made a token that no rule accepts,
/// so that recovery does not take it for the first instruction of the block.
pub(crate) fn mark_mistyped_declarations(tokens: &mut [Token<TokenKind>]) {
    for index in 1..tokens.len() {
        let is_type = matches!(tokens[index].kind, Integer | Boolean | Tape);
        // `t := tape[5]` is a mistyped assignment.
        let has_size =
            tokens.get(index + 1).is_some_and(|next| matches!(next.kind, Open | OpenBracket));
        if is_type && !has_size && tokens[index - 1].kind == Assign {
            tokens[index - 1].kind = Stray;
        }
    }
}

/// What follows an item of a list: the separator, or nothing where `ends_list` holds.
/// A separator is a slip if `is_trailing` holds after it.
fn after_item(
    separator: TokenKind,
    is_trailing: Lookahead<TokenKind>,
    ends_list: Lookahead<TokenKind>,
) -> BoxedRule<TokenKind, ()> {
    let end_of_list = ahead(move |next, second| {
        next.is_none() || (next != Some(separator) && ends_list(next, second))
    });
    let separator = token(separator).then(ahead(is_trailing).or_not());
    let separator = separator.validate(|(span, trailing), _, emitter| {
        if trailing.is_some() {
            remark(emitter, Slip::TrailingSemicolon, span);
        }
    });
    end_of_list.or(separator).boxed()
}

/// Skips a broken declaration, with the `;` after it.
fn skip_declaration() -> impl Rule<TokenKind, ()> {
    let rest = skip_to(|next, second| next == Some(Semicolon) || closes_declarations(next, second));
    one_of(&[Semicolon]).or(any().ignore_then(rest).then_ignore(one_of(&[Semicolon]).or_not()))
}

/// Skips the broken head of an `if` or a loop: past its `then` or `do` if it has one,
/// and otherwise up to whatever looks like the start of its body.
fn skip_head() -> BoxedRule<TokenKind, ()> {
    // `n :=` does not stop this search, because in a condition it is a mistyped `n =`.
    let to_keyword = skip_to(|next, second| next != Some(Name) && is_synchronising(next, second));
    let to_body = skip_to(|next, second| next == Some(OpenBrace) || is_synchronising(next, second))
        .then_ignore(one_of(&[Semicolon]).or_not());
    to_keyword.then_ignore(one_of(&[Then, Do])).or(to_body).boxed()
}

/// Skips what is left of an instruction. A `then` or a `do` there belongs to a construct
/// whose keyword is misspelt, and the body after it is still parsed.
fn skip_rest_of_instruction(body: BoxedRule<TokenKind, Body>) -> BoxedRule<TokenKind, ()> {
    let opener = one_of(&[Then, Do]);
    let otherwise = one_of(&[Else]).then(body.clone());
    let construct = opener.then(body).then(otherwise.or_not()).then(one_of(&[Done, End]).or_not());
    skip_to(is_synchronising)
        .then_ignore(construct.ignored().or(opener).or_not())
        .then_ignore(one_of(&[Semicolon]).or_not())
        .boxed()
}

/// Whether the next token is a synchronising token: one that no expression can contain.
fn is_synchronising(next: Option<TokenKind>, second: Option<TokenKind>) -> bool {
    matches!(next, Some(Semicolon | Then | Do))
        || closes_body(next, second)
        || surely_starts_instruction(next, second)
}

/// Whether an instruction may start here.
pub(crate) fn starts_instruction(next: Option<TokenKind>, second: Option<TokenKind>) -> bool {
    matches!(next, Some(OpenBrace | From)) || surely_starts_instruction(next, second)
}

/// Whether an instruction must start here. `{` and `from` may also be in the middle of one.
fn surely_starts_instruction(next: Option<TokenKind>, second: Option<TokenKind>) -> bool {
    matches!(next, Some(Declare | Execute | If | While | For | Read | Write))
        || (next == Some(Name) && second == Some(Assign))
}

fn closes_body(next: Option<TokenKind>, _: Option<TokenKind>) -> bool {
    matches!(next, Some(Done | End | Else))
}

/// Declarations end at `execute` or, if that is missing, where the body starts or ends.
/// A keyword before `,` or `::` does not end them: it is a badly chosen name.
fn closes_declarations(next: Option<TokenKind>, second: Option<TokenKind>) -> bool {
    if next == Some(Execute) {
        return true;
    }
    let is_meant_as_name = matches!(second, Some(Comma | Colons));
    !is_meant_as_name && (starts_instruction(next, second) || closes_body(next, second))
}
