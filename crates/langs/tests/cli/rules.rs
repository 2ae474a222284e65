//! `--rule` in each command that takes it. The effect of each rule is in `tests/cases/bot`.

use std::collections::BTreeSet;

use langs_diagnostics::{Phase, Source};
use langs_language::{Budget, MemoryHost, Recipe, Settings};

use crate::support::*;

const IDLE: &str = "create int bot r end execute activate r. advance r. end";
const RULES: &str =
    "advance-needs-behaviour, drop-own-type, inactive-has-no-value, activate-at-origin";

#[test]
fn a_wrong_rule_is_refused_with_the_right_ones() {
    let folder = folder_with(&[("a.bot", IDLE), ("a.br", "execute write 1 done")]);
    let unknown = format!("BOT has no rule `drop`; its rules are {RULES}");
    let misplaced = format!("--rule does not apply to BRAINIAC, only to BOT ({RULES})");
    for (language, file, rule, message) in
        [("bot", "a.bot", "drop", unknown), ("brainiac", "a.br", "drop-own-type", misplaced)]
    {
        for command in [
            file.to_owned(),
            format!("debug {file}"),
            format!("test {file}"),
            format!("generate {language} --out cases"),
            format!("compare {language} --program true"),
            format!("grade {language} ."),
        ] {
            let got = langs_in(folder.path(), &format!("{command} --rule {rule}"), "");
            assert_eq!((got.status, &*got.out), (2, ""), "{command}");
            assert!(got.err.contains(&message), "{command}: {}", got.err);
        }
    }
}

#[test]
fn test_runs_and_updates_cases_under_a_rule() {
    let folder = folder_with(&[("idle.bot", IDLE), ("idle.out", "")]);
    let status = |options: &str| langs_in(folder.path(), &format!("test . {options}"), "").status;
    let rules = "--rule advance-needs-behaviour --rule drop-own-type";
    assert_eq!((status(""), status(rules)), (0, 1));
    assert_eq!(status(&format!("--update {rules}")), 0);
    assert_eq!((status(""), status(rules)), (1, 0));
}

#[test]
fn generated_cases_carry_their_rules() {
    let folder = folder_with(&[]);
    let generate = "generate bot --seed 1 --count 4 --out . --rule activate-at-origin";
    assert_eq!(langs_in(folder.path(), generate, "").status, 0);
    let options = beside(&folder.path().join("bot-001.bot"), "args");
    assert_eq!(options.as_deref(), Some("--rule=activate-at-origin\n"));
    assert_eq!(langs_in(folder.path(), "test .", "").status, 0);
}

#[test]
fn generated_programs_break_a_rule_only_as_their_planted_error() {
    let bot = language("bot");
    let mut settings = Settings::default();
    settings.rules = RULES.split(", ").map(str::to_owned).collect();
    let errors_of = |recipe: &Recipe| {
        let generated = bot.generate_under_rules(recipe, &settings.rules).unwrap();
        let mut host = MemoryHost::new(generated.input);
        let source = Source::new("test", generated.program);
        _ = bot.session(&settings).run(&source, &mut host, &mut Budget::default());
        host.reports.iter().map(|report| report.code.id).collect::<Vec<_>>()
    };
    let of_rules = BTreeSet::from(["E3404", "E3405", "E3406"]);
    let mut planted = BTreeSet::new();
    for seed in 0..trials(1200) {
        let mut recipe = Recipe::new(seed);
        assert_eq!(errors_of(&recipe), [""; 0], "seed {seed}");
        recipe.fault = Some(Phase::Runtime);
        let errors = errors_of(&recipe);
        assert_eq!(errors.len(), 1, "seed {seed}");
        planted.extend(errors);
        recipe.fault = None;
        recipe.extended = true;
        assert!(errors_of(&recipe).iter().all(|code| !of_rules.contains(code)), "seed {seed}");
    }
    assert!(planted.is_superset(&of_rules), "{planted:?}");
}

#[test]
fn compare_notices_an_implementation_that_ignores_a_rule() {
    let compare = |program: &str, options: &str| {
        let mut command = command(BINARY);
        command.args(["compare", "bot", "--seed", "1", "--timeout", "60", "--program"]);
        answer(command.arg(format!("'{BINARY}' {program}")).args(options.split(' ')), "")
    };
    let follows = compare("{args} {}", "--rule activate-at-origin --count 12");
    assert_eq!(follows.status, 0, "{follows:?}");
    let ignores = compare("{}", "--rule activate-at-origin");
    assert_eq!(ignores.status, 1, "{ignores:?}");
    assert!(ignores.out.contains("deactivate walker"), "{}", ignores.out);
}
