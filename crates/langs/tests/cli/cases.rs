//! Runs the programs of `tests/cases` and `examples`, through `langs test`.

use langs_language::Feature;

use crate::support::*;

for_each_language!(check, |language| has_folder_in("tests/cases", language));

#[test]
fn every_folder_of_programs_belongs_to_a_language() {
    for parent in ["tests/cases", "tests/errors", "examples"] {
        for folder in std::fs::read_dir(root().join(parent)).unwrap() {
            let name = folder.unwrap().file_name();
            assert!(LANGUAGES.iter().any(|language| language.profile().name == name), "{name:?}");
        }
    }
}

fn check(name: &str, _extension: &str) {
    let engines: &[&str] = match language(name).profile().has(Feature::Engines) {
        true if cfg!(feature = "native") => &["--engine interpreter", "--engine native"],
        _ => &[""],
    };
    for folder in ["tests/cases", "examples"] {
        for engine in engines {
            let got = langs(&format!("test {folder}/{name} --timeout 120 -- {engine}"), "");
            assert_eq!(got.status, 0, "{folder} {engine}\n{}{}", got.out, got.err);
        }
    }
}
