//! `langs test` and `langs generate`, as a teacher uses them.

use std::fs;
use std::path::Path;

use tempfile::TempDir;

use crate::support::*;

const WRITES: &str = "execute write 1 done\n";
const FAILS: &str = "execute write 1; write 1 / 0 done\n";

fn read(folder: &TempDir, name: &str) -> Option<String> {
    fs::read_to_string(folder.path().join(name)).ok()
}

fn contents(folder: &Path) -> Vec<(std::ffi::OsString, Vec<u8>)> {
    let entries = fs::read_dir(folder).unwrap().map(Result::unwrap);
    let mut files: Vec<_> =
        entries.map(|entry| (entry.file_name(), fs::read(entry.path()).unwrap())).collect();
    files.sort();
    files
}

#[test]
fn update_writes_what_test_then_expects() {
    let folder = folder_with(&[
        ("-a ñ.br", "declare n :: integer execute read n; write n done"),
        ("-a ñ.in", "7\n"),
        ("-a ñ.err", "static\n"),
        ("deep/fails.br", FAILS),
        ("real.poli", "escribe 0.1 + 0.2\nescribe y\n"),
        ("real.args", "\u{FEFF}--python2\r\n"),
        ("reply.stk", "1\ny\n"),
    ]);
    assert_eq!(langs_in(folder.path(), "test .", "").status, 1);
    assert_eq!(langs_in(folder.path(), "test . --update", "").status, 0);
    let expected = [
        ("-a ñ.out", Some("7\n")),
        ("-a ñ.err", None),
        ("deep/fails.out", Some("1\n")),
        ("deep/fails.err", Some("runtime\n")),
        ("real.out", Some("0.3\n")),
        ("real.stderr", Some("Linea 2: Error semantico.\n")),
        ("reply.out", Some("OK: 1 ==> 1\nERROR\n")),
    ];
    for (name, text) in expected {
        assert_eq!(read(&folder, name).as_deref(), text, "{name}");
    }
    assert_eq!(langs_in(folder.path(), "test .", "").out, "4 passed, 0 failed\n");
    assert_eq!(
        langs_in(folder.path(), "test . --update", "").out,
        "0 updated, 4 unchanged, 0 failed\n"
    );
}

#[test]
fn update_records_no_answer_that_would_not_come_again() {
    let folder = folder_with(&[
        ("bad-option.br", WRITES),
        ("bad-option.args", "--python2"),
        ("random.stk", "uniform()\n"),
        ("twin.br", WRITES),
        ("twin.poli", "escribe 2\n"),
    ]);
    let before = contents(folder.path());
    let got = langs_in(folder.path(), "test . --update", "");
    assert!(got.status == 1 && got.out.ends_with("0 updated, 0 unchanged, 4 failed\n"), "{got:?}");
    assert_eq!(contents(folder.path()), before);
}

