//! The marks of BOT and BRAINIAC: 100 whatever the habits, a little less for one bug, and
//! nothing for a stub. Each marking starts some hundreds of processes.

use super::*;

const STAGES: [&str; 4] = ["tokens", "parse", "check", "run"];
const BOTH: [&str; 2] = ["brainiac", "bot"];

/// Marks a script, in which `right` is `langs` at that stage.
fn grade(language: &str, stage: &str, script: &str) -> Value {
    grade_with(language, stage, script, &[])
}

fn grade_with(language: &str, stage: &str, script: &str, more: &[&str]) -> Value {
    let options = match (language, stage) {
        ("policalc" | "stokhos", _) | (_, "run") => "",
        (_, "tokens") => "-l",
        (_, "parse") => "-s",
        _ => "--check",
    };
    let script = format!("right() {{ \"$LANGS\" {language} {options} \"$@\"; }}\n{script}\n");
    let folder = folder_with(&[("team/main.sh", &script)]);
    let arguments = [&[language, "team", "--stage", stage, "--timeout", "20"], more].concat();
    grade_folder(folder.path(), &arguments).remove(0)
}

/// Checks that each script gets 100, and has the habit beside it listed.
fn check_habits(language: &str, stage: &str, scripts: &[(&str, &str)]) {
    for (script, habit) in scripts {
        let team = grade(language, stage, script);
        assert_eq!(team["mark"], 100.0, "{language} {stage} `{script}`: {}", account(&team));
        assert!(team["presentation"].to_string().contains(habit), "`{script}`: {}", account(&team));
    }
}

/// Checks that a script with one bug loses a little, and fails the feature `name` and no other.
/// Those that need it may be blocked.
fn check_bug(language: &str, stage: &str, script: &str, name: &str) {
    let team = grade(language, stage, script);
    let mark = team["mark"].as_f64().unwrap();
    let is_fair = features(&team, "failed") == [name] && (75.0..=99.0).contains(&mark);
    assert!(is_fair, "{language} {stage} `{script}`: {}", account(&team));
}

/// Checks scripts that run the program as `sed` rewrites it.
fn check_misreadings(language: &str, stage: &str, bugs: &[(&str, &str)]) {
    for (rewrite, name) in bugs {
        let script = format!("sed -E '{rewrite}' \"$1\" > \"$1.read\"; right \"$1.read\"");
        check_bug(language, stage, &script, name);
    }
}

mod the_reference_gets_100_with_no_habits {
    use super::*;

    for_each_language!(check, |language| language.syllabus().is_some());

