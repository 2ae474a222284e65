use langs_language::{Language, Settings};

use super::*;
use crate::Stage;

/// Shrinks for as long as the program holds `wanted` and prints something.
fn shrunk(language: &'static dyn Language, program: &str, wanted: &str) -> String {
    let oracle = Oracle::new(language, Stage::Run, Settings::default());
    let program = Generated { program: program.into(), input: String::new() };
    let differs =
        |program: &Generated, run: &Run| program.program.contains(wanted) && !run.stdout.is_empty();
    shrink(&oracle, &program, &differs, &|| false).program
}

fn is_unspecified(language: &'static dyn Language, program: &str) -> bool {
    let oracle = Oracle::new(language, Stage::Run, Settings::default());
    let [plain, program] =
        ["", program].map(|text| Generated { program: text.into(), input: String::new() });
    let unspecified = UnspecifiedBehaviour::of(&oracle, &plain, &Run::default());
    !unspecified.covers(&oracle, &program, &oracle.run(&program).unwrap())
}

#[test]
fn a_loop_keeps_what_ends_it() {
    let program = "declare i :: integer execute i := 0; write 5; while i < 3 do write i; i := i + 1 done done";
    let shrunk = shrunk(&langs_brainiac::Brainiac, program, "while i < 3");
    assert!(shrunk.contains("i := i + 1") && shrunk.matches("write").count() == 1, "{shrunk}");
}

#[test]
fn a_program_with_an_error_keeps_its_error_and_some_text() {
    let oracle = Oracle::new(&langs_brainiac::Brainiac, Stage::Run, Settings::default());
    let program =
        Generated { program: "execute\nwrite 1;\nwrite (2\ndone\n".into(), input: String::new() };
    let shrunk = shrink(&oracle, &program, &|_, _| true, &|| false);
    assert_eq!(shrunk.program.split_whitespace().count(), 1, "{shrunk:?}");
    assert_eq!(oracle.run(&shrunk).unwrap().errors, oracle.run(&program).unwrap().errors);
}

#[test]
fn a_cut_does_not_make_a_division_negative() {
    let program = "var n: entero\nn = 9\nescribe 1\nescribe (n - 4) / 2\n";
    assert_eq!(
        shrunk(&langs_policalc::Policalc, program, "(n - 4) / 2"),
        program.replace("escribe 1\n", "")
    );
}

#[test]
fn what_the_definitions_leave_open_is_noticed() {
    let (brainiac, policalc) = (&langs_brainiac::Brainiac, &langs_policalc::Policalc);
    assert!(is_unspecified(brainiac, "execute write 1 + (2 - 9) / 2 done"));
    assert!(is_unspecified(brainiac, "execute write 7 % -2 done"));
    assert!(is_unspecified(brainiac, "execute write #{,} at [1] done"));
    assert!(!is_unspecified(brainiac, "execute write -((9 - 2) / 2 % 3) done"));
    assert!(is_unspecified(policalc, "escribe 1 / 3.0\n"));
    assert!(is_unspecified(policalc, "escribe -0.0\n"));
    assert!(!is_unspecified(policalc, "escribe (x - 3) / 2\nescribe -1.5 / 2\n"));
}
