//! `langs fmt FILE…`.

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
use crate::options::{self, Presentation};
use crate::registry;
use crate::status::Status;

const STANDARD_INPUT: &str = "<stdin>";

#[derive(Args)]
pub(crate) struct Fmt {
    /// Files, or folders of them; with none, or -, standard input goes to standard output
    #[arg(value_name = "FILE", required_unless_present = "lang")]
    paths: Vec<PathBuf>,
    /// Change nothing, and list the files that would change
    #[arg(long)]
    check: bool,
    /// Take the input as this language, whatever its name
    #[arg(long, value_name = "NAME", value_parser = options::language())]
    lang: Option<&'static dyn Language>,
}

impl Fmt {
    /// A bad file does not stop the others. The status is the gravest.
    pub(super) fn run(self, presentation: &Presentation) -> Result<Status, Error> {
        let mut gravest = Status::Success;
        let mut note = |result: Result<Status, Error>| {
            let status = result.unwrap_or_else(|error| error.show(presentation));
            gravest = std::cmp::max_by_key(gravest, status, |&status| status as u8);
        };
        if self.paths.is_empty() {
            note(self.standard_input(presentation));
        }
        for path in &self.paths {
            if path == Path::new("-") {
                note(self.standard_input(presentation));
                continue;
            }
            match self.programs(path) {
                Ok(programs) => programs
                    .into_iter()
                    .for_each(|(path, language)| note(self.file(&path, language, presentation))),
                Err(error) => note(Err(error)),
            }
        }
        Ok(gravest)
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
        let bytes = open_source(path).and_then(read).map_err(unreadable(path))?;
        self.format(path, &bytes, language, presentation, |formatted| match formatted == bytes {
            true => Ok(()),
            false => files::write_atomically(path, formatted)
                .map_err(|error| langs_grader::Error::Write(path.to_owned(), error).into()),
        })
    }

    fn standard_input(&self, presentation: &Presentation) -> Result<Status, Error> {
        let (language, name) =
            (self.lang.ok_or(Error::InputWithoutLanguage)?, Path::new(STANDARD_INPUT));
        let bytes = read(io::stdin().lock()).map_err(unreadable(name))?;
        self.format(name, &bytes, language, presentation, |formatted| print(formatted))
    }

    fn format(
        &self,
        name: &Path,
        bytes: &[u8],
        language: &dyn Language,
        presentation: &Presentation,
        write: impl FnOnce(&[u8]) -> Result<(), Error>,
    ) -> Result<Status, Error> {
        let (text, storage) =
            Storage::decode(bytes).map_err(Unreadable::from).map_err(unreadable(name))?;
        let source = Source::new(&name.to_string_lossy(), text);
        let formatted = match langs_lsp::format(language, &source, presentation.locale()) {
            Ok(formatted) => formatted,
            Err(errors) => return Ok(refuse(&source, errors, presentation)),
        };
        match (self.check, formatted == source.text()) {
            (true, true) => {}
            (true, false) => {
                // The verdict stands even if nobody reads the list.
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

fn unreadable(path: &Path) -> impl FnOnce(Unreadable) -> Error {
    move |reason| Error::Unreadable { path: path.to_owned(), reason }
}

fn refuse(source: &Source, errors: Vec<Report>, presentation: &Presentation) -> Status {
    let mut reporter = Reporter::new(presentation.renderer(), presentation.locale());
    for mut error in errors {
        // A course's wording does not say which file it is about.
        error.course = None;
        _ = io::stderr().write_all(reporter.render(source, error).as_bytes());
    }
    _ = io::stderr().write_all(reporter.count_hidden().as_bytes());
    Status::Failed
}
