//! The table, the documents and the folder of reports. A few short cases stand for the syllabus.

use std::fs;

use tempfile::TempDir;

use super::*;
use crate::pty::{Terminal, langs_at};

const RIGHT: &str = "exec \"$LANGS\" brainiac \"$1\"\n";
/// It has a banner, and takes `*` for `+`.
const ADDS: &str = "echo Hola; tr '*' + < \"$1\" > \"$1.br\"; exec \"$LANGS\" \"$1.br\"\n";
const CASES: [(&str, &str); 4] = [
    ("cases/product.br", "declare n :: integer execute\n  read n;\n  write n * 7\ndone\n"),
    ("cases/product.in", "6\n"),
    ("cases/sum.br", "execute write 40 + 9 done"),
    ("cases/undeclared.br", "execute\n  write n\ndone"),
];
const NO_LAUNCHER: &str = "found no launcher";

/// A class of three: one that is right, one with a bug, and one that handed in no program.
fn class() -> TempDir {
    with_cases(&[
        ("class/Núñez/brainiac", RIGHT),
        ("class/adds/brainiac", ADDS),
        ("class/lost/informe.pdf", ""),
    ])
}

fn with_cases(files: &[(&str, &str)]) -> TempDir {
    folder_with(&[files, &CASES].concat())
}

fn try_to_grade(folder: &TempDir, arguments: &str) -> Answer {
    let mut command = command(BINARY);
    command.args(["grade", "brainiac", "--cases", "cases", "--timeout", "60"]);
    command.args(arguments.split_whitespace()).env("LANGS", BINARY);
    answer(command.current_dir(folder.path()), "")
}

fn grade(folder: &TempDir, arguments: &str) -> String {
    let got = try_to_grade(folder, arguments);
    assert_eq!((got.status, got.err.as_str()), (0, ""), "{got:?}");
    got.out
}

