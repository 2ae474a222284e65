//! `compare --all` shows each of several planted bugs, and each only once.

use super::*;

const REMAINDER_DIVIDES: &str = "sed 's,%,/,g'";

/// The program of each difference that is shown.
fn programs(got: &Answer) -> Vec<String> {
    assert_eq!(got.status, 1, "{got:?}");
    let mut programs = Vec::new();
    for difference in got.out.split("\nprogram:\n").skip(1) {
        let lines: Vec<&str> =
            difference.lines().map_while(|line| line.strip_prefix("    ")).collect();
        programs.push(lines.join("\n"));
    }
    assert!(got.out.contains(&format!("differences found: {};", programs.len())), "{}", got.out);
    programs
}

/// Checks that there is one difference for each bug, which is known by a text that it needs.
fn shows_each_once(language: &str, bugs: &[(&str, &str)], count: usize) {
    let rewrites: Vec<&str> = bugs.iter().map(|&(rewrite, _)| rewrite).collect();
    let rewrite = format!("({})", rewrites.join(" | "));
    let got = compare(language, &rewrite, &format!("--all --count {count} --timeout 30"));
    let programs = programs(&got);
    assert_eq!(programs.len(), bugs.len(), "{}", got.out);
    for (_, sign) in bugs {
        assert!(programs.iter().any(|program| program.contains(sign)), "no `{sign}`:\n{}", got.out);
    }
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn two_bugs_in_brainiac() {
    shows_each_once("brainiac", &[(RIGHT_ASSOCIATIVE_MINUS, " - "), (REMAINDER_DIVIDES, "%")], 6);
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn three_bugs_in_brainiac() {
    let stops_short = r"sed -E 's/ to (.*) do/ to \1 - 1 do/'";
    let bugs = [(RIGHT_ASSOCIATIVE_MINUS, " - "), (REMAINDER_DIVIDES, "%"), (stops_short, "for ")];
    shows_each_once("brainiac", &bugs, 60);
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn three_bugs_in_bot() {
    let goes_too_far = r"sed -E 's/while ([a-z]+) < /while \1 <= /'";
    let bugs =
        [(RIGHT_ASSOCIATIVE_MINUS, " - "), (REMAINDER_DIVIDES, "%"), (goes_too_far, "while ")];
    shows_each_once("bot", &bugs, 40);
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn three_bugs_in_policalc() {
    let power_to_the_left = r"sed -E 's/([0-9]+\^[0-9]+)\^/(\1)^/'";
    shows_each_once(
        "policalc",
        &[(power_to_the_left, "^"), (RIGHT_ASSOCIATIVE_MINUS, " - "), ("sed 's/<=/</'", "<=")],
        30,
    );
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn two_bugs_in_stokhos() {
    let goes_stale = r#"sed -E "s/:= '(.*)';/:= \\1;/""#;
    shows_each_once("stokhos", &[(goes_stale, ":= '"), (REMAINDER_DIVIDES, "%")], 30);
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn one_wrong_level_of_precedence_is_one_difference() {
    let comparisons_bind_last = r"grep -E '(/\\|\\/) [a-z0-9]+ [<>]'";
    let script = format!(r#"{comparisons_bind_last} "$1" >&2 && exit 1; "$LANGS" "$1""#);
    let got = stand_in("brainiac", &script, "--all --count 12 --timeout 30");
    assert_eq!(programs(&got).len(), 1, "{}", got.out);
    assert!(got.out.contains("` inside `"), "{}", got.out);
}

#[test]
fn each_missed_error_is_shown_once() {
    let script = r#""$LANGS" --check "$1" 2> /dev/null; true"#;
    let got = stand_in("brainiac", script, "--all --count 12 --errors 100 --stage check");
    let notes: Vec<&str> = got.out.lines().filter(|line| line.contains("this error")).collect();
    assert_eq!(notes.len(), programs(&got).len(), "{}", got.out);
    for code in ["E0101", "E0201"] {
        assert_eq!(notes.iter().filter(|note| note.contains(code)).count(), 1, "{}", got.out);
    }
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn the_search_goes_past_a_presentation() {
    let script =
        format!(r#"echo Welcome; {REMAINDER_DIVIDES} "$1" > source$$; "$LANGS" brainiac source$$"#);
    let got = stand_in("brainiac", &script, "--all --count 4 --timeout 30");
    let programs = programs(&got);
    assert!(programs.len() == 2 && programs[1].contains('%'), "{}", got.out);
    assert_eq!(got.out.matches("`--compare lenient`").count(), 1, "{}", got.out);
}

#[test]
fn a_correct_implementation_has_no_difference() {
    let got = compare("brainiac", "cat", "--all --count 4");
    assert_eq!((got.status, &*got.out), (0, "no difference found; programs tried: 4 (--seed 1)\n"));
}
