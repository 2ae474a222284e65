//! The one layout: an instruction a line, two blanks a level, declarations beside their `execute`.

use langs_diagnostics::Source;
use langs_imperative::layout::{Gap, lay_out, within_line};

use crate::token::Kind::{self, *};

pub(crate) fn format(source: &Source) -> String {
    let (mut is_in_declarations, mut is_in_braces) = (false, false);
    lay_out(source, |earlier, previous, next| {
        is_in_declarations = previous == Declare || is_in_declarations && previous != Execute;
        is_in_braces = previous == OpenBrace || is_in_braces && previous != CloseBrace;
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

fn ends_operand(kind: Kind) -> bool {
    matches!(kind, Name | Number | True | False | Close | CloseBracket)
}