fn read(folder: &TempDir, name: &str) -> String {
    fs::read_to_string(folder.path().join(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
}

/// What a page says, without its markup and with single blanks.
fn words_of(page: &str) -> String {
    let body = page.split_once("<body>").unwrap().1;
    let pieces = body.split('<').map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text));
    pieces.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_has(text: &str, pieces: &[&str]) {
    for piece in pieces {
        assert!(text.contains(piece), "no {piece:?} in:\n{text}");
    }
}

#[test]
fn the_table_of_one_submission_gives_its_failures_and_then_its_mark() {
    let expected = "\
Failed   Reason
product  the output differs

Submission  adds
Exam        BRAINIAC --stage run --seed 1
Command     bash ./brainiac {}
Habits      prints a banner
Features    2 passed, 1 failed, 0 blocked
Mark        66.7 out of 100
";
    assert_has(&grade(&class(), "class/adds"), &[expected, "--out DIR"]);
}

#[test]
fn a_class_gets_a_table_a_sheet_and_pages() {
    let folder = class();
    let table = grade(&folder, "class --class --out reports");
    let rows = "\
Submission   Mark  Failed
Núñez       100.0
adds         66.7  product
lost          0.0  found no launcher";
    assert_has(
        &table,
        &[rows, "2 of 3 ran, with a median of 83.3", "product           1        0"],
    );
    assert_has(&table, &["Habits           Submissions\nprints a banner  adds\n"]);
    assert!(table.lines().all(|line| line.chars().count() <= 80), "{table}");

    let sheet = read(&folder, "reports/marks.csv");
    let start = "\u{FEFF}submission,total,problem,product,sum,undeclared\n\
                 Núñez,100.0,,1,1,1\nadds,66.7,,0,1,1\nlost,0.0,\"found no launcher";
    assert!(sheet.starts_with(start) && sheet.ends_with("\",0,0,0\n"), "{sheet}");

    let index = read(&folder, "reports/index.html");
    assert_has(&words_of(&index), &["product 1 of 2 failed adds", "Núñez 100.0", NO_LAUNCHER]);
    assert_has(&index, &["href=\"Núñez.html\"", "href=\"adds.html#feature-1\""]);
    let page = read(&folder, "reports/adds.html");
    let failure = "read n; write n * 7 done Input 6 Expected 42 The submission gave Hola 13";
    assert_has(&words_of(&page), &["66.7", "prints a banner", failure]);
    assert!(page.contains("id=\"feature-1\"") && !page.contains("Núñez"));
    assert_has(&read(&folder, "reports/lost.html"), &[NO_LAUNCHER]);
}

#[test]
fn a_class_that_is_marked_as_one_submission_gets_a_note() {
    let (folder, note) = (class(), "--class marks each");
    assert_has(&grade(&folder, "class"), &[note]);
    assert!(!grade(&folder, "class/adds").contains(note));
}

#[test]
fn a_spanish_page_has_the_references_error_in_spanish() {
    let folder = with_cases(&[("team/brainiac", "\"$LANGS\" brainiac \"$1\" 2> /dev/null; true")]);
    assert_has(&grade(&folder, "team --out reports --locale es"), &["66.7 sobre 100"]);
    let error = langs_in(folder.path(), "cases/undeclared.br --locale es", "").err;
    let message = error.lines().next().unwrap().split_once("]: ").unwrap().1;
    let page = read(&folder, "reports/team.html");
    assert_has(
        &page,
        &["<html lang=\"es\">", "Respuesta esperada", message, "class=\"line wrong\""],
    );
}

#[test]
fn a_page_shows_a_program_of_lines_with_its_bad_line_marked() {
    let programs = [
        ("stokhos", "stk", "2 + 3\n\n1 + año ?\n6 * 7\n", ["ERROR", "==&gt; 42"]),
        (
            "policalc",
            "poli",
            "escribe 2\n\nescribe año ?\nescribe 6 * 7\n",
            ["standard error", "42"],
        ),
    ];
    for (name, extension, program, expected) in programs {
        let folder = folder_with(&[
            ("team/main.sh", &format!("tr '*' + | \"$LANGS\" {name}")),
            (&format!("cases/lines.{extension}"), program),
        ]);
        let arguments = [name, "team", "--cases", "cases", "--out", "out", "--timeout", "60"];
        grade_folder(folder.path(), &arguments);
        let page = read(&folder, "out/team.html");
        let lines: Vec<&str> = page.split("<span class=\"line").skip(1).collect();
        assert!(lines[2].starts_with(" wrong") && lines[2].contains("año ?"), "{page}");
        assert_has(&words_of(&page), &["6 * 7", "13", expected[0], expected[1]]);
    }
}

#[test]
fn blocked_features_stand_under_their_cause_which_has_its_rule() {
    // A folder that is named after a feature of the syllabus has that feature's rule and needs.
    let product = "execute write 6 * 7 done";
    let folder = folder_with(&[
        ("team/brainiac", ADDS),
        ("cases/write/integer/1.br", product),
        ("cases/operator/multiply/1.br", product),
        CASES[2],
    ]);
    let table = grade(&folder, "team --out reports");
    assert_has(&table, &["write/integer  the output differs\n  blocks operator/multiply\n"]);
    let page = read(&folder, "reports/team.html");
    assert_has(&words_of(&page), &["mend this one first: operator/multiply"]);
    assert_has(&page, &["<p class=\"rule\">", "<code>write</code>"]);
    let index = words_of(&read(&folder, "reports/index.html"));
    assert_has(&index, &["0 of 1 failed, 1 blocked"]);
    let junit = grade(&folder, "team --report junit");
    assert_has(&junit, &["differs\">rule: ", "message=\"needs write/integer\""]);
}

#[test]
fn json_has_the_promised_keys() {
    let report: Value =
        serde_json::from_str(&grade(&class(), "class --class --report json --out out")).unwrap();
    let [right, adds, lost] = [0, 1, 2].map(|index| &report["submissions"][index]);
    assert_eq!((&right["name"], &right["mark"]), (&"Núñez".into(), &100.0.into()));
    assert_eq!(right.get("problem"), Some(&Value::Null));
    assert_eq!(adds["command"], "bash ./brainiac {}");
    assert_eq!(adds["presentation"][0], "prints a banner");
    let feature = ["name", "status", "reason"].map(|key| adds["features"][0][key].as_str());
    assert_eq!(feature, ["product", "failed", "the output differs"].map(Some));
    assert_has(lost["problem"].as_str().unwrap(), &[NO_LAUNCHER]);
}

#[test]
fn junit_has_a_suite_for_each_submission() {
    let pieces = [
        r#"<testsuites tests="9" failures="4" errors="0">"#,
        r#"<testsuite name="adds" tests="3" failures="1" errors="0">"#,
        r#"<testcase classname="adds" name="product""#,
        r#"<failure message="the output differs">program:"#,
        r#"<failure message="found no launcher"#,
    ];
    assert_has(&grade(&class(), "class --class --report junit"), &pieces);
}

#[test]
fn gradescope_has_a_test_for_each_feature() {
    let folder = class();
    let report = |arguments: &str| -> Value {
        serde_json::from_str(&grade(&folder, &format!("{arguments} --report gradescope"))).unwrap()
    };
    let adds = report("class/adds --visibility after_due_date");
    let mut scores = Vec::new();
    for test in adds["tests"].as_array().unwrap() {
        assert_eq!((&test["max_score"], &test["visibility"]), (&1.into(), &adds["visibility"]));
        scores.push((test["name"].as_str().unwrap(), test["score"].as_u64().unwrap()));
    }
    assert_eq!(scores, [("product", 0), ("sum", 1), ("undeclared", 1)]);
    assert_eq!(adds["visibility"], "after_due_date");
    assert_has(adds["output"].as_str().unwrap(), &["66.7 out of 100", "prints a banner"]);

    let lost = report("class/lost");
    assert_eq!(lost["tests"][0]["visibility"], "visible");
    assert_has(lost["output"].as_str().unwrap(), &[NO_LAUNCHER]);
    assert_has(lost["tests"][0]["output"].as_str().unwrap(), &[NO_LAUNCHER]);
}

#[test]
fn names_and_output_stay_text() {
    let script = format!("grep -q '* 7' \"$1\" && printf '</pre><img src=x>]]>\\001\\r'; {RIGHT}");
    let folder = with_cases(&[
        ("class/=1+1\"><img src=x>\x1b[2J/brainiac", &script),
        ("class/says/brainiac", "printf '@SUM(1);=2 <img src=x> \\007 error'; exit 1"),
    ]);
    let table = grade(&folder, "class --class --out reports");
    let junit = grade(&folder, "class --class --report junit");
    let sheet = read(&folder, "reports/marks.csv");
    assert_has(&table, &["=1+1\"><img src=x>\\u{1b}[2J", "\\u{7}"]);
    assert_has(&sheet, &["\n\"'=1+1\"\"><img", ";'=2"]);
    let mut documents = vec![junit];
    for page in files(&folder.path().join("reports"), "html") {
        documents.push(fs::read_to_string(page).unwrap());
    }
    assert_eq!(documents.len(), 4);
    for document in &documents {
        assert_has(document, &["&lt;img src=x&gt;"]);
        assert!(!document.contains("<img") && !document.contains("]]>"), "{document}");
    }
    for text in documents.iter().chain([&table, &sheet]) {
        assert!(!text.contains(|it: char| it.is_control() && it != '\n'), "{text:?}");
    }
}

#[test]
fn a_long_output_keeps_its_end_and_makes_no_long_page() {
    let script = format!("grep -q '* 7' \"$1\" && seq 100000; {ADDS}");
    let folder = with_cases(&[("team/brainiac", &script)]);
    let junit = grade(&folder, "team --out reports --report junit");
    assert_has(&junit, &["    1\n    2\n", "more lines", "    100000\n    Hola\n    13\n"]);
    let page = read(&folder, "reports/team.html");
    assert!(page.len() < 20_000 && page.contains("100000\nHola\n13<"), "{page}");
}

#[test]
fn no_page_replaces_another_or_a_file_of_the_teachers() {
    let names = ["a b", "a-b", "index", "notes"];
    let files = names.map(|name| format!("class/{name}/informe.pdf"));
    let mut files: Vec<_> = files.iter().map(|file| (file.as_str(), "")).collect();
    files.push(("reports/notes.html", "mine"));
    let folder = with_cases(&files);
    // The second marking replaces the pages of the first.
    for _ in 0..2 {
        grade(&folder, "class --class --out reports");
    }
    for (name, page) in names.iter().zip(["a-b-2", "a-b", "index-2", "notes-2"]) {
        assert_has(&read(&folder, &format!("reports/{page}.html")), &[&format!("<h1>{name}</h1>")]);
        assert_has(&read(&folder, "reports/index.html"), &[&format!("\"{page}.html\">{name}<")]);
    }
    assert_eq!(read(&folder, "reports/notes.html"), "mine");
    assert_eq!(fs::read_dir(folder.path().join("reports")).unwrap().count(), 7);
}

#[test]
fn reports_among_the_submissions_are_no_submission() {
    let folder = with_cases(&[("class/a/informe.pdf", ""), ("class/b/informe.pdf", "")]);
    fs::create_dir(folder.path().join("class/all")).unwrap();
    for out in ["class/all/first", "class/out", "class/out", "class/a/report", "elsewhere"] {
        grade(&folder, &format!("class --class --out {out}"));
        let sheet = read(&folder, &format!("{out}/marks.csv"));
        let names: Vec<_> = sheet.lines().skip(1).flat_map(|row| row.split(',').next()).collect();
        assert_eq!(names, ["a", "b"], "{out}");
    }
}

#[test]
fn a_folder_that_cannot_take_the_reports_is_refused_before_the_marking() {
    let folder = with_cases(&[("file", ""), ("site/index.html", "mine"), ("odd/marks.csv/x", "")]);
    let log = folder.path().join("log");
    fs::create_dir(folder.path().join("team")).unwrap();
    fs::write(folder.path().join("team/brainiac"), format!("touch '{}'", log.display())).unwrap();
    for out in ["file", "file/below", "site", "odd"] {
        let got = try_to_grade(&folder, &format!("team --out {out}"));
        assert!(got.status == 2 && got.err.contains(&format!("`{out}")), "{got:?}");
    }
    assert!(!log.exists());
    assert_eq!(try_to_grade(&folder, "absent --out new/reports").status, 2);
    assert!(!folder.path().join("new").exists());
}

#[test]
fn a_terminal_shows_progress_and_then_only_the_table() {
    let folder = with_cases(&[]);
    let gate = folder.path().join("gate");
    fs::create_dir(folder.path().join("team")).unwrap();
    let script = format!("until [ -e '{}' ]; do sleep 0.05; done; {RIGHT}", gate.display());
    fs::write(folder.path().join("team/brainiac"), script).unwrap();
    let command = langs_at(folder.path(), "grade brainiac team --cases cases --timeout 200")
        .env("PATH", std::env::var_os("PATH").unwrap())
        .env("LANGS", BINARY);
    let mut terminal = Terminal::start(command, 80, 24);
    terminal.sees(&["Marking", "0%"]);
    fs::write(gate, "").unwrap();
    assert!(terminal.ending().success());
    let screen = terminal.text();
    assert!(screen.starts_with("Submission  team") && screen.contains("100.0 out"), "{screen}");
}
