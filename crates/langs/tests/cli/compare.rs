//! `langs compare` finds bugs that are planted in a stand-in, and shrinks them.
//!
//! A stand-in rewrites the source as a faulty implementation would understand it, and
//! has `langs` run the result.

#![cfg(unix)]

mod all;
mod lenient;

use std::fs;

use crate::support::*;

const RIGHT_ASSOCIATIVE_MINUS: &str =
    r"sed -E 's/([a-z0-9]) - ([a-z0-9]+) - ([a-z0-9]+)/\1 - (\2 - \3)/'";

/// Keeps one table of names: a second declaration of a name makes no new variable.
const FLAT_SCOPES: &str = r#"awk '{
    for (i = 2; i <= NF; i++)
        if (($(i - 1) ~ /^(declare|bot)$/ || $1 == "declare" && $(i - 1) ~ /[,;]$/) && $i ~ /^[a-z]+,?$/) {
            name = $i; sub(/,/, "", name)
            if (seen[name]++) $i = "unused" NR $i
        }
    print
}'"#;

/// Stókhos replies repeat the line, which must be the one that was given and not the rewritten one.
const ORIGINAL_ECHO: &str = r#"| awk '
    NR == FNR { line[NR] = $0; next }
    /^ACK/ { $0 = "ACK: " line[FNR] }
    /^OK/ { sub(/.* ==> /, ""); $0 = "OK: " line[FNR] " ==> " $0 }
    { print }' "$1" -"#;

fn compare(language: &str, rewrite: &str, options: &str) -> Answer {
    let echo = if language == "stokhos" { ORIGINAL_ECHO } else { "" };
    let script = format!(r#"{rewrite} < "$1" > source$$ && "$LANGS" {language} source$$ {echo}"#);
    stand_in(language, &script, options)
}

fn stand_in(language: &str, script: &str, options: &str) -> Answer {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("stand-in"), script).unwrap();
    let mut command = command(BINARY);
    command.args(["compare", language, "--seed", "1", "--program", "sh stand-in {}"]);
    answer(command.args(options.split_whitespace()).env("LANGS", BINARY).current_dir(&folder), "")
}

/// The program that is shown, which must be short and, as it was made, correct.
fn shrunk(language: &str, rewrite: &str) -> String {
    let got = compare(language, rewrite, "");
    assert_eq!(got.status, 1, "{got:?}");
    assert!(
        got.out.contains("output of langs:") && got.out.contains("output of --program:"),
        "{}",
        got.out
    );
    let shown = got.out.lines().skip_while(|line| *line != "program:").skip(1);
    let lines: Vec<_> = shown.map_while(|line| line.strip_prefix("    ")).collect();
    assert!((1..=15).contains(&lines.len()), "{}", got.out);
    let program = lines.join("\n") + "\n";
    assert_eq!(langs(&format!("{language} --strict --check"), &program).status, 0, "{program}");
    program
}

for_each_language!(a_correct_implementation_agrees, has_generator);

fn a_correct_implementation_agrees(language: &str, _extension: &str) {
    let at = |stage| {
        let script = format!(r#""$LANGS" {language} --{stage} "$1""#);
        stand_in(language, &script, &format!("--count 8 --errors 50 --stage {stage}"))
    };
    for got in [at("tokens"), at("check"), compare(language, "cat", "--count 8 --errors 50")] {
        assert_eq!(
            (got.status, &*got.out),
            (0, "no difference found; programs tried: 8 (--seed 1)\n")
        );
    }
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn wrong_associativity() {
    for language in LANGUAGES.iter().filter(|language| has_generator(**language)) {
        let program = shrunk(language.profile().name, RIGHT_ASSOCIATIVE_MINUS);
        assert!(program.matches(" - ").count() >= 2, "{program}");
    }
}

#[test]
fn brainiac_for_stops_one_short() {
    assert!(shrunk("brainiac", r"sed -E 's/ to (.*) do/ to \1 - 1 do/'").contains("for "));
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn bot_while_goes_one_too_far() {
    assert!(shrunk("bot", r"sed -E 's/while ([a-z]+) < /while \1 <= /'").contains("while "));
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn brainiac_misses_shadowing() {
    assert_eq!(shrunk("brainiac", FLAT_SCOPES).matches("declare ").count(), 2);
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn bot_misses_shadowing() {
    assert_eq!(shrunk("bot", FLAT_SCOPES).matches("create").count(), 2);
}

#[test]
fn policalc_power_groups_to_the_left() {
    let program = shrunk("policalc", r"sed -E 's/([0-9]+\^[0-9]+)\^/(\1)^/'");
    assert_eq!((program.lines().count(), program.matches('^').count()), (1, 2), "{program}");
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn stokhos_formula_goes_stale() {
    let program = shrunk("stokhos", r#"sed -E "s/:= '(.*)';/:= \\1;/""#);
    assert!(program.contains(":= '") && program.lines().count() >= 2, "{program}");
}

#[test]
fn an_ignored_error_is_found_among_faulty_programs() {
    let got = stand_in("policalc", r#""$LANGS" policalc "$1" 2> /dev/null"#, "--errors 100");
    assert_eq!(got.status, 1, "{got:?}");
    assert!(got.out.contains("errors of langs:\n    Linea "), "{}", got.out);
}

#[test]
fn a_command_that_cannot_start_is_no_difference() {
    let got = langs("compare bot --program ./absent", "");
    assert_eq!((got.status, &*got.out), (2, ""));
    assert!(got.err.contains("cannot start `./absent`"), "{got:?}");
}
