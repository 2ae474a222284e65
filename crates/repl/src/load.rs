//! What `.load` keeps track of: the files that are being read, and the errors met in them.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use langs_diagnostics::{Report, Source, printable};
use langs_language::{Class, Language};
use rustyline::completion::unescape;

use crate::error::{LoadError, open_source};

/// How deep `.load` may nest.
const LOAD_LIMIT: usize = 64;

/// How many of the blanks in a path are tried as the start of a comment.
const BLANKS_TRIED: usize = 64;

const QUOTES: [char; 2] = ['"', '\''];

/// The files that are being read, each of which has loaded the next.
#[derive(Default)]
pub(crate) struct OpenFiles {
    paths: Vec<PathBuf>,
    /// How many of them `.load` opened. The first may be the file named on the command line.
    loaded: usize,
}

impl OpenFiles {
    pub(crate) fn starting_with(path: Option<&Path>) -> Self {
        let mut files = Self::default();
        if let Some(path) = path
            // A file that is new in an editor has a folder, though it is not yet on the disk.
            && let Ok(path) = path.canonicalize().or_else(|_| std::path::absolute(path))
        {
            files.paths.push(path);
        }
        files
    }

    /// Whether the source at hand comes from a file that `.load` opened.
    pub(crate) fn is_loading(&self) -> bool {
        self.loaded > 0
    }

    /// The name of the file in the argument of `.load`. A comment after it is cut off, unless
    /// there is a file whose name includes the comment.
    pub(crate) fn name_in(&self, argument: &str, language: &dyn Language) -> String {
        let whole = self.read_name(argument);
        if !self.has(&whole) {
            for (blank, _) in argument.match_indices([' ', '\t']).take(BLANKS_TRIED) {
                let tokens = language.highlight(&Source::new("", &argument[blank..]));
                if let Some((_, Class::Comment)) = tokens.first() {
                    return self.read_name(&argument[..blank]);
                }
            }
        }
        whole
    }

    /// A name may be written as it is, in quotes, or as Tab completes it: with a backslash before
    /// each blank or sign, or after a quote that is never closed.
    fn read_name(&self, written: &str) -> String {
        let plain = unquoted(written);
        let opened = written.strip_prefix(QUOTES).unwrap_or(written);
        for reading in [plain, opened] {
            for name in [reading.into(), unescape(reading, Some('\\'))] {
                if self.has(&name) {
                    return name.into_owned();
                }
            }
        }
        plain.to_owned()
    }

    fn has(&self, name: &str) -> bool {
        self.find(Path::new(name)).is_ok()
    }

    /// Opens a file for `.load`. It counts as being read until [`close`](Self::close).
    pub(crate) fn open(&mut self, name: &str) -> Result<(PathBuf, File), LoadError> {
        let path =
            self.find(Path::new(name)).map_err(|error| LoadError::Unreadable(error.into()))?;
        if self.paths.contains(&path) {
            return Err(LoadError::Circular);
        }
        if self.loaded == LOAD_LIMIT {
            return Err(LoadError::TooDeep { limit: LOAD_LIMIT });
        }
        // Opening a named pipe or a device could wait for ever.
        if !path.is_file() && !path.is_dir() {
            return Err(LoadError::Special);
        }
        let file = open_source(&path).map_err(LoadError::Unreadable)?;
        self.paths.push(path.clone());
        self.loaded += 1;
        Ok((path, file))
    }

    pub(crate) fn close(&mut self) {
        self.paths.pop();
        self.loaded -= 1;
    }

    /// Looks in the working directory, and then beside the file that is being read.
    fn find(&self, path: &Path) -> io::Result<PathBuf> {
        match (path.canonicalize(), self.paths.last()) {
            (Err(_), Some(loading)) => loading.with_file_name(path).canonicalize(),
            (result, _) => result,
        }
    }
}

fn unquoted(path: &str) -> &str {
    for quote in QUOTES {
        if let Some(rest) = path.strip_prefix(quote)
            && let Some(inside) = rest.strip_suffix(quote)
        {
            return inside;
        }
    }
    path
}

/// The errors met in loaded files, each as the row that `.failed` shows for it.
#[derive(Default)]
pub(crate) struct FailedLines(Vec<String>);

impl FailedLines {
    pub(crate) fn add(&mut self, source: &Source, report: &Report) {
        let file = printable(source.name());
        let line = source.place(report.span.start()).line;
        self.0.push(format!("\n    ({file}, {line}, {})", report.summary()));
    }

    pub(crate) fn list(&self) -> String {
        format!("[{}\n]\n", self.0.join(","))
    }

    pub(crate) fn clear(&mut self) {
        self.0.clear();
    }
}
