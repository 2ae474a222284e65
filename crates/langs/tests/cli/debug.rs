//! `langs debug`, at a terminal.

mod usual_size;

use std::io::{self, BufReader, Read};
use std::os::unix::process::ExitStatusExt;

use langs_diagnostics::Source;
use langs_language::{Budget, Settings};
use rustix::process::Signal;
use tempfile::TempDir;
use vt100::Color;

use crate::pty::*;
use crate::support::{folder_with, langs_in};

const SQUARES: &str = "\
declare n :: integer; t :: tape
execute
  t := [3];
  for n from 5 to 7 do
    {+++<} at t;
    write n * n * 100
  done;
  write 1000 / (n - 8)
done
";
const DOUBLE: &str = "declare n :: integer execute read n; write n * 2; write 777 done";
const ENDLESS: &str =
    "declare t :: tape execute while true do t := [100000000]; {+} at t; write 1 done done";
const SPINNER: &str = "execute while true do write 1 done done";
const WALKERS: &str = "\
create
  int bot ann on activation: store 41. end on default: drop me + 1. right 1000. end end
  char bot bob on activation: store '\"'. up 2. drop me. send. end end
execute
  activate ann, bob.
  advance ann.
end
";
const FILES: &[(&str, &str)] = &[
    ("squares.br", SQUARES),
    ("double.br", DOUBLE),
    ("endless.br", ENDLESS),
    ("spinner.br", SPINNER),
    ("walkers.bot", WALKERS),
    (
        "sender.txt",
        "create int bot r on activation: store 61 + 6. send. send. end end execute activate r. end",
    ),
    (
        "byte.br",
        "declare t :: tape execute t := [1]; {,} at t; write #t + 1000; {,,} at t; write #t - 55 done",
    ),
    (
        "hoard.br",
        "declare t :: tape execute t := [1]; {+} at t; while true do t := t & t & t & t & t done done",
    ),
    (
        "again.bot",
        "create int bot r on deactivation: up 7. end end execute activate r. deactivate r. activate r. end",
    ),
    ("idle.bot", "create int bot r end execute activate r. advance r. end"),
    ("slip.br", "execute write 1 end"),
    ("wrong.br", "execute write m done"),
    ("sum.poli", "escribe 1 + 1\n"),
    ("input", "21\n"),
    ("utf-16-input", "2\x001\0\r\0\n\0"),
    ("bad-input", "many\n"),
];

fn start(arguments: &str) -> (Terminal, TempDir) {
    let folder = folder_with(FILES);
    (Terminal::start(langs_at(folder.path(), &format!("debug {arguments}")), 100, 30), folder)
}

fn debug(arguments: &str) -> (Terminal, TempDir) {
    let (mut terminal, folder) = start(arguments);
    terminal.sees(&[" q "]);
    (terminal, folder)
}

#[test]
fn it_opens_on_the_first_instruction_with_colours_and_keys() {
    let (mut terminal, _folder) = debug("squares.br");
    terminal.sees(&[
        "paused",
        "step 1 ",
        "3▶   t := [3]",
        "n integer no value",
        "← back",
        "n over",
    ]);
    let cell = |text| Terminal::cell(terminal.screen(), text).unwrap();
    assert!(cell("t := ").inverse() && !cell("execute").inverse());
    assert_ne!(cell("execute").fgcolor(), Color::Default);
    terminal.press("?").sees(&["undo one instruction"]).press("x").sees(&["Variables"]);
}

#[test]
fn with_no_colour_the_instruction_is_still_marked() {
    let (terminal, _folder) = debug("squares.br --color never");
    let cell = |text| Terminal::cell(terminal.screen(), text).unwrap();
    assert!(cell("t := ").inverse());
    assert_eq!([cell("t := ").fgcolor(), cell("execute").fgcolor()], [Color::Default; 2]);
}

#[test]
fn stepping_back_undoes_variables_tapes_and_output() {
    let (mut terminal, _folder) = debug("squares.br");
    terminal.press(&RIGHT.repeat(8)).sees(&["step 9 ", "2500", "│  3│  0│  0│", "  2   0   1"]);
    terminal.press(LEFT).sees(&["step 8 of 9", "6▶"]).loses("2500");
    terminal.press(&LEFT.repeat(2)).sees(&["│  2│  0│  0│", "  0   1   2", "n integer 5"]);
    terminal.press("g").sees(&["step 1 of 9", "n integer no value"]);
    terminal.press(LEFT).press(RIGHT).sees(&["step 2 of 9", "│  0│  0│  0│"]);
}

#[test]
fn stepping_over_runs_all_inside_an_instruction() {
    let (mut terminal, _folder) = debug("squares.br");
    terminal.press("ssn").sees(&["step 8 ", "6▶"]);
    terminal.press("gsn").sees(&["8▶", "4900", "n integer 8"]);
}

