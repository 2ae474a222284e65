//! The two trees of a line.

use std::collections::BTreeSet;

use langs_diagnostics::Source;
use langs_language::{MemoryHost, TreeKind};
use langs_tree::{Step, Tree};

use crate::{generated, session, shape, tree};

/// Each production of the published grammar, as `<Suma> ::= <Producto>`.
fn published_productions() -> BTreeSet<String> {
    let page = include_str!("../../../../docs/policalc.md");
    let grammar =
        page.split("## Grammar\n\n```text\n").nth(1).unwrap().split("```").next().unwrap();
    let (mut productions, mut head) = (BTreeSet::new(), "");
    for line in grammar.lines() {
        let (new_head, bodies) = line.split_once("::=").unwrap_or((head, line));
        head = new_head.trim();
        let bodies = bodies.split('|').map(str::trim).filter(|body| !body.is_empty());
        productions.extend(bodies.map(|body| format!("{head} ::= {body}")));
    }
    productions
}

fn nodes(tree: &Tree) -> impl Iterator<Item = &Tree> {
    tree.walk().filter_map(|step| if let Step::Enter(node) = step { Some(node) } else { None })
}

#[test]
fn derivations_use_exactly_the_published_grammar_and_yield_the_tokens() {
    let mut used = BTreeSet::new();
    for line in (0..20).map(|seed| generated(seed, false)).collect::<String>().lines() {
        let derivation = tree(line, TreeKind::Derivation).unwrap();
        let (leaves, inner): (Vec<&Tree>, Vec<&Tree>) =
            nodes(&derivation).partition(|node| node.children().is_empty());
        used.extend(inner.iter().map(|node| {
            let body: Vec<&str> = node.children().iter().map(Tree::label).collect();
            format!("{} ::= {}", node.label(), body.join(" "))
        }));
        let tokens = session().tokens(&Source::new("", line), &mut MemoryHost::default()).unwrap();
        let tokens = tokens.iter().map(|token| (token.name, token.span));
        assert!(leaves.iter().map(|leaf| (leaf.label(), leaf.span())).eq(tokens), "{line}");
        assert_eq!(derivation.label(), "<Linea>");
    }
    assert_eq!(used, published_productions());
}

#[test]
fn the_text_under_a_node_parses_to_that_node() {
    let program: String = (0..8).map(|seed| generated(seed, false)).collect();
    for line in program.lines().filter(|line| line.starts_with("escribe")) {
        for node in nodes(&tree(line, TreeKind::Syntax).unwrap()).skip(1) {
            let mut expected = String::new();
            langs_tree::verarbol(node, &mut expected).unwrap();
            let alone = shape(&format!("escribe {}", &line[node.span().range()]));
            assert_eq!(alone, format!("( \"escribe\" {} )\n", expected.trim_end()), "{line}");
        }
    }
}
