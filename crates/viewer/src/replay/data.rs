//! The trace model as the JSON that `page/timeline.js` reads.
//!
//! Values and coordinates are strings, because JavaScript's numbers do not hold 64 bits.

use langs_language::Class;
use serde_json::{Value as Json, json};

use crate::Program;
use crate::trace::{Content, Edit, Step, Stream};

/// `[start, end, depth, edit…]`, with offsets in bytes.
pub(super) fn step(step: &Step) -> String {
    let mut items = vec![json!(step.span.start()), json!(step.span.end()), json!(step.depth)];
    for each in &step.edits {
        items.push(edit(each));
    }
    Json::Array(items).to_string()
}

/// An array that starts with the name of the edit.
fn edit(edit: &Edit) -> Json {
    match edit {
        Edit::Scope { id, variable: None } | Edit::Content { id, content: Content::Unset } => {
            json!(["end", id])
        }
        Edit::Scope { id, variable: Some(variable) } => {
            let name = if variable.robot.is_some() { "robot" } else { "new" };
            json!([name, id, variable.name, variable.type_name])
        }
        Edit::Content { id, content: Content::Value(value) } => {
            json!(["set", id, value.to_string()])
        }
        Edit::Content { id, content: Content::Tape(tape) } => {
            let cells: Vec<String> =
                tape.filled.iter().map(|(index, value)| format!("{index}:{value}")).collect();
            json!(["tape", id, tape.size, tape.first, cells.join(" ")])
        }
        Edit::Cell { id, index, value } => json!(["cell", id, index, value.to_string()]),
        Edit::First { id, first } => json!(["turn", id, first]),
        Edit::Actor { id } => json!(["act", id]),
        Edit::Switch { id, is_active } => json!(["on", id, is_active]),
        Edit::Move { id, position: (x, y) } => json!(["move", id, format!("{x},{y}")]),
        Edit::Ground { point: (x, y), value } => {
            json!(["drop", format!("{x},{y}"), value.map(|value| value.to_string())])
        }
        Edit::Text { stream, added, .. } => {
            // A character can be written a byte at a time, so the page does the decoding.
            let bytes: String = added.iter().copied().map(char::from).collect();
            json!([if *stream == Stream::Input { "in" } else { "out" }, bytes])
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
