//! What each key does, and how it is explained.

use std::time::Instant;

use langs_diagnostics::Phrase;
use ratatui::crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::motion::{Motion, SPEEDS};
use super::{Debugger, Leaving};

/// A key as it is shown: its name, a word for the foot of the screen, and a line for the help.
pub(super) struct Key(pub(super) Phrase, pub(super) Phrase, pub(super) Phrase);

const fn same(name: &'static str) -> Phrase {
    Phrase(name, name)
}

/// The most needed come first, because only a few fit in a small window.
#[rustfmt::skip]
pub(super) const KEYS: &[Key] = &[
    Key(same("q"), Phrase("quit", "salir"), Phrase("leave the debugger", "sale del depurador")),
    Key(same("?"), Phrase("help", "ayuda"), Phrase("show this help", "muestra esta ayuda")),
    Key(same("→"), Phrase("step", "paso"), Phrase("run one instruction (also s or Enter)", "ejecuta una instrucción (también s o Intro)")),
    Key(same("←"), Phrase("back", "atrás"), Phrase("undo one instruction (also Backspace)", "deshace una instrucción (también Retroceso)")),
    Key(same("n"), Phrase("over", "sin entrar"), Phrase("run an instruction with all inside it", "ejecuta una instrucción entera, sin entrar en ella")),
    Key(Phrase("Space", "Espacio"), Phrase("play", "reproducir"), Phrase("play or pause", "reproduce la ejecución o la pone en pausa")),
    Key(same("+ -"), Phrase("speed", "velocidad"), Phrase("play faster or slower", "aumenta o reduce la velocidad")),
    Key(same("↑↓"), Phrase("line", "línea"), Phrase("pick a line, and show all of it", "elige una línea y la muestra entera")),
    Key(same("b"), Phrase("breakpoint", "parada"), Phrase("set or clear a breakpoint on it", "pone o quita un punto de parada en esa línea")),
    Key(same("c"), Phrase("continue", "continuar"), Phrase("run to the next breakpoint", "avanza hasta el siguiente punto de parada")),
    Key(same("r"), Phrase("rewind", "volver"), Phrase("go back to the last breakpoint", "vuelve al punto de parada anterior")),
    Key(same("hjkl"), Phrase("pan", "mover"), Phrase("pan the grid or the tapes (also Shift+arrows)", "desplaza la matriz o las cintas (también Mayús+flechas)")),
    Key(same("f"), Phrase("follow", "seguir"), Phrase("follow each robot in turn, or the first position", "sigue a cada robot por turno, o vuelve a la primera posición")),
    Key(Phrase("Home End", "Inicio Fin"), Phrase("start, end", "extremos"), Phrase("go to the start or the end (also g, G)", "va al principio o al final (también g, G)")),
    Key(Phrase("PgUp PgDn", "RePág AvPág"), Phrase("output", "salida"), Phrase("scroll the output or the error", "desplaza la salida o el error")),
    Key(same("[ ]"), same("variables"), Phrase("scroll the variables and the tapes", "desplaza las variables y las cintas")),
];

#[rustfmt::skip]
pub(super) const ANSWER_KEYS: &[Key] = &[
    Key(Phrase("Enter", "Intro"), Phrase("answer", "responder"), same("")),
    Key(same("Esc"), Phrase("not yet", "todavía no"), same("")),
    Key(same("Ctrl-D"), Phrase("end of input", "fin de la entrada"), same("")),
    Key(same("Ctrl-C"), Phrase("quit", "salir"), same("")),
];

/// The rows that PgUp and PgDn scroll.
const PAGE: usize = 3;

