//! Policalc through its public interface.

mod editing;
mod generator;
mod invention;
mod limits;
mod plot;
mod properties;
mod stages;
mod trees;

use langs_diagnostics::Source;
use langs_language::{Budget, Language, MemoryHost, Recipe, Session, Settings, TreeKind};
use langs_policalc::Policalc;
use langs_tree::Tree;

fn session() -> Box<dyn Session> {
    Policalc.session(&Settings::default())
}

/// What a line writes, without its line end, or else the code of its error.
fn answer(session: &mut dyn Session, line: &str) -> String {
    let mut host = MemoryHost::default();
    let outcome = session.run(&Source::new("test", line), &mut host, &mut Budget::default());
    assert!(outcome.is_ok() || host.output.is_empty());
    match outcome {
        Ok(()) => String::from_utf8(host.output).unwrap().trim_end().to_owned(),
        Err(_) => host.reports.last().unwrap().code.id.to_owned(),
    }
}

/// The answers of a program's lines, in a new session.
fn answers(program: &str) -> Vec<String> {
    let mut session = session();
    program.lines().map(|line| answer(&mut *session, line)).collect()
}

fn tree(line: &str, kind: TreeKind) -> Option<Tree> {
    session().tree(&Source::new("test", line), kind, &mut MemoryHost::default()).unwrap()
}

fn generated(seed: u64, extended: bool) -> String {
    let mut recipe = Recipe::new(seed);
    recipe.extended = extended;
    Policalc.generate(&recipe).unwrap().program
}

/// The syntax tree of a line, as text.
fn shape(line: &str) -> String {
    let mut text = String::new();
    if let Some(tree) = tree(line, TreeKind::Syntax) {
        langs_tree::verarbol(&tree, &mut text).unwrap();
    }
    text
}
