//! Keeps a command and all that it starts together on Unix, in a process group.

use std::io;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, ExitStatus};

use rustix::process::{Pid, Signal, kill_process_group};

use super::Pipes;

/// A child that leads a process group. Dropping it ends the whole group.
pub(super) struct Group(pub(super) Child);

impl Group {
    pub(super) fn start(mut command: Command) -> io::Result<Self> {
        command.process_group(0).spawn().map(Self)
    }

    pub(super) fn take_pipes(&mut self) -> Pipes {
        (self.0.stdin.take(), self.0.stdout.take(), self.0.stderr.take())
    }

    /// The status of the command itself, if it has ended.
    pub(super) fn status(&mut self) -> io::Result<Option<ExitStatus>> {
        self.0.try_wait()
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        _ = kill_process_group(Pid::from_child(&self.0), Signal::KILL);
        _ = self.0.kill();
        _ = self.0.wait();
    }
}
