//! The four REPLs, at a terminal.

mod world;

use std::fs;
use std::path::Path;

use vt100::{Color, Screen};

use crate::pty::*;
use crate::support::folder_with;

/// The same few things to say, in each language.
struct Dialect {
    name: &'static str,
    prompt: &'static str,
    /// Entries that make `total` hold 42.
    setup: &'static [&'static str],
    /// What goes before an expression to show its value.
    show: &'static str,
    /// A keyword, or a function, that its first letters complete to.
    word: &'static str,
    /// A file that writes 42.
    file: &'static str,
    /// A file that writes 1001 and then takes for ever: its start, and a line to repeat.
    endless: (&'static str, &'static str),
    /// What `-l` and `-s` say of `total + 1`, in part.
    listings: [&'static str; 2],
}

const BRAINIAC: Dialect = Dialect {
    name: "brainiac",
    prompt: "brainiac> ",
    setup: &["declare total :: integer", "total := 42"],
    show: "",
    word: "execute",
    file: "execute write 6 * 7 done",
    endless: ("execute write 1001; while true do {} at [1] done done", ""),
    listings: ["TkIdent(\"total\") TkMas TkNum(1)", "BIN_ARITMETICO"],
};
const BOT: Dialect = Dialect {
    name: "bot",
    prompt: "bot> ",
    setup: &["int bot total on activation: store 42. end end", "activate total."],
    show: "",
    word: "execute",
    file: "create int bot r on activation: store 6 * 7. drop me. right. send. end end execute activate r. end",
    endless: (
        "create int bot r on activation: store 1001. send. end end execute activate r. while true: advance r. end end",
        "",
    ),
    listings: ["TkSuma", "BIN_ARITMETICO"],
};
const POLICALC: Dialect = Dialect {
    name: "policalc",
    prompt: "policalc> ",
    setup: &["var total: entero", "total = 42"],
    show: "escribe ",
    word: "escribe",
    file: "escribe 6 * 7\n",
    endless: ("var big: entero\nescribe 1001\n", "big = 3^300000\n"),
    listings: ["total", "total"],
};
const STOKHOS: Dialect = Dialect {
    name: "stokhos",
    prompt: "< Stókhos > ",
    setup: &["num total := 42;"],
    show: "",
    word: "histogram",
    file: "6 * 7\n",
    endless: ("1001\n", "histogram('uniform()', 10^9, 2, 0, 1)\n"),
    listings: ["total", "total"],
};

macro_rules! in_each_repl {
    ($($check:ident)*) => {$(
        mod $check {
            in_each_repl!($check: brainiac BRAINIAC, bot BOT, policalc POLICALC, stokhos STOKHOS);
        }
    )*};
    ($check:ident: $($name:ident $dialect:ident),*) => {$(
        #[test]
        fn $name() {
            super::$check(&super::$dialect, super::folder_with(&[]).path());
        }
    )*};
}

in_each_repl! {
    lines_are_edited
    history_is_kept_between_runs
    bad_history_is_no_obstacle
    words_names_and_commands_complete
    entries_are_coloured
    what_help_suggests_works
    help_breaks_no_word
    exit_and_help_point_to_the_commands
    a_variable_may_be_called_exit
    load_takes_what_tab_completes
    files_are_loaded_and_names_listed
    state_survives_errors_and_ctrl_c
    entries_are_answered_with_tokens_or_trees
    a_dot_or_ctrl_d_leaves
}

fn lines_are_edited(dialect: &'static Dialect, folder: &Path) {
    let mut repl = Repl::start(dialect, folder, "");
    let keys = format!("0 + 29{BACKSPACE}{}4", LEFT.repeat(5));
    assert!(repl.value(&keys).ends_with("42"));
    assert!(repl.enter(&format!("junk\x15{}7 * 3", dialect.show)).ends_with("21"));
    assert!(repl.enter(&format!("{UP}{UP}{DOWN}0")).ends_with("210"));
}

fn history_is_kept_between_runs(dialect: &'static Dialect, folder: &Path) {
    let [mut one, mut other] = [(); 2].map(|()| Repl::start(dialect, folder, ""));
    one.value("100 + 11");
    other.value("200 + 22");
    drop((one, other));
    let mut repl = Repl::start(dialect, folder, "");
    assert!(repl.enter(&UP.repeat(2)).ends_with("111"));
    assert!(repl.enter(&UP.repeat(2)).ends_with("222"));
    assert!(folder.join(format!("langs/{}.history", dialect.name)).is_file());
}

