//! What the debugger says of itself: the title bar, the keys, the help and notices.

use langs_diagnostics::{Locale, printable, say};
use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::{Color, Stylize};
use ratatui::text::{Line, Span};

use super::fit::draw_lines;
use super::{DIM, open, pane};
use crate::debugger::keys::{ANSWER_KEYS, KEYS, Key};
use crate::debugger::motion::{Motion, SPEEDS};
use crate::debugger::{Debugger, ProgramStatus};
use crate::trace::CELL_LIMIT;

pub(super) fn title(debugger: &Debugger, frame: &mut Frame, area: Rect) {
    let (locale, speed) = (debugger.locale(), SPEEDS[debugger.speed]);
    let (number, latest) = (debugger.timeline.number(), debugger.timeline.latest());
    let (status, colour) = status(debugger);
    let step = if number == latest {
        say!(locale, "step {number}", "paso {number}")
    } else {
        say!(locale, "step {number} of {latest}", "paso {number} de {latest}")
    };
    let name = printable(&debugger.program.file_name());
    let line = Line::from(vec![
        format!(" {status} ").fg(colour).reversed().bold(),
        format!("  {step}  ").bold(),
        Span::styled(say!(locale, "·  {speed} steps/s  ·  ", "·  {speed} pasos/s  ·  "), DIM),
        name.into(),
    ]);
    draw_lines(vec![line], frame, area);
}

fn status(debugger: &Debugger) -> (&'static str, Color) {
    let (english, spanish, colour) = match (&debugger.status, debugger.motion) {
        (ProgramStatus::Finished, _) if debugger.is_at_end() => {
            ("finished", "terminado", Color::Green)
        }
        (ProgramStatus::Failed(_), _) if debugger.is_at_end() => {
            ("failed", "con error", Color::Red)
        }
        _ if debugger.is_at_end() => ("stopped", "detenido", Color::Red),
        _ if debugger.is_asking() => ("reading", "leyendo", Color::Magenta),
        (_, Motion::Paused) if debugger.is_at_breakpoint() => ("breakpoint", "parada", Color::Red),
        (_, Motion::Paused) => ("paused", "en pausa", Color::Yellow),
        (_, Motion::Play { .. }) => ("playing", "reproduciendo", Color::Cyan),
        _ => ("running", "en marcha", Color::Cyan),
    };
    (debugger.locale().pick(english, spanish), colour)
}

/// Why the user can go no further, when that is not obvious.
pub(super) fn notice(debugger: &Debugger) -> Option<String> {
    let (locale, timeline) = (debugger.locale(), &debugger.timeline);
    match &debugger.status {
        ProgramStatus::TooLarge if debugger.is_at_end() => Some(say!(
            locale,
            "The program has outgrown the debugger, which follows {CELL_LIMIT} cells, and 4 MiB of text in one step. You can still step back.",
            "El programa supera los límites del depurador: {CELL_LIMIT} celdas, y 4 MiB de texto en un solo paso. Todavía es posible retroceder."
        )),
        ProgramStatus::Unreadable(error) if debugger.is_at_end() => {
            let reason = locale.describe(error);
            Some(say!(
                locale,
                "Cannot read the input: {reason}",
                "No se puede leer la entrada: {reason}"
            ))
        }
        _ if timeline.previous().is_none() && timeline.number() > 1 => Some(say!(
            locale,
            "Earlier steps were forgotten, to keep memory bounded.",
            "Los pasos anteriores se descartaron para no agotar la memoria."
        )),
        _ => None,
    }
}

/// As many keys as fit in the foot of `screen`.
pub(super) fn keys(debugger: &Debugger, screen: Rect) -> Vec<Line<'static>> {
    let (locale, mut lines) = (debugger.locale(), vec![Line::default()]);
    for Key(name, word, _) in if debugger.is_asking() { ANSWER_KEYS } else { KEYS } {
        let name = format!(" {}", name.get(locale)).cyan().bold();
        let word = Span::from(format!(" {} ", word.get(locale)));
        match lines.last_mut() {
            Some(line) if line.width() + name.width() + word.width() <= screen.width.into() => {
                line.spans.extend([name, word]);
            }
            _ => lines.push(Line::from(vec![name, word])),
        }
    }
    lines.truncate(if screen.height >= 20 { 2 } else { 1 });
    lines
}

pub(super) fn help(locale: Locale, frame: &mut Frame, area: Rect) {
    let rows = KEYS.iter().map(|Key(name, _, meaning)| {
        let name = format!("{:>12}  ", name.get(locale));
        Line::from(vec![name.cyan().bold(), meaning.get(locale).into()])
    });
    let block = pane(locale.pick("Keys", "Teclas"))
        .title_bottom(locale.pick(" any key goes back ", " pulse una tecla para volver "));
    let area = open(block, frame, area);
    draw_lines(rows.collect(), frame, area);
}
