//! Runs a command within limits of time and output, and leaves none of its processes behind.

mod conversation;
#[cfg_attr(windows, path = "process/job.rs")]
mod group;
#[cfg_attr(windows, path = "process/no_terminal.rs")]
mod terminal;

use std::io::{self, Read, Write};
use std::process::{ChildStderr, ChildStdin, ChildStdout, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use langs_language::Alarm;

use self::conversation::Conversation;
pub(crate) use self::conversation::Replies;
use self::group::Group;
use self::terminal::Terminal;
use crate::error::{Error, FailureReason};

/// How much a command may write to a stream, beyond what is expected of it.
pub(crate) const OUTPUT_LIMIT: usize = 8 << 20;

/// How long to wait for the rest of the output once the command has ended. The wait needs a
/// limit, because a process that left the process group can hold the pipes open for ever.
const TIME_TO_CLOSE_PIPES: Duration = Duration::from_secs(1);

/// Ctrl-D, several times over, so that no read from the terminal waits for ever.
const END_OF_TYPING: &[u8] = &[4; 16];

/// A command's standard input, output and error, where they are pipes.
type Pipes = (Option<ChildStdin>, Option<ChildStdout>, Option<ChildStderr>);

pub(crate) struct Limits<'a> {
    pub(crate) time: Duration,
    pub(crate) output: usize,
    pub(crate) alarm: &'a Alarm,
    /// If there is one, it is asked once the time is up, and may let the command go on.
    pub(crate) needs_more_time: Option<&'a dyn Fn() -> bool>,
}

/// How a command gets its input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Connection {
    /// Through a pipe.
    Pipes,
    /// Through a pipe. If it opens the terminal, it finds one of its own, at the end of its input.
    PipesAndIdleTerminal,
    /// Through a pipe, and also typed on a terminal of its own.
    PipesAndTyping,
    /// A terminal is its standard input and output, and each line is typed in its turn.
    Terminal,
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
    command: Command,
    input: &[u8],
    limits: &Limits,
) -> (Answer, Result<i32, FailureReason>) {
    run_connected(command, input, Connection::Pipes, None, limits)
}

/// The same, with any connection. A REPL that outstays its `replies` is ended.
pub(crate) fn run_connected(
    command: Command,
    input: &[u8],
    connection: Connection,
    replies: Option<Replies>,
    limits: &Limits,
) -> (Answer, Result<i32, FailureReason>) {
    let name = command.get_program().display().to_string();
    let stdout = Capture::default();
    let stderr = Capture::default();
    let started = Instant::now();
    let to_type = if connection == Connection::Terminal { input } else { &[] };
    let mut conversation = replies.map(|replies| Conversation::new(replies, to_type));
    // Nothing is ever sent. Each thread that reads a pipe holds a sender, so the channel
    // closes when both pipes have been read to their end.
    let (open_pipes, closed) = mpsc::channel::<()>();
    let has_too_much_output = || stdout.size().max(stderr.size()) > limits.output;
    let is_late =
        || started.elapsed() >= limits.time && !limits.needs_more_time.is_some_and(|needs| needs());
    let ending = start(command, connection).and_then(|(mut group, mut terminal)| {
        let (input_pipe, output_pipe, error_pipe) = group.take_pipes();
        feed(input_pipe, input.to_vec())?;
        stdout.fill(output_pipe, limits.output, open_pipes.clone())?;
        stderr.fill(error_pipe, limits.output, open_pipes.clone())?;
        if let Some(terminal) = &mut terminal {
            if connection == Connection::Terminal {
                stdout.fill(terminal.screen.take(), limits.output, open_pipes.clone())?;
            } else {
                Capture::default().fill(
                    terminal.screen.take(),
                    limits.output,
                    open_pipes.clone(),
                )?;
                if connection == Connection::PipesAndTyping {
                    terminal.press(input);
                }
                terminal.press(END_OF_TYPING);
            }
        }
        wait(&mut group, || {
            if let Some(conversation) = &mut conversation {
                let keys = conversation.next_keys([&stdout.bytes(), &stderr.bytes()]);
                if let (Some(keys), Some(terminal)) = (keys, &terminal) {
                    terminal.press(&keys);
                }
                if conversation.is_over() {
                    return true;
                }
            }
            has_too_much_output() || limits.alarm.is_set() || is_late()
        })
    });
    let time = started.elapsed();
    drop(open_pipes);
    _ = closed.recv_timeout(TIME_TO_CLOSE_PIPES);
    let status = match ending {
        Err(error) => Err(FailureReason::NotRun(Error::Start(name, error))),
        Ok(_) if limits.alarm.is_set() => Err(FailureReason::NotRun(Error::Interrupted)),
        Ok(_) if has_too_much_output() => {
            Err(FailureReason::TooMuchOutput { limit: limits.output })
        }
        Ok(None) if conversation.is_some_and(|it| it.is_over()) => Err(FailureReason::DidNotEnd),
        Ok(None) => Err(FailureReason::TimedOut(limits.time)),
        Ok(Some(status)) => exit_code(status),
    };
    (Answer { stdout: stdout.take(), stderr: stderr.take(), time }, status)
}

