//! A real pseudo-terminal, and the screen that a user would see on it.

use std::io::{Read, Write};
use std::path::Path;
use std::process::{Child, ExitStatus};
use std::time::{Duration, Instant};

use pty_process::Size;
use pty_process::blocking::{Command, Pty};
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{Pid, Signal, kill_process};
use rustix::termios::{LocalModes, tcgetattr};
use vt100::Screen;

use crate::support::BINARY;

pub(crate) const UP: &str = "\x1b[A";
pub(crate) const DOWN: &str = "\x1b[B";
pub(crate) const RIGHT: &str = "\x1b[C";
pub(crate) const LEFT: &str = "\x1b[D";
pub(crate) const BACKSPACE: &str = "\x7f";
pub(crate) const CTRL_C: &str = "\x03";
pub(crate) const CTRL_D: &str = "\x04";

/// Only a failing test waits this long.
const LONGEST_WAIT: Duration = Duration::from_secs(120);

pub(crate) struct Terminal {
    /// `None` once the window is closed.
    pty: Option<Pty>,
    child: Child,
    parser: vt100::Parser,
}

/// `langs` with blank-separated arguments, working and keeping its history in `folder`.
pub(crate) fn langs_at(folder: &Path, arguments: &str) -> Command {
    Command::new(BINARY)
        .args(arguments.split_whitespace())
        .current_dir(folder)
        .env_clear()
        .env("TERM", "xterm-256color")
        .env("XDG_STATE_HOME", folder)
}

impl Terminal {
    pub(crate) fn start(command: Command, columns: u16, rows: u16) -> Self {
        let (pty, pts) = pty_process::blocking::open().unwrap();
        pty.resize(Size::new(rows, columns)).unwrap();
        let child = command.spawn(pts).unwrap();
        let [rows, columns] = [rows, columns].map(|count| count.try_into().unwrap());
        Self { pty: Some(pty), child, parser: vt100::Parser::new(rows, columns, 0) }
    }

    pub(crate) fn screen(&self) -> &Screen {
        self.parser.screen()
    }

    pub(crate) fn text(&self) -> String {
        self.screen().contents()
    }

    pub(crate) fn id(&self) -> u32 {
        self.child.id()
    }

    pub(crate) fn press(&mut self, keys: &str) -> &mut Self {
        self.pty().write_all(keys.as_bytes()).unwrap();
        self
    }

    pub(crate) fn resize(&mut self, columns: u16, rows: u16) -> &mut Self {
        self.pty().resize(Size::new(rows, columns)).unwrap();
        let [rows, columns] = [rows, columns].map(|count| count.try_into().unwrap());
        self.parser.screen_mut().set_size(rows, columns);
        self
    }

    pub(crate) fn signal(&mut self, signal: Signal) -> &mut Self {
        kill_process(Pid::from_child(&self.child), signal).unwrap();
        self
    }

    pub(crate) fn close_window(&mut self) -> &mut Self {
        self.pty = None;
        self
    }

    /// Waits until all of these texts are on the screen at once.
    #[track_caller]
    pub(crate) fn sees(&mut self, texts: &[&str]) -> &mut Self {
        self.wait(&format!("{texts:?}"), |screen| {
            let shown = screen.contents();
            texts.iter().all(|text| shown.contains(text))
        })
    }

    /// Waits until a text is off the screen.
    #[track_caller]
    pub(crate) fn loses(&mut self, text: &str) -> &mut Self {
        self.wait(&format!("{text:?} to go"), |screen| !screen.contents().contains(text))
    }

    #[track_caller]
    pub(crate) fn wait(&mut self, what: &str, holds: impl Fn(&Screen) -> bool) -> &mut Self {
        let started = Instant::now();
        while !holds(self.screen()) {
            let is_open = self.listen();
            assert!(
                is_open && started.elapsed() < LONGEST_WAIT,
                "waited for {what}:\n{}",
                self.text()
            );
        }
        self
    }

    /// Waits for the process to end, and for all that it wrote.
    #[track_caller]
    pub(crate) fn ending(&mut self) -> ExitStatus {
        let started = Instant::now();
        loop {
            if !self.listen() {
                match self.child.try_wait().unwrap() {
                    Some(status) => return status,
                    None => std::thread::yield_now(),
                }
            }
            assert!(started.elapsed() < LONGEST_WAIT, "waited for the end:\n{}", self.text());
        }
    }

    /// Whether a shell would find the terminal as it left it.
    pub(crate) fn is_restored(&self) -> bool {
        let modes = tcgetattr(self.pty()).unwrap().local_modes;
        modes.contains(LocalModes::ICANON | LocalModes::ECHO | LocalModes::ISIG)
            && !self.screen().alternate_screen()
            && !self.screen().hide_cursor()
    }

    /// The first character of `text` on the screen, with its colours.
    pub(crate) fn cell(screen: &Screen, text: &str) -> Option<vt100::Cell> {
        screen.rows(0, screen.size().1.get()).zip(0..).find_map(|(line, row)| {
            let column = line[..line.find(text)?].chars().count();
            screen.cell(row, column as u16).cloned()
        })
    }

    /// Takes what comes within a moment. It is false once nothing more can come.
    fn listen(&mut self) -> bool {
        let Some(mut pty) = self.pty.as_ref() else { return false };
        let moment = Timespec { tv_sec: 0, tv_nsec: 100_000_000 };
        if poll(&mut [PollFd::new(pty, PollFlags::IN)], Some(&moment)) != Ok(1) {
            return true;
        }
        let mut bytes = [0; 1 << 14];
        let count = pty.read(&mut bytes).unwrap_or(0);
        self.parser.process(&bytes[..count]);
        count > 0
    }

    fn pty(&self) -> &Pty {
        self.pty.as_ref().unwrap()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}
