//! The shape of the command line.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::{Arg, Args, Command, CommandFactory, FromArgMatches, Parser, Subcommand, ValueHint};

use crate::commands::Tool;
use crate::options::{Options, Presentation};
use crate::registry::{self, LANGUAGES};

/// Runs BRAINIAC, BOT, Policalc and Stókhos, and shows each stage of the way
#[derive(Parser)]
#[command(name = "langs", version, args_override_self = true, max_term_width = 100)]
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
    let link = arguments.first().and_then(|program| Path::new(program).file_stem());
    if let Some(language) = link.filter(|name| name.to_str().and_then(registry::by_name).is_some())
    {
        arguments.insert(1, language.to_owned());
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

/// Once a language is named, `test` is a file. A plain run is also spared building the tools' options.
fn may_name_a_tool(arguments: &[OsString]) -> bool {
    let mut words = arguments.iter().skip(1).filter_map(|word| word.to_str());
    let deciding = words.find_map(|word| match word {
        "help" | "--help" | "-h" => Some(true),
        _ if word.starts_with("--lang") || registry::by_name(word).is_some() => Some(false),
        _ => Tool::has_subcommand(word).then_some(true),
    });
    deciding.unwrap_or(false)
}

/// The whole command, as `--help` shows it.
pub(crate) fn command() -> Command {
    let mut examples =
        String::from("Languages (with no FILE, a terminal gets the REPL and a pipe is read):\n");
    for profile in LANGUAGES.iter().map(|language| language.profile()) {
        let example = format!("langs {} hello.{}", profile.name, profile.extensions[0]);
        examples += &format!("  {example:<26} {}: {}\n", profile.title, profile.summary.0);
    }
    let root = Root::command();
    let about = root.get_about().cloned().unwrap_or_default();
    Tool::augment_subcommands(root).about(about).long_about(None).after_help(examples)
}

/// The command with a true subcommand for each language, which is how shells must see it.
pub(crate) fn command_for_shells() -> Command {
    let file = Arg::new("FILE").value_hint(ValueHint::FilePath);
    command().subcommands(LANGUAGES.iter().map(|language| {
        let profile = language.profile();
        Options::augment_args(Command::new(profile.name)).about(profile.summary.0).arg(&file)
    }))
}
