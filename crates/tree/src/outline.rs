//! The indented listing that the BRAINIAC and BOT courses ask for.

use std::fmt::{self, Write};

use crate::{Step, Tree};

/// Deeper levels are numbered, not indented, or a long sum's listing would be quadratic.
pub(crate) const DEEPEST_INDENT: usize = 64;

/// Writes a node a line, four blanks in from its parent, and a field as `- field: label`.
pub fn outline(tree: &Tree, out: &mut dyn Write) -> fmt::Result {
    let mut walk = tree.walk();
    while let Some(step) = walk.next() {
        let Step::Enter(node) = step else { continue };
        if node.is_detail() {
            walk.skip_node();
            continue;
        }
        let depth = walk.depth() - 1;
        out.write_str(&"    ".repeat(depth.min(DEEPEST_INDENT)))?;
        if depth > DEEPEST_INDENT {
            write!(out, "[{depth}] ")?;
        }
        match node.field().filter(|_| depth > 0) {
            Some(field) => writeln!(out, "- {field}: {}", node.label())?,
            None => writeln!(out, "{}", node.label())?,
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn node(label: &'static str) -> Tree {
        Tree::new(label, Default::default())
    }

    #[test]
    fn fields_are_named_and_details_left_out() {
        let details = node("DECLARACION").with(node("n")).into_detail();
        let tree = node("A").with(details).with(node("B").with_field("var", node("n")));
        let mut text = String::new();
        outline(&tree, &mut text).unwrap();
        assert_eq!(text, "A\n    B\n        - var: n\n");
    }

    #[test]
    fn a_very_deep_tree_takes_linear_space() {
        let tree = (0..100_000).fold(node("1"), |tree, _| node("+").with(tree));
        let mut text = String::new();
        outline(&tree, &mut text).unwrap();
        assert!(text.ends_with("[100000] 1\n") && text.len() < 30_000_000);
    }
}