/// The exit status of a command, unless it shows that the command crashed or was never run.
fn exit_code(status: ExitStatus) -> Result<i32, FailureReason> {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return Err(FailureReason::Killed { signal });
    }
    match status.code().unwrap_or(-1) {
        // A shell exits with 128 plus the number of the signal that killed its command.
        code @ 129..=159 => Err(FailureReason::Killed { signal: code - 128 }),
        // A shell exits with these when it cannot execute or cannot find its command. The last
        // is that of Windows.
        status @ (126 | 127 | 9009) => Err(FailureReason::NotRunnable { status }),
        // On Windows, the status after an unhandled exception starts with the hexadecimal digit C.
        code if code as u32 >> 28 == 0xC => Err(FailureReason::Killed { signal: code }),
        code => Ok(code),
    }
}

/// Starts a command, with a terminal of its own if the connection has one and the system gives it.
fn start(mut command: Command, connection: Connection) -> io::Result<(Group, Option<Terminal>)> {
    if connection != Connection::Pipes {
        choose_utf8(&mut command);
        if Terminal::is_available() {
            let (group, terminal) = Terminal::start(command, connection == Connection::Terminal)?;
            return Ok((group, Some(terminal)));
        }
    }
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    Ok((Group::start(command)?, None))
}

/// Has a command read and write UTF-8, unless the environment chooses an encoding.
fn choose_utf8(command: &mut Command) {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    if cfg!(windows) {
        // Python would use Windows-1252 on a pipe, and die when it prints an arrow.
        if !is_set("PYTHONUTF8") {
            command.env("PYTHONUTF8", "1");
        }
    } else if !["LC_ALL", "LC_CTYPE", "LANG"].into_iter().any(is_set) {
        // With no locale, a Haskell program dies at its first accent, and Java prints `?`.
        command.env("LC_CTYPE", if cfg!(target_os = "macos") { "UTF-8" } else { "C.UTF-8" });
    }
}

/// Writes the standard input on another thread, because the child may never read it.
fn feed(pipe: Option<ChildStdin>, input: Vec<u8>) -> io::Result<()> {
    if let Some(mut pipe) = pipe.filter(|_| !input.is_empty()) {
        thread::Builder::new().spawn(move || _ = pipe.write_all(&input))?;
    }
    Ok(())
}

/// Waits for the command to end, looking at growing intervals. Gives `None` once `gives_up` holds.
fn wait(group: &mut Group, mut gives_up: impl FnMut() -> bool) -> io::Result<Option<ExitStatus>> {
    let mut pause = Duration::from_micros(200);
    loop {
        let status = group.status()?;
        if status.is_some() || gives_up() {
            return Ok(status);
        }
        thread::sleep(pause);
        pause = (pause * 5 / 4).min(Duration::from_millis(10));
    }
}

/// What has come through a pipe so far.
#[derive(Clone, Default)]
struct Capture(Arc<Mutex<Vec<u8>>>);

impl Capture {
    /// Reads a pipe on another thread, up to its end or to one byte past the limit.
    /// The thread then drops `open`, which tells [`run`] that it is done.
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

    fn size(&self) -> usize {
        self.bytes().len()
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
