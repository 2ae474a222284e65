//! Reads the command line with clap.
//!
//! clap takes the help of an option or of a subcommand from its doc comment. Each of those comments
//! has two paragraphs, the first in English and the second in Spanish, and `help.rs` picks one.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::error::ErrorKind;
use clap::{Command, CommandFactory, FromArgMatches, Parser, Subcommand, ValueHint};
use langs_language::Language;

use crate::options::Options;
use crate::presentation::Presentation;
use crate::registry;
use crate::tools::Tool;

#[derive(Parser)]
#[command(name = "langs", version, args_override_self = true)]
struct Root {
    // A language is a plain word and not a clap subcommand, so that options can stand on both sides of it.
    #[arg(hide = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    words: Vec<PathBuf>,
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    presentation: Presentation,
}

/// What a command line asks for.
pub(crate) enum Request {
    /// To run a program or a REPL. The words are the language and the file, each if it was given.
    Run {
        words: Vec<PathBuf>,
        options: Options,
    },
    Tool(Box<Tool>),
    /// `langs` alone.
    Overview,
    Help(Topic),
    Version,
    /// The command line is wrong. The help on the topic says how to write it.
    BadUsage(clap::Error, Topic),
    /// A run's options or file stand before the name of a subcommand.
    OptionsBeforeTool,
}

/// What a page of help is about.
pub(crate) enum Topic {
    Everything,
    Language(&'static dyn Language),
    /// The subcommand with this name.
    Tool(String),
}

impl Topic {
    /// The command line that prints the page.
    pub(crate) fn help_command(&self) -> String {
        match self {
            Self::Everything => "langs --help".to_owned(),
            Self::Language(language) => format!("langs {} --help", language.profile().name),
            Self::Tool(name) => format!("langs {name} --help"),
        }
    }
}

/// Reads a command line, whose first word is the program's own name.
pub(crate) fn parse(mut arguments: Vec<OsString>) -> (Request, Presentation) {
    // Called through a link that is named after a language, such as `brainiac FILE`, the
    // command behaves as `langs brainiac FILE`.
    if let Some(program) = arguments.first()
        && let Some(name) = Path::new(program).file_stem()
        && name.to_str().and_then(registry::by_name).is_some()
    {
        arguments.insert(1, name.to_owned());
    }
    let error = match parse_with_clap(&arguments) {
        Ok(parsed) => return parsed,
        Err(error) => error,
    };
    let topic = topic_of(&arguments);
    let request = match error.kind() {
        ErrorKind::DisplayHelp => Request::Help(topic),
        ErrorKind::DisplayVersion => Request::Version,
        // clap does not know the language in `langs help bot`.
        ErrorKind::InvalidSubcommand if matches!(topic, Topic::Language(_)) => Request::Help(topic),
        _ => Request::BadUsage(error, topic),
    };
    (request, Presentation::among(&arguments))
}

fn parse_with_clap(arguments: &[OsString]) -> Result<(Request, Presentation), clap::Error> {
    let command = if may_name_a_tool(arguments) { command() } else { command_without_tools() };
    let matches = command.try_get_matches_from(arguments)?;
    let Root { words, options, presentation } = Root::from_arg_matches(&matches)?;
    let request = if arguments.len() <= 1 {
        Request::Overview
    } else if matches.subcommand().is_none() {
        Request::Run { words, options }
    } else if words.is_empty() && options == Options::default() {
        Request::Tool(Box::new(Tool::from_arg_matches(&matches)?))
    } else {
        Request::OptionsBeforeTool
    };
    Ok((request, presentation))
}

/// Whether clap must be told about the subcommands. It must not be if a language is named
/// first, because in `langs bot test` the word `test` is a file. Leaving them out also makes an
/// ordinary run start sooner.
fn may_name_a_tool(arguments: &[OsString]) -> bool {
    for argument in arguments.iter().skip(1) {
        let Some(word) = argument.to_str() else { continue };
        if word.starts_with("--lang") || registry::by_name(word).is_some() {
            return false;
        }
        if word == "help" || Tool::has_subcommand(word) {
            return true;
        }
    }
    false
}

/// The first language or subcommand that a command line names.
fn topic_of(arguments: &[OsString]) -> Topic {
    for argument in arguments.iter().skip(1) {
        let Some(word) = argument.to_str() else { continue };
        if let Some(language) = registry::by_name(word.trim_start_matches("--lang=")) {
            return Topic::Language(language);
        }
        if Tool::has_subcommand(word) {
            return Topic::Tool(word.to_owned());
        }
    }
    Topic::Everything
}

/// clap's description of the whole command.
pub(crate) fn command() -> Command {
    Tool::augment_subcommands(command_without_tools())
}

pub(crate) fn command_without_tools() -> Command {
    Root::command()
}
