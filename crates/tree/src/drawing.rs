//! A tree drawn with characters, for a terminal.

use std::fmt::{self, Write};

use langs_diagnostics::printable;

use crate::outline::DEEPEST_INDENT;
use crate::{Step, Tree};

/// Writes a node a line, joined to its parent by `├─` or `└─`.
pub fn drawing(tree: &Tree, out: &mut dyn Write) -> fmt::Result {
    let mut walk = tree.walk();
    // The start of each line. It has a vertical bar for each ancestor with siblings still to come.
    let mut rails = String::new();
    let mut rail_starts = Vec::new();
    while let Some(step) = walk.next() {
        let Step::Enter(node) = step else {
            rails.truncate(rail_starts.pop().unwrap_or(0));
            continue;
        };
        rail_starts.push(rails.len());
        if let Some((parent, index)) = walk.parent() {
            let is_last = index + 1 == parent.children().len();
            out.write_str(&rails)?;
            out.write_str(if is_last { "└─ " } else { "├─ " })?;
            match walk.depth() - 1 {
                ..DEEPEST_INDENT => rails.push_str(if is_last { "   " } else { "│  " }),
                depth => write!(out, "[{depth}] ")?,
            }
            if let Some(field) = node.field() {
                write!(out, "{field}: ")?;
            }
        }
        out.write_str(&printable(node.label()))?;
        if !node.tooltips().is_empty() {
            write!(out, " ({})", printable(&node.tooltips().join(", ")))?;
        }
        out.write_char('\n')?;
    }
    Ok(())
}
