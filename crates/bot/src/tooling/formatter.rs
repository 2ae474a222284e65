//! Lays a program out for `langs fmt`: one instruction on each line, and two blanks of
//! indentation for each level.

use langs_diagnostics::Source;
use langs_imperative::formatter::{Gap, lay_out, within_line};

use crate::lexer;
use crate::token::TokenKind::{self, *};

pub(crate) fn format(source: &Source) -> String {
    let mut is_in_declarations = false;
    lay_out(source, lexer::lex(source, false), |earlier, previous, next| {
        match previous {
            Create => is_in_declarations = true,
            Execute => is_in_declarations = false,
            _ => {}
        }
        let follows_robot_names = is_in_declarations && previous == Name;
        match (previous, next) {
            (Create | Execute | Colon, _) => Gap::Indent,
            (_, On) if follows_robot_names => Gap::Indent,
            (_, End) if follows_robot_names => Gap::Line,
            (_, Execute) if is_in_declarations => Gap::Outdent,
            (_, End | Else) => Gap::Outdent,
            (End, Dot) => Gap::Omitted,
            (_, Dot | Colon) => Gap::Tight,
            (Dot | End, _) => Gap::Line,
            _ => within_line(earlier, previous, next, ends_operand),
        }
    })
}

fn ends_operand(kind: TokenKind) -> bool {
    matches!(kind, Name | Number | Character | Me | True | False | Close)
}
