//! The marks of Stókhos and Policalc, whose submissions read a line at a time.

use super::*;

const STAGES: [&str; 4] = ["tokens", "parse", "check", "run"];

/// What the stand-ins are made of. `right` is `langs`. `lines` passes its input on up to the point,
/// a line at a time. `prompting` shows the definition's prompt before each reply and after the last.
const PRELUDE: &str = r#"
right() { "$LANGS" "$LANGUAGE_NAME" "$@"; }
lines() { while IFS= read -r line && [ "$line" != . ]; do printf '%s\n' "$line"; done; }
prompting() {
    printf '< Stókhos > '
    while IFS= read -r reply; do printf '%s\n< Stókhos > ' "$reply"; done
}
"#;

/// Marks a stand-in, on the cases among `files` if there are any.
fn grade_with(language: &str, stage: &str, script: &str, files: &[(&str, &str)]) -> Value {
    let script = format!("LANGUAGE_NAME={language}{PRELUDE}{script}\n");
    let folder = folder_with(&[&[("team/main.sh", script.as_str())], files].concat());
    let mut arguments = vec![language, "team", "--stage", stage, "--timeout", "30"];
    if !files.is_empty() {
        arguments.extend(["--cases", "cases"]);
    }
    grade_folder(folder.path(), &arguments).remove(0)
}

fn grade(language: &str, stage: &str, script: &str) -> Value {
    grade_with(language, stage, script, &[])
}

/// Checks that each script gets 100, and has the habit beside it listed.
fn check_habits(language: &str, stage: &str, scripts: &[(&str, &str)]) {
    for (script, habit) in scripts {
        let team = grade(language, stage, script);
        assert_eq!(team["mark"], 100.0, "{stage} `{script}`: {}", account(&team));
        assert!(team["presentation"].to_string().contains(habit), "`{script}`: {}", account(&team));
    }
}

