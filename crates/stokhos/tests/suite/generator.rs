//! The programs that `langs generate` writes.

use langs_diagnostics::Phase;
use langs_language::{Language, Recipe, Settings};
use langs_stokhos::Stokhos;

use crate::support::*;

fn program(seed: u64, change: impl FnOnce(&mut Recipe)) -> String {
    let mut recipe = Recipe::new(seed);
    change(&mut recipe);
    Stokhos.generate(&recipe).unwrap().program
}

#[test]
fn a_default_program_is_strict_formatted_and_prints_only_whole_numbers() {
    for seed in 0..40 {
        let text = program(seed, |_| ());
        assert_eq!(text, program(seed, |_| ()));
        let host = run(&text, &settings(|all| all.strict = true));
        let output = String::from_utf8(host.output).unwrap();
        assert!(host.reports.is_empty(), "{output}");
        for value in output.lines().filter_map(|line| Some(line.split_once("==> ")?.1)) {
            assert!(!value.contains(['.', '(']), "{value}");
        }
        for line in text.lines() {
            assert_eq!(formatted(line).as_deref(), Some(line));
        }
    }
}

#[test]
fn no_program_depends_on_the_seed_of_its_run() {
    for seed in 0..20 {
        let text = program(seed, |recipe| recipe.extended = true);
        let (first, second) =
            (run(&text, &Settings::default()), run(&text, &settings(|all| all.seed = 9)));
        assert_eq!(first.output, second.output, "{text}");
        assert!(first.reports.is_empty(), "{text}");
    }
}

#[test]
fn only_an_extended_program_has_formula_inside_an_expression() {
    let has_one_inside = |extended| {
        let all: String =
            (0..50).map(|seed| program(seed, |recipe| recipe.extended = extended)).collect();
        all.lines().any(|line| line.rfind("formula(").is_some_and(|place| place > 0))
    };
    assert!(has_one_inside(true) && !has_one_inside(false));
}

#[test]
fn a_planted_error_is_the_only_one_and_has_its_phase() {
    for phase in [Phase::Lexical, Phase::Syntax, Phase::Static, Phase::Runtime] {
        for seed in 0..trials(40) {
            let text = program(seed, |recipe| recipe.fault = Some(phase));
            let reports = run(&text, &Settings::default()).reports;
            assert_eq!(
                Vec::from_iter(reports.iter().map(|report| report.code.phase)),
                [phase],
                "{text}"
            );
        }
    }
}

#[test]
fn every_construct_is_covered() {
    let all: String = (0..150).map(|seed| program(seed, |recipe| recipe.extended = true)).collect();
    let functions = Stokhos.profile().functions.iter().map(|word| format!("{}(", word.name));
    let operators =
        "+ - * / % ^ < <= > >= = <> && ||".split(' ').map(|symbol| format!(" {symbol} "));
    let others = ["!", "''", "[num] ", "[bool] ", "\nbool ", "] := "].map(String::from);
    for construct in functions.chain(operators).chain(others) {
        assert!(all.contains(&construct), "{construct}");
    }
}