#[test]
fn breakpoints_stop_a_run_once_a_pass_in_both_directions() {
    let (mut terminal, _folder) = debug("squares.br");
    terminal.press(&DOWN.repeat(2)).press("b").sees(&["●5 "]);
    terminal.press("c").sees(&[" breakpoint   step 3 ", "n integer 5"]);
    terminal.press("c").sees(&[" breakpoint   step 10 ", "n integer 6"]);
    terminal.press("r").sees(&["step 3 of 10", "n integer 5"]);
    terminal.press("b").loses("●").press("c").sees(&["failed"]);
}

#[test]
fn play_goes_at_the_chosen_speed_and_pauses() {
    let (mut terminal, _folder) = debug("spinner.br");
    terminal.press("---").sees(&[" 1 steps/s"]).press("++++++").sees(&["100 steps/s"]);
    terminal.press(" ").sees(&["playing"]).wait("ten steps", |screen| step(screen) > 10);
    terminal.press(" ").sees(&["paused"]);
}

#[test]
fn an_error_stops_with_its_report_and_can_be_stepped_back_from() {
    let (mut terminal, _folder) = debug("squares.br");
    terminal.press("c").sees(&["failed", "division by zero", "squares.br:8:14", " 8 │", "4900"]);
    terminal.press(LEFT).sees(&["paused", "8▶", "n integer 8"]).loses("division");
    terminal.press(RIGHT).press(RIGHT).sees(&["failed", "division by zero"]);
    assert_eq!(terminal.press("q").ending().code(), Some(0));
}

#[test]
fn read_asks_in_place_and_only_once() {
    let (mut terminal, _folder) = debug("double.br");
    terminal.press("c").sees(&["n (an integer)?"]);
    terminal.press("q\r").sees(&["found `q`", "n (an integer)?"]);
    terminal.press("219").press(BACKSPACE).press("\r").sees(&["finished", "│42 "]);
    terminal.press("g").sees(&["step 1 of 4", "no value"]).loses("│42 ");
    terminal.press("c").sees(&["finished", "│42 "]);
}

#[test]
fn a_question_can_be_put_off_or_met_with_the_end_of_input() {
    let (mut terminal, _folder) = debug("byte.br");
    terminal.press("c").sees(&["The program reads"]).press(LEFT).sees(&["step 2 of 3"]);
    terminal.press("c").sees(&["The program reads"]).press("\x1b").sees(&["paused"]);
    terminal.press("c").sees(&["The program reads"]).press("A\r").sees(&["│1065", "reading"]);
    terminal.press(CTRL_D).sees(&["finished", "│-55"]);
}

#[test]
fn input_can_come_from_a_file() {
    debug("double.br --input input").0.press("c").sees(&["finished", "│42 "]);
    debug("double.br --input utf-16-input").0.press("c").sees(&["finished", "│42 "]);
    debug("double.br --input bad-input").0.press("c").sees(&["failed", "`many`"]);
}

#[test]
fn the_grid_follows_a_robot_and_pans() {
    let (mut terminal, _folder) = debug("walkers.bot");
    terminal.press("n").sees(&["b:'\"'", "(0, 2)", "│\" "]);
    terminal.press("n").sees(&["finished", "(1000, 0)", " a  "]).loses("42");
    terminal.press("ff").sees(&["following bob", "42", "b:'\"'"]);
    terminal.press(&"h".repeat(12)).sees(&["panned", " -12"]).loses("b:'\"'");
    terminal.press("f").sees(&["following ann", " a  "]);
}

#[test]
fn the_options_of_a_run_apply() {
    debug("sender.txt --lang bot").0.press("c").sees(&["│6767 "]);
    debug("--lines --lang bot sender.txt").0.press("c").sees(&["finished", "│67 "]);
    debug("again.bot --rule activate-at-origin").0.press("c").sees(&["finished", "(0, 0) active"]);
    debug("idle.bot --rule advance-needs-behaviour").0.press("c").sees(&["no behaviour to run"]);
    debug("spinner.br --max-steps 3").0.press("c").sees(&["step 8 ", "step limit of 3"]);
    debug("squares.br --locale es").0.press("c").sees(&["Salida", "división por cero", "← atrás"]);
    debug("slip.br").0.press("q").sees(&["warning["]);
    let (mut terminal, _folder) = start("slip.br --strict");
    assert_eq!(terminal.sees(&["error["]).ending().code(), Some(1));
}

#[test]
fn what_cannot_be_debugged_gets_a_clear_error() {
    let folder = folder_with(FILES);
    for (arguments, status, words) in [
        ("squares.br", 2, "needs a full-screen terminal"),
        ("sum.poli", 2, "does not apply to Policalc, only to BRAINIAC, BOT"),
        ("squares.br --lines", 2, "--lines does not apply"),
        ("missing.br", 2, "cannot read `missing.br`"),
        ("double.br --input missing", 2, "cannot read `missing`"),
        ("wrong.br", 1, "wrong.br:1:15"),
    ] {
        let got = langs_in(folder.path(), &format!("debug {arguments}"), "");
        assert!(got.status == status && got.err.contains(words) && got.out.is_empty(), "{got:?}");
    }
}

