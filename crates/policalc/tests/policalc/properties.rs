//! What holds for any line, valid or damaged.

use fastrand::Rng;
use langs_diagnostics::{ErrorFormat, Locale, Phase, Renderer, Source};
use langs_language::{Budget, Failure, Language, MemoryHost, Session, TreeKind};
use langs_policalc::Policalc;
use langs_tree::Tree;

use crate::invention::{damaged_line, line};
use crate::{answer, session, shape, tree};

/// Lines that `invent` writes. An unoptimised build tries a few, and leaves the rest to `just test-more`.
fn some(invent: fn(&mut Rng) -> String) -> impl Iterator<Item = String> {
    let count = if cfg!(debug_assertions) { 60 } else { 2000 };
    (0..count).map(move |seed| invent(&mut Rng::with_seed(seed)))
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

#[test]
fn a_printed_tree_parses_to_itself() {
    for line in some(line) {
        let text = tree(&line, TreeKind::Syntax).as_ref().map(printed).unwrap_or_default();
        assert_eq!(shape(&text), shape(&line), "{line}");
    }
}

#[test]
fn formatting_keeps_the_tree_and_the_comment_and_settles_at_once() {
    for line in some(line) {
        let once = formatted(&line);
        assert_eq!(shape(&once), shape(&line), "{line}");
        let (code, comment) = once.split_at(once.find("//").unwrap_or(once.len()));
        assert_eq!(comment, &line[line.find("//").unwrap_or(line.len())..]);
        assert!(code.is_ascii(), "{line}");
        assert_eq!(formatted(&once), once, "{line}");
    }
}

#[test]
fn a_checked_line_meets_only_run_time_errors() {
    for line in some(line) {
        let (source, mut host) = (Source::new("", &line), MemoryHost::default());
        let checked = prepared().check(&source, &mut MemoryHost::default());
        let outcome = prepared().run(&source, &mut host, &mut Budget::default());
        assert_eq!(checked.is_err(), outcome == Err(Failure::Refused), "{line}");
        if checked.is_ok() && outcome.is_err() {
            assert_eq!(host.reports.last().unwrap().code.phase, Phase::Runtime, "{line}");
        }
    }
}

#[test]
fn a_failed_line_leaves_no_trace() {
    for line in some(line).chain(some(damaged_line)) {
        let (mut session, mut host) = (prepared(), MemoryHost::default());
        let before = session.variables();
        if session.run(&Source::new("", &line), &mut host, &mut Budget::default()).is_err() {
            assert_eq!(session.variables(), before, "{line}");
            assert!(host.output.is_empty(), "{line}");
        }
    }
}

#[test]
fn a_damaged_line_gets_at_most_one_error_which_can_be_drawn() {
    for line in some(damaged_line) {
        let (source, mut host) = (Source::new("", &line), MemoryHost::default());
        let failed = prepared().check(&source, &mut host).is_err();
        let errors = host.reports.iter().filter(|report| report.code.id.starts_with('E'));
        assert_eq!(errors.count(), usize::from(failed), "{line}");

        _ = session().tree(&source, TreeKind::Derivation, &mut host);
        _ = prepared().command("plot", source.span(), &source, &mut host, &mut Budget::default());
        for report in &host.reports {
            let drawn = Renderer::new(ErrorFormat::Rich, Locale::Es, false).render(&source, report);
            assert!(drawn.contains(report.code.id) && !drawn.contains('\u{1b}'), "{drawn}");
        }
        let spans = Policalc.highlight(&source);
        assert!(spans.is_sorted_by(|a, b| a.0.end() <= b.0.start()), "{line}");
    }
}
