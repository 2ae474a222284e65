//! `--compare lenient` and `--stage parse`, in `test` and in `compare`.

use super::*;

const SUGGESTION: &str = "`--compare lenient`";

/// A right interpreter with a banner, `True` for `true`, and its errors on standard output.
const CHATTY: &str = r#"echo Bienvenido; "$LANGS" "$1" 2>&1 | sed 's/true/True/'"#;

const CASES: &[(&str, &str)] = &[
    ("cases/values.br", "execute write 9 - 3 - 2; write 1 < 2 done"),
    ("cases/values.out", "4\ntrue\n"),
    ("cases/static.br", "execute write missing done"),
    ("cases/static.err", "static\n"),
    ("cases/syntax.br", "execute write done"),
    ("cases/syntax.err", "syntax\n"),
];

/// Runs `langs test` on a stand-in, which is also the only member of the class in `class`.
fn test(cases: &[(&str, &str)], script: &str, options: &str) -> Answer {
    let folder =
        folder_with(&[cases, &[("stand-in", script), ("class/team/stand-in", script)]].concat());
    let mut command = command(BINARY);
    command.args(["test", "cases", "--timeout", "30", "--program", "sh stand-in {} {args}"]);
    answer(command.args(options.split_whitespace()).env("LANGS", BINARY).current_dir(&folder), "")
}

#[test]
fn test_suggests_lenient_once_and_then_passes() {
    let loose = test(CASES, CHATTY, "");
    assert_eq!((loose.status, loose.out.matches(SUGGESTION).count()), (1, 1), "{loose:?}");
    assert!(loose.out.contains("prints a banner") && loose.out.ends_with(" failed\n"), "{loose:?}");
    assert_eq!(test(CASES, CHATTY, "--compare lenient").out, "3 passed, 0 failed\n");
}

#[test]
fn the_suggestion_stays_out_of_reports_and_sheets() {
    for options in ["--report json", "--class class"] {
        let got = test(CASES, CHATTY, options);
        assert!(got.err.contains(SUGGESTION) && !got.out.contains(SUGGESTION), "{got:?}");
    }
}

#[test]
fn a_wrong_value_gets_no_suggestion_and_no_tolerance() {
    let wrong = r#"echo Bienvenido; sed 's/9 - 3 - 2/9 - (3 - 2)/' "$1" | "$LANGS" brainiac"#;
    assert!(!test(&CASES[..2], wrong, "").out.contains(SUGGESTION));
    let got = test(CASES, wrong, "--compare lenient");
    assert!(got.out.ends_with("2 passed, 1 failed\n"), "{got:?}");
    assert!(
        got.out.contains("expected output:\n    4\n") && got.out.contains("    8\n"),
        "{got:?}"
    );
}

#[test]
fn a_stub_passes_no_case_leniently() {
    for stub in ["true", "echo Error; exit 1", r#"cat "$1"; echo 4; echo true"#] {
        let got = test(CASES, stub, "--compare lenient");
        assert!(got.out.ends_with("0 passed, 3 failed\n"), "{stub}: {got:?}");
    }
}

#[test]
fn habits_are_learnt_with_the_options_of_the_case() {
    let program =
        "create int bot r on activation: store 5. send. send. end end execute activate r. end";
    let cases = [
        ("cases/lines.bot", program),
        ("cases/lines.args", "--lines"),
        ("cases/lines.out", "5\n5\n"),
        ("cases/plain.bot", program),
        ("cases/plain.out", "55"),
    ];
    assert_eq!(test(&cases, r#""$LANGS" "$@""#, "--compare lenient").out, "2 passed, 0 failed\n");
}

#[test]
fn a_parser_may_print_any_tree_and_must_accept_a_static_error() {
    for comparison in ["loose", "lenient"] {
        let options = format!("--stage parse --compare {comparison}");
        let parser = test(CASES, r#""$LANGS" -s --format json "$1""#, &options);
        assert_eq!(parser.out, "3 passed, 0 failed\n", "{comparison}");
        let checker = test(CASES, r#""$LANGS" --check "$1" && echo TREE"#, &options);
        assert!(checker.out.starts_with("FAILED static:"), "{comparison}: {checker:?}");
        assert!(checker.out.ends_with("2 passed, 1 failed\n"), "{comparison}: {checker:?}");
    }
}

#[test]
fn compare_suggests_lenient_and_then_agrees() {
    let loose = stand_in("brainiac", CHATTY, "--timeout 30");
    assert!(loose.status == 1 && loose.out.contains(SUGGESTION), "{loose:?}");
    let lenient =
        stand_in("brainiac", CHATTY, "--timeout 30 --compare lenient --count 8 --errors 50");
    assert_eq!(lenient.status, 0, "{lenient:?}");
}

#[test]
fn compare_takes_a_parser_with_its_own_form_of_tree() {
    let parser = r#""$LANGS" -s --format tree "$1""#;
    let got = stand_in("bot", parser, "--stage parse --compare lenient --count 8 --errors 100");
    assert_eq!(got.status, 0, "{got:?}");
    let checker = r#""$LANGS" --check "$1""#;
    let got = stand_in("brainiac", checker, "--stage parse --count 8 --errors 100");
    assert!(got.out.contains("reported an error in a correct program"), "{got:?}");
}
