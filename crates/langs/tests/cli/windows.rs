//! The grader on Windows. The stand-ins for submissions are batch files and copies of `langs`.

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

use crate::support::*;

const CASE: [(&str, &str); 2] =
    [("my cases/año 1.br", "execute write 1; write 2 done"), ("my cases/año 1.out", "1\n2\n")];

/// A batch file that runs a program, as a correct submission does.
const CORRECT: &str = "@\"%LANGS%\" brainiac %1\r\n";

fn folder_with_a_case(files: &[(&str, &str)]) -> TempDir {
    folder_with(&[&CASE, files].concat())
}

fn copy_langs(folder: &TempDir, name: &str) {
    let copy = folder.path().join(name);
    fs::create_dir_all(copy.parent().unwrap()).unwrap();
    fs::copy(BINARY, copy).unwrap();
}

fn tool(folder: &TempDir, arguments: &[&str]) -> Command {
    let mut command = command(BINARY);
    command.args(arguments).current_dir(folder);
    command.env("LANGS", std::path::absolute(BINARY).unwrap());
    command
}

fn test(folder: &TempDir, program: &str, seconds: &str) -> Answer {
    answer(&mut tool(folder, &["test", "my cases", "--program", program, "--timeout", seconds]), "")
}

/// What the report says of each submission in the folder `class`.
fn grade(folder: &TempDir, options: &[&str]) -> Vec<Value> {
    let mut command = tool(folder, &["grade", "brainiac", "class", "--class", "--report", "json"]);
    command.args(["--stage", "parse", "--timeout", "120"]).args(options);
    let system = Path::new(&std::env::var_os("SystemRoot").unwrap()).join("System32");
    let path = [folder.path().join("WindowsApps"), folder.path().join("installed"), system];
    let got = answer(command.env("PATH", std::env::join_paths(path).unwrap()), "");
    assert_eq!(got.status, 0, "{got:?}");
    let report: Value = serde_json::from_str(&got.out).unwrap();
    report["submissions"].as_array().unwrap().clone()
}

#[test]
fn a_command_may_have_backslashes_and_blanks_and_lack_its_extension() {
    let folder = folder_with_a_case(&[("my tools/run.bat", CORRECT), ("here.cmd", CORRECT)]);
    copy_langs(&folder, "bin/mine.exe");
    let whole_path =
        format!("\"{}\" {{}}", folder.path().join("my tools").join("run.bat").display());
    let programs =
        [r".\bin\mine.exe {}", r"bin\mine {}", r"'my tools\run' {}", "here {}", &whole_path];
    for program in programs {
        let got = test(&folder, program, "120");
        assert_eq!(got.out, "1 passed, 0 failed\n", "{program}: {got:?}");
    }
}

#[test]
fn a_line_may_end_with_a_carriage_return() {
    let folder = folder_with_a_case(&[("run.bat", "@echo 1\r\n@echo 2\r\n")]);
    assert_eq!(test(&folder, "run.bat", "120").status, 0);
}

#[test]
fn the_name_of_a_case_is_not_run_by_a_batch_file() {
    let name = "my cases/a&mkdir hit&%LANGS%";
    let (program, output) = (format!("{name}.br"), format!("{name}.out"));
    let folder = folder_with_a_case(&[
        (&program, "execute write 1; write 2 done"),
        (&output, "1\n2\n"),
        ("run.bat", "@echo 1\r\n@echo 2\r\n"),
    ]);
    assert_eq!(test(&folder, "run.bat {}", "120").status, 0);
    assert!(!folder.path().join("hit").exists());
}

#[test]
fn a_crash_and_a_missing_command_are_not_taken_for_errors_of_the_program() {
    let rows = [
        ("@exit -1073741819\r\n", "crashed with exception 0xC0000005"),
        ("@absent\r\n@exit %ERRORLEVEL%\r\n", "a command could not be run"),
    ];
    for (script, reason) in rows {
        let got = test(&folder_with_a_case(&[("run.bat", script)]), "run.bat", "120");
        assert!(got.out.contains(reason), "{got:?}");
    }
}

#[test]
fn a_time_out_ends_what_the_command_started() {
    let folder = folder_with_a_case(&[
        ("run.bat", "@\"%LANGS%\" endless.br --timeout 600 > started.txt\r\n"),
        ("endless.br", "execute write 1; while true do {} at [1] done done"),
    ]);
    let started = folder.path().join("started.txt");
    // On a slow machine, a short time may be up before the grandchild has started.
    for seconds in ["2", "8", "60"] {
        assert!(test(&folder, "run.bat", seconds).out.contains("timed out"));
        if fs::read(&started).is_ok_and(|output| output == b"1\n") {
            break;
        }
    }
    assert_eq!(fs::read(&started).unwrap(), b"1\n");
    // A file can be opened without sharing only if no process has it open.
    let mut options = fs::File::options();
    std::os::windows::fs::OpenOptionsExt::share_mode(options.write(true), 0);
    options.open(started).unwrap().write_all(b"ended").unwrap();
}

#[test]
fn compare_finds_a_difference_only_where_there_is_one() {
    let folder = folder_with(&[("my tools/right.bat", CORRECT), ("wrong.bat", "@echo 7\r\n")]);
    for (program, status) in [(r#""my tools\right.bat" {}"#, 0), (r".\wrong.bat {}", 1)] {
        let mut command = tool(&folder, &["compare", "brainiac", "--program", program]);
        let got = answer(command.args(["--seed", "1", "--count", "5", "--timeout", "120"]), "");
        assert_eq!(got.status, status, "{got:?}");
    }
}

#[test]
fn grade_finds_each_kind_of_launcher() {
    let folder = folder_with(&[
        // It does not turn its echo off, and it has a twin for Unix.
        ("class/a batch file/SintBrainiac.bat", "\"%LANGS%\" brainiac -s %1\r\n"),
        ("class/a batch file/SintBrainiac", "#!/bin/sh\nexit 1\n"),
        ("class/in python/main.py", "#!/usr/bin/env python3\n"),
        ("WindowsApps/python.bat", "@exit 9009\r\n"),
        ("WindowsApps/python3.bat", "@exit 9009\r\n"),
        ("installed/py.bat", "@if \"%~1 %PYTHONUTF8%\"==\"-3 1\" \"%LANGS%\" brainiac -s %3\r\n"),
    ]);
    let submissions = grade(&folder, &[]);
    assert_eq!(submissions.len(), 2);
    for submission in submissions {
        assert_eq!(submission["mark"], 100.0, "{submission}");
    }
}

#[test]
fn grade_builds_with_a_quoted_command_and_starts_the_executable() {
    let folder = folder_with(&[("class/team/notes.c", "")]);
    let build = r#"copy "%LANGS%" "my parser.exe""#;
    let submissions = grade(&folder, &["--build", build, "--program", r"'.\my parser.exe' -s {}"]);
    assert_eq!(submissions[0]["mark"], 100.0, "{}", submissions[0]);
}