    fn check(language: &str, _: &str) {
        // The other stages are left to an optimised build.
        let stages = if cfg!(debug_assertions) { &STAGES[..1] } else { &STAGES };
        for stage in stages {
            let team = grade(language, stage, "right \"$@\"");
            assert_eq!(team["mark"], 100.0, "{stage}: {}", account(&team));
            assert_eq!(team["presentation"].to_string(), "[]", "{stage}");
        }
    }
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn what_stands_round_the_output_costs_nothing() {
    let scripts = [
        ("echo 'Intérprete 1.0, equipo 3'; right \"$1\"", "banner"),
        ("right \"$1\" 2>&1; echo; echo 'Fin de la ejecución'", "closing line"),
        ("right -s \"$1\" && echo '--- Ejecución ---' && right \"$1\"", "tree first"),
        ("right -s \"$1\" && right \"$1\"", "tree first"),
        ("right \"$1\" && echo && right -s \"$1\"", "closing"),
        // At a terminal `langs` prompts for each value, with the name and the type.
        ("right \"$1\" < /dev/tty 2>&1", "prompt"),
        ("echo 'Generating LALR tables' >&2; right \"$1\" < /dev/tty", "terminal"),
    ];
    for language in BOTH {
        check_habits(language, "run", &scripts);
    }
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn the_look_of_a_value_costs_nothing() {
    let scripts = [
        ("printf '\\033[32m'; right \"$1\" 2>&1; printf '\\033[0m'", "colour"),
        ("right \"$1\" | sed 's/true/True/g; s/false/False/g'", "True for true"),
        ("right \"$1\" | sed 's/true/cierto/g; s/false/falso/g'", "cierto for true"),
    ];
    for language in BOTH {
        check_habits(language, "run", &scripts);
    }
    check_habits("bot", "run", &[("right --lines \"$1\"", "newline after each value")]);
    // `.` writes its characters with nothing between them, and here they have no label.
    let scripts = [
        ("right \"$1\" | sed -E 's/^(-?[0-9]+|true|false)$/Valor: &/'", "Valor:"),
        ("right \"$1\" | sed -E 's/^-?[0-9]+$/&.0/'", ".0"),
        ("right \"$1\" | sed -E 's/^(-?[0-9]+|true|false)$/  & /'", "spacing"),
        ("right \"$1\" | tr -d '\\n'", "no newline"),
    ];
    check_habits("brainiac", "run", &scripts);
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn a_label_on_each_value_that_a_robot_sends_costs_nothing() {
    // With `--lines` an integer or a boolean ends its line, and whatever else is there is characters.
    let on_numbers = r#"right --lines "$1" | sed -E 's/(-?[0-9]+|true|false)$/Valor: &/'"#;
    let on_all = r#"right --lines "$1" | sed -zE 's/(-?[0-9]+|true|false)\n|./Enviado: &/g'"#;
    let scripts =
        [(on_numbers, "labels each value: Valor:"), (on_all, "labels each value: Enviado:")];
    check_habits("bot", "run", &scripts);
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn the_way_of_reporting_an_error_costs_nothing() {
    let scripts = [
        ("right \"$1\" 2>&1 | sed 's/$/\\r/'", "errors on standard output"),
        ("right \"$1\" 2> /dev/null || echo 'El programa no puede continuar'", "status 0"),
        ("right \"$1\" 2> /dev/null || echo ProgramaRechazado", ""),
        (
            "right \"$1\" 2> /dev/null || { printf 'main: No.\\nCallStack (from HasCallStack):\\n  \
             error, called at Main.hs:3:1 in main:Main\\n' >&2; exit 1; }",
            "",
        ),
    ];
    for language in BOTH {
        check_habits(language, "run", &scripts);
    }
}

/// A checker that prints the tree of any program that parses, and then its verdict in a sentence.
const MESSAGE_AFTER_THE_TREE: &str = "\"$LANGS\" -s \"$1\" || exit 1
    right \"$1\" 2> /dev/null && echo 'No hay fallos' || echo 'No se encuentra la variable'";

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn habits_of_the_earlier_stages_cost_nothing() {
    let listings = [
        ("right \"$1\" 2>&1 | sed 's/, Tk/\\nTk/g'", "one token a line"),
        ("right \"$1\" | sed 's/TkDesigual/Distinto/g; s/, Tk/ | Tk/g'", ""),
        ("echo Tokens:; right \"$1\" | sed -E 's/Tk([A-Z])([a-zA-Z]*)/TK\\1\\U\\2/g'", "TK"),
        ("right \"$1\" 2>&1 | tr '\\n' ' '", ""),
    ];
    check_habits("bot", "tokens", &listings);
    let verdicts = [
        ("right \"$1\" > /dev/null 2>&1 && cat \"$1\" || echo 'No se pudo analizar'", "status 0"),
        ("echo Analizador; right \"$1\" 2>&1 && echo '0 errores'", "standard output"),
    ];
    for language in BOTH {
        check_habits(language, "parse", &verdicts);
        check_habits(language, "check", &verdicts);
        check_habits(language, "check", &[(MESSAGE_AFTER_THE_TREE, "status 0")]);
    }
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn one_bug_in_an_expression_costs_little_and_is_named() {
    let bugs = [
        (r"s/([0-9]+) - ([0-9]+) - ([0-9]+)/\1 - (\2 - \3)/", "operator/associativity"),
        (r"s/([0-9]+ \+ [0-9]+) \*/(\1) */", "operator/precedence"),
        (r"s/ \+ / * /g", "operator/add"),
        ("s/<=/</g", "operator/less-or-equal"),
        ("s/ > / >= /g", "operator/greater"),
        ("s,/=,=,g", "operator/unequal"),
        ("s,%,/,g", "operator/remainder"),
        (r"s/\$\$/?/", "comment/line"),
        (r"s,/ 0\b,/ 1,", "runtime/division-by-zero"),
    ];
    for language in BOTH {
        check_misreadings(language, "run", &bugs);
    }
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn one_bug_in_an_instruction_costs_little_and_is_named() {
    let brainiac = [
        (r"s/ to (.*) do$/ to \1 - 1 do/", "for/passes"),
        (r"s/\bif (.*) then/if ~(\1) then/", "if/then"),
        (r"s/\bwhile\b/?/", "while/repeats"),
        (r"s/\[/?/", "tape/new"),
        (r"s/&/?/", "tape/concatenate"),
        (r"/\{/ y/<>/></", "tape/rotation-direction"),
    ];
    check_misreadings("brainiac", "run", &brainiac);
    let bot = [
        (r"s/\bleft\b/right/g", "move/left-and-right"),
        (r"s/\bif ([^:]*):/if ~(\1):/", "controller/if"),
        (r"s/\badvance\b/?/", "behaviour/default"),
        (r"s/\bdeactivate\b/?/", "behaviour/deactivation"),
        (r"s/\bdrop [^.]*\./drop me./", "matrix/drop-and-collect"),
        (r"s/\bread\b/?/", "read/int"),
        (r"s/\bbool\b/?/", "send/bool"),
        (r"s/\\n/?n/", "literal/escapes"),
    ];
    check_misreadings("bot", "run", &bot);
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn one_bug_at_an_earlier_stage_costs_little_and_is_named() {
    for language in BOTH {
        let tokens = [("s/<=/< =/g", "token/less-or-equal"), (r"s/\$-/?/", "token/block-comment")];
        check_misreadings(language, "tokens", &tokens);
        check_misreadings(language, "parse", &[("s/%/?/", "operator/remainder")]);
        check_misreadings(language, "check", &[(r"s/\+ true/+ 1/", "static/operand-type")]);
        let refuses_a_remainder =
            format!("{MESSAGE_AFTER_THE_TREE}; ! grep -q % \"$1\" || echo 'Tipos distintos'");
        check_bug(language, "check", &refuses_a_remainder, "operator/remainder");
    }
    check_misreadings("bot", "tokens", &[(r"s/\bif\b/If/", "token/control-keywords")]);
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn an_overlooked_error_is_not_blamed_on_a_construct_that_works_in_its_twin() {
    let script = r#"sed 's, / 5\b, / 6,; s, / 0\b, / 1,' "$1" > "$1.read"; right "$1.read""#;
    let team = grade("brainiac", "run", script);
    assert_eq!(features(&team, "failed"), ["operator/divide", "runtime/division-by-zero"]);
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn a_run_that_goes_on_after_its_error_is_named() {
    let script = r#"right "$1" 2>&1 && exit
        if grep -q '1 / 0' "$1"; then sed 's,1 / 0,1,' "$1" > "$1.read"; right "$1.read"; fi"#;
    check_bug("brainiac", "run", script, "runtime/stops");
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn a_rule_is_asked_only_when_it_is_given() {
    let rules =
        ["advance-needs-behaviour", "drop-own-type", "inactive-has-no-value", "activate-at-origin"];
    let options = rules.map(|rule| ["--rule", rule]).concat();
    let follows_them = format!("right {} \"$1\"", options.join(" "));
    for given in [&options[..], &[]] {
        let team = grade_with("bot", "run", &follows_them, given);
        assert_eq!(team["mark"], 100.0, "{}", account(&team));
    }
    let team = grade_with("bot", "run", "right \"$1\"", &options);
    assert_eq!(features(&team, "failed"), rules.map(|rule| format!("rule/{rule}")));
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn the_work_of_the_stage_before_earns_only_the_errors_that_it_finds() {
    for language in BOTH {
        for (stage, earlier) in [("parse", "-l"), ("check", "-s")] {
            let team = grade(language, stage, &format!("\"$LANGS\" {earlier} \"$1\""));
            let passed = features(&team, "passed");
            let is_earlier =
                |name: &&str| name.starts_with("lexical/") || name.starts_with("syntax/");
            assert!(!passed.is_empty() && passed.iter().all(is_earlier), "{stage}: {passed:?}");
        }
    }
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn a_stub_earns_nothing() {
    let stubs = [
        "true",
        "echo Error; exit 1",
        "echo 'Programa correcto'",
        "echo 'Error: no se ha encontrado o cargado la clase principal Main'",
        "cat \"$1\"",
        "cat \"$1\"; seq -1000 10000; echo true false cierto falso Error",
    ];
    for language in BOTH {
        for stage in STAGES {
            for stub in stubs {
                let team = grade(language, stage, stub);
                let passed = features(&team, "passed");
                let mark = team["mark"].as_f64().unwrap();
                assert!(mark <= 5.0, "{language} {stage} `{stub}`: {passed:?}");
            }
        }
    }
}
