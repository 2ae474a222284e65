use langs_diagnostics::Phase;

use super::*;

fn expecting(stdout: &str, stderr: Option<&str>, phase: Option<Phase>) -> Expected {
    Expected { stdout: stdout.into(), stderr: stderr.map(Vec::from), phase }
}

/// Each row is an answer's two streams, its status, and whether it passes.
fn check(expected: Expected, unit: Unit, stage: Stage, rows: &[(&str, &str, i32, bool)]) {
    let pattern = &ErrorPattern::DEFAULT.parse().unwrap();
    let judge = Judge { expected: &expected, unit, stage, comparison: Comparison::Loose, pattern };
    for row @ &(stdout, stderr, status, passes) in rows {
        let answer = Answer { stdout: stdout.into(), stderr: stderr.into(), ..Answer::default() };
        assert_eq!(judge.judge(&answer, status).is_ok(), passes, "{row:?}");
    }
}

#[test]
fn a_correct_program_must_end_well() {
    let rows = [
        ("1\n", "WARNING: no p_error() function is defined", 0, true),
        ("1\n", "", 1, false),
        ("1\n", "Error: oops", 0, false),
        ("1\nError\n", "", 0, false),
    ];
    check(expecting("1\n", None, None), Unit::Program, Stage::Run, &rows);
}

#[test]
fn an_error_is_signalled_after_the_right_output() {
    let rows = [
        ("12", "", 1, true),
        ("12", "Error de ejecución", 0, true),
        ("12Error: división entre cero\n", "", 0, true),
        ("12\n\nZeroDivisionError in line 3\n  1 / 0\n", "", 0, true),
        ("12", "", 0, false),
        ("1", "Error", 1, false),
        ("123Error: late\n", "", 1, false),
        ("12\n3\nError: late\n", "", 1, false),
    ];
    check(expecting("12", None, Some(Phase::Runtime)), Unit::Program, Stage::Run, &rows);
}

#[test]
fn a_stack_trace_never_passes() {
    let traces = [
        "Traceback (most recent call last):\nZeroDivisionError: division by zero",
        "  File \"main.py\", line 3\nSyntaxError: invalid syntax",
        "java.lang.ArithmeticException: / by zero\n\tat Main.run(Main.java:12)",
        "TypeError: x is undefined\n    at run (/home/a/main.js:3:9)",
        "main.rb:4:in `/': divided by 0 (ZeroDivisionError)",
        "main: Prelude.head: empty list",
        "thread 'main' panicked at src/main.rs:2:5:",
        "panic: runtime error\n\ngoroutine 1 [running]:",
    ];
    for trace in traces {
        let rows = [("", trace, 1, false), (&format!("Error\n{trace}"), "", 0, false)];
        check(expecting("", None, Some(Phase::Runtime)), Unit::Program, Stage::Run, &rows);
    }
    let rows = [("Syntax error\n  at line 3, column 4\n", "", 0, true)];
    check(expecting("", None, Some(Phase::Syntax)), Unit::Program, Stage::Run, &rows);
}

#[test]
fn wording_counts_only_where_a_course_fixes_it() {
    let fixed = "Error: Caracter inesperado \"!\" en la fila 1, columna 1\n";
    let rows = [(fixed, "", 0, true), ("", fixed, 1, true), ("", "Error: bad `!`", 1, false)];
    check(expecting("", Some(fixed), Some(Phase::Lexical)), Unit::Program, Stage::Tokens, &rows);

    let own = Some("a.br:1:1: error[E0301]: `x` is not declared\n");
    let rows = [("Error: no x", "", 0, true), ("", "", 0, false)];
    check(expecting("", own, None), Unit::Program, Stage::Run, &rows);

    let line = "Linea 2: Error lexico.\n";
    let rows = [("1\n", line, 0, true), ("1\n", "Linea 2: Error sintactico.\n", 1, false)];
    check(expecting("1\n", Some(line), None), Unit::Line, Stage::Run, &rows);
}

#[test]
fn a_line_language_goes_on_after_an_error() {
    let rows = [("ERROR: no\nOK: 1\n", "", 0, true), ("ERROR: no\n", "", 1, false)];
    check(expecting("ERROR\nOK: 1\n", None, None), Unit::Line, Stage::Run, &rows);
}

#[test]
fn a_checker_only_accepts_or_refuses() {
    let rows = [("SECUENCIACION\n0 errors\n", "", 0, true), ("Error de tipo\n", "", 0, false)];
    check(expecting("", None, None), Unit::Program, Stage::Check, &rows);
    let rows = [("SECUENCIACION\nError de tipo\n", "", 0, true), ("SECUENCIACION\n", "", 0, false)];
    check(expecting("", None, Some(Phase::Static)), Unit::Program, Stage::Check, &rows);
}
