//! `langs fmt FILE…`: rewrites programs in their language's layout.

use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use langs_diagnostics::{Report, SOURCE_LIMIT, Source, printable};
use langs_language::Language;
use langs_lsp::Storage;
use langs_repl::{Unreadable, open_source};

use crate::console::Reporter;
use crate::error::Error;
use crate::files::{self, print};
use crate::presentation::Presentation;
use crate::registry;
use crate::status::Status;
use crate::values;

const STANDARD_INPUT: &str = "<stdin>";

#[derive(Args)]
pub(crate) struct Fmt {
    /// Files, or folders of them; with none, or -, standard input goes to standard output
    ///
    /// Archivos o carpetas; si se omiten, o con -, se lee la entrada estándar y se escribe en la salida
    #[arg(value_name = "FILE", required_unless_present = "lang")]
    paths: Vec<PathBuf>,
    /// Change nothing, and list the files that would change
    ///
    /// No cambia nada, y enumera los archivos que cambiarían
    #[arg(long)]
    check: bool,
    /// Take the input as this language, whatever its name
    ///
    /// Toma la entrada como de este lenguaje, se llame como se llame
    #[arg(long, value_name = "NAME", value_parser = values::language())]
    lang: Option<&'static dyn Language>,
}

impl Fmt {
    /// A bad file does not stop the others. The exit status is the highest that any file gives.
    pub(crate) fn run(self, presentation: &Presentation) -> Result<Status, Error> {
        let mut worst = Status::Success;
        let mut record = |result: Result<Status, Error>| {
            let status = result.unwrap_or_else(|error| error.show(presentation));
            worst = std::cmp::max_by_key(worst, status, |&status| status as u8);
        };
        if self.paths.is_empty() {
            record(self.standard_input(presentation));
        }
        for path in &self.paths {
            if path == Path::new("-") {
                record(self.standard_input(presentation));
                continue;
            }
            match self.programs(path) {
                Ok(programs) => {
                    for (path, language) in programs {
                        record(self.file(&path, language, presentation));
                    }
                }
                Err(error) => record(Err(error)),
            }
        }
        Ok(worst)
    }

    fn programs(&self, path: &Path) -> Result<Vec<(PathBuf, &'static dyn Language)>, Error> {
        if !path.is_dir() {
            return Ok(vec![(
                path.to_owned(),
                self.lang.map_or_else(|| files::language_of(path), Ok)?,
            )]);
        }
        let is_wanted =
            |language: &&'static dyn Language| self.lang.is_none_or(|lang| lang == *language);
        Ok(langs_grader::programs_in(path, &|path| registry::by_extension(path).filter(is_wanted))?)
    }

    fn file(
        &self,
        path: &Path,
        language: &dyn Language,
        presentation: &Presentation,
    ) -> Result<Status, Error> {
        let bytes = open_source(path).and_then(read).map_err(Error::reading(path))?;
        self.format(path, &bytes, language, presentation, |formatted| {
            if formatted == bytes {
                return Ok(());
            }
            files::write_atomically(path, formatted)
                .map_err(|error| langs_grader::Error::Write(path.to_owned(), error).into())
        })
    }

    fn standard_input(&self, presentation: &Presentation) -> Result<Status, Error> {
        let (language, name) =
            (self.lang.ok_or(Error::InputWithoutLanguage)?, Path::new(STANDARD_INPUT));
        let bytes = read(io::stdin().lock()).map_err(Error::reading(name))?;
        self.format(name, &bytes, language, presentation, |formatted| print(formatted))
    }

    /// Formats the contents of one file. Unless `--check` was given, `write` gets the result.
    fn format(
        &self,
        name: &Path,
        bytes: &[u8],
        language: &dyn Language,
        presentation: &Presentation,
        write: impl FnOnce(&[u8]) -> Result<(), Error>,
    ) -> Result<Status, Error> {
        let (text, storage) =
            Storage::decode(bytes).map_err(Unreadable::from).map_err(Error::reading(name))?;
        let source = Source::new(&name.to_string_lossy(), text);
        let formatted = match langs_lsp::format(language, &source, presentation.locale()) {
            Ok(formatted) => formatted,
            Err(errors) => return Ok(report_errors(&source, errors, presentation)),
        };
        match (self.check, formatted == source.text()) {
            (true, true) => {}
            (true, false) => {
                // The exit status must be 1 even if the list cannot be written.
                _ = print(printable(source.name()) + "\n");
                return Ok(Status::Failed);
            }
            (false, true) => write(bytes)?,
            (false, false) => write(
                &storage.encode(&formatted).ok_or_else(|| Error::Unencodable(name.to_owned()))?,
            )?,
        }
        Ok(Status::Success)
    }
}

fn read(input: impl Read) -> Result<Vec<u8>, Unreadable> {
    // In UTF-16 with CRLF, a byte of source can take four.
    let (limit, mut bytes) = (4 * SOURCE_LIMIT + 2, Vec::new());
    if input.take(limit as u64 + 1).read_to_end(&mut bytes)? > limit {
        Err(Unreadable::TooLarge)
    } else {
        Ok(bytes)
    }
}

fn report_errors(source: &Source, errors: Vec<Report>, presentation: &Presentation) -> Status {
    let mut reporter = Reporter::new(presentation.renderer(), presentation.locale());
    for mut error in errors {
        // The wording that a course fixes does not name the file, so the ordinary one is used.
        error.course = None;
        _ = io::stderr().write_all(reporter.render(source, error).as_bytes());
    }
    _ = io::stderr().write_all(reporter.closing_lines().as_bytes());
    Status::Failed
}
