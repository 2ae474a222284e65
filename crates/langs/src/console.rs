//! [`Terminal`] is the `Host` that a language gets when it is run from the command line: the
//! standard streams, the clock and the files of this process.

mod input;
mod output;
mod progress;
mod reporter;
mod watchdog;

use std::collections::BTreeSet;
use std::fs::File;
use std::io::{self, BufRead, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use langs_diagnostics::{Locale, Report, Source, codes};
use langs_language::{Budget, Halt, Host};
use langs_repl::Console;

pub(crate) use self::input::Input;
use self::output::Output;
use self::progress::Progress;
pub(crate) use self::reporter::Reporter;
use self::watchdog::Watchdog;
use crate::error::Error;
use crate::files;
use crate::options::Options;
use crate::presentation::Presentation;

pub(crate) struct Terminal {
    output: Output,
    /// The program's input. It has none if its source came through standard input.
    input: Option<Input>,
    input_failure: Option<io::Error>,
    /// Whether a person types the input.
    attended: bool,
    reporter: Reporter,
    progress: Progress,
    watchdog: Watchdog,
    timeout: Option<Duration>,
    max_steps: Option<u64>,
    /// The files that were read as source, which a program must not save anything over.
    sources: BTreeSet<PathBuf>,
    locale: Locale,
}

impl Terminal {
    pub(crate) fn new(
        options: &Options,
        presentation: &Presentation,
        source_path: Option<&Path>,
        interactive: bool,
    ) -> Self {
        let (output, renderer, locale) =
            (Output::new(), presentation.renderer(), presentation.locale());
        let watchdog = Watchdog::start(output.clone(), renderer, locale, interactive);
        Self {
            input: Some(Input::new(None, output.clone(), watchdog.alarm())),
            output,
            input_failure: None,
            attended: io::stdin().is_terminal(),
            reporter: Reporter::new(renderer, locale),
            progress: Progress::new(renderer.format()),
            watchdog,
            timeout: options.timeout,
            max_steps: options.max_steps,
            sources: BTreeSet::from([source_path.unwrap_or(Path::new("/dev/stdin")).to_owned()]),
            locale,
        }
    }

    pub(crate) fn source_from(&self, file: File) -> Input {
        Input::new(Some(file), self.output.clone(), self.watchdog.alarm())
    }

    pub(crate) fn source_from_standard_input(&mut self) -> Input {
        self.input = None;
        self.attended = false;
        Input::new(None, self.output.clone(), self.watchdog.alarm())
    }

    /// Gives the failure of input or output that cut the run short, if any did.
    pub(crate) fn close(self) -> Result<(), Error> {
        let closed = self.output.close();
        self.watchdog.dismiss();
        closed.map_err(Error::Output)?;
        self.input_failure.map_or(Ok(()), |error| Err(Error::Input(error)))
    }

    /// Removes the progress bar and flushes the output, so that a message can follow on standard error.
    fn clear(&mut self) {
        self.progress.clear();
        self.output.end_line();
    }
}

impl Host for Terminal {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        self.progress.clear();
        self.output.write(bytes)
    }

    fn fill(&mut self) -> Result<&[u8], Halt> {
        let Some(input) = &mut self.input else { return Ok(&[]) };
        input.fill_buf().map_err(|error| {
            self.watchdog.halt().unwrap_or_else(|| {
                self.input_failure = Some(error);
                Halt::Io
            })
        })
    }

    fn consume(&mut self, count: usize) {
        if let Some(input) = &mut self.input {
            input.consume(count);
        }
    }

    fn report(&mut self, source: &Source, report: Report) {
        // The terminal has echoed `^C`, and left the line open.
        let follows_echo =
            report.code == &codes::INTERRUPTED && self.attended && io::stderr().is_terminal();
        let text = self.reporter.render(source, report);
        if !text.is_empty() {
            self.clear();
            let text = if follows_echo { format!("\n{text}") } else { text };
            _ = io::stderr().write_all(text.as_bytes());
        }
    }

    fn shows_reports_with_output(&self) -> bool {
        self.reporter.is_rich() && io::stdout().is_terminal() && io::stderr().is_terminal()
    }

    fn is_attended(&self) -> bool {
        self.attended
    }

    fn prompt(&mut self, text: &str) {
        self.clear();
        _ = io::stderr().write_all(text.as_bytes());
    }

    fn now(&self) -> u64 {
        SystemTime::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_millis() as u64)
    }

    fn progress(&mut self, done: u64, total: u64) {
        self.progress.update(done, total);
    }

    fn save(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        if path.is_file() && self.sources.iter().any(|source| files::is_same_file(source, path)) {
            return Err(io::Error::other(
                self.locale.pick("it is the source file", "es el archivo fuente"),
            ));
        }
        files::write_atomically(path, contents)
    }
}

impl Console for Terminal {
    fn start(&mut self) -> Budget {
        self.watchdog.arm(self.timeout);
        Budget::new(self.watchdog.alarm(), self.timeout, self.max_steps)
    }

    fn finish(&mut self) {
        self.clear();
        _ = io::stderr().write_all(self.reporter.closing_lines().as_bytes());
        self.watchdog.disarm();
        #[cfg(unix)]
        crate::signals::abort::forget_failed_allocations();
        if let Some(input) = &mut self.input {
            input.discard();
        }
    }

    fn enter(&mut self, source: &Source) {
        self.progress.clear();
        self.watchdog.note_place(source);
        #[cfg(unix)]
        crate::signals::abort::forget_failed_allocations();
    }

    fn protect(&mut self, source: &Path) {
        self.sources.insert(source.to_owned());
    }

    fn take_error(&mut self) -> Option<Report> {
        self.reporter.take_error()
    }
}
