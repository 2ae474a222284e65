//! The command that starts another implementation.

mod search;
mod words;

use std::ffi::OsString;
use std::fmt;
use std::path::{Path, PathBuf};
use std::process::Command;

pub(crate) use self::search::find_on_path;
use crate::{Case, Error};

const PATH: &str = "{}";
const OPTIONS: &str = "{args}";

/// A command line in which `{}` stands for a program's path, and `{args}` for its options.
#[derive(Clone, Debug)]
pub struct Program {
    executable: String,
    arguments: Vec<String>,
    folder: Option<PathBuf>,
}

impl Program {
    /// Splits a line into words by a shell's rules of quoting. Nothing is expanded, and on Windows
    /// a backslash is an ordinary character.
    pub fn parse(line: &str) -> Result<Self, Error> {
        let mut words = words::split(line).unwrap_or_default().into_iter();
        let executable = words.next().ok_or(Error::MalformedCommand)?;
        let program = Self { executable, arguments: words.collect(), folder: None };
        if line.contains(PATH) && !program.takes_path() {
            Err(Error::BuriedPlaceholder)
        } else {
            Ok(program)
        }
    }

    /// A command of these words, of which there is at least one.
    pub(crate) fn of_words(mut words: Vec<String>) -> Self {
        Self { executable: words.remove(0), arguments: words, folder: None }
    }

    pub(crate) fn words(&self) -> Vec<String> {
        [std::slice::from_ref(&self.executable), &self.arguments].concat()
    }

    /// The same command, run inside a folder.
    pub(crate) fn inside(&self, folder: &Path) -> Self {
        Self { folder: std::path::absolute(folder).ok(), ..self.clone() }
    }

    /// Whether the command is given the program's path. If not, the source goes to its standard
    /// input.
    pub(crate) fn takes_path(&self) -> bool {
        self.arguments.iter().any(|word| holds_path(word))
    }

    /// Whether the command is given a case's options.
    pub(crate) fn takes_options(&self) -> bool {
        self.arguments.iter().any(|word| word == OPTIONS)
    }

    /// The command for a case, and its standard input.
    pub(crate) fn command<'a>(&self, case: &'a Case) -> (Command, &'a [u8]) {
        let command = self.command_for(&case.path, &case.options);
        (command, if self.takes_path() { &case.input } else { &case.source })
    }

    /// The command for the program at `path`.
    pub(crate) fn command_for(&self, path: &Path, options: &[String]) -> Command {
        let mut command =
            Command::new(search::executable(&self.executable, self.folder.as_deref()));
        if let Some(folder) = &self.folder {
            command.current_dir(folder);
        }
        for word in &self.arguments {
            match word.as_str() {
                OPTIONS => command.args(options),
                _ if holds_path(word) => {
                    let pieces: Vec<_> = word.split(PATH).map(OsString::from).collect();
                    command.arg(pieces.join(path.as_os_str()))
                }
                _ => command.arg(word),
            };
        }
        command
    }
}

/// The command line, as `--program` would take it.
impl fmt::Display for Program {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let words: Vec<String> = self.words().iter().map(|word| words::quote(word)).collect();
        out.write_str(&words.join(" "))
    }
}

/// Whether a word has a `{}` that may be replaced. A word with blanks is probably a shell
/// script, in which a file's name would be run as code, so its `{}` does not count.
fn holds_path(word: &str) -> bool {
    word.contains(PATH) && !word.contains(char::is_whitespace)
}
