//! A tree as input for Graphviz.

use std::fmt::{self, Write};

use crate::tree::shown;
use crate::{Step, Tree};

const PREAMBLE: &str = r##"digraph tree {
  ordering=out;
  node [shape=box, style="rounded,filled", color="#4c86d6", fillcolor="#e8f0fc", fontname=monospace, height=0.35];
  edge [arrowhead=none, color="#8b94a3", fontname=monospace, fontsize=10];
"##;

/// Writes one `digraph`, with fields as the labels of edges.
pub fn dot(tree: &Tree, out: &mut dyn Write) -> fmt::Result {
    out.write_str(PREAMBLE)?;
    let (mut ancestors, mut id) = (Vec::new(), 0_usize);
    for step in tree.walk() {
        let Step::Enter(node) = step else {
            ancestors.pop();
            continue;
        };
        let lines = [node.label()].into_iter().chain(node.caption());
        write!(out, "  n{id} [label=\"{}\"", lines.map(escaped).collect::<Vec<_>>().join("\\n"))?;
        if !node.tooltips().is_empty() {
            write!(out, ", tooltip=\"{}\"", escaped(&node.tooltips().join(", ")))?;
        }
        if node.children().is_empty() {
            out.write_str(r##", color="#d9a03a", fillcolor="#fff6e0""##)?;
        }
        out.write_str("];\n")?;
        match (ancestors.last(), node.field().map(escaped)) {
            (Some(parent), Some(field)) => {
                writeln!(out, "  n{parent} -> n{id} [label=\" {field}\"];")?
            }
            (Some(parent), None) => writeln!(out, "  n{parent} -> n{id};")?,
            (None, _) => {}
        }
        ancestors.push(id);
        id += 1;
    }
    out.write_str("}\n")
}

/// Graphviz reads both `\` escapes and `&` entities in a string.
fn escaped(text: &str) -> String {
    shown(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
