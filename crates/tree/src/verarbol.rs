//! The input format of VerArbol, the Policalc course's tree viewer.

use std::fmt::{self, Write};

use crate::{Step, Tree};

/// Writes the tree on one line: `( "label" "tooltip" ( "child" ) )`.
pub fn verarbol(tree: &Tree, out: &mut dyn Write) -> fmt::Result {
    let mut separator = "";
    for step in tree.walk() {
        match step {
            Step::Enter(node) => {
                write!(out, "{separator}(")?;
                let tooltips = node.tooltips().iter().map(String::as_str);
                for text in [node.label()].into_iter().chain(tooltips) {
                    write!(out, " \"{}\"", text.replace('"', "\"\"").replace(['\n', '\r'], " "))?;
                }
            }
            Step::Leave(_) => out.write_str(" )")?,
        }
        separator = " ";
    }
    out.write_char('\n')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotes_are_doubled_and_tooltips_follow_the_label() {
        let node = |label| Tree::new(label, Default::default());
        let tree = node("a").with_tooltip("say \"b\"".into()).with(node("c")).with(node("d"));
        let mut text = String::new();
        verarbol(&tree, &mut text).unwrap();
        assert_eq!(text, "( \"a\" \"say \"\"b\"\"\" ( \"c\" ) ( \"d\" ) )\n");
    }
}
