//! Holds the source to the rules of `docs/architecture.md`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use crate::support::*;

const STAGES: [&str; 10] = [
    "ast.rs",
    "checked.rs",
    "checker.rs",
    "error.rs",
    "interpreter.rs",
    "lexer.rs",
    "lib.rs",
    "parser.rs",
    "pipeline.rs",
    "token.rs",
];

/// A path from the root of a crate, such as `["messages", "hints"]`.
type ModulePath = Vec<String>;

for_each_language!(only_the_stages_stand_at_the_top, |language| has_folder_in(
    "examples", language
));

fn only_the_stages_stand_at_the_top(name: &str, _: &str) {
    let found = files(&root().join("crates").join(name).join("src"), "rs");
    let found: Vec<_> = found.iter().map(|path| path.file_name().unwrap()).collect();
    assert_eq!(found, STAGES);
}

#[test]
fn no_file_imports_itself_through_others() {
    for folder in fs::read_dir(root().join("crates")).unwrap() {
        let folder = folder.unwrap().path();
        let mut modules = BTreeMap::new();
        read_modules(&folder.join("src"), &[], &mut modules);
        assert_eq!(in_a_circle(&modules), [""; 0], "in {}", folder.display());
    }
}

#[test]
fn a_circle_is_found_through_a_third_file_and_a_reexport() {
    let modules = BTreeMap::from([
        (split(""), "pub use parser::Parser;\n".to_owned()),
        (split("token"), "use crate::{hints, span::Span};\n".to_owned()),
        (split("hints"), "use crate::Parser;\n".to_owned()),
        (split("parser"), "use super::token::{self, Token};\n".to_owned()),
        (split("span"), String::new()),
    ]);
    assert_eq!(in_a_circle(&modules), ["hints", "parser", "token"]);
}

fn split(path: &str) -> ModulePath {
    path.split("::").filter(|part| !part.is_empty()).map(str::to_owned).collect()
}

fn read_modules(folder: &Path, parent: &[String], modules: &mut BTreeMap<ModulePath, String>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path: PathBuf = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let mut module = parent.to_vec();
        if !["lib", "main", "mod"].contains(&name) {
            module.push(name.to_owned());
        }
        if path.is_dir() {
            read_modules(&path, &module, modules);
        } else if name != "tests" && path.extension().is_some_and(|found| found == "rs") {
            modules.insert(module, fs::read_to_string(&path).unwrap());
        }
    }
}

/// The modules that import themselves. A child may import its parent.
fn in_a_circle(modules: &BTreeMap<ModulePath, String>) -> Vec<String> {
    let mut graph = BTreeMap::new();
    for module in modules.keys() {
        let mut imported = BTreeSet::new();
        for path in imports(module, modules) {
            let owner = owner(&path, modules);
            if !module.starts_with(&owner) {
                imported.insert(owner);
            }
        }
        graph.insert(module, imported);
    }
    let mut found = Vec::new();
    for &module in graph.keys() {
        let mut reached = BTreeSet::new();
        let mut pending = vec![module];
        while let Some(next) = pending.pop() {
            pending.extend(graph[next].iter().filter(|&other| reached.insert(other)));
        }
        if reached.contains(module) {
            found.push(module.join("::"));
        }
    }
    found
}

/// The paths within its crate that a module's outermost `use` declarations name.
fn imports(module: &ModulePath, modules: &BTreeMap<ModulePath, String>) -> Vec<ModulePath> {
    let text = format!("\n{}", modules[module]);
    let mut paths = Vec::new();
    for keyword in ["\nuse ", "\npub use ", "\npub(crate) use ", "\npub(super) use "] {
        for declaration in text.split(keyword).skip(1) {
            for written in without_braces(declaration.split(';').next().unwrap()) {
                let mut path = module.clone();
                for part in split(&written) {
                    match part.as_str() {
                        "crate" => path.clear(),
                        "super" => _ = path.pop(),
                        "self" => {}
                        _ => path.push(part),
                    }
                }
                paths.push(path);
            }
        }
    }
    paths
}

/// Spells out `a::{b, c::{d, e}}` as `a::b`, `a::c::d` and `a::c::e`.
fn without_braces(declaration: &str) -> Vec<String> {
    let mut paths = Vec::new();
    let mut prefixes = vec![String::new()];
    for piece in declaration.split_inclusive(['{', ',', '}']) {
        let name = piece.trim_end_matches(['{', ',', '}']).split_whitespace().next();
        let path = prefixes.last().unwrap().clone() + name.unwrap_or_default();
        if piece.ends_with('{') {
            prefixes.push(path);
            continue;
        }
        if name.is_some() {
            paths.push(path);
        }
        if piece.ends_with('}') {
            prefixes.pop();
        }
    }
    paths
}

/// The module that defines what a path names, looking through re-exports.
fn owner(path: &[String], modules: &BTreeMap<ModulePath, String>) -> ModulePath {
    let mut module = path.to_vec();
    let mut item = None;
    while !modules.contains_key(&module) {
        item = module.pop();
    }
    for import in imports(&module, modules) {
        let is_from_a_child = import.len() > module.len() + 1
            && import.starts_with(&module)
            && modules.contains_key(&import[..=module.len()]);
        if is_from_a_child && import.last() == item.as_ref() {
            return owner(&import, modules);
        }
    }
    module
}
