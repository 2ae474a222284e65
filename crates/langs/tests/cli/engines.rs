//! The native engine against the reference interpreter: the same output, error and place.

mod closed_forms;
mod grid;
mod tiers;

use fastrand::Rng;
use langs_diagnostics::{Phase, Source};
use langs_language::{Alarm, Budget, Engine, Generated, MemoryHost, Recipe, Settings, Tier};

use crate::support::{language, trials};

const ENOUGH_STEPS: u64 = 20_000;

/// What a user sees of a run.
#[derive(Debug, PartialEq)]
struct Outcome {
    output: Vec<u8>,
    /// The reports, with all their places.
    reports: String,
}

/// Runs a program, and also gives the native engine's tiers that it went through.
fn run(
    name: &str,
    rules: &[String],
    program: &Generated,
    engine: Engine,
    max_steps: Option<u64>,
) -> (Outcome, Vec<Tier>) {
    let mut settings = Settings::default();
    settings.engine = engine;
    settings.rules = rules.to_vec();
    let mut host = MemoryHost::new(program.input.clone());
    let mut budget = Budget::new(Alarm::default(), None, max_steps);
    let source = Source::new("test", &program.program);
    _ = language(name).session(&settings).run(&source, &mut host, &mut budget);
    let mut reports = String::new();
    for report in &host.reports {
        reports += &format!(
            "{} {:?} {} {:?}",
            report.code.id, report.span, report.message, report.related
        );
    }
    (Outcome { output: host.output, reports }, host.tiers)
}

fn agree(name: &str, program: &Generated, seed: u64) {
    agree_under_rules(name, &[], program, seed);
}

/// Odd seeds limit the steps; even ones do so only for a program that needs it.
fn agree_under_rules(name: &str, rules: &[String], program: &Generated, seed: u64) {
    let text = &program.program;
    let allowed = if seed % 4 == 1 { seed % 23 } else { ENOUGH_STEPS };
    let (expected, tiers) = run(name, rules, program, Engine::Interpreter, Some(allowed));
    assert_eq!(tiers, [], "the reference must not use the native engine");
    let got_to_run = expected.reports.is_empty() || expected.reports.as_bytes()[2] == b'4';
    assert!(got_to_run, "{}\n{text}", expected.reports);

    let max_steps = (seed % 2 == 1 || expected.reports.starts_with("E0402")).then_some(allowed);
    let (native, tiers) = run(name, rules, program, Engine::Native, max_steps);
    assert_eq!(native, expected, "native, {max_steps:?} steps:\n{text}");
    assert_eq!(tiers, [Tier::MachineCode], "no machine code ran for\n{text}");
    let (auto, _) = run(name, rules, program, Engine::Auto, max_steps);
    assert_eq!(auto, expected, "auto, {max_steps:?} steps:\n{text}");
}

/// The seeds of a search that tries `all` programs. `LANGS_PROGRAMS` asks for another number.
fn seeds(all: u64) -> std::ops::Range<u64> {
    0..std::env::var("LANGS_PROGRAMS").map_or(trials(all), |count| count.parse().unwrap())
}

fn generated(name: &str) {
    for seed in seeds(1000) {
        let mut recipe = Recipe::new(seed);
        recipe.extended = seed % 5 != 0;
        agree(name, &language(name).generate(&recipe).unwrap(), seed);
    }
}

fn text(program: String) -> Generated {
    Generated { program, input: "7 x".to_owned() }
}

#[test]
fn brainiac() {
    generated("brainiac");
}

#[test]
fn bot() {
    generated("bot");
}

/// Programs that were made with no rule in mind often break one. Those made for a rule test it.
#[test]
fn bot_under_each_rule_and_under_all() {
    let bot = language("bot");
    let all: Vec<String> = bot.rules().iter().map(|rule| rule.name.to_owned()).collect();
    let choices: Vec<&[String]> = all.chunks(1).chain([&all[..]]).collect();
    for seed in seeds(1000) {
        let rules = choices[seed as usize % choices.len()];
        let mut recipe = Recipe::new(seed);
        recipe.extended = true;
        agree_under_rules("bot", rules, &bot.generate(&recipe).unwrap(), seed);
        recipe.extended = false;
        recipe.fault = Some(Phase::Runtime);
        agree_under_rules("bot", rules, &bot.generate_under_rules(&recipe, rules).unwrap(), seed);
    }
}

/// Each pass is harmless until the last, by which time the loop has moved to machine code.
#[test]
fn a_rule_holds_in_the_ir_interpreter_and_in_a_hot_loop() {
    let uses = [
        ("advance-needs-behaviour", "on me < 3: up. end", "advance r.", "E3404"),
        ("drop-own-type", "on default: drop me > 1. end", "advance r.", "E3405"),
        ("inactive-has-no-value", "", "deactivate r. if r > 0: activate r. end", "E3406"),
        (
            "activate-at-origin",
            "on default: up. drop 1. end on deactivation: collect. end",
            "advance r. deactivate r. activate r. deactivate r.",
            "E3402",
        ),
    ];
    for (rule, behaviours, last_pass, code) in uses {
        for (passes, last_tier) in [(2, Tier::IrInterpreter), (300_000, Tier::MachineCode)] {
            // A program that reads leaves the reference interpreter at once.
            let program = text(format!(
                "create int bot r on activation: store 3. end {behaviours} end
                 int bot pass on activation: read. store 0. end on default: store me + 1. end end
                 execute activate pass, r.
                 while pass < {passes}: advance pass. if pass = {passes}: {last_pass} end end end"
            ));
            let rules = [rule.to_owned()];
            let (expected, _) = run("bot", &rules, &program, Engine::Interpreter, None);
            assert!(expected.reports.starts_with(code), "{rule}: {expected:?}");
            let (outcome, tiers) = run("bot", &rules, &program, Engine::Auto, None);
            assert_eq!((outcome, tiers.last()), (expected, Some(&last_tier)), "{rule}");
        }
    }
}