#[test]
fn a_failure_shows_the_program_the_input_and_a_diff() {
    let program = "declare n :: integer execute\n  write 0; read n; write n\ndone\n";
    let folder = folder_with(&[("echo.br", program), ("echo.in", "7\n"), ("echo.out", "0\n8\n")]);
    insta::assert_snapshot!(langs_in(folder.path(), "test .", "").out, @r"
    FAILED echo: the output differs
    program:
        declare n :: integer execute
          write 0; read n; write n
        done
    input:
        7
    difference, from line 2 (- expected, + got):
        0
      - 8
      + 7

    0 passed, 1 failed
    ");
}

#[test]
fn langs_itself_is_held_to_the_phase_and_the_bytes() {
    let folder = folder_with(&[
        ("blank.br", WRITES),
        ("blank.out", "1 \r\n"),
        ("phase.br", FAILS),
        ("phase.out", "1\n"),
        ("phase.err", "static\n"),
    ]);
    let got = langs_in(folder.path(), "test .", "");
    assert!(got.out.contains("expected a static error, got a run-time error"), "{got:?}");
    assert!(got.out.ends_with("0 passed, 2 failed\n"), "{got:?}");
    assert!(
        langs_in(folder.path(), "test . --compare loose", "").out.ends_with("1 passed, 1 failed\n")
    );
}

#[test]
fn a_folder_with_no_cases_is_an_error() {
    let folder = folder_with(&[("notes.txt", "")]);
    for arguments in ["test .", "test absent", "test notes.txt"] {
        assert_eq!(langs_in(folder.path(), arguments, "").status, 2, "{arguments}");
    }
}

#[test]
fn reports_hold_every_case() {
    let folder = folder_with(&[
        ("a&b.br", "$$ <]]>\u{1}\nexecute write 1 done"),
        ("good.br", WRITES),
        ("good.out", "1\n"),
    ]);
    let report = |format: &str| {
        let got = langs_in(folder.path(), &format!("test . --report {format}"), "");
        assert_eq!(got.status, 1);
        got.out
    };
    let json: serde_json::Value = report("json").parse().unwrap();
    assert_eq!((&json["passed"], &json["cases"][0]["status"]), (&1.into(), &"failed".into()));
    let tests = &report("gradescope").parse::<serde_json::Value>().unwrap()["tests"];
    let passed = serde_json::json!({
        "name": "good", "score": 1, "max_score": 1, "status": "passed", "output": "", "visibility": "visible",
    });
    assert_eq!((&tests[0]["score"], &tests[1]), (&0.into(), &passed));
    let junit = report("junit");
    for piece in [r#"tests="2" failures="1""#, r#"name="a&amp;b""#, r"$$ &lt;]]&gt;\u{1}"] {
        assert!(junit.contains(piece), "{junit}");
    }
}

mod generated_cases {
    use super::*;

    for_each_language!(check, has_generator);

    fn check(language: &str, extension: &str) {
        let folder = folder_with(&[]);
        let run = |arguments: &str| langs_in(folder.path(), arguments, "");
        let generate = |rest: &str| run(&format!("generate {language} --count 8 {rest}")).status;
        let [one, other] = ["one", "other"].map(|name| folder.path().join(name));
        assert_eq!(generate("--seed 1 --errors 50 --out one"), 0);
        assert_eq!(run("test one --update -- --strict").out, "0 updated, 8 unchanged, 0 failed\n");
        let is_faulty = |path: &&std::path::PathBuf| {
            beside(path, "err").or(beside(path, "stderr")).is_some()
                || beside(path, "out").unwrap().contains("ERROR")
        };
        assert_eq!(files(&one, extension).iter().filter(is_faulty).count(), 4);

        assert_eq!(generate("--seed 2 --errors 100 --out other"), 0);
        let before = contents(&other);
        assert_eq!(generate("--seed 1 --errors 50 --out other"), 2);
        assert_eq!(contents(&other), before);
        assert_eq!(generate("--seed 1 --errors 50 --out other --force"), 0);
        assert_eq!(contents(&other), contents(&one));
    }
}

/// The stand-ins here are shell scripts.
#[cfg(unix)]
mod other_programs {
    use std::os::unix::fs::PermissionsExt;
    use std::process::Command;
    use std::time::Duration;

    use super::*;

    fn test(folder: &TempDir, program: &str, options: &str) -> Command {
        let mut command = command(BINARY);
        command.args(["test", "cases", "--program", program]).args(options.split_whitespace());
        command.env("LANGS", BINARY).current_dir(folder);
        command
    }

    fn failing_case() -> TempDir {
        folder_with(&[("cases/a.br", FAILS), ("cases/a.out", "1\n"), ("cases/a.err", "runtime\n")])
    }

    /// Waits a little for the process in the file `pid` to be gone, or to be only a zombie.
    fn has_ended(folder: &TempDir) -> bool {
        let pid = read(folder, "pid").unwrap();
        let state = || fs::read_to_string(format!("/proc/{}/stat", pid.trim())).ok();
        eventually(|| state().is_none_or(|state| state.contains(") Z ")))
    }

    fn eventually(holds: impl Fn() -> bool) -> bool {
        (0..2000).any(|_| {
            holds() || {
                std::thread::sleep(Duration::from_millis(10));
                false
            }
        })
    }

    #[test]
    fn the_path_is_one_argument_and_meets_no_shell() {
        let name = "cases/$(touch hit); 'a' b";
        let folder =
            folder_with(&[(&format!("{name}.br"), WRITES), (&format!("{name}.out"), WRITES)]);
        for program in ["cat {}", "cat", r#"sh -c 'cat "${0#--file=}"' --file={}"#] {
            assert_eq!(answer(&mut test(&folder, program, ""), "").status, 0, "{program}");
        }
        assert_eq!(answer(&mut test(&folder, "sh -c 'cat {}'", ""), "").status, 2);
        assert_eq!(read(&folder, "hit"), None);
    }

    #[test]
    fn a_case_gives_its_options_only_where_they_are_asked_for() {
        let folder = folder_with(&[
            ("cases/a.bot", ""),
            ("cases/a.args", "--lines --strict"),
            ("cases/a.out", "x --lines --strict"),
        ]);
        assert_eq!(answer(&mut test(&folder, "echo x {args}", ""), "").status, 0);
        assert_eq!(answer(&mut test(&folder, "echo x", ""), "").status, 1);
    }

    #[test]
    fn an_error_must_be_signalled_without_a_crash() {
        let rows = [
            ("echo 1; exit 1", "", 0),
            ("printf \"1 \\r\\nError: cero\"", "", 0),
            ("printf \"1 \\r\\nError: cero\"", "--compare exact", 1),
            ("echo 1; echo Fallo", "", 1),
            ("echo 1; echo Fallo", "--error-pattern ^Fallo", 0),
            ("echo 1", "", 1),
            ("echo 1; echo Error; kill -9 $$", "", 1),
            ("echo 1; exit 139", "", 1),
            ("echo 1; ./absent", "", 1),
            ("echo 1; sh absent", "", 1),
        ];
        let folder = failing_case();
        for (script, options, status) in rows {
            let got = answer(&mut test(&folder, &format!("sh -c '{script}'"), options), "");
            assert_eq!(got.status, status, "{script} {options}\n{}", got.out);
        }
    }

    #[test]
    fn one_folder_serves_every_stage() {
        let folder = folder_with(&[
            ("cases/a.br", FAILS),
            ("cases/b.br", "execute ! done"),
            ("cases/c.br", "execute write x done"),
            ("cases/d.poli", "escribe y\n"),
        ]);
        let status = |arguments: &str, stage: &str| {
            let program = format!(r#"sh -c '"$LANGS" {arguments} "$0"' {{}}"#);
            answer(&mut test(&folder, &program, &format!("--stage {stage}")), "").status
        };
        assert_eq!([status("-l", "tokens"), status("--check", "check")], [0, 0]);
        assert_eq!(
            [status("--check", "tokens"), status("-s", "check"), status("", "check")],
            [1, 1, 1]
        );
    }

    #[test]
    fn endless_output_is_cut_short() {
        let got = answer(&mut test(&failing_case(), "yes", "--timeout 60"), "");
        assert!(
            got.out.starts_with("FAILED a: too much output") && got.out.len() < 2000,
            "{got:?}"
        );
    }

    #[test]
    fn the_whole_group_ends_with_the_case() {
        let folder = failing_case();
        let got =
            answer(&mut test(&folder, "sh -c 'sleep 600 & echo $! > pid; echo 1; exit 1'", ""), "");
        assert!(got.status == 0 && has_ended(&folder), "{got:?}");
        let got = answer(
            &mut test(&folder, "sh -c 'sleep 600 & echo $! > pid; wait'", "--timeout 0.5"),
            "",
        );
        assert!(
            got.out.starts_with("FAILED a: timed out after 0.5 s") && has_ended(&folder),
            "{got:?}"
        );
    }

    #[test]
    fn the_whole_group_ends_at_ctrl_c() {
        let folder = failing_case();
        let mut command = test(&folder, "sh -c 'sleep 600 & echo $! > pid; wait'", "--timeout 600");
        let mut child = command.stderr(std::process::Stdio::null()).spawn().unwrap();
        assert!(eventually(|| read(&folder, "pid").is_some_and(|pid| pid.ends_with('\n'))));
        Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(130));
        assert!(has_ended(&folder));
    }

    #[test]
    fn a_class_gets_a_row_for_each_submission() {
        let folder = folder_with(&[
            ("cases/one.br", WRITES),
            ("cases/one.out", "1\n"),
            ("cases/two.br", "execute write 2 done"),
            ("cases/two.out", "2\n"),
            ("=1+1/run", "#!/bin/sh\necho 1\n"),
            ("crashes/run", "#!/bin/sh\nkill -9 $$\n"),
            ("empty, late/README", ""),
            ("good/run", "#!/bin/sh\n. ./main\n"),
            ("good/main", "exec \"$LANGS\" \"$1\"\n"),
        ]);
        for name in ["=1+1/run", "crashes/run", "good/run"] {
            fs::set_permissions(folder.path().join(name), fs::Permissions::from_mode(0o755))
                .unwrap();
        }
        let got = answer(&mut test(&folder, "./run {}", "--class ."), "");
        let sheet = "submission,one,two\n'=1+1,1,0\ncrashes,0,0\n\"empty, late\",0,0\ngood,1,1\n";
        assert_eq!((got.status, &*got.out), (1, sheet));
    }
}
