//! Takes Mini through the interface that the command uses.

use langs_diagnostics::Source;
use langs_language::{Budget, Language, MemoryHost, Settings};
use langs_mini::Mini;

/// Runs a text line by line, and checks its output and the codes of its errors.
#[track_caller]
fn check(text: &str, output: &str, errors: &[&str]) {
    let mut session = Mini.session(&Settings::default());
    let mut host = MemoryHost::default();
    for line in Source::new("test", text).lines() {
        _ = session.run(&line, &mut host, &mut Budget::default());
    }
    let codes: Vec<&str> = host.reports.iter().map(|report| report.code.id).collect();
    assert_eq!(String::from_utf8_lossy(&host.output), output);
    assert_eq!(codes, errors);
}

#[test]
fn the_cases_print_what_their_files_say() {
    check(include_str!("../cases/precedence.mini"), include_str!("../cases/precedence.out"), &[]);
    check(include_str!("../cases/variables.mini"), include_str!("../cases/variables.out"), &[]);
}

#[test]
fn each_phase_has_its_error() {
    check("print 1 ? 2", "", &["E0101"]);
    check("print (1 + 2", "", &["E0201"]);
    check("print n", "", &["E0301"]);
    check("print 1 / 0", "", &["E0405"]);
}

#[test]
fn a_line_that_fails_declares_nothing() {
    check("n = 1 / 0\nprint n\nprint 2", "2\n", &["E0405", "E0301"]);
}

#[test]
fn a_long_sum_is_not_nesting() {
    check(&format!("print 0{}", " + 1".repeat(10_000)), "10000\n", &[]);
}

#[test]
fn the_language_fits_in_three_hundred_lines() {
    assert!(include_str!("../src/lib.rs").lines().count() <= 300);
}
