//! Lays a program out for `langs fmt`: one instruction on each line, two blanks of indentation
//! for each level, and a block's declarations on the same line as its `execute`.

use langs_diagnostics::Source;
use langs_imperative::formatter::{Gap, lay_out, within_line};

use crate::lexer;
use crate::token::TokenKind::{self, *};

pub(crate) fn format(source: &Source) -> String {
    let mut is_in_declarations = false;
    let mut is_in_braces = false;
    lay_out(source, lexer::lex(source), |earlier, previous, next| {
        match previous {
            Declare => is_in_declarations = true,
            Execute => is_in_declarations = false,
            OpenBrace => is_in_braces = true,
            CloseBrace => is_in_braces = false,
            _ => {}
        }
        match (previous, next) {
            (Execute | Then | Else | Do, _) => Gap::Indent,
            (_, Done | Else) => Gap::Outdent,
            (Semicolon, _) if is_in_declarations => Gap::Soft,
            (Semicolon, _) => Gap::Line,
            (_, Execute) => Gap::Beside,
            (OpenBracket | Hash, _) | (_, CloseBracket | Semicolon) => Gap::Tight,
            _ if is_in_braces => Gap::Tight,
            _ => within_line(earlier, previous, next, ends_operand),
        }
    })
}

fn ends_operand(kind: TokenKind) -> bool {
    matches!(kind, Name | Number | True | False | Close | CloseBracket)
}
