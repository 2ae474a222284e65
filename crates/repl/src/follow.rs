//! Follows `.load` for an editor, which checks the lines itself. It finds the same files that a
//! run would, but reads only a bounded amount, because it does so at every keystroke.

use std::io::BufReader;
use std::path::{Path, PathBuf};

use langs_diagnostics::{LineReader, Locale, Report, Source};
use langs_language::{Feature, Language};

use crate::commands::{self, Call, is_command};
use crate::error::{Error, LoadError};
use crate::load::OpenFiles;

/// The most bytes that are loaded for one file, directly or not.
const MOST_BYTES: u64 = 4 << 20;
/// A load counts as at least this many bytes, which bounds the number of loads too.
const LEAST_BYTES_IN_A_LOAD: u64 = 4 << 10;

/// Opens the files that the lines of one file load.
pub struct LoadFollower {
    language: &'static dyn Language,
    locale: Locale,
    files: OpenFiles,
    bytes_left: u64,
}

/// A file that a line loads.
#[non_exhaustive]
pub struct LoadedFile {
    /// Its canonical path.
    pub path: PathBuf,
    /// Its text.
    pub text: String,
}

impl LoadFollower {
    /// Starts in the file at `path`, or in a text that is no file.
    pub fn new(language: &'static dyn Language, path: Option<&Path>, locale: Locale) -> Self {
        Self { language, locale, files: OpenFiles::starting_with(path), bytes_left: MOST_BYTES }
    }

    /// The file that a line loads, if the line is a `.load`. The lines given next are taken to
    /// be that file's, until [`leave`](Self::leave).
    pub fn enter(&mut self, line: &Source) -> Result<Option<LoadedFile>, Box<Report>> {
        let profile = self.language.profile();
        if !profile.has(Feature::CommandsInFiles) || !is_command(line.text()) {
            return Ok(None);
        }
        let Ok(Call { command, argument }) = commands::parse(line, profile) else {
            return Ok(None);
        };
        if command.name != "load" {
            return Ok(None);
        }
        let name = self.files.name_in(line.slice(argument), self.language);
        match self.read(&name) {
            Ok(file) => Ok(Some(file)),
            Err(reason) => match (Error::Load { path: argument, reason }).report(line, self.locale)
            {
                Some(report) => Err(Box::new(report)),
                None => Ok(None),
            },
        }
    }

    /// Goes back to the file that loaded the present one.
    pub fn leave(&mut self) {
        self.files.close();
    }

    fn read(&mut self, name: &str) -> Result<LoadedFile, LoadError> {
        let (path, file) = self.files.open(name)?;
        let size = file.metadata().map_or(0, |facts| facts.len()).max(LEAST_BYTES_IN_A_LOAD);
        let text = if size <= self.bytes_left {
            self.bytes_left -= size;
            let text = LineReader::new(BufReader::new(file)).read_all();
            text.map_err(|error| LoadError::Unreadable(error.into()))
        } else {
            Err(LoadError::TooMuchForAnEditor { mebibytes: MOST_BYTES >> 20 })
        };
        if text.is_err() {
            self.files.close();
        }
        Ok(LoadedFile { path, text: text? })
    }
}
