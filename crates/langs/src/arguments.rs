//! Reads the command line with clap, and builds the text of `--help`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::{Arg, Args, Command, CommandFactory, FromArgMatches, Parser, Subcommand, ValueHint};

use crate::options::Options;
use crate::presentation::Presentation;
use crate::registry::{self, LANGUAGES};
use crate::tools::Tool;

#[derive(Parser)]
#[command(name = "langs", version, about = about(), args_override_self = true, max_term_width = 100)]
#[command(
    override_usage = "langs [OPTIONS] FILE\n       langs LANGUAGE [OPTIONS] [FILE]\n       langs COMMAND ..."
)]
struct Root {
    // A language is a plain word and not a clap subcommand, so that options can stand on both sides of it.
    #[arg(hide = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    words: Vec<PathBuf>,
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    presentation: Presentation,
}

pub(crate) struct Invocation {
    pub(crate) tool: Option<Tool>,
    /// The language and the file, each if it was given.
    pub(crate) words: Vec<PathBuf>,
    pub(crate) options: Options,
    pub(crate) presentation: Presentation,
}

/// Reads the command line. On `--help` or bad usage, clap prints and exits.
pub(crate) fn parse(mut arguments: Vec<OsString>) -> Invocation {
    // Called through a link that is named after a language, such as `brainiac FILE`, the
    // command behaves as `langs brainiac FILE`.
    if let Some(program) = arguments.first()
        && let Some(name) = Path::new(program).file_stem()
        && name.to_str().and_then(registry::by_name).is_some()
    {
        arguments.insert(1, name.to_owned());
    }
    let command = if may_name_a_tool(&arguments) { command() } else { Root::command() };
    let matches = command.get_matches_from(arguments);
    let Root { words, options, presentation } =
        Root::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let tool = matches
        .subcommand()
        .map(|_| Tool::from_arg_matches(&matches).unwrap_or_else(|error| error.exit()));
    Invocation { tool, words, options, presentation }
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
        if matches!(word, "help" | "--help" | "-h") || Tool::has_subcommand(word) {
            return true;
        }
    }
    false
}

/// The first line of `--help`, which names every language.
fn about() -> String {
    let mut about = String::from("Runs ");
    for (index, language) in LANGUAGES.iter().enumerate() {
        if index > 0 {
            about += if index + 1 == LANGUAGES.len() { " and " } else { ", " };
        }
        about += language.profile().title;
    }
    about + ", and shows each stage of the way"
}

/// The whole command, as `--help` shows it.
pub(crate) fn command() -> Command {
    let mut examples =
        String::from("Languages (with no FILE, a terminal gets the REPL and a pipe is read):\n");
    for profile in LANGUAGES.iter().map(|language| language.profile()) {
        let example = format!("langs {} hello.{}", profile.name, profile.extensions[0]);
        examples += &format!("  {example:<26} {}: {}\n", profile.title, profile.summary.0);
    }
    Tool::augment_subcommands(Root::command()).about(about()).long_about(None).after_help(examples)
}

/// The command with a subcommand for each language, so that a shell completes their names.
pub(crate) fn command_for_shells() -> Command {
    let file = Arg::new("FILE").value_hint(ValueHint::FilePath);
    command().subcommands(LANGUAGES.iter().map(|language| {
        let profile = language.profile();
        Options::augment_args(Command::new(profile.name)).about(profile.summary.0).arg(&file)
    }))
}
