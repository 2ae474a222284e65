//! The marks that the syllabi give: 100 whatever the habits, a little less for one bug, and
//! nothing for a stub. Each marking starts some hundreds of processes.

use super::*;

const STAGES: [&str; 4] = ["tokens", "parse", "check", "run"];

/// Marks a script, in which `right` is `langs` at that stage.
fn grade(language: &str, stage: &str, script: &str) -> Value {
    let options = match (language, stage) {
        ("policalc" | "stokhos", _) | (_, "run") => "",
        (_, "tokens") => "-l",
        (_, "parse") => "-s",
        _ => "--check",
    };
    let script = format!("right() {{ \"$LANGS\" {language} {options} \"$@\"; }}\n{script}\n");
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

/// A script that runs the program as `sed` rewrites it.
fn misreading(rewrite: &str) -> String {
    format!("sed -E '{rewrite}' \"$1\" > \"$1.read\"; right \"$1.read\"")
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
fn habits_of_a_whole_program_cost_nothing() {
    for language in ["brainiac", "bot"] {
        let scripts = [
            ("echo 'Intérprete 1.0, equipo 3'; right \"$1\"", "banner"),
            ("right \"$1\" 2>&1; echo; echo 'Fin de la ejecución'", "closing line"),
            ("right -s \"$1\" && echo '--- Ejecución ---' && right \"$1\"", "tree first"),
            ("right -s \"$1\" && right \"$1\"", "tree first"),
            ("grep -q read \"$1\" && printf 'Valor? '; right \"$1\"", "prompt"),
            ("printf '\\033[32m'; right \"$1\" 2>&1; printf '\\033[0m'", "colour"),
            ("right \"$1\" | sed 's/true/True/g; s/false/False/g'", "True for true"),
            ("right \"$1\" 2>&1 | sed 's/$/\\r/'", "errors on standard output"),
            ("right \"$1\" 2> /dev/null || echo 'El programa no puede continuar'", "status 0"),
            ("echo 'Generating LALR tables' >&2; right \"$1\" < /dev/tty", "terminal"),
            (
                "right \"$1\" 2> /dev/null || { printf 'main: No.\\nCallStack (from HasCallStack):\\n  \
                 error, called at Main.hs:3:1 in main:Main\\n' >&2; exit 1; }",
                "",
            ),
        ];
        check_habits(language, "run", &scripts);
    }
    check_habits("bot", "run", &[("right --lines \"$1\"", "newline after each value")]);
    let scripts = [
        ("right \"$1\" | sed 's/^/Valor: /'", "Valor:"),
        ("right \"$1\" | sed -E 's/^-?[0-9]+$/&.0/'", ".0"),
        ("right \"$1\" | sed -E 's/^(-?[0-9]+|true|false)$/  & /'", "spacing"),
    ];
    check_habits("brainiac", "run", &scripts);
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn habits_of_the_earlier_stages_cost_nothing() {
    let listings = [
        ("right \"$1\" 2>&1 | sed 's/, Tk/\\nTk/g'", "one token a line"),
        ("right \"$1\" | sed 's/TkDesigual/Distinto/g; s/, Tk/ | Tk/g'", ""),
        ("echo Tokens:; right \"$1\" | sed -E 's/Tk([A-Z])([a-zA-Z]*)/TK\\1\\U\\2/g'", "TK"),
    ];
    check_habits("bot", "tokens", &listings);
    for language in ["brainiac", "bot"] {
        for stage in ["parse", "check"] {
            let scripts = [
                (
                    "right \"$1\" > /dev/null 2>&1 && cat \"$1\" || echo 'No se pudo analizar'",
                    "status 0",
                ),
                ("echo Analizador; right \"$1\" 2>&1 && echo '0 errores'", "standard output"),
            ];
            check_habits(language, stage, &scripts);
        }
    }
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn one_bug_costs_little_and_is_named() {
    for language in ["brainiac", "bot"] {
        let bugs = [
            (
                misreading(r"s/([a-z0-9]+) - ([a-z0-9]+) - ([a-z0-9]+)/\1 - (\2 - \3)/"),
                "associativ",
            ),
            (misreading("s/<=/</g"), "less-or-equal"),
            (misreading("s,/=,=,g"), "unequal"),
            (misreading("s,%,/,g"), "remainder"),
            (misreading(r"s/\$\$/?/"), "comment"),
            (misreading(r"s,/ 0\b,/ 1,"), "zero"),
        ];
        check_bugs(language, &bugs.each_ref().map(|(script, name)| (script.as_str(), *name)));
    }
    check_bugs("brainiac", &[(&misreading("s/ to (.*) do/ to \\1 - 1 do/"), "for")]);
    check_bugs("bot", &[(&misreading(r"s/\bleft\b/right/"), "move")]);
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn a_stub_earns_nothing() {
    let stubs = [
        "true",
        "echo Error; exit 1",
        "echo 'Error: no se ha encontrado o cargado la clase principal Main'",
        "cat \"${1:--}\"",
        "cat \"${1:--}\"; seq -1000 10000; echo true false cierto falso Error",
        "while read -r line; do echo \"OK: $line ==> true\"; echo \"ACK: $line\"; echo ERROR: no; done",
        "while read -r line; do echo \"OK: $line ==> $line\"; done",
    ];
    for language in LANGUAGES.iter().filter(|language| language.syllabus().is_some()) {
        for (stage, stub) in STAGES.iter().flat_map(|stage| stubs.map(|stub| (stage, stub))) {
            let team = grade(language.profile().name, stage, stub);
            let place = format!("{} {stage} `{stub}`", language.profile().name);
            assert!(
                team["mark"].as_f64().unwrap() <= 5.0,
                "{place}: {:?}",
                features(&team, "passed")
            );
        }
    }
}
