//! The debugger at 80 by 24, on programs that do not fit in it.

use crate::pty::*;
use crate::support::folder_with;

const CROWD: &str = "\
create
  int bot r, rover, aRobotWithAVeryLongNameIndeed
    on activation: store 4. drop me. end
    on default: right. store me * (0 - 1000000). drop 0 - 7. end $$ 漢字漢字 the end
  end
execute
  activate r, rover, aRobotWithAVeryLongNameIndeed.
  advance r.
  deactivate r.
  advance rover, rover, rover.
end
";
const TAPES: &str = "\
declare a, b, c, d, e :: tape; aNumberWithAVeryLongNameIndeed :: integer
execute
  a := [1000];
  aNumberWithAVeryLongNameIndeed := 0 - 9223372036854775807;
  b := [2]; c := [3]; d := [4]; e := [5];
  {+++++++} at e;
  write 1; write 2
done
";

/// Runs a test on the debugger, opened on a program.
fn debugging(name: &str, program: &str, locale: &str, test: impl FnOnce(&mut Terminal)) {
    let folder = folder_with(&[(name, program)]);
    let command = langs_at(folder.path(), &format!("debug {name} --locale {locale}"));
    test(Terminal::start(command, 80, 24).sees(&[" q "]));
}

/// Steps over to each of these lines in turn. A key that came early would cut a step short.
fn step_over<'a>(terminal: &'a mut Terminal, lines: &[usize]) -> &'a mut Terminal {
    for line in lines {
        terminal.press("n").sees(&[&format!(" {line}▶")]).wait("a pause", |screen| {
            let shown = screen.contents();
            shown.contains("paused") || shown.contains("en pausa")
        });
    }
    terminal
}

#[test]
fn a_long_line_is_marked_as_cut_and_is_whole_once_picked() {
    debugging("crowd.bot", CROWD, "en", |terminal| {
        terminal.sees(&["int bot r, rover, aRobotWithAVeryL…│", "store me * (0…│"]);
        terminal.press(&UP.repeat(3)).sees(&["1000000). drop 0 - 7. end", "漢字漢字 the end"]);
    });
}

#[test]
fn a_robot_keeps_its_value_place_and_state_whole() {
    for (locale, state) in [("en", "inactive"), ("es", "inactivo")] {
        debugging("crowd.bot", CROWD, locale, |terminal| {
            step_over(terminal, &[8, 9, 10]).sees(&[
                "a aRob",
                "…",
                "-4000000",
                &format!("(1, 0) {state}"),
            ]);
            terminal.press("c").sees(&[
                "R rover",
                "-4000000000000000000",
                &format!("(1, 0) {state}"),
            ]);
        });
    }
}

#[test]
fn robots_stand_apart_from_the_values_under_them() {
    debugging("crowd.bot", CROWD, "en", |terminal| {
        step_over(terminal, &[8, 9]).sees(&[" *:4 r:-7 ", "* several robots"]);
        terminal.press("c").sees(&[" a:4 r:-7   -7 R:-7 "]).loses("several robots");
    });
}

#[test]
fn tapes_take_the_whole_width_and_only_the_rows_that_they_need() {
    debugging("tapes.br", TAPES, "es", |terminal| {
        terminal.press("ss").sees(&[&"│  0".repeat(17), "… -9223372036854775807│"]);
        terminal.wait("a pane of one tape", |screen| {
            let rows: Vec<_> = screen.rows(0, 80).collect();
            rows[17].contains("Cintas") && rows[21].starts_with('╰')
        });
        terminal.press("c").sees(&["terminado", "3–5 / 5", " e  │  7│  0│"]);
    });
}

#[test]
fn a_message_breaks_between_words() {
    let program = "declare n :: integer execute read n done";
    debugging("read.br", program, "en", |terminal| {
        let word = "x".repeat(55);
        terminal.press("c").sees(&["n (an integer)?"]).press(&format!("{word}\r"));
        terminal.sees(&[&format!("`{word}`")]);
    });
}

#[test]
fn a_smaller_window_cuts_more_and_breaks_nothing() {
    for (name, program) in [("crowd.bot", CROWD), ("tapes.br", TAPES)] {
        debugging(name, program, "es", |terminal| {
            terminal.press("c").sees(&["terminado"]);
            for (columns, rows) in [(30, 10), (30, 24), (64, 10), (64, 13), (45, 21)] {
                terminal.resize(20, 3).sees(&["La ventana"]).resize(columns, rows);
                terminal.sees(&["terminado", "q salir"]).press(UP);
            }
            assert_eq!(terminal.press("q").ending().code(), Some(0));
        });
    }
}
