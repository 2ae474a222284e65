//! The marks of Stókhos and Policalc, whose submissions read a line at a time.

use super::*;

const STAGES: [&str; 4] = ["tokens", "parse", "check", "run"];

/// Marks a script, in which `right` is `langs`.
fn grade(language: &str, stage: &str, script: &str) -> Value {
    let script = format!("right() {{ \"$LANGS\" {language} \"$@\"; }}\n{script}\n");
    let folder = folder_with(&[("team/main.sh", &script)]);
    grade_folder(folder.path(), &[language, "team", "--stage", stage, "--timeout", "20"]).remove(0)
}

/// Checks that each script gets 100, and has the habit beside it listed.
fn check_habits(language: &str, stage: &str, scripts: &[(&str, &str)]) {
    for (script, habit) in scripts {
        let team = grade(language, stage, script);
        assert_eq!(team["mark"], 100.0, "{language} {stage} `{script}`: {}", account(&team));
        assert!(team["presentation"].to_string().contains(habit), "`{script}`: {}", account(&team));
    }
}

/// Checks that each rewriting of the source, or of the output, costs a little and is named.
fn check_bugs(language: &str, bugs: &[(&str, &str)]) {
    for (script, name) in bugs {
        let team = grade(language, "run", script);
        let is_named = features(&team, "failed").iter().any(|feature| feature.contains(name));
        let mark = team["mark"].as_f64().unwrap();
        assert!(is_named && (75.0..=99.0).contains(&mark), "`{script}`: {}", account(&team));
    }
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn habits_of_a_repl_cost_nothing() {
    let prompting = "right | sed 's/^/< Stókhos > /'; printf '< Stókhos > '";
    for stage in STAGES {
        check_habits("stokhos", stage, &[(prompting, "prompt")]);
    }
    let scripts = [
        ("echo 'Bienvenido'; right; echo 'Adiós'", "banner"),
        ("right | sed -E 's/==> (-?[0-9]+)$/==> \\1.0/; s/true$/True/; s/false$/False/'", "2.0"),
        ("right | sed 's/.*/\\x1b[34m&\\x1b[0m/; s/\\[ /[/; s/ \\]/]/'", "colour"),
        ("[ -t 0 ] && echo Listo && cat | right", "terminal"),
    ];
    check_habits("stokhos", "run", &scripts[..3]);
    check_habits(
        "stokhos",
        "run",
        &[("[ -t 0 ] && echo Listo && right <(sed -u '/^\\.$/q')", scripts[3].1)],
    );
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn one_bug_costs_little_and_is_named() {
    let policalc = [
        (r"sed -E 's/([0-9]+) *\^ *([0-9]+) *\^/(\1^\2)^/' | right", "associativ"),
        ("echo 'Policalc 1.0'; right", "exact"),
    ];
    check_bugs("policalc", &policalc);
    let stokhos = [
        (r"sed -E 's/([0-9]+) *\^ *([0-9]+) *\^/(\1^\2)^/' | right", "associativ"),
        ("sed 's/floor(/round(/' | right", "floor"),
    ];
    check_bugs("stokhos", &stokhos);
}
