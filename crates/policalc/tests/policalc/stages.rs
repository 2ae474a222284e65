//! One rule of one stage in each test, in the order of the pipeline.

use langs_diagnostics::Source;
use langs_language::MemoryHost;

use crate::{answer, answers, session, shape};

/// The categories of a line's tokens.
fn categories(line: &str) -> String {
    let lexemes = session().tokens(&Source::new("", line), &mut MemoryHost::default()).unwrap();
    let names: Vec<&str> = lexemes.iter().map(|lexeme| lexeme.name).collect();
    names.join(" ")
}

#[test]
fn the_lexer_takes_the_longest_token() {
    assert_eq!(categories("si sino x x2"), "si id x id nl");
    assert_eq!(categories("12 1.2 1e2"), "entero real entero id nl");
    assert_eq!(categories("<= < = ==="), "oprel oprel asig oprel asig nl");
    assert_eq!(categories("1 / 2 // 3"), "entero opmul entero nl");
}

#[test]
fn the_parser_groups_by_precedence_and_associativity() {
    for (expression, grouped) in [
        ("1 - 2 - 3", "(1 - 2) - 3"),
        ("1 * 2 + 3 * 4 < 5", "((1 * 2) + (3 * 4)) < 5"),
        ("2^3^4", "2^(3^4)"),
        ("-2^2", "(-2)^2"),
        ("-p(1)(2)", "-((p(1))(2))"),
    ] {
        assert_eq!(shape(&format!("escribe {expression}")), shape(&format!("escribe {grouped}")));
    }
}

#[test]
fn the_leftmost_lexical_or_syntax_error_is_the_one_reported() {
    assert_eq!(
        answers("escribe 1 + @ )\nescribe 1 + ) @\nescribe 1 @"),
        ["E0101", "E0201", "E0101"]
    );
}

#[test]
fn the_checker_converts_only_to_a_more_general_type() {
    let program = "var r: real\nr = 7 / 2\nescribe r\nescribe r + x\nr = x";
    assert_eq!(answers(program), ["", "", "3.0", "3.0+x", "E0303"]);
}

#[test]
fn a_declaration_that_was_only_checked_holds_for_a_line_that_is_run() {
    let mut session = session();
    session.check(&Source::new("", "var n: entero"), &mut MemoryHost::default()).unwrap();
    assert_eq!(answer(&mut *session, "escribe n + 1"), "1");
}

#[test]
fn a_polynomial_with_nan_does_not_equal_itself() {
    let program = "var p: polinomio\np = [2.0^2000 - 2.0^2000]\nescribe p == p\nescribe p != p";
    assert_eq!(answers(program), ["", "", "falso", "cierto"]);
}