fn bad_history_is_no_obstacle(dialect: &'static Dialect, folder: &Path) {
    let history = folder.join(format!("langs/{}.history", dialect.name));
    let converse = |entry| assert!(Repl::start(dialect, folder, "").enter(entry).ends_with("42"));
    let entry = format!("{}6 * 7", dialect.show);

    // A file in place of its folder stops even root from writing it.
    fs::write(folder.join("langs"), "").unwrap();
    converse(&entry);
    fs::remove_file(folder.join("langs")).unwrap();
    fs::create_dir_all(&history).unwrap();
    converse(&entry);
    fs::remove_dir(&history).unwrap();
    fs::write(&history, b"#V2\n\xff\xfe\0\x01\ncut sho").unwrap();
    converse(&entry);
    converse(UP);
}

fn words_names_and_commands_complete(dialect: &'static Dialect, folder: &Path) {
    fs::write(folder.join("lesson"), dialect.file).unwrap();
    let mut repl = Repl::start(dialect, folder, "").with_total();
    assert!(repl.value("tot\t").ends_with("42"));
    assert!(repl.enter(".va\t").contains("total"));
    assert!(repl.enter(".lo\t les\t").ends_with("42"));
    let completed = format!("{}{}", dialect.prompt, dialect.word);
    repl.terminal.press(&dialect.word[..3]).press("\t").sees(&[&completed]);
}

fn entries_are_coloured(dialect: &'static Dialect, folder: &Path) {
    let colour = |screen: &Screen| Terminal::cell(screen, "12345").map(|cell| cell.fgcolor());
    let mut repl = Repl::start(dialect, folder, "");
    repl.terminal
        .press("12345")
        .wait("colour", |screen| matches!(colour(screen), Some(Color::Idx(_))));
    let mut repl = Repl::start(dialect, folder, "--color never");
    repl.value("12345");
    assert_eq!(colour(repl.terminal.screen()), Some(Color::Default));
}

fn what_help_suggests_works(dialect: &'static Dialect, folder: &Path) {
    for locale in ["en", "es"] {
        let mut repl = Repl::start(dialect, folder, &format!("--locale {locale}"));
        let help = repl.enter(".help");
        assert!([".help", ".vars", ".load"].iter().all(|command| help.contains(command)), "{help}");
        let entries = help.split("\n\n").find(|paragraph| paragraph.starts_with("  ")).unwrap();
        assert!(entries.lines().count() >= 5, "{help}");
        let mut lines = entries.lines().peekable();
        let margin = entries.len() - entries.trim_start().len();
        while let Some(entry) = lines.next() {
            // An entry goes on in the lines that are indented further, and in its `end`.
            let next = lines.peek().map_or("", |next| &next[margin..]);
            let prompt =
                if next.starts_with(' ') || next == "end" { "... " } else { dialect.prompt };
            let reply = repl.reply_to(&format!("{}\r", entry.trim()), prompt).to_lowercase();
            assert!(
                !["error", "warning", "aviso"].iter().any(|it| reply.contains(it)),
                "{entry}: {reply}"
            );
        }
    }
}

fn help_breaks_no_word(dialect: &'static Dialect, folder: &Path) {
    for locale in ["en", "es"] {
        let mut words = Vec::new();
        for columns in [120, 80, 50] {
            let mut repl = Repl::start(dialect, folder, &format!("--locale {locale}"));
            repl.terminal.resize(columns, 200);
            let help = repl.enter(".help");
            // The rows that the terminal itself had to break come back as one long line.
            assert!(help.lines().all(|line| line.chars().count() <= columns.into()), "{help}");
            words.push(help.split_whitespace().collect::<Vec<_>>().join(" "));
        }
        assert_eq!([&words[1], &words[2]], [&words[0]; 2]);
    }
}

fn exit_and_help_point_to_the_commands(dialect: &'static Dialect, folder: &Path) {
    for (locale, leave, help) in [("en", "To leave", "For help"), ("es", "Para salir", "Para ver")]
    {
        let mut repl = Repl::start(dialect, folder, &format!("--locale {locale}"));
        for (entries, start) in [
            (["exit", "salir", " Quit(); ", ".exit"], leave),
            (["help", "ayuda", "?", ".ayuda"], help),
        ] {
            for entry in entries {
                let reply = repl.enter(entry);
                assert!(reply.starts_with(start) && reply.lines().count() == 2, "{entry}: {reply}");
                assert!(reply.contains("(.)") && reply.contains(".help"), "{entry}: {reply}");
            }
        }
    }
    let piped = crate::support::langs(dialect.name, "exit\n");
    assert!(piped.status == 1 && !piped.out.contains("To leave"), "{piped:?}");
}