impl Debugger<'_> {
    pub(super) fn press(&mut self, key: KeyEvent) -> Option<Leaving> {
        let has_control = key.modifiers == KeyModifiers::CONTROL;
        match key.code {
            KeyCode::Char('c') if has_control => return Some(Leaving::Interrupted),
            code if self.is_asking() => self.edit_answer(code, has_control),
            KeyCode::Char('d') if has_control => return Some(Leaving::Quit),
            _ if has_control => {}
            KeyCode::Char('q' | 'Q') => return Some(Leaving::Quit),
            _ if self.view.shows_help => self.view.shows_help = false,
            code if key.modifiers == KeyModifiers::SHIFT => self.run_key_command(shifted(code)),
            code => self.run_key_command(code),
        }
        None
    }

    fn run_key_command(&mut self, code: KeyCode) {
        use KeyCode::*;
        let (step, cursor, play) =
            (self.timeline.step(), self.cursor(), Motion::Play { due: Instant::now() });
        match code {
            Right | Enter | Char('s') => self.motion = Motion::Step,
            Left | Backspace => self.go_back(1),
            Home | Char('g') => self.go_back(usize::MAX),
            End | Char('G') => self.motion = Motion::Finish,
            Char('n') => self.motion = Motion::Over { span: step.span, depth: step.depth },
            Char('c') => self.motion = Motion::Run,
            Char('r') => self.motion = Motion::Rewind,
            Char(' ') if self.motion == Motion::Paused => self.motion = play,
            Char(' ') | Esc => self.motion = Motion::Paused,
            Char('+' | '=') => self.speed = (self.speed + 1).min(SPEEDS.len() - 1),
            Char('-') => self.speed = self.speed.saturating_sub(1),
            Up => self.view.cursor = Some(cursor.saturating_sub(1)),
            Down => self.view.cursor = Some((cursor + 1).min(self.listing.lines() - 1)),
            Char('b') => self.toggle_breakpoint(cursor),
            Char('h') => self.view.camera.pan(-1, 0),
            Char('j') => self.view.camera.pan(0, -1),
            Char('k') => self.view.camera.pan(0, 1),
            Char('l') => self.view.camera.pan(1, 0),
            Char('f') => self.view.camera.follow_next(self.timeline.state()),
            Char('[') => self.scroll_variables(-1),
            Char(']') => self.scroll_variables(1),
            // A report starts at its top and scrolls down. Output starts at its end and scrolls up.
            PageUp | PageDown if (code == PageDown) == self.shown_report().is_some() => {
                self.view.scrolled += PAGE;
            }
            PageUp | PageDown => self.view.scrolled = self.view.scrolled.saturating_sub(PAGE),
            Char('?') | F(1) => (self.view.shows_help, self.motion) = (true, Motion::Paused),
            _ => {}
        }
    }

    fn edit_answer(&mut self, code: KeyCode, has_control: bool) {
        let question = &mut self.question;
        match (code, has_control) {
            (KeyCode::Enter, _) | (KeyCode::Char('j'), true) => {
                question.answer = Some(format!("{}\n", question.typed));
            }
            (KeyCode::Char('d'), true) => question.answer = Some(question.typed.clone()),
            (KeyCode::Char('u'), true) => question.typed.clear(),
            (KeyCode::Backspace, _) | (KeyCode::Char('h'), true) => _ = question.typed.pop(),
            (KeyCode::Char(character), false) => question.typed.push(character),
            (KeyCode::Tab, _) => question.typed.push('\t'),
            (KeyCode::Esc, _) => self.motion = Motion::Paused,
            (KeyCode::Left, _) if question.typed.is_empty() => self.go_back(1),
            _ => {}
        }
    }

    fn toggle_breakpoint(&mut self, line: usize) {
        if !self.breakpoints.remove(&line) {
            self.breakpoints.insert(line);
        }
    }

    fn go_back(&mut self, steps: usize) {
        for _ in 0..steps {
            if !self.timeline.back() {
                break;
            }
        }
        self.motion = Motion::Paused;
        self.arrive();
    }

    fn scroll_variables(&mut self, rows: isize) {
        let last = self.timeline.state().variables.len().saturating_sub(1);
        let top = self.view.top_variable.unwrap_or(0).saturating_add_signed(rows);
        self.view.top_variable = Some(top.min(last));
    }
}

fn shifted(code: KeyCode) -> KeyCode {
    match code {
        KeyCode::Left => KeyCode::Char('h'),
        KeyCode::Down => KeyCode::Char('j'),
        KeyCode::Up => KeyCode::Char('k'),
        KeyCode::Right => KeyCode::Char('l'),
        code => code,
    }
}
