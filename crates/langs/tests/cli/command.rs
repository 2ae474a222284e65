//! The command's contract: its forms, options, statuses and streams.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::support::*;

const ONE: &str = "execute write 1 done";

#[test]
fn the_language_comes_from_the_extension_the_subcommand_or_lang() {
    let folder = folder_with(&[("a.BR", ONE), ("a.brainiac", ONE), ("test", ONE), ("bot", ONE)]);
    let forms = [
        "a.BR",
        "a.brainiac --strict",
        "brainiac test",
        "--strict brainiac test",
        "--lang brainiac test",
        "--lang brainiac bot",
        "brainiac -",
        "brainiac",
    ];
    for arguments in forms {
        assert_eq!(
            langs_in(folder.path(), arguments, ONE),
            Answer { out: "1\n".into(), err: String::new(), status: 0 },
            "{arguments}"
        );
    }
}

#[cfg(unix)]
#[test]
fn a_link_acts_as_its_subcommand() {
    let folder = folder_with(&[]);
    std::os::unix::fs::symlink(BINARY, folder.path().join("policalc")).unwrap();
    let got = answer(command(folder.path().join("policalc")).arg("-s"), "escribe 2\n");
    assert_eq!(got.out, "( \"escribe\" ( \"2\" ) )\n");
}

#[test]
fn bad_usage_says_why_and_exits_with_2() {
    let cases = [
        ("notes.txt", ".br .brainiac .bot .poli .policalc .stk .stokhos"),
        ("missing.br", "no such file"),
        ("missing.br --locale es", "no existe"),
        ("brainiak", "did you mean `langs brainiac`?"),
        ("bot --python2", "only to Policalc"),
        ("policalc --engine native", "only to BRAINIAC, BOT"),
        ("stokhos -a", "only to Policalc"),
        ("brainiac --seed 1", "only to Stókhos"),
        ("brainiac --lines", "only to BOT"),
        ("bot -l -s", "cannot be used with"),
        ("bot -l --format svg", "--format"),
        ("bot --timeout 0", "above 0"),
        ("bot --lang policalc a", "two different"),
        ("bot a b", "one file"),
        ("explain E9999", "no code"),
    ];
    for (arguments, reason) in cases {
        let got = langs(arguments, "");
        assert!(
            got.status == 2 && got.out.is_empty() && got.err.contains(reason),
            "{arguments}: {got:?}"
        );
    }
}

#[test]
fn the_status_tells_the_kind_of_failure() {
    let cases = [
        ("brainiac", "execute write x done", 1),
        ("brainiac", "execute write 1 / 0 done", 3),
        ("brainiac", "declare n :: integer execute read n done\n7", 1),
        ("policalc", "escribe 1 / 0\nescribe 1\n", 1),
        ("stokhos", "1 / 0\n1\n", 1),
        ("stokhos --max-steps 9", "histogram('uniform()', 10, 1, 0, 1)\n", 3),
        ("stokhos --max-steps 10", "histogram('uniform()', 10, 1, 0, 1)\n", 0),
    ];
    for (arguments, source, status) in cases {
        assert_eq!(langs(arguments, source).status, status, "{source}");
    }
}

#[test]
fn json_errors_have_every_field_and_count_characters() {
    let got = langs("brainiac --error-format json", "execute\n\t$- ñ -$ write nope done");
    let expected = serde_json::json!({
        "severity": "error", "phase": "static", "code": "E0301", "message": "`nope` is not declared; declare it with its type, as in `declare nope :: integer`",
        "file": "<stdin>", "line": 2, "column": 16, "end_line": 2, "end_column": 20,
    });
    assert_eq!(serde_json::from_str::<serde_json::Value>(&got.err).unwrap(), expected);
}

