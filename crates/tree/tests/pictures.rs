//! The drawing, JSON, DOT and SVG forms.

use std::fmt;

use langs_diagnostics::{Source, Span};
use langs_tree::{Tree, dot, drawing, json, svg};

type Form = fn(&Tree, &mut dyn fmt::Write) -> fmt::Result;

const JSON: Form = |tree, out| json(tree, &Source::new("a", "ñ :=\n 1"), out);

fn written(form: Form, tree: &Tree) -> String {
    let mut text = String::new();
    form(tree, &mut text).unwrap();
    text
}

fn node(label: &str) -> Tree {
    Tree::new(label.to_owned(), Span::default())
}

#[test]
fn a_drawing_joins_each_node_to_its_parent() {
    let sum = node("+").with(node("1")).with(node("id").with_tooltip("n".into()));
    let tree = node("if").with_field("test", sum).with(node("not").with(node("b")));
    let expected = "if\n├─ test: +\n│  ├─ 1\n│  └─ id (n)\n└─ not\n   └─ b\n";
    assert_eq!(written(drawing, &tree), expected);
}

#[test]
fn json_gives_spans_as_lines_and_columns() {
    let name = Tree::new("ñ", Span::new(0, 2));
    let tree = Tree::new(":=", Span::new(0, 8)).with_field("var", name).with(node("1"));
    let value: serde_json::Value = serde_json::from_str(&written(JSON, &tree)).unwrap();
    let span = serde_json::json!({"line": 1, "column": 1, "end_line": 2, "end_column": 3});
    assert_eq!(value["span"], span);
    assert_eq!(value["children"][0]["field"], "var");
    assert_eq!(value["children"][0]["span"]["end_column"], 2);
    assert_eq!(value["children"][1]["label"], "1");
}

#[test]
fn text_stays_text() {
    let text = "</script>&lt;'\"'\\N\u{1b}";
    let tree = node(text).with_tooltip(text.to_owned());
    let value: serde_json::Value = serde_json::from_str(&written(JSON, &tree)).unwrap();
    assert_eq!([&value["label"], &value["tooltips"][0]], [text; 2]);
    assert_eq!(written(svg, &tree).matches(r#">&lt;/script&gt;&amp;lt;'"'\N\u{1b}<"#).count(), 3);
    assert_eq!(written(dot, &tree).matches(r#"</script>&amp;lt;'\"'\\N\\u{1b}"#).count(), 3);
    assert!(!written(drawing, &tree).contains('\u{1b}'));
}

fn random_tree(random: &mut fastrand::Rng, depth: usize) -> Tree {
    let mut tree = node(&"m".repeat(random.usize(1..4).pow(3)));
    if random.usize(..4) == 0 {
        tree = tree.with_tooltip("t".repeat(random.usize(1..30)));
    }
    (0..random.usize(..=depth.min(4))).fold(tree, |tree, _| {
        let child = random_tree(random, depth - 1);
        match random.choice([None, Some("f"), Some("a rather long name for a field")]).flatten() {
            Some(field) => tree.with_field(field, child),
            None => tree.with(child),
        }
    })
}

fn attribute(element: &str, name: &str) -> f64 {
    let value = element.split_once(&format!(" {name}=\"")).unwrap().1;
    value.split('"').next().unwrap().parse().unwrap()
}

/// The left, right, top and bottom of the ink of a `<text>`.
fn bounds(text: &str) -> [f64; 4] {
    let [x, y, size] = ["x", "y", "font-size"].map(|name| attribute(text, name));
    let half = text.split(['>', '<']).nth(1).unwrap().len() as f64 * size * 0.61 / 2.0;
    [x - half, x + half, y - size * 0.95, y + size * 0.25]
}

#[test]
fn labels_never_overlap_or_leave_the_picture() {
    for seed in 0..200 {
        let picture = written(svg, &random_tree(&mut fastrand::Rng::with_seed(seed), 5));
        let (width, height) = (attribute(&picture, "width"), attribute(&picture, "height"));
        let labels: Vec<[f64; 4]> = picture.split("<text").skip(1).map(bounds).collect();
        for (index, a) in labels.iter().enumerate() {
            assert!(a[0] > 0.0 && a[1] < width && a[2] > 0.0 && a[3] < height, "{seed}: {a:?}");
            for b in &labels[..index] {
                let apart = a[1] < b[0] || b[1] < a[0] || a[3] < b[2] || b[3] < a[2];
                assert!(apart, "{seed}: {a:?} {b:?}");
            }
        }
    }
}

#[test]
fn a_very_deep_tree_takes_linear_space_in_every_form() {
    let tree = (0..100_000).fold(node("1"), |tree, _| node("+").with(tree).with(node("2")));
    for form in [drawing, JSON, dot, svg] {
        assert!((1_000_000..100_000_000).contains(&written(form, &tree).len()));
    }
}
