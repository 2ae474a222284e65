//! What holds for any line, valid or damaged.

use langs_diagnostics::{ErrorFormat, Locale, Phase, Renderer, Source};
use langs_language::{Budget, Failure, Language, MemoryHost, Session, TreeKind};
use langs_policalc::Policalc;
use langs_tree::Tree;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::{answer, session, shape, tree};

/// Grammatical, whatever its types, with blanks and slips here and there.
fn expression() -> impl Strategy<Value = String> {
    let leaf =
        select(&["0", "2", "03", "0.0", "1.50", "x", "n", "r", "p", " n", "p\t", "\u{A0}2"][..]);
    let operators = &["+", " - ", "−", "*", "* ", "/", "^", "+", "*", "<", " ≥ ", "=="][..];
    leaf.prop_map(String::from).prop_recursive(4, 16, 3, move |inner| {
        let around = &[("(", ")"), ("|", "| "), ("-", ""), ("+ ", ""), ("[", "]"), ("p(", ")")][..];
        prop_oneof![
            3 => (inner.clone(), select(operators), inner.clone()).prop_map(|(a, op, b)| a + op + &b),
            2 => (select(around), inner.clone()).prop_map(|((a, z), inner)| format!("{a}{inner}{z}")),
            1 => (inner.clone(), inner).prop_map(|(a, b)| format!("[{a},{b}]({b})")),
        ]
    })
}

fn line() -> impl Strategy<Value = String> {
    let start = select(&["escribe ", " n=", "r =", "p= ", "si n<r entonces p="][..]);
    let statement = (start, expression()).prop_map(|(start, value)| start.to_owned() + &value);
    let other = select(&["", " ", "var a,b :real", "var  c , n:entero"][..]).prop_map(String::from);
    let comment = select(&["", "", "//", "  // ≤ ñ // @ "][..]);
    (prop_oneof![8 => statement, 1 => other], comment).prop_map(|(line, comment)| line + comment)
}

fn damaged_line() -> impl Strategy<Value = String> {
    let scraps =
        &["", "(", "]", "|", ".", "=", "ñ", "日", "\u{1b}", " si ", "var", ",", ">", "e5"][..];
    let edits = prop::collection::vec((any::<Index>(), 0..3_usize, select(scraps)), 1..4);
    (line(), edits).prop_map(|(mut line, edits)| {
        for (at, length, scrap) in edits {
            let start = line.floor_char_boundary(at.index(line.len() + 1));
            line.replace_range(start..line.floor_char_boundary(start + length), scrap);
        }
        line
    })
}

fn prepared() -> Box<dyn Session> {
    let mut session = session();
    for line in
        ["var n: entero", "var r: real", "var p: polinomio", "n = 2", "r = 2.5", "p = 1 - x"]
    {
        answer(&mut *session, line);
    }
    session
}

/// Source text for a syntax tree, with brackets round everything.
fn printed(tree: &Tree) -> String {
    let parts: Vec<String> = tree.children().iter().map(printed).collect();
    match (tree.label(), &parts[..]) {
        (leaf, []) => leaf.to_owned(),
        ("var", [names @ .., declared]) => format!("var {}: {declared}", names.join(",")),
        ("escribe", [value]) => format!("escribe {value}"),
        ("=", [name, value]) => format!("{name} = {value}"),
        ("si", [condition, body]) => format!("si {condition} entonces {body}"),
        ("[]", _) => format!("[{}]", parts.join(",")),
        ("||", [inner]) => format!("|{inner}|"),
        ("()", [polynomial, point]) => format!("({polynomial}({point}))"),
        (sign, [inner]) => format!("({sign}{inner})"),
        (operator, _) => format!("({})", parts.join(operator)),
    }
}

fn formatted(line: &str) -> String {
    session().format(&Source::new("", line), &mut MemoryHost::default()).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 400,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_printed_tree_parses_to_itself(line in line()) {
        let text = tree(&line, TreeKind::Syntax).as_ref().map(printed).unwrap_or_default();
        prop_assert_eq!(shape(&text), shape(&line));
    }

    #[test]
    fn formatting_keeps_the_tree_and_the_comment_and_settles_at_once(line in line()) {
        let once = formatted(&line);
        prop_assert_eq!(shape(&once), shape(&line));
        let (code, comment) = once.split_at(once.find("//").unwrap_or(once.len()));
        prop_assert_eq!(comment, &line[line.find("//").unwrap_or(line.len())..]);
        prop_assert!(code.is_ascii());
        prop_assert_eq!(formatted(&once), once);
    }

    #[test]
    fn a_checked_line_meets_only_run_time_errors(line in line()) {
        let (source, mut host) = (Source::new("", line), MemoryHost::default());
        let checked = prepared().check(&source, &mut MemoryHost::default());
        let outcome = prepared().run(&source, &mut host, &mut Budget::default());
        prop_assert_eq!(checked.is_err(), outcome == Err(Failure::Refused));
        if checked.is_ok() && outcome.is_err() {
            prop_assert_eq!(host.reports.last().unwrap().code.phase, Phase::Runtime);
        }
    }

    #[test]
    fn a_failed_line_leaves_no_trace(line in prop_oneof![line(), damaged_line()]) {
        let (mut session, mut host) = (prepared(), MemoryHost::default());
        let before = session.variables();
        if session.run(&Source::new("", line), &mut host, &mut Budget::default()).is_err() {
            prop_assert_eq!(session.variables(), before);
            prop_assert!(host.output.is_empty());
        }
    }

    #[test]
    fn a_damaged_line_gets_at_most_one_error_which_can_be_drawn(line in damaged_line()) {
        let (source, mut host) = (Source::new("", line), MemoryHost::default());
        let failed = prepared().check(&source, &mut host).is_err();
        let errors = host.reports.iter().filter(|report| report.code.id.starts_with('E'));
        prop_assert_eq!(errors.count(), usize::from(failed));

        _ = session().tree(&source, TreeKind::Derivation, &mut host);
        _ = prepared().command("plot", source.span(), &source, &mut host, &mut Budget::default());
        for report in &host.reports {
            let drawn = Renderer::new(ErrorFormat::Rich, Locale::Es, false).render(&source, report);
            prop_assert!(drawn.contains(report.code.id) && !drawn.contains('\u{1b}'), "{}", drawn);
        }
        let spans = Policalc.highlight(&source);
        prop_assert!(spans.is_sorted_by(|a, b| a.0.end() <= b.0.start()));
    }
}
