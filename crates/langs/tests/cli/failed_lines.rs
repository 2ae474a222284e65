//! The errors of the languages that run line by line: notes for cascading errors, the bounds of
//! trials, and warnings about traps.

use crate::support::*;

fn rich(name: &str, program: &str) -> Answer {
    langs(&format!("{name} --error-format rich"), program)
}

/// The lines of a `rich` run that start a report or are a note.
fn headlines(name: &str, program: &str) -> Vec<String> {
    let is_headline = |line: &&str| line.starts_with("error[") || line.starts_with("<stdin>");
    rich(name, program).err.lines().filter(is_headline).map(str::to_owned).collect()
}

/// The code and the line of each object of a `json` run.
fn objects(arguments: &str, program: &str) -> Vec<(String, u64)> {
    let mut found = Vec::new();
    for line in langs(&format!("{arguments} --error-format json"), program).err.lines() {
        let object: serde_json::Value = serde_json::from_str(line).unwrap();
        found.push((object["code"].as_str().unwrap().to_owned(), object["line"].as_u64().unwrap()));
    }
    found
}

#[test]
fn a_line_that_needs_a_failed_definition_gets_a_note_and_keeps_its_other_forms() {
    let program = "num a := 1\nnum b := a;\nb + 1\n";
    assert_eq!(
        headlines("stokhos", program)[1..],
        [
            "<stdin>:2:10: note: this needs `a`, whose definition on line 1 failed",
            "<stdin>:3:1: note: this needs `b`, whose definition on line 2 failed"
        ]
    );
    assert_eq!(rich("stokhos", program).out.matches("ERROR: ").count(), 3);
    assert_eq!(objects("stokhos", program)[1..], [("E0301".into(), 2), ("E0301".into(), 3)]);

    let program = "var año: real\naño = 1\n";
    assert!(headlines("policalc", program)[1].contains("note: this needs `año`"));
    assert_eq!(langs("policalc", program).err, "Linea 1: Error lexico.\nLinea 2: Error lexico.\n");
}

#[test]
fn a_line_with_a_mistake_of_its_own_keeps_its_report() {
    for (name, program) in [
        ("stokhos", "num a := 1\na + true\n"),
        ("stokhos", "num a := 1\nnum a := 1;\nreset()\na\n"),
        ("policalc", "var a: int\nescribe a + b\n"),
        ("policalc", "var a: real\na = 1,5\na = 0\nescribe 1 / a\n"),
    ] {
        let headlines = headlines(name, program);
        assert!(headlines.len() == 2 && headlines[1].starts_with("error["), "{headlines:?}");
    }
}

#[test]
fn a_run_time_error_is_traced_to_the_assignment_that_failed() {
    let program = "var a, b: real\na = 1,5\nb = 2 * a\nescribe 1 / b\n";
    let note = &headlines("policalc", program)[1];
    assert!(note.starts_with("<stdin>:4:13: note: ") && note.ends_with("line 2"), "{note}");
}

#[test]
fn trials_leave_the_variables_the_cycle_and_the_random_numbers_alone() {
    let after = "[ uniform(), tick() ]\n.vars\n";
    let clean = langs("stokhos --seed 1", after).out;
    let mistakes = "num x = uniform();\nprint(tick())\nrandom() + tick\n";
    assert!(langs("stokhos --seed 1", format!("{mistakes}{after}")).out.ends_with(&clean));
    assert_eq!(langs("policalc", "int n\nvar n: real\nescribe n\n").out, "0.0\n");
}

#[test]
fn past_the_bound_on_trials_a_bad_line_is_reported_without_a_repair() {
    let replies = langs("stokhos", "1 == 2\n".repeat(1000)).out;
    assert_eq!(replies.lines().count(), 1000);
    assert!((100..300).contains(&replies.matches("write `=`").count()), "{replies}");
}

#[test]
fn traps_get_warnings_that_plain_hides_and_strict_allows() {
    let policalc = "var a: real
escribe 2(3 + 1) + a(2)
escribe -x^2
escribe -x^3 + (-x)^2 - x^2 + -(x^2) + (x + 1)(2)
";
    let stokhos = "num u := 'uniform()';
num twice := '2 * u';
num formula_of_u := ''u'';
num once := uniform();
histogram(twice, 9, 1, 0, 1)
histogram('twice', 9, 1, 0, 1)
histogram(formula_of_u, 9, 1, 0, 1)
histogram(formula(u), 9, 1, 0, 1)
histogram(once, 9, 1, 0, 1)
histogram('ln(u - 1)', 0, 1, 0, 1)
histogram('ln(u - 1)', 9000, 1, 0, 1)
";
    let of_policalc = [("W4301".into(), 2), ("W4301".into(), 2), ("W4302".into(), 3)];
    let of_stokhos = [("W5301".into(), 5), ("W5401".into(), 11)];
    assert_eq!(objects("policalc --strict", policalc), of_policalc);
    assert_eq!(objects("stokhos --strict", stokhos), of_stokhos);
    // An editor checks the lines, and runs none.
    assert_eq!(objects("policalc --check", policalc), of_policalc);
    assert_eq!(objects("stokhos --check", stokhos), of_stokhos[..1]);
    for (name, program) in [("policalc", policalc), ("stokhos", stokhos)] {
        let plain = langs(&format!("{name} --strict"), program);
        assert_eq!((plain.status, &*plain.err), (0, ""));
    }
}

mod a_rich_run_that_fails_mentions_explain_once {
    use super::*;

    for_each_language!(check);

    fn check(name: &str, _: &str) {
        assert_eq!(rich(name, "?\n?\n").err.matches("`langs explain E0101`").count(), 1);
        assert!(!langs(name, "?\n").err.contains("explain"));
    }
}

#[cfg(unix)]
#[test]
fn a_terminal_shows_each_stokhos_error_once() {
    use crate::pty::{Terminal, langs_at};

    let folder = folder_with(&[("a.stk", "num a := 1 / 0;\na + 1\n")]);
    let mut terminal = Terminal::start(langs_at(folder.path(), "a.stk"), 120, 24);
    let screen = terminal.sees(&["langs explain"]).text();
    for text in ["ERROR: division by zero", "division by zero", "help: ", "error[E0405]", "`a`"] {
        assert_eq!(screen.matches(text).count(), 1, "{text} in {screen}");
    }
}
