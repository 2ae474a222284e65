//! `--record`: the run, the file, and the page in a browser.

mod browser;
mod page;

use std::fs;

use rustix::process::Signal;

use crate::pty::{CTRL_C, Terminal, langs_at};
use crate::support::{folder_with, langs_in};

const DIVIDE: &str = "\
$- </script><script>document.title = 'broken'</script><!-- ñ {{name}} -$
declare n :: integer; t :: tape
execute
  read n;
  t := [3];
  {++<+} at t;
  write 9223372036854775807 - n;
  write 84 / n
done
";
const ROBOTS: &str = "\
create
  char bot quote on activation: store '\"'. drop me. send. store '<'. send. store 'ñ'. send. end end
  int bot far on activation: store 7. right 2. up. send. end on default: left 4000000000000000001. drop me. end end
execute
  activate quote, far.
  advance far.
end
";
/// It has a slip, reads and writes on both sides of the cut, and then fails.
const LONG: &str = "\
declare n, i :: integer; t :: tape
execute
  read n; write n; t := [1];
  for i from 1 to 101000 do {} at t done;
  read n; write n;
  write 1 / 0
end
";
const FILES: &[(&str, &str)] = &[
    ("divide.br", DIVIDE),
    ("robots.bot", ROBOTS),
    ("robots.txt", ROBOTS),
    ("long.br", LONG),
    (
        "endless.br",
        "declare n :: integer execute n := 0; write 555; while true do n := 1 - n done done",
    ),
    ("wrong.br", "execute write m done"),
    ("paper.br", "%PDF-1.4\n"),
    ("sum.poli", "escribe 1 + 1\n"),
];

#[test]
fn the_run_is_just_as_it_is_unrecorded() {
    for (arguments, input, status, has_page) in [
        ("divide.br", "2", 0, true),
        ("divide.br --error-format rich --locale es", "0", 3, true),
        ("divide.br --error-format json", "", 3, true),
        ("robots.bot --lines", "", 0, true),
        ("--lang bot robots.txt", "", 0, true),
        ("bot", ROBOTS, 0, true),
        ("long.br", "1 2\n", 3, true),
        ("long.br --max-steps 100500", "1\n", 3, true),
        ("endless.br --max-steps 5", "", 3, true),
        ("long.br --strict", "", 1, false),
        ("wrong.br", "", 1, false),
        ("paper.br", "", 2, false),
    ] {
        let folder = folder_with(FILES);
        let recorded = langs_in(folder.path(), &format!("{arguments} --record out.html"), input);
        assert_eq!(recorded, langs_in(folder.path(), arguments, input), "{arguments}");
        assert_eq!(recorded.status, status, "{arguments}: {recorded:?}");
        assert_eq!(folder.path().join("out.html").exists(), has_page, "{arguments}");
    }
}

#[test]
fn a_person_is_asked_each_question_once() {
    let folder = folder_with(FILES);
    let mut terminal =
        Terminal::start(langs_at(folder.path(), "long.br --record out.html"), 80, 60);
    terminal.sees(&["n (an integer)?"]).press("x\r").sees(&["found `x`"]).press("33\r");
    terminal.sees(&["33\nn (an integer)?"]).press("22\r").ending();
    let text = terminal.text();
    let counts =
        ["n (an integer)?", "found `x`", "warning", "33", "22"].map(|it| text.matches(it).count());
    assert_eq!(counts, [3, 1, 1, 2, 2], "{text}");
}

#[test]
fn a_run_that_is_stopped_leaves_its_page() {
    let folder = folder_with(FILES);
    let page = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    let mut terminal =
        Terminal::start(langs_at(folder.path(), "divide.br --record a.html"), 80, 24);
    assert_eq!(terminal.sees(&["n (an integer)?"]).press(CTRL_C).ending().code(), Some(130));
    assert!(page("a.html").contains(": interrupted"));

    assert_eq!(langs_in(folder.path(), "endless.br --timeout 1 --record b.html", "").status, 3);
    assert!(page("b.html").ends_with("</html>\n"));
}

#[test]
fn a_run_that_is_killed_leaves_the_old_file() {
    let folder = folder_with(FILES);
    fs::write(folder.path().join("out.html"), "old").unwrap();
    let mut terminal =
        Terminal::start(langs_at(folder.path(), "endless.br --record out.html"), 80, 24);
    terminal.sees(&["555"]).signal(Signal::KILL).ending();
    assert_eq!(fs::read_to_string(folder.path().join("out.html")).unwrap(), "old");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), FILES.len() + 1);
}

#[test]
fn a_page_that_cannot_be_written_is_refused_before_the_run() {
    let folder = folder_with(FILES);
    std::os::unix::fs::symlink("robots.bot", folder.path().join("link.html")).unwrap();
    for (arguments, words) in [
        ("robots.bot --record ./robots.bot", "it is the source file"),
        ("robots.bot --record link.html", "it is the source file"),
        ("robots.bot --record nowhere/out.html", "no such file or folder"),
        ("robots.bot --record .", "it is a folder"),
        ("robots.bot --record out.html --check", "cannot be used with"),
        ("sum.poli --record out.html", "--record does not apply to Policalc"),
    ] {
        let got = langs_in(folder.path(), arguments, "");
        assert!(got.status == 2 && got.err.contains(words) && got.out.is_empty(), "{got:?}");
    }
    let mut redirected = crate::support::command(crate::support::BINARY);
    let source = folder.path().join("robots.bot");
    redirected.args(["bot", "--record"]).arg(&source).stdin(fs::File::open(&source).unwrap());
    assert_eq!(redirected.output().unwrap().status.code(), Some(2));
    assert_eq!(fs::read_to_string(source).unwrap(), ROBOTS);

    let mut terminal = Terminal::start(langs_at(folder.path(), "bot --record out.html"), 80, 24);
    assert_eq!(terminal.sees(&["--record needs a program"]).ending().code(), Some(2));
}

#[test]
fn the_page_stands_alone_and_holds_the_source_as_data() {
    let folder = folder_with(FILES);
    langs_in(folder.path(), "divide.br --record out.html", "2");
    let page = fs::read_to_string(folder.path().join("out.html")).unwrap();
    assert_eq!(["<script", "</script", "<!--"].map(|tag| page.matches(tag).count()), [3, 3, 0]);
    assert!(!["http:", "https:", "src=", "url(", "\nimport "].iter().any(|it| page.contains(it)));
}

#[test]
fn a_long_run_is_cut_and_its_page_is_small() {
    let folder = folder_with(FILES);
    langs_in(folder.path(), "endless.br --max-steps 200000 --record out.html", "");
    let page = fs::read_to_string(folder.path().join("out.html")).unwrap();
    assert!(page.contains("cut at step 200000") && page.len() < 10_000_000);
}
