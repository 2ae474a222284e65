//! Runs a command within limits of time and output, and leaves none of its processes behind.

use std::io::{self, Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use langs_language::Alarm;

use crate::error::{Error, Fault};

/// How much a command may write to a stream, beyond what is expected of it.
pub(crate) const OUTPUT_LIMIT: usize = 8 << 20;

/// How long the pipes are given to close. A process that left the group can hold them for ever.
const DRAINING: Duration = Duration::from_secs(1);

pub(crate) struct Limits<'a> {
    pub(crate) time: Duration,
    pub(crate) output: usize,
    pub(crate) alarm: &'a Alarm,
}

/// What a command wrote.
#[derive(Default)]
pub(crate) struct Answer {
    pub(crate) stdout: Vec<u8>,
    pub(crate) stderr: Vec<u8>,
    pub(crate) time: Duration,
}

/// Gives what the command wrote, and its exit status if it came to a proper end.
pub(crate) fn run(
    mut command: Command,
    input: &[u8],
    limits: &Limits,
) -> (Answer, Result<i32, Fault>) {
    let (stdout, stderr, started) = (Capture::default(), Capture::default(), Instant::now());
    let (open_pipes, closed) = mpsc::channel::<()>();
    let is_flooded = || stdout.bytes().len().max(stderr.bytes().len()) > limits.output;
    let ending = Group::start(&mut command).and_then(|mut group| {
        group.feed(input.to_vec())?;
        stdout.fill(group.0.stdout.take(), limits.output, open_pipes.clone())?;
        stderr.fill(group.0.stderr.take(), limits.output, open_pipes.clone())?;
        group.wait(|| is_flooded() || limits.alarm.is_set() || started.elapsed() >= limits.time)
    });
    let time = started.elapsed();
    drop(open_pipes);
    _ = closed.recv_timeout(DRAINING);
    let status = match ending {
        Err(error) => {
            Err(Fault::Untried(Error::Start(command.get_program().display().to_string(), error)))
        }
        Ok(_) if limits.alarm.is_set() => Err(Fault::Untried(Error::Interrupted)),
        Ok(_) if is_flooded() => Err(Fault::Flooded { limit: limits.output }),
        Ok(None) => Err(Fault::TimedOut(limits.time)),
        Ok(Some(status)) => exit_code(status),
    };
    (Answer { stdout: stdout.take(), stderr: stderr.take(), time }, status)
}

fn exit_code(status: ExitStatus) -> Result<i32, Fault> {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return Err(Fault::Killed { signal });
    }
    match status.code().unwrap_or(-1) {
        // This is how a shell script passes on the signal that killed its command,
        code @ 129..=159 => Err(Fault::Killed { signal: code - 128 }),
        status @ (126 | 127) => Err(Fault::NotRunnable { status }),
        // and this is a Windows exception.
        code if code as u32 >> 28 == 0xC => Err(Fault::Killed { signal: code }),
        code => Ok(code),
    }
}

/// A child and all that it starts. Dropping it ends them.
struct Group(Child);

impl Group {
    fn start(command: &mut Command) -> io::Result<Self> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command.spawn().map(Self)
    }

    fn feed(&mut self, input: Vec<u8>) -> io::Result<()> {
        if let Some(mut pipe) = self.0.stdin.take().filter(|_| !input.is_empty()) {
            thread::Builder::new().spawn(move || _ = pipe.write_all(&input))?;
        }
        Ok(())
    }

    fn wait(&mut self, gives_up: impl Fn() -> bool) -> io::Result<Option<ExitStatus>> {
        let mut pause = Duration::from_micros(200);
        loop {
            let status = self.0.try_wait()?;
            if status.is_some() || gives_up() {
                return Ok(status);
            }
            thread::sleep(pause);
            pause = (pause * 5 / 4).min(Duration::from_millis(10));
        }
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        #[cfg(unix)]
        {
            use rustix::process::{Pid, Signal, kill_process_group};
            _ = kill_process_group(Pid::from_child(&self.0), Signal::KILL);
        }
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

/// What has come through a pipe so far.
#[derive(Clone, Default)]
struct Capture(Arc<Mutex<Vec<u8>>>);

impl Capture {
    /// Reads on a thread of its own to one byte past the limit, and then drops `open`.
    fn fill(
        &self,
        pipe: Option<impl Read + Send + 'static>,
        limit: usize,
        open: Sender<()>,
    ) -> io::Result<()> {
        let (Some(pipe), mut capture) = (pipe, self.clone()) else { return Ok(()) };
        let copy = move || {
            _ = io::copy(&mut pipe.take(limit as u64 + 1), &mut capture);
            drop(open);
        };
        thread::Builder::new().spawn(copy).map(drop)
    }

    fn take(&self) -> Vec<u8> {
        std::mem::take(&mut self.bytes())
    }

    fn bytes(&self) -> MutexGuard<'_, Vec<u8>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Write for Capture {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
