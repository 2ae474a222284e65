//! What holds for every line, tried on seeded random ones.

use langs_diagnostics::{ErrorFormat, Locale, Renderer, Source};
use langs_language::{Budget, Language, MemoryHost, Settings, Symbols};
use langs_stokhos::{Reply, Stokhos, Vm};

use crate::invention::{Inventor, VARIABLES};
use crate::support::*;

fn machine() -> Vm {
    let mut vm = Vm::default();
    prepare(&mut vm, VARIABLES);
    vm
}

#[test]
fn a_printed_formula_parses_to_the_same_tree_and_has_no_spare_parentheses() {
    let (mut vm, mut inventor) = (machine(), Inventor::new(1, true));
    for _ in 0..trials(300) {
        let written = inventor.number(4);
        let printed = answer(&mut vm, &format!("'{written}'"));
        assert_eq!(tree(&printed), Some(tree(&written).unwrap()), "{written} prints as {printed}");
        let mut open = Vec::new();
        for (at, bracket) in printed.match_indices(['(', ')']) {
            if bracket == "(" {
                open.push(at);
            } else if let Some(start) = open.pop() {
                let bare =
                    [&printed[..start], &printed[start + 1..at], &printed[at + 1..]].concat();
                assert_ne!(tree(&bare), tree(&printed), "{printed} can be {bare}");
            }
        }
    }
}

#[test]
fn a_checked_line_meets_no_type_error_and_its_value_has_its_type() {
    for seed in 0..if cfg!(debug_assertions) { 1 } else { 16 } {
        let (mut vm, mut inventor) = (machine(), Inventor::new(seed, true));
        for line in (0..40).map(|_| inventor.line()) {
            let expected = answer(&mut vm, &format!("type({line})"));
            match vm.process(&line) {
                Reply::Error { code, message } if !expected.starts_with('E') => {
                    assert_eq!(&code[2..3], "4", "{line}: {message}");
                }
                Reply::Value { value, .. } => {
                    // An empty array has no type to ask for, and a formula may outlive a reset.
                    let found = answer(&mut vm, &format!("type({value})"));
                    assert!([&*expected, "E5304", "E0301"].contains(&&*found), "{line} is {value}");
                }
                _ => {}
            }
        }
    }
}

#[test]
fn a_failed_line_leaves_no_trace() {
    let mut failures = 0;
    for seed in 0..16 {
        let (mut troubled, mut calm, mut inventor) =
            (machine(), machine(), Inventor::new(seed, true));
        for _ in 0..30 {
            let doomed = format!("[ {}, x, a[0], 1 / 0 ]", inventor.number(3));
            assert!(matches!(troubled.process(&doomed), Reply::Error { .. }));
            for line in [&*inventor.line(), "x", "b"] {
                match troubled.process(line) {
                    Reply::Error { .. } => failures += 1,
                    reply => assert_eq!(reply, calm.process(line), "after {doomed}"),
                }
            }
        }
        assert_eq!(
            troubled.process("[ tick(), uniform() ]"),
            calm.process("[ tick(), uniform() ]")
        );
    }
    assert!(failures > 100);
}

#[test]
fn a_damaged_line_gets_one_reply_and_its_reports_render() {
    let debris: Vec<_> = "()[]{}'‘’\"@#;:=,.e9 \t\u{A0}\0\u{1B}ñ−≤漢!-^&|".chars().collect();
    let mut inventor = Inventor::new(2, false);
    for strict in [false, true] {
        let mut session = Stokhos.session(&settings(|all| all.strict = strict));
        let mut editor = Stokhos.session(&Settings::default());
        for _ in 0..if cfg!(debug_assertions) { 10 } else { 300 } {
            let mut line: Vec<_> = inventor.line().chars().collect();
            for _ in 0..inventor.random.u32(1..4) {
                let start = inventor.random.usize(..=line.len());
                let end = line.len().min(start + inventor.random.usize(..3));
                let insert =
                    inventor.random.bool().then(|| debris[inventor.random.usize(..debris.len())]);
                line.splice(start..end, insert);
            }
            let (source, mut host) =
                (Source::new("test", String::from_iter(line)), MemoryHost::default());
            let ran = session.run(&source, &mut host, &mut Budget::default());
            let output = String::from_utf8(host.output.clone()).unwrap();
            assert!(output.lines().count() <= 1 && ran.is_err() == output.starts_with("ERROR: "));
            host.symbols = Some(Symbols::default());
            _ = editor.check(&source, &mut host);
            _ = editor.format(&source, &mut host);
            for report in &host.reports {
                let rich =
                    Renderer::new(ErrorFormat::Rich, Locale::Es, true).render(&source, report);
                assert!(rich.contains(report.code.id));
            }
        }
    }
}