#[test]
fn the_locale_comes_from_the_first_variable_that_is_set() {
    for (all, messages, lang, is_spanish) in
        [("", "", "es_VE.UTF-8", true), ("", "en_US", "es", false), ("es_ES", "C", "C", true)]
    {
        let mut command = command(BINARY);
        command.arg("brainiac").envs([("LC_ALL", all), ("LC_MESSAGES", messages), ("LANG", lang)]);
        assert_eq!(
            answer(&mut command, "execute write n done").err.contains("no se ha declarado"),
            is_spanish
        );
    }
}

#[test]
fn a_pipe_gets_colour_only_on_request() {
    for (option, is_coloured) in [("", false), ("--color always", true)] {
        assert_eq!(
            langs(&format!("bot --error-format rich {option}"), "?").err.contains('\x1b'),
            is_coloured
        );
    }
}

#[test]
fn rich_shows_fifty_errors_and_counts_the_rest() {
    let got = langs("brainiac --error-format rich", "?\n".repeat(3000));
    assert_eq!(got.err.matches("error[E0101]").count(), 50);
    assert!(got.err.contains("3000 errors in all, 2950 not shown"));
    assert_eq!(langs("brainiac", "?\n".repeat(3000)).err.lines().count(), 3000);
}

#[test]
fn each_reply_comes_before_the_next_line_is_waited_for() {
    for (language, question, reply) in
        [("policalc", "escribe 6 * 7\r", "42\n"), ("stokhos", "6 * 7\n", "OK: 6 * 7 ==> 42\n")]
    {
        let mut child = command(BINARY)
            .arg(language)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (mut questions, mut replies) =
            (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
        for _ in 0..3 {
            let mut line = String::new();
            questions.write_all(question.as_bytes()).unwrap();
            replies.read_line(&mut line).unwrap();
            assert_eq!(line, reply);
        }
        drop(questions);
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn loaded_files_are_found_beside_their_loader_and_their_errors_are_kept() {
    let folder = folder_with(&[]);
    fs::create_dir(folder.path().join("models")).unwrap();
    fs::write(folder.path().join("models/a.stk"), ".load b.stk # beside this one\n.load a.stk\n")
        .unwrap();
    fs::write(folder.path().join("models/b.stk"), b"# a\xF1o\r\nnum n := 1;\r\n1 / 0\r\n").unwrap();
    let got = langs_in(
        folder.path(),
        "stokhos",
        ".load models/a.stk\n.load none\n.failed\n.reset\n.failed\nn\n.\nn\n",
    );
    let lines: Vec<_> = got.out.lines().collect();
    let starts = [
        "ACK: num n",
        "ERROR: ",
        "ERROR: cannot load `a.stk`: it would load itself",
        "ERROR: cannot load `none`",
        "[",
        "    (b.stk, 3, ",
        "    (models/a.stk, 2, ",
        "]",
        "[",
        "]",
        "OK: n ==> 1",
    ];
    assert!(
        lines.len() == starts.len()
            && lines.iter().zip(starts).all(|(line, start)| line.starts_with(start)),
        "{got:?}"
    );
}

#[test]
fn completions_know_the_languages_and_the_options() {
    for shell in ["bash", "zsh", "fish"] {
        let script = langs(&format!("completions {shell}"), "").out;
        assert!(
            ["stokhos", "max-steps", "explain"].iter().all(|word| script.contains(word)),
            "{shell}"
        );
    }
}

#[test]
fn every_code_has_an_example_unless_no_short_program_raises_it() {
    let listing = langs("explain", "").out;
    let ids = listing.lines().filter_map(|line| line.split(':').next());
    let bare: Vec<_> =
        ids.filter(|id| !langs(&format!("explain {id}"), "").out.contains("Repaired:")).collect();
    assert_eq!(bare, ["E0102", "E0202", "E0403", "E0404"]);
}

#[test]
fn a_plot_is_never_saved_over_a_loaded_file() {
    let folder = folder_with(&[("model.svg", ".plot [1] > model.svg\n")]);
    assert!(langs_in(folder.path(), "stokhos", ".load model.svg").out.starts_with("ERROR: "));
    assert!(fs::read_to_string(folder.path().join("model.svg")).unwrap().starts_with(".plot"));
}