fn a_variable_may_be_called_exit(dialect: &'static Dialect, folder: &Path) {
    let mut repl = Repl::start(dialect, folder, "");
    for entry in dialect.setup {
        repl.enter(&entry.replace("total", "exit"));
    }
    assert!(repl.value("exit").ends_with("42"));
    assert!(repl.enter("salir").starts_with("To leave"));
}

fn load_takes_what_tab_completes(dialect: &'static Dialect, folder: &Path) {
    fs::create_dir(folder.join("my work")).unwrap();
    fs::write(folder.join("my work/año (1) & $2 #3"), dialect.file).unwrap();
    fs::write(folder.join("back\\slash"), dialect.file).unwrap();
    let mut repl = Repl::start(dialect, folder, "");
    for keys in ["my\t\t", "\"my\t\t", "\"my\t\t\"", "'my\t\t", "'my\t\t'", "back\t", "back\\slash"]
    {
        let reply = repl.enter(&format!(".load {keys}"));
        assert!(reply.ends_with("42"), "{keys:?}: {reply}");
    }
}

fn files_are_loaded_and_names_listed(dialect: &'static Dialect, folder: &Path) {
    fs::write(folder.join("a lesson"), dialect.file).unwrap();
    let mut repl = Repl::start(dialect, folder, "");
    assert_eq!(repl.enter(".vars"), "Nothing is declared yet.");
    let mut repl = repl.with_total();
    let listed = repl.enter(".vars");
    assert!(listed.starts_with("total") && listed.contains("42"), "{listed}");
    assert!(repl.enter(".load a lesson").ends_with("42"));
    assert!(repl.enter(".load nothing").contains("no such file"));
    assert!(repl.enter(".varz").contains("vars"));
}

fn state_survives_errors_and_ctrl_c(dialect: &'static Dialect, folder: &Path) {
    let (start, line) = dialect.endless;
    fs::write(folder.join("endless"), start.to_owned() + &line.repeat(100_000)).unwrap();
    let mut repl = Repl::start(dialect, folder, "").with_total();
    assert!(repl.value("total / 0").to_lowercase().contains("error"));
    repl.terminal.press("dropped").sees(&["dropped"]);
    assert_eq!(repl.reply_to(CTRL_C, dialect.prompt), "");
    repl.terminal.press(".load endless\r").sees(&["1001"]).press(CTRL_C).sees(&["interrupted"]);
    repl.wait_for(dialect.prompt, 0);
    assert!(repl.value("total").ends_with("42"));
}

fn entries_are_answered_with_tokens_or_trees(dialect: &'static Dialect, folder: &Path) {
    for (option, expected) in ["-l", "-s"].into_iter().zip(dialect.listings) {
        let reply = Repl::start(dialect, folder, option).value("total + 1");
        assert!(reply.contains(expected) && !reply.to_lowercase().contains("error"), "{reply}");
    }
}

fn a_dot_or_ctrl_d_leaves(dialect: &'static Dialect, folder: &Path) {
    for keys in [".\r", CTRL_D] {
        let mut repl = Repl::start(dialect, folder, "");
        repl.value("1 / 0");
        assert_eq!(repl.terminal.press(keys).ending().code(), Some(0));
        assert!(repl.terminal.is_restored());
    }
}

#[test]
fn policalc_answers_with_the_derivations_that_it_gives_a_pipe() {
    let folder = folder_with(&[]);
    let piped = crate::support::langs("policalc -a", "escribe 1 + 2\n").out;
    assert_eq!(Repl::start(&POLICALC, folder.path(), "-a").value("1 + 2"), piped.trim_end());
}

#[test]
fn an_unfinished_construct_asks_for_more_lines() {
    let folder = folder_with(&[]);
    let mut repl = Repl::start(&BRAINIAC, folder.path(), "");
    repl.reply_to("for 1 to 2 do\r", "... ");
    repl.reply_to("write 5\r", "... ");
    assert_eq!(repl.enter("done"), "5\n5");
    repl.reply_to("if true then\r", "... ");
    repl.reply_to(CTRL_C, BRAINIAC.prompt);
    assert_eq!(repl.enter("{++>+} at [3]; write 3"), "3");

    let mut repl = Repl::start(&BOT, folder.path(), "");
    repl.reply_to("int bot r\r", "... ");
    repl.reply_to("on activation: store 8. send. end\r", "... ");
    assert_eq!([repl.enter("end"), repl.enter("activate r.")], ["", "8"]);
}

