//! Finding, building and starting a submission. Two short cases stand for the syllabus.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use super::*;

const RUNS: &str = "exec \"$LANGS\" brainiac \"$1\"\n";
const CASES: [(&str, &str); 2] =
    [("cases/one.br", "execute write 6 * 7 done"), ("cases/wrong.br", "execute write n done")];

/// Marks the submission `team`, which has these files. None has its execute bit.
fn grade(files: &[(&str, &str)], options: &[&str]) -> Value {
    let folder = folder_with(&[files, &CASES].concat());
    let arguments = [&["brainiac", "team", "--cases", "cases"], options].concat();
    grade_folder(folder.path(), &arguments).remove(0)
}

#[test]
fn the_launcher_is_found_however_it_was_handed_in() {
    let with_late_first_line = format!("# Equipo 3\n#! /no/such/place/bash\n{RUNS}");
    let from_windows = format!("#!/bin/sh\n{RUNS}").replace('\n', "\r\n");
    let layouts = [
        [("team/Brainiac", &*with_late_first_line), ("team/README", "exit 1")],
        [("team/BRAINIAC.sh", &*from_windows), ("team/other.sh", "exit 1")],
        [("team/Entrega 4/brainiac", RUNS), ("team/informe.txt", "")],
        [("team/main.sh", RUNS), ("team/lexer.sh", "exit 1")],
    ];
    for files in layouts {
        let team = grade(&files, &[]);
        assert_eq!(team["mark"], 100.0, "{files:?}: {}", account(&team));
    }
}

#[test]
fn the_build_runs_first_and_the_submissions_own_files_do_not_change() {
    let folder = folder_with(&[("team/source", &format!("echo ran >> log; {RUNS}")), CASES[0]]);
    let arguments =
        ["brainiac", "team", "--cases", "cases", "--build", "cp source brainiac && rm source"];
    let team = grade_folder(folder.path(), &arguments).remove(0);
    assert_eq!(team["mark"], 100.0, "{}", account(&team));
    let left: Vec<_> =
        fs::read_dir(folder.path().join("team")).unwrap().map(Result::unwrap).collect();
    assert_eq!(left.len(), 1);
    assert_eq!(left[0].metadata().unwrap().permissions().mode() & 0o111, 0);
}

#[test]
fn a_submission_that_cannot_start_gets_its_reason() {
    let missing_class =
        "echo 'Error: no se ha encontrado o cargado la clase principal Main' >&2; exit 1";
    let traceback =
        "printf 'Traceback (most recent call last):\\nModuleNotFoundError: ply\\n' >&2; exit 1";
    let submissions: [(&str, &str, &[&str], &str); 7] = [
        ("team/informe.pdf", "", &[], "found no launcher (`brainiac`"),
        ("team/Makefile", "all:", &[], "--build make"),
        (
            "team/Makefile",
            "all:",
            &["--build", "echo 'ghc: not found' >&2; false"],
            "--build failed: ghc: not found",
        ),
        ("team/brainiac", "absent-interpreter main.x", &[], "absent-interpreter"),
        ("team/brainiac", missing_class, &[], "clase principal"),
        ("team/brainiac", "cat main.exe; true", &[], "could not be run"),
        ("team/brainiac", traceback, &[], "ModuleNotFoundError: ply"),
    ];
    for (name, text, options, reason) in submissions {
        let team = grade(&[(name, text)], options);
        let problem = team["problem"].as_str().unwrap_or_default();
        assert!(team["mark"] == 0.0 && problem.contains(reason), "{text}: {}", account(&team));
    }
}

#[test]
fn a_submission_that_hangs_is_started_only_once() {
    let folder = folder_with(&[]);
    let log = folder.path().join("log");
    fs::create_dir(folder.path().join("team")).unwrap();
    fs::write(
        folder.path().join("team/brainiac"),
        format!("echo ran >> '{}'; sleep 100", log.display()),
    )
    .unwrap();
    let team = grade_folder(folder.path(), &["brainiac", "team", "--timeout", "1"]).remove(0);
    assert!(team["problem"].as_str().unwrap().contains("timed out"), "{}", account(&team));
    assert_eq!(fs::read_to_string(log).unwrap(), "ran\n");
}

#[test]
fn a_class_is_marked_team_by_team_and_its_cases_are_no_team() {
    let files = [("a/brainiac", RUNS), ("b/notes.txt", ""), ("c/brainiac", "echo 41")];
    let folder = folder_with(&[&files[..], &CASES].concat());
    let class = grade_folder(folder.path(), &["brainiac", ".", "--class", "--cases", "cases"]);
    let marks: Vec<_> =
        class.iter().map(|team| (team["name"].as_str(), team["mark"].as_f64())).collect();
    assert_eq!(marks, [(Some("a"), Some(100.0)), (Some("b"), Some(0.0)), (Some("c"), Some(0.0))]);
}

#[test]
fn an_empty_folder_and_an_archive_that_was_not_unpacked_are_named_as_such() {
    let files = [
        ("a/brainiac", RUNS),
        ("a.zip", ""),
        ("b/informe.pdf", ""),
        ("b/Proyecto.ZIP", ""),
        ("c.tar.gz", ""),
        ("d/.DS_Store", ""),
    ];
    let folder = folder_with(&[&files[..], &CASES].concat());
    let arguments = ["brainiac", ".", "--class", "--cases", "cases", "--build", "false"];
    let class = grade_folder(folder.path(), &arguments);
    let problems: Vec<_> = class
        .iter()
        .map(|team| (team["name"].as_str().unwrap(), team["problem"].as_str()))
        .collect();
    let expected = [
        ("a", None),
        ("b", Some("`Proyecto.ZIP` is an archive; unpack it and mark again")),
        ("c.tar.gz", Some("`c.tar.gz` is an archive; unpack it and mark again")),
        ("d", Some("the folder is empty")),
    ];
    assert_eq!(problems, expected);
}

#[test]
fn runs_that_share_a_file_do_not_fail_each_other() {
    let cases: Vec<_> =
        (0..4).map(|n| (format!("cases/{n}.br"), format!("execute write {n} done"))).collect();
    let mut files: Vec<_> = cases.iter().map(|(name, text)| (&**name, &**text)).collect();
    files.push(("team/brainiac", "cp \"$1\" same.br; sleep 0.02; exec \"$LANGS\" same.br"));
    let arguments = ["brainiac", "team", "--cases", "cases", "--jobs", "4"];
    let team = grade_folder(folder_with(&files).path(), &arguments).remove(0);
    assert_eq!(team["mark"], 100.0, "{}", account(&team));
}

#[test]
fn a_missing_folder_is_status_2() {
    let got = langs("grade bot no-such-folder", "");
    assert!(got.status == 2 && got.err.contains("no-such-folder"), "{got:?}");
}
