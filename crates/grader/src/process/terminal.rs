//! Gives a command a pseudo-terminal of its own, and types on it.

use std::fs::File;
use std::io::{self, Write};
use std::os::fd::{AsFd, OwnedFd};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, Sender};
use std::thread;

use rustix::termios::{LocalModes, OptionalActions, tcgetattr, tcsetattr};

use super::group::Group;

/// So wide that no line editor wraps a line.
const COLUMNS: u16 = 2000;

pub(super) struct Terminal {
    /// What the command writes to the terminal is read from here.
    pub(super) screen: Option<File>,
    keyboard: Sender<Vec<u8>>,
    /// What has been typed is lost when the last user of the terminal closes it. This keeps it open.
    _device: OwnedFd,
}

impl Terminal {
    /// Starts a command with a new controlling terminal, which is also its standard input and
    /// output if `is_its_streams`. Standard error is always a pipe.
    pub(super) fn start(mut command: Command, is_its_streams: bool) -> io::Result<(Group, Self)> {
        let (controller, device) = pty_process::blocking::open().map_err(into_io_error)?;
        controller.resize(pty_process::Size::new(24, COLUMNS)).map_err(into_io_error)?;
        let mut modes = tcgetattr(&device)?;
        modes.local_modes.remove(LocalModes::ECHO);
        tcsetattr(&device, OptionalActions::Now, &modes)?;
        let kept_device = device.as_fd().try_clone_to_owned()?;
        let screen = File::from(OwnedFd::from(controller));

        // Typing can block, so it is done on another thread.
        let (keyboard, keys) = mpsc::channel::<Vec<u8>>();
        let mut typed_on = screen.try_clone()?;
        thread::Builder::new().spawn(move || {
            for bytes in keys {
                _ = typed_on.write_all(&bytes);
            }
        })?;

        if is_its_streams && std::env::var_os("TERM").is_none() {
            command.env("TERM", "dumb");
        }
        let mut command = pty_process::blocking::Command::from(command).stderr(Stdio::piped());
        if !is_its_streams {
            command = command.stdin(Stdio::piped()).stdout(Stdio::piped());
        }
        // The owner of a terminal leads a session, and so a process group too.
        let group = Group(command.spawn(device).map_err(into_io_error)?);
        Ok((group, Self { screen: Some(screen), keyboard, _device: kept_device }))
    }

    /// Whether this machine gives pseudo-terminals. Some containers do not.
    pub(super) fn is_available() -> bool {
        pty_process::blocking::open().is_ok()
    }

    pub(super) fn press(&self, keys: &[u8]) {
        _ = self.keyboard.send(keys.to_vec());
    }
}

fn into_io_error(error: pty_process::Error) -> io::Error {
    match error {
        pty_process::Error::Io(error) => error,
        other => io::Error::other(other),
    }
}
