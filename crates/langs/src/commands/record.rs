//! `--record`: runs a program as usual, and also writes its replay.

use std::io::{self, Read};
use std::path::Path;

use langs_diagnostics::{LineReader, SOURCE_LIMIT, Source};
use langs_language::{Language, Settings};
use langs_repl::{Console, Driver, Stage};
use langs_viewer::Program;

use crate::console::{Input, Terminal};
use crate::error::Error;
use crate::files;
use crate::status::Status;

/// No encoding takes more bytes than this for a source that is within the limit.
const LONGEST_SOURCE: u64 = 5 * SOURCE_LIMIT as u64;

/// Refuses a page that cannot or must not be written, before the program has been run for it.
pub(super) fn check(page: &Path, source: Option<&Path>, settings: &Settings) -> Result<(), Error> {
    let is_page = |other: &Path| page.is_file() && files::is_same_file(other, page);
    let folder = page.parent().filter(|folder| !folder.as_os_str().is_empty());
    let refuse = |english, spanish| Err(io::Error::other(settings.locale.pick(english, spanish)));
    let writable = if settings.interactive {
        return Err(Error::NothingToRecord);
    } else if is_page(source.unwrap_or(Path::new("/dev/stdin"))) {
        refuse("it is the source file", "es el archivo fuente")
    } else if is_page(Path::new("/dev/stdin")) {
        refuse("it is the program's input", "es la entrada del programa")
    } else if page.is_dir() {
        Err(io::ErrorKind::IsADirectory.into())
    } else {
        folder.map_or(Ok(()), |folder| folder.metadata().map(drop))
    };
    writable.map_err(|error| unwritable(page, error))
}

/// Runs the source that comes from `input`, and writes the replay to `page`.
pub(super) fn run(
    page: &Path,
    language: &'static dyn Language,
    settings: Settings,
    name: &Path,
    mut input: Input,
    mut terminal: Terminal,
) -> Result<Status, Error> {
    let (budget, unit) = (terminal.start(), language.profile().unit);
    let mut bytes = Vec::new();
    let is_read = input.by_ref().take(LONGEST_SOURCE).read_to_end(&mut bytes).is_ok();
    let Some(text) = LineReader::new(&*bytes).read_all().ok().filter(|_| is_read) else {
        // There is no program to record. An ordinary run says why.
        let driver = Driver::new(language, settings, Stage::Run, &mut terminal);
        let outcome = driver.run(&name.to_string_lossy(), None, bytes.chain(input));
        return Ok(Status::of(outcome.map_err(Error::reading(name))?, unit));
    };
    let source = Source::new(&name.to_string_lossy(), text);
    terminal.enter(&source);
    let program = Program::new(language, &settings, &source);
    let recording = langs_viewer::record(program, &mut terminal, &budget);
    terminal.finish();
    let closed = terminal.close();
    if let Some(html) = recording.page() {
        files::write_atomically(page, html.as_bytes()).map_err(|error| unwritable(page, error))?;
    }
    closed.map(|()| Status::of(recording.outcome(), unit))
}

fn unwritable(page: &Path, error: io::Error) -> Error {
    Error::Unwritable { path: page.to_owned(), error }
}
