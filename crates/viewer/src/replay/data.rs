//! The trace model as the JSON that `page/timeline.js` reads.
//!
//! Values and coordinates are strings, because JavaScript's numbers do not hold 64 bits.

use langs_language::Class;
use serde_json::{Value as Json, json};

use crate::Program;
use crate::trace::{Content, Edit, Step, Stream};

/// `[start, end, depth, edit…]`, with offsets in bytes.
pub(super) fn step(Step { span, depth, edits }: &Step) -> String {
    let edits: String = edits.iter().map(|each| format!(",{}", edit(each))).collect();
    format!("[{},{},{depth}{edits}]", span.start(), span.end())
}

fn edit(edit: &Edit) -> String {
    match edit {
        Edit::Scope { id, variable: None } | Edit::Content { id, content: Content::Unset } => {
            format!(r#"["end",{id}]"#)
        }
        Edit::Scope { id, variable: Some(variable) } => {
            let kind = if variable.robot.is_some() { "robot" } else { "new" };
            json!([kind, id, variable.name, variable.type_name]).to_string()
        }
        Edit::Content { id, content: Content::Value(value) } => {
            format!(r#"["set",{id},{}]"#, Json::from(value.to_string()))
        }
        Edit::Content { id, content: Content::Tape(tape) } => {
            let cells = tape.filled.iter().map(|(index, value)| format!("{index}:{value}"));
            let cells = cells.collect::<Vec<_>>().join(" ");
            format!(r#"["tape",{id},{},{},"{cells}"]"#, tape.size, tape.first)
        }
        Edit::Cell { id, index, value } => format!(r#"["cell",{id},{index},"{value}"]"#),
        Edit::First { id, first } => format!(r#"["turn",{id},{first}]"#),
        Edit::Actor { id } => format!(r#"["act",{}]"#, Json::from(*id)),
        Edit::Switch { id, is_active } => format!(r#"["on",{id},{is_active}]"#),
        Edit::Move { id, position: (x, y) } => format!(r#"["move",{id},"{x},{y}"]"#),
        Edit::Ground { point: (x, y), value } => {
            format!(r#"["drop","{x},{y}",{}]"#, Json::from(value.map(|value| value.to_string())))
        }
        Edit::Text { stream, added, .. } => {
            // A character can be written a byte at a time, so the page does the decoding.
            let bytes: String = added.iter().copied().map(char::from).collect();
            json!([if *stream == Stream::Input { "in" } else { "out" }, bytes]).to_string()
        }
    }
}

/// The coloured pieces of the source, as `gap, length, class` for each. See `page/listing.js`.
pub(super) fn colours(program: Program) -> Vec<usize> {
    let (mut numbers, mut at) = (Vec::new(), 0);
    for (span, class) in program.language.highlight(program.source) {
        let class = match class {
            Class::Keyword => 0,
            Class::Type => 1,
            Class::Number | Class::Constant => 2,
            Class::Character => 3,
            Class::Comment => 4,
            _ => continue,
        };
        numbers.extend([span.start().saturating_sub(at), span.range().len(), class]);
        at = span.end();
    }
    numbers
}