#[test]
fn brainfuck_loops_on_short_tapes_where_offsets_alias() {
    fn code(random: &mut Rng, depth: usize) -> String {
        let piece = |random: &mut Rng| {
            let (there, back) =
                random.choice([(">", "<"), ("<", ">"), (">>", "<<"), ("<<<", ">>>")]).unwrap();
            let guard = random.choice(["/=", "/=", "/=", ">", "<"]).unwrap();
            let operations: String = (0..random.usize(..5))
                .map(|_| random.choice(['+', '+', '+', '-', '>', '<']).unwrap())
                .collect();
            match random.u8(..if depth < 3 { 9 } else { 6 }) {
                0..=2 => format!("{{{operations}}} at t"),
                3 => format!(
                    "while #t {guard} 0 do {{{}{there}++{there}-{back}{back}}} at t done",
                    random.choice(["-", "-", "+", "--"]).unwrap()
                ),
                4 => format!(
                    "while #t {guard} 0 do {{{}}} at t done",
                    random.choice(["-", there, "->", "+"]).unwrap()
                ),
                5 => format!("write #{{{operations}}} at t"),
                6 => format!(
                    "while #t {guard} 0 do {{-{there}}} at t; {}; {{{back}}} at t done",
                    code(random, depth + 1)
                ),
                7 => format!(
                    "for 1 to {} do {} done",
                    random.choice([2, 9, 3000]).unwrap(),
                    code(random, depth + 1)
                ),
                _ => random
                    .choice([
                        "t := t & [1]",
                        "t := [1] & t",
                        "u := t; {+} at t; write #u",
                        "{,} at t",
                    ])
                    .unwrap()
                    .to_owned(),
            }
        };
        (0..random.usize(1..5)).map(|_| piece(random)).collect::<Vec<_>>().join("; ")
    }
    for seed in seeds(1000) {
        let mut random = Rng::with_seed(seed);
        let (size, code) = (random.choice([1, 2, 3, 4, 7, 40]).unwrap(), code(&mut random, 0));
        let program = format!(
            "declare t, u :: tape execute t := [{size}]; {{+++}} at t; {code}; for 0 to {size} do write #t; {{>}} at t done done"
        );
        agree("brainiac", &text(program), seed);
    }
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn arithmetic_at_the_edges_with_known_and_unknown_operands() {
    let edges = [
        i64::MIN,
        i64::MIN + 1,
        -(1 << 32),
        -7,
        -2,
        -1,
        0,
        1,
        2,
        3,
        7,
        1 << 31,
        (1 << 31) + 1,
        1 << 32,
        99_999_999_977,
        i64::MAX - 1,
        i64::MAX,
    ];
    for (operator, right) in ["+", "-", "*", "/", "%"]
        .into_iter()
        .flat_map(|operator| edges.map(|right| (operator, right)))
    {
        for (left, operand) in
            edges.into_iter().flat_map(|left| [(left, "b".to_owned()), (left, right.to_string())])
        {
            let program = format!(
                "declare a, b :: integer execute read a; read b; if a >= 0 then write a {operator} {operand} done; write a {operator} {operand} done"
            );
            agree("brainiac", &Generated { program, input: format!("{left} {right}") }, 0);
        }
    }
}

#[test]
fn counted_loops_at_the_ends_of_the_integers() {
    let (lowest, highest) = (i64::MIN, i64::MAX);
    for (low, high) in
        [(highest - 2, highest), (lowest, lowest + 1), (highest, lowest), (3, 2), (-1, -1)]
    {
        for (counter, bound) in ["", "i from"]
            .into_iter()
            .flat_map(|counter| [(counter, "n".to_owned()), (counter, high.to_string())])
        {
            let program = format!(
                "declare i, n :: integer execute read n; i := 5; for {counter} {low} to {bound} do write i; n := 0 done; write i done"
            );
            agree("brainiac", &Generated { program, input: high.to_string() }, 0);
        }
    }
}

#[test]
fn a_way_back_counts_only_while_its_distance_is_unchanged() {
    let actions = [
        "right me.",
        "left me.",
        "up n.",
        "down n.",
        "left n.",
        "right 2.",
        "left 2.",
        "right me + 1.",
        "left n + 1.",
        "store me + 1.",
        "drop 1. collect.",
    ];
    for seed in seeds(300) {
        let mut random = Rng::with_seed(seed);
        let body: String = (0..8).map(|_| random.choice(actions).unwrap()).collect();
        // The error at the end tells where the robot is.
        let robot =
            format!("int bot r on activation: read as n. store 3. {body} store 1 / 0. end end");
        agree("bot", &text(format!("create {robot} execute activate r. end")), 0);
    }
}

#[test]
fn an_overflow_counts_only_on_the_side_that_is_taken() {
    for start in [6, 7, i64::MAX - 1, i64::MAX, i64::MAX / 3, i64::MIN] {
        let program = "declare n, m :: integer execute read n; m := 1;
            if n % 2 = 0 then n := n / 2; m := n else n := 3 * n + 1 done; write n; write m done";
        agree("brainiac", &Generated { program: program.into(), input: start.to_string() }, 0);
    }
}