/// Checks that each script loses a little, and that the feature beside it is the first to fail.
fn check_bugs(language: &str, stage: &str, bugs: &[(&str, &str)]) {
    for (script, name) in bugs {
        let team = grade(language, stage, script);
        let mark = team["mark"].as_f64().unwrap();
        let is_named = features(&team, "failed").first() == Some(name);
        assert!(is_named && (75.0..=99.0).contains(&mark), "`{script}`: {}", account(&team));
    }
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn a_prompt_an_echo_or_a_terminal_costs_a_repl_nothing() {
    for stage in STAGES {
        check_habits("stokhos", stage, &[("right | prompting", "prompt")]);
    }
    let echoing = r#"lines | while IFS= read -r line; do echo "> $line" >&3; echo "$line"; done"#;
    let endless = r#"while :; do read -r line; [ "$line" = . ] && break; echo "$line"; done"#;
    let scripts = [
        ("echo 'Los fallos empiezan por ERROR:'; right; echo 'OK: adiós'", "banner"),
        ("right; echo 'Hasta luego'", "closing line"),
        (&format!("exec 3>&1; {echoing} | right"), "repeats each line"),
        (&format!("{endless} | right | prompting"), "prompt"),
        ("[ -t 0 ] && lines | right | prompting", "terminal"),
    ];
    check_habits("stokhos", "run", &scripts);
    let asking = r"[ -t 0 ] || exit; printf '\033[6n'; read -r -d R; lines | right | prompting";
    check_habits("stokhos", "tokens", &[(asking, "terminal")]);
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn the_spelling_of_replies_costs_nothing() {
    let scripts = [
        (r"right | sed -E 's/==> (-?[0-9]+)$/==> \1.0/'", "2.0 for 2"),
        ("right | sed 's/true$/True/; s/false$/False/; s/^OK:/Ok :/'", "True for true"),
        ("right | sed 's/.*/\x1b[34m&\x1b[0m/'", "colour"),
        (r"right | sed 's/\[ /[/; s/ \]/]/; s/, /,/g'", "spacing"),
        (r"right | sed -E 's/==> (.*) \+ ([0-9]+)$/==> ((\1) + \2)/'", "parentheses"),
        (r#"right | sed -E "s/==> (.* \+ [0-9]+)$/==> '\1'/""#, "quotes"),
        (r#"right | awk '/==> \[ / { sub(/==> \[/, "==> [\n"); sub(/ \]$/, "\n]") } 1'"#, ""),
        (r#"right | awk '1; /^ERROR/ { print "  ^\nError: revise la línea" }'"#, ""),
        (r#"right | awk '/^ERROR/ { print > "/dev/stderr"; next } 1'"#, ""),
        ("right | sed 's/^ERROR.*/No se entiende la entrada/'", ""),
    ];
    check_habits("stokhos", "run", &scripts);
    let listing =
        "right | sed '/lex/s/ ]$/, TkEOF ]/; s/TkEQ/TkEq/; s/TkId(\"\\([^\"]*\\)\")/TkId \\1/g'";
    check_habits("stokhos", "tokens", &[(listing, "")]);
    let tree = r"right | sed -E '/^OK: ast/s/([0-9.]+)/Number(\1)/g; s/==> def/==> Define/'";
    check_habits("stokhos", "parse", &[(tree, "")]);
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn one_bug_of_a_repl_costs_little_and_is_named() {
    let power = r"sed -E 's/([0-9]+ \^ [0-9]+) \^/(\1) ^/' | right";
    let bugs = [
        (power, "associativity/power"),
        ("sed 's/floor(/round(/' | right", "function/floor"),
        ("sed 's/<=/</' | right", "operator/less-or-equal"),
        ("sed 's/ + / - /g' | right", "operator/add"),
        ("sed 's/^r - r$/r - uniform()/' | right", "cycle/one-evaluation"),
        ("sed 's/tick() +/tick() &&/' | right", "function/tick-operand"),
        (r#"sed "/:= '/s/'//g" | right"#, "formula/reactive"),
        (r"sed 's,/ 0$,* 0,' | right", "error/zero-divisor"),
        ("right | sed '/^ERROR/q'", "error/refused-action"),
        (r"sed 's/^\.load/.cargar/' | right", "repl/load"),
        (r"grep -v '^\.failed' | right", "repl/failed"),
        (r"grep -v '^\.reset' | right", "repl/reset"),
        (r"grep -v '^\.$' | right", "repl/farewell"),
        ("right; while echo 'ERROR: línea vacía'; do :; done", "repl/farewell"),
    ];
    check_bugs("stokhos", "run", &bugs);
    check_bugs("stokhos", "tokens", &[("sed 's/<=/< =/' | right", "token/longest-match")]);
    check_bugs("stokhos", "parse", &[(power, "associativity/power")]);
    let lax = "sed 's/^x := true/x := 1/' | right";
    check_bugs("stokhos", "check", &[(lax, "error/assignment-type")]);
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn a_bug_is_not_blamed_on_what_only_another_case_of_its_feature_needs() {
    let team = grade("stokhos", "check", "sed 's/ < / > /; s/^type(true)/type(1)/' | right");
    let failed = features(&team, "failed");
    assert_eq!(failed, ["operator/less", "function/type"], "{}", account(&team));
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn policalc_is_free_in_its_tokens_its_trees_and_its_version_of_python() {
    let listings = [
        (r#"right "$@" | sed 's/(valor/(linea: 1, valor/; s/^opad/suma/; /^eof/d'"#, ""),
        (r#"right "$@" | sed -E 's/^(var|tipo|escribe|si|entonces|x)( .*)?$/reservada/'"#, ""),
    ];
    check_habits("policalc", "tokens", &listings);
    check_habits("policalc", "parse", &[(r#"right "$@" | tr ' ' '\n'"#, "")]);
    check_habits("policalc", "run", &[("right --python2", "")]);
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn a_habit_costs_policalc_only_the_feature_that_asks_for_every_byte() {
    let reworded = r"right 2>&1 >&3 | sed -E 's/(Linea [0-9]+): (Error.*)\./\2 en la \1/' >&2";
    let scripts = [
        ("echo 'Policalc 1.0'; right", "write/exact"),
        ("right | sed 's/cierto/Cierto/; s/+/ + /g'", "write/exact"),
        ("right 2>&1", "message/exact"),
        (&format!("exec 3>&1; {reworded}"), "message/exact"),
    ];
    for (script, name) in scripts {
        let team = grade("policalc", "run", script);
        let lost = [features(&team, "failed"), features(&team, "blocked")].concat();
        assert_eq!(lost, [name], "`{script}`: {}", account(&team));
    }
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn one_bug_of_policalc_costs_little_and_is_named() {
    let on_errors = |rewrite: &str| format!("exec 3>&1; right 2>&1 >&3 | sed '{rewrite}' >&2");
    let bugs = [
        (r"sed -E 's/([0-9]+ \^ [0-9]+) \^/(\1) ^/' | right", "associativity/power"),
        (r"sed -E 's/-([0-9]+ \^ [0-9]+)$/-(\1)/' | right", "precedence/sign-over-power"),
        (r"sed -E 's,(9 / 5)$,\1.0,' | right", "operator/divide"),
        ("sed 's/!=/==/' | right", "operator/unequal"),
        ("sed 's/ + / - /g' | right", "operator/add"),
        (r"right | sed -E 's/\.0($|[^0-9])/\1/g'", "write/real"),
        ("sed 's,//,/ /,' | right", "line/comment"),
        ("right | sed 's/+-/-/; s/0-/0+-/; s/5-/5+-/'", "write/negative-coefficient"),
        ("grep -v '^$' | right", "message/line-number"),
        (&on_errors("s/semantico/sintactico/"), "semantic/undefined"),
        (&on_errors("/ejecucion/d"), "runtime/zero-divisor"),
    ];
    check_bugs("policalc", "run", &bugs);
    check_bugs("policalc", "tokens", &[(r#"sed 's/<=/< -/' | right "$@""#, "token/longest-match")]);
    check_bugs(
        "policalc",
        "parse",
        &[(r#"sed 's/\[\]/[0]/' | right "$@""#, "syntax/coefficients")],
    );
    check_bugs("policalc", "check", &[("sed 's/|x|/x/' | right", "semantic/absolute")]);
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn a_stub_earns_nothing() {
    let each_line = |reply: &str| format!("lines | while read -r line; do {reply}; done");
    let stubs = [
        "true".to_owned(),
        "cat; seq -1000 1000; echo true false cierto falso Error".to_owned(),
        each_line("echo 'ERROR: no'"),
        each_line("echo 'Linea 1: Error sintactico.' >&2"),
        each_line(r#"echo "ACK: $line""#),
        each_line(r#"echo "OK: $line ==> $line""#),
        each_line(r#"echo "OK: $line ==> true"; echo "ACK: $line"; echo 'ERROR: no'"#),
    ];
    for language in ["stokhos", "policalc"] {
        for stage in STAGES {
            for stub in &stubs {
                let team = grade(language, stage, stub);
                let passed = features(&team, "passed");
                let mark = team["mark"].as_f64().unwrap();
                assert!(mark <= 5.0, "{language} {stage} `{stub}`: {passed:?}");
            }
        }
    }
}

#[test]
fn a_teachers_session_may_draw_at_random_and_use_dot_commands() {
    let dice = "num die := 'floor(6 * uniform()) + 1';\ndie\ndie - die\nnow()\n";
    let files = [
        (
            "cases/commands.stk",
            ".lex x := 1.50\n.lex .5\n.ast 2 * 3\n.load six.txt\nx\n.failed\n.\nx\n",
        ),
        ("cases/dice.stk", dice),
        ("cases/errors.stk", "num error := 1;\n1 +\nunknown\nerror\n"),
        ("cases/six.txt", "num x := 6;\n"),
    ];
    let own_forms = r#"right | sed "s/TkId(\"x\")/TkId('x')/; s/(2 \* 3)$/Mul 2 3/" | prompting"#;
    let team = grade_with("stokhos", "run", own_forms, &files);
    assert_eq!(team["mark"], 100.0, "{}", account(&team));

    let faulty = "sed 's/die - die/die/; s/^unknown/1/; s/1.50/1 50/' | right";
    let team = grade_with("stokhos", "run", faulty, &files);
    assert_eq!(features(&team, "failed"), ["commands", "dice", "errors"], "{}", account(&team));

    let team = grade_with("stokhos", "tokens", faulty, &files);
    assert!(features(&team, "failed").contains(&"commands"), "{}", account(&team));
}

#[test]
fn a_teachers_policalc_files_are_marked_by_their_values_and_their_kinds_of_error() {
    let files = [
        ("cases/empty.poli", ""),
        ("cases/errors.poli", "escribe + * ?\nescribe n\nescribe 1 / 0\nescribe ?\nescribe 7\n"),
        ("cases/square.poli", "escribe (x + 0.00001) ^ 2\n"),
    ];
    for stage in STAGES {
        let team = grade_with("policalc", stage, r#"right "$@""#, &files);
        assert_eq!(team["mark"], 100.0, "{stage}: {}", account(&team));
    }
    let team = grade_with("policalc", "run", "echo Hola; right 2>&1", &files);
    assert_eq!(team["mark"], 100.0, "{}", account(&team));
    let team = grade_with("policalc", "run", "sed 's/escribe n/escribe ?/' | right", &files);
    assert_eq!(features(&team, "failed"), ["errors"], "{}", account(&team));
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn the_cases_of_each_stage_can_be_written_out_tested_and_marked() {
    for language in ["stokhos", "policalc"] {
        for stage in STAGES {
            let script = format!("\"$LANGS\" {language} \"$@\"\n");
            let folder = folder_with(&[("team/main.sh", &script)]);
            let generate =
                ["generate", language, "--by-feature", "--stage", stage, "--out", "cases"];
            for arguments in [&generate[..], &["test", "cases"]] {
                let got = answer(command(BINARY).args(arguments).current_dir(folder.path()), "");
                assert_eq!(got.status, 0, "{language} {stage}: {got:?}");
            }
            let arguments = [language, "team", "--stage", stage, "--cases", "cases"];
            let team = grade_folder(folder.path(), &arguments).remove(0);
            assert_eq!(team["mark"], 100.0, "{language} {stage}: {}", account(&team));
        }
    }
}
