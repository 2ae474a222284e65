//! The one layout: an instruction a line, and two blanks a level.

use langs_diagnostics::Source;
use langs_imperative::layout::{Gap, lay_out, within_line};

use crate::token::Kind::{self, *};

pub(crate) fn format(source: &Source) -> String {
    let mut is_in_declarations = false;
    lay_out(source, |earlier, previous, next| {
        is_in_declarations = previous == Create || is_in_declarations && previous != Execute;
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

fn ends_operand(kind: Kind) -> bool {
    matches!(kind, Name | Number | Character | Me | True | False | Close)
}
