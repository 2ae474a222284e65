//! A tree as JSON, for other programs.
//!
//! The brackets are written here and not by `serde`, which would recurse once for each level
//! and overflow the stack on a very deep tree.

use std::fmt::{self, Write};

use langs_diagnostics::Source;
use serde_json::Value;

use crate::{Step, Tree};

/// Writes the tree on one line. A node has `label`, `span` and `children`, and `field` and
/// `tooltips` if it has any. A span has `line`, `column`, `end_line` and `end_column`.
pub fn json(tree: &Tree, source: &Source, out: &mut dyn Write) -> fmt::Result {
    let mut separator = "";
    for step in tree.walk() {
        let Step::Enter(node) = step else {
            out.write_str("]}")?;
            separator = ",";
            continue;
        };
        write!(out, r#"{separator}{{"label":{}"#, Value::from(node.label()))?;
        if let Some(field) = node.field() {
            write!(out, r#","field":{}"#, Value::from(field))?;
        }
        if !node.tooltips().is_empty() {
            write!(out, r#","tooltips":{}"#, Value::from(node.tooltips()))?;
        }
        let (start, end) = (source.place(node.span().start()), source.place(node.span().end()));
        write!(
            out,
            r#","span":{{"line":{},"column":{},"end_line":{},"end_column":{}}},"children":["#,
            start.line, start.column, end.line, end.column
        )?;
        separator = "";
    }
    out.write_char('\n')
}
