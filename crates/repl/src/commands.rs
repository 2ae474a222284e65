//! The dot commands that every language has.

use std::io::BufReader;
use std::path::{Path, PathBuf};

use langs_diagnostics::{Phrase, Report, Source, Span, printable};
use langs_language::{Class, Command, Failure};

use crate::error::{Error, LoadError};
use crate::{Driver, Stage, help, open_source};

/// How deep `.load` may nest.
pub(crate) const LOAD_LIMIT: usize = 64;

const NOTHING: Phrase = Phrase("", "");

pub(crate) static COMMANDS: &[Command] = &[
    Command {
        name: "help",
        arguments: NOTHING,
        help: Phrase("show this help", "muestra esta ayuda"),
    },
    Command {
        name: "vars",
        arguments: NOTHING,
        help: Phrase(
            "list what is declared, with types and values",
            "enumera lo declarado, con tipos y valores",
        ),
    },
    Command {
        name: "load",
        arguments: Phrase("PATH", "RUTA"),
        help: Phrase("take a file as if it were typed", "procesa un archivo como si se tecleara"),
    },
    Command {
        name: "failed",
        arguments: NOTHING,
        help: Phrase(
            "list the errors met in loaded files",
            "enumera los errores de los archivos cargados",
        ),
    },
    Command {
        name: "reset",
        arguments: NOTHING,
        help: Phrase("empty that list", "vacía esa lista"),
    },
    Command {
        name: "",
        arguments: NOTHING,
        help: Phrase("leave (so does Ctrl-D)", "sale (también con Ctrl-D)"),
    },
];

/// An error in a loaded file, kept for `.failed`.
pub(crate) struct FailedLine {
    file: String,
    line: usize,
    message: String,
}

impl FailedLine {
    pub(crate) fn new(source: &Source, report: &Report) -> Self {
        let line = source.place(report.span.start()).line;
        Self { file: printable(source.name()), line, message: report.summary() }
    }
}

pub(crate) fn is_command(line: &str) -> bool {
    line.trim_start().starts_with('.')
}

/// The spans of a command's name, after the dot, and of its trimmed argument.
fn split(source: &Source) -> (Span, Span) {
    let end = source.span().end();
    let after_dot = source.text().split_once('.').map_or("", |(_, rest)| rest);
    let after_name = after_dot.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    let start = end - after_name.trim_start().len();
    (
        Span::new(end - after_dot.len(), end - after_name.len()),
        Span::new(start, start + after_name.trim().len()),
    )
}

impl Driver<'_> {
    pub(crate) fn command(&mut self, source: &Source) -> Result<(), Failure> {
        let listing = matches!(self.stage, Stage::Tokens | Stage::Tree(_));
        if listing && !self.settings.interactive {
            return Ok(());
        }
        let (name_span, argument) = split(source);
        let name = source.slice(name_span);
        let Some(command) = self.commands().find(|command| command.name == name) else {
            let meant = langs_scope::closest(name, self.commands().map(|command| command.name));
            return Err(self.refuse(source, Error::UnknownCommand { name: name_span, meant }));
        };
        let given = source.slice(argument);
        if command.arguments == NOTHING && !given.is_empty() && !given.starts_with('#') {
            return Err(self.refuse(source, Error::Usage { command, argument }));
        }
        let (profile, locale) = (self.profile, self.settings.locale);
        let reply = match name {
            "" => {
                self.ended = true;
                return Ok(());
            }
            "load" if given.is_empty() => {
                return Err(self.refuse(source, Error::Usage { command, argument }));
            }
            "load" => {
                let loaded = self.load(unquoted(self.without_comment(given)));
                return loaded
                    .map_err(|reason| self.refuse(source, Error::Load { path: argument, reason }));
            }
            _ if self.stage == Stage::Check && !self.settings.interactive => return Ok(()),
            "help" => help::help(profile, self.commands(), locale),
            "vars" => help::variables(&self.session.variables(), locale),
            "failed" => self.list_failed_lines(),
            "reset" => {
                self.failed_lines.clear();
                return Ok(());
            }
            _ => {
                return self.session.command(
                    name,
                    argument,
                    source,
                    self.console,
                    &mut self.budget,
                );
            }
        };
        Ok(self.console.write(reply.as_bytes())?)
    }

    pub(crate) fn commands(&self) -> impl Iterator<Item = &'static Command> + use<> {
        self.profile.commands.iter().chain(COMMANDS)
    }

    fn load(&mut self, name: &str) -> Result<(), LoadError> {
        let path =
            self.find(Path::new(name)).map_err(|error| LoadError::Unreadable(error.into()))?;
        if self.open_files.contains(&path) {
            return Err(LoadError::Circular);
        }
        if self.load_depth == LOAD_LIMIT {
            return Err(LoadError::TooDeep);
        }
        // Opening a named pipe or a device could wait for ever.
        if !path.is_file() && !path.is_dir() {
            return Err(LoadError::Special);
        }
        let file = open_source(&path).map_err(LoadError::Unreadable)?;
        self.console.protect(&path);
        self.open_files.push(path);
        self.load_depth += 1;
        let read = self.read(name, BufReader::new(file));
        self.load_depth -= 1;
        self.open_files.pop();
        read.map_err(LoadError::Unreadable)
    }

    /// Cuts a comment off a path, unless a file has that very name.
    fn without_comment<'p>(&self, path: &'p str) -> &'p str {
        let is_comment = |rest: &str| {
            matches!(
                self.language.highlight(&Source::new("", rest)).first(),
                Some((_, Class::Comment))
            )
        };
        let blanks = path.match_indices([' ', '\t']).map(|(at, _)| at);
        let cut = blanks
            .take(64)
            .find(|&at| is_comment(&path[at..]))
            .filter(|_| self.find(Path::new(unquoted(path))).is_err());
        cut.map_or(path, |at| &path[..at])
    }

    /// Looks in the working directory, and then beside the file that is being read.
    fn find(&self, path: &Path) -> std::io::Result<PathBuf> {
        path.canonicalize().or_else(|error| match self.open_files.last() {
            Some(loading) => loading.with_file_name(path).canonicalize(),
            None => Err(error),
        })
    }

    fn list_failed_lines(&self) -> String {
        let rows = self.failed_lines.iter();
        let rows: Vec<_> = rows
            .map(|row| format!("\n    ({}, {}, {})", row.file, row.line, row.message))
            .collect();
        format!("[{}\n]\n", rows.join(","))
    }
}

fn unquoted(path: &str) -> &str {
    let inside = |quote| path.strip_prefix(quote)?.strip_suffix(quote);
    inside('"').or_else(|| inside('\'')).unwrap_or(path)
}
