//! A thread that sets the alarm at the time limit, and ends a run that does not stop by itself.
//!
//! The alarm is a word in memory, which Ctrl-C sets too. Languages poll it, and stop at an exact
//! place. The parse of a huge file or a write to a stalled pipe cannot poll, so if the alarm is
//! still set after a grace period, the whole process is ended here.

use std::io::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use langs_diagnostics::{Locale, Renderer, Source};
use langs_language::{Alarm, Budget, Halt, Unit};

use super::output::Output;
use crate::signals;
use crate::status::Status;

const TICK: Duration = Duration::from_millis(20);
const GRACE_PERIOD: Duration = Duration::from_millis(500);

#[derive(Clone)]
pub(super) struct Watchdog(Arc<Shared>);

struct Shared {
    alarm: Alarm,
    /// When the work started, and how long it may take.
    deadline: Mutex<Option<(Instant, Duration)>>,
    file: OnceLock<String>,
    line: AtomicUsize,
    output: Output,
    renderer: Renderer,
    locale: Locale,
}

impl Watchdog {
    /// Starts the thread. It never ends an interactive session, which would lose the user's work.
    pub(super) fn start(
        output: Output,
        renderer: Renderer,
        locale: Locale,
        interactive: bool,
    ) -> Self {
        let watchdog = Self(Arc::new(Shared {
            alarm: Alarm::default(),
            deadline: Mutex::new(None),
            file: OnceLock::new(),
            line: AtomicUsize::new(0),
            output,
            renderer,
            locale,
        }));
        signals::catch_ctrl_c(&watchdog.0.alarm);
        #[cfg(unix)]
        signals::abort::handle();
        // Passing the limit on file size would kill the process. With a handler for that
        // signal, the write just fails, as it does on a full disk.
        #[cfg(unix)]
        let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Arc::default());
        let watching = watchdog.clone();
        _ = spawn(move || watching.watch(interactive));
        watchdog
    }

    pub(super) fn alarm(&self) -> Alarm {
        self.0.alarm.clone()
    }

    /// Starts the clock for a run or for a REPL entry.
    pub(super) fn arm(&self, timeout: Option<Duration>) {
        let mut deadline = self.deadline();
        // A REPL entry starts with the alarm cleared. Before the first source it is left alone,
        // so that a Ctrl-C that came during start-up still stops the run.
        if self.0.file.get().is_some() {
            self.0.alarm.word().store(0, Relaxed);
        }
        *deadline = timeout.map(|timeout| (Instant::now(), timeout));
    }

    pub(super) fn disarm(&self) {
        *self.deadline() = None;
    }

    /// Clears the alarm once the run has ended, so that what follows, such as writing a replay,
    /// is not cut short.
    pub(super) fn dismiss(&self) {
        self.0.alarm.word().store(0, Relaxed);
    }

    /// Notes the line that is being worked on, for the report if the process must be ended.
    #[inline]
    pub(super) fn note_place(&self, source: &Source) {
        if self.0.file.get_or_init(|| source.name().to_owned()) == source.name() {
            self.0.line.store(source.first_line(), Relaxed);
        }
    }

    /// Why the alarm is set, if it is.
    pub(super) fn halt(&self) -> Option<Halt> {
        Budget::new(self.alarm(), self.deadline().map(|(_, timeout)| timeout), None).poll().err()
    }

    fn deadline(&self) -> MutexGuard<'_, Option<(Instant, Duration)>> {
        self.0.deadline.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn watch(&self, interactive: bool) {
        thread::sleep(TICK);
        // Flushing can block, so it has a thread of its own, which short runs never start.
        let output = self.0.output.clone();
        _ = spawn(move || {
            while output.flush_whole_characters().is_ok() {
                thread::sleep(TICK);
            }
        });
        loop {
            if let Some((started, timeout)) = *self.deadline()
                && started.elapsed() >= timeout
            {
                _ = self.0.alarm.word().compare_exchange(0, Alarm::TIMED_OUT, Relaxed, Relaxed);
            }
            if !interactive && let Some(halt) = self.halt() {
                thread::sleep(GRACE_PERIOD);
                if self.0.alarm.is_set() {
                    self.end_process(halt);
                }
            }
            thread::sleep(TICK);
        }
    }

    fn end_process(&self, halt: Halt) -> ! {
        let mut source = Source::new(self.0.file.get().map_or("", String::as_str), "");
        source.set_line(self.0.line.load(Relaxed).max(1), "", true);
        let report = halt.report(source.span(), self.0.locale);
        let text =
            report.map(|report| self.0.renderer.render(&source, &report)).unwrap_or_default();
        // Another thread writes the report, because a write to standard error may block too.
        _ = spawn(move || _ = io::stderr().write_all(text.as_bytes()));
        thread::sleep(TICK * 3);
        std::process::exit(Status::of(Err(halt.into()), Unit::Program) as i32)
    }
}

fn spawn(work: impl FnOnce() + Send + 'static) -> io::Result<thread::JoinHandle<()>> {
    thread::Builder::new().stack_size(256 << 10).spawn(work)
}