#[test]
fn elsewhere_a_line_is_always_whole() {
    let folder = folder_with(&[]);
    for dialect in [&POLICALC, &STOKHOS] {
        let reply = Repl::start(dialect, folder.path(), "").value("(1 +");
        assert!(reply.to_lowercase().contains("error"), "{reply}");
    }
}

#[test]
fn brainiac_shows_a_tape_as_its_numbers() {
    let folder = folder_with(&[]);
    let mut repl = Repl::start(&BRAINIAC, folder.path(), "");
    repl.enter("declare t :: tape");
    repl.enter("t := [3]; {++>+} at t");
    assert_eq!(repl.enter("t"), "[1, 2, 0]");
}

#[test]
fn read_prompts_asks_again_and_can_be_interrupted() {
    let folder = folder_with(&[]);
    for (dialect, declaration, reading) in [
        (&BRAINIAC, "declare n :: integer", "read n\r"),
        (&BOT, "int bot n on default: read. end end activate n.", "advance n.\r"),
    ] {
        let mut repl = Repl::start(dialect, folder.path(), "");
        declaration.split_inclusive("end end").for_each(|entry| _ = repl.enter(entry));
        let question = "n (an integer)? ";
        repl.reply_to(reading, question);
        assert!(repl.reply_to("many\r", question).contains("`many`"));
        repl.enter("21");
        repl.reply_to(reading, question);
        assert!(repl.reply_to(CTRL_C, dialect.prompt).contains("interrupted"));
        assert_eq!(repl.value("n * 2"), "42");
    }
}

#[test]
fn a_loaded_program_keeps_its_robots_and_world() {
    let folder = folder_with(&[("lesson.bot", BOT.file)]);
    let mut repl = Repl::start(&BOT, folder.path(), "");
    repl.enter(".load lesson.bot");
    assert!(repl.enter(".world").contains("42  [r]"));
    assert!(repl.enter(".vars").contains("42, active at (1, 0)"));
    repl.enter("deactivate r.");
    assert!(repl.enter(".world").contains("42  (r)"));
}

#[test]
fn a_rule_holds_at_the_prompt() {
    let folder = folder_with(&[]);
    let mut repl = Repl::start(&BOT, folder.path(), "--rule inactive-has-no-value").with_total();
    assert_eq!(repl.value("total"), "42");
    repl.enter("deactivate total.");
    assert!(repl.value("total").contains("E3406"));
}

#[test]
fn a_pasted_program_keeps_its_outermost_names() {
    let folder = folder_with(&[]);
    let program = "$$ A comment.\ndeclare r :: integer\nexecute\n  r := 42;\n  \
                   declare inner :: tape execute inner := [1] done\ndone\n";
    for (dialect, program) in [(&BRAINIAC, program), (&BOT, BOT.file)] {
        let mut repl = Repl::start(dialect, folder.path(), "");
        for _ in 0..2 {
            repl.enter(&format!("\x1b[200~{program}\x1b[201~"));
            assert_eq!(repl.value("r + 1"), "43");
            assert_eq!(repl.enter(".vars").lines().count(), 1);
        }
    }
}

struct Repl {
    terminal: Terminal,
    dialect: &'static Dialect,
}

impl Repl {
    /// The window is tall enough never to scroll, so that each reply has rows of its own.
    fn start(dialect: &'static Dialect, folder: &Path, options: &str) -> Self {
        let command = langs_at(folder, &format!("{} {options}", dialect.name));
        let mut repl = Self { terminal: Terminal::start(command, 120, 200), dialect };
        repl.wait_for(dialect.prompt, 0);
        repl
    }

    fn with_total(mut self) -> Self {
        self.dialect.setup.iter().for_each(|entry| _ = self.enter(entry));
        self
    }

    fn value(&mut self, expression: &str) -> String {
        self.enter(&format!("{}{expression}", self.dialect.show))
    }

    fn enter(&mut self, keys: &str) -> String {
        self.reply_to(&format!("{keys}\r"), self.dialect.prompt)
    }

    /// What comes between the current line and the next `prompt`.
    fn reply_to(&mut self, keys: &str, prompt: &str) -> String {
        let (row, _) = self.terminal.screen().cursor_position();
        self.terminal.press(keys);
        self.wait_for(prompt, row + 1);
        let screen = self.terminal.screen();
        screen.contents_between(row + 1, 0, screen.cursor_position().0, 0).trim_end().to_owned()
    }

    fn wait_for(&mut self, prompt: &str, first_row: u16) {
        self.terminal.wait(prompt, |screen| {
            let (row, column) = screen.cursor_position();
            row >= first_row && screen.contents_between(row, 0, row, column).ends_with(prompt)
        });
    }
}
