//! Snapshots each error beside its program, in both languages, and checks `langs explain`.

use std::fs;
use std::path::Path;

use langs_language::Language;

use crate::support::*;

for_each_language!(check, |language| has_folder_in("tests/errors", language));

fn check(language: &str, extension: &str) {
    let folder = root().join("tests/errors").join(language);
    for path in files(&folder, extension) {
        let [program, options, input] =
            [extension, "args", "in"].map(|part| beside(&path, part).unwrap_or_default());
        let name = path.file_stem().unwrap().to_str().unwrap();
        snapshot(&folder, name, &shown(extension, &program, &options, &input));
    }
    explained(crate::support::language(language), extension, &folder);
}

fn explained(language: &dyn Language, extension: &str, folder: &Path) {
    let mut all = String::new();
    for example in language.profile().examples {
        let id = example.code.id;
        let wrong = shown(extension, example.wrong, example.options, example.input);
        assert!(wrong.contains(&format!("[{id}]")), "{id} is not raised: {wrong}");
        let repaired = run(extension, example.repaired, example.options, example.input);
        assert_eq!((repaired.status, &*repaired.err), (0, ""), "the repair of {id}");
        let page = langs(&format!("explain {id}"), "").out;
        assert!(
            example.wrong.lines().chain(example.repaired.lines()).all(|line| page.contains(line)),
            "{page}"
        );
        // Where a time-out strikes varies from run to run.
        if !example.options.contains("--timeout") {
            all += &format!("======== {id}\n{wrong}");
        }
    }
    snapshot(folder, "explained", &all);
}

fn run(extension: &str, program: &str, options: &str, input: &str) -> Answer {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(format!("program.{extension}")), program).unwrap();
    langs_in(folder.path(), &format!("{options} program.{extension}"), input)
}

fn shown(extension: &str, program: &str, options: &str, input: &str) -> String {
    let mut text = format!("{}\n", program.trim_end());
    for locale in ["en", "es"] {
        let answer = run(
            extension,
            program,
            &format!("--error-format rich --locale {locale} {options}"),
            input,
        );
        assert!(!answer.err.is_empty(), "nothing is reported for {program}");
        text += &format!("-------- {locale}\n");
        // Every run that fails ends with the same line about `langs explain`.
        for line in answer.err.lines().filter(|line| !line.contains("`langs explain ")) {
            text += &format!("{line}\n");
        }
    }
    text
}

fn snapshot(folder: &Path, name: &str, text: &str) {
    insta::with_settings!({snapshot_path => folder, prepend_module_to_snapshot => false, omit_expression => true}, {
        insta::assert_snapshot!(name, text);
    });
}