#[test]
fn it_works_at_any_size() {
    for (file, last) in [("walkers.bot", "finished"), ("squares.br", "failed")] {
        let (mut terminal, _folder) = debug(file);
        terminal.press("c").sees(&[last]);
        for (columns, rows) in [(30, 10), (64, 10), (31, 19), (63, 40), (250, 70), (65, 11)] {
            terminal
                .resize(20, 3)
                .sees(&["The window is"])
                .resize(columns, rows)
                .sees(&[last, "q quit"]);
        }
        assert_eq!(terminal.resize(2, 2).press(LEFT).press("q").ending().code(), Some(0));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn memory_is_bounded_on_an_endless_program_and_a_huge_tape() {
    let megabytes = |terminal: &Terminal| {
        let status = std::fs::read_to_string(format!("/proc/{}/status", terminal.id())).unwrap();
        let peak = status.split_once("VmHWM:").unwrap().1.split_whitespace().next().unwrap();
        peak.parse::<u64>().unwrap() / 1024
    };
    let (mut terminal, _folder) = debug("spinner.br");
    terminal.press("c").wait("many steps", |screen| step(screen) > 500_000);
    terminal.press(" g").sees(&["Earlier steps were forgotten"]);
    assert!(megabytes(&terminal) < 100, "{} MB", megabytes(&terminal));

    let (mut terminal, _folder) = debug("endless.br");
    terminal.press("ssss").sees(&["size 100000000", "│  1│"]);
    assert!(megabytes(&terminal) < 100, "{} MB", megabytes(&terminal));
}

#[test]
fn a_program_that_outgrows_it_is_stopped_with_a_notice() {
    let (mut terminal, _folder) = debug("hoard.br");
    terminal.press("c").sees(&["stopped", "outgrown the debugger", "size 390625"]);
    terminal.press(LEFT).sees(&["paused"]).loses("outgrown");
}

#[test]
fn keys_that_leave_restore_the_terminal() {
    for (file, keys, state, leave, status) in [
        ("spinner.br", "", "paused", "q", 0),
        ("spinner.br", "c", "running", "q", 0),
        ("spinner.br", "c", "running", CTRL_C, 130),
        ("double.br", "c", "reading", CTRL_C, 130),
    ] {
        let (mut terminal, _folder) = debug(file);
        assert!(!terminal.press(keys).sees(&[state]).is_restored());
        assert_eq!(terminal.press(leave).ending().code(), Some(status));
        assert!(terminal.is_restored());
    }
}

#[test]
fn signals_restore_the_terminal() {
    for (signal, keys) in
        [(Signal::TERM, ""), (Signal::TERM, "c"), (Signal::HUP, "c"), (Signal::INT, "")]
    {
        let (mut terminal, _folder) = debug("spinner.br");
        assert_eq!(terminal.press(keys).signal(signal).ending().signal(), Some(signal.as_raw()));
        assert!(terminal.is_restored());
    }
}

#[test]
fn closing_the_window_ends_it() {
    let (mut terminal, _folder) = debug("spinner.br");
    let ending = terminal.close_window().ending();
    assert!(ending.signal() == Some(Signal::HUP.as_raw()) || ending.code() == Some(2), "{ending}");
}

/// The command has no known panic, so this test runs itself at a terminal, with input that panics.
#[test]
fn a_panic_restores_the_terminal_before_it_is_reported() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            panic!("the input broke")
        }
    }
    if std::env::var_os("AT_A_TERMINAL").is_some() {
        let (settings, source) = (Settings::default(), Source::new("double.br", DOUBLE));
        let program = langs_viewer::Program::new(&langs_brainiac::Brainiac, &settings, &source);
        let input = &mut BufReader::new(Broken);
        langs_viewer::debug(program, Some(input), &mut Budget::default(), true).unwrap();
        return;
    }
    let itself = pty_process::blocking::Command::new(std::env::current_exe().unwrap())
        .args(["debug::a_panic_restores", "--nocapture"])
        .envs([("AT_A_TERMINAL", "1"), ("RUST_BACKTRACE", "0")]);
    let mut terminal = Terminal::start(itself, 100, 30);
    assert!(!terminal.sees(&["paused"]).press("s").ending().success());
    assert!(terminal.is_restored() && terminal.text().contains("the input broke"));
}

/// The number in the title bar.
fn step(screen: &vt100::Screen) -> u64 {
    let text = screen.contents();
    let number = text.split_once("step ").and_then(|(_, rest)| rest.split(' ').next());
    number.and_then(|number| number.parse().ok()).unwrap_or(0)
}
