//! The dot commands that every language has, and how a line is read as a command.

use langs_diagnostics::{Phrase, Source, Span};
use langs_language::{Command, Profile};

use crate::error::Error;

const NOTHING: Phrase = Phrase("", "");

static COMMANDS: &[Command] = &[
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
            "muestra los nombres declarados, con su tipo y su valor",
        ),
    },
    Command {
        name: "load",
        arguments: Phrase("PATH", "RUTA"),
        help: Phrase(
            "take a file as if it were typed",
            "carga un archivo, como si se escribiera aquí",
        ),
    },
    Command {
        name: "failed",
        arguments: NOTHING,
        help: Phrase(
            "list the errors met in loaded files",
            "muestra la lista de errores de los archivos cargados",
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
        help: Phrase("leave (so does Ctrl-D)", "termina la sesión (también Ctrl-D)"),
    },
];

/// A command, and the place of what follows its name.
pub(crate) struct Call {
    pub(crate) command: &'static Command,
    pub(crate) argument: Span,
}

/// A language's own commands, and then those of every language.
pub(crate) fn all(profile: &'static Profile) -> impl Iterator<Item = &'static Command> {
    profile.commands.iter().chain(COMMANDS)
}

pub(crate) fn is_command(line: &str) -> bool {
    line.trim_start().starts_with('.')
}

/// Reads a line that starts with a dot.
pub(crate) fn parse(source: &Source, profile: &'static Profile) -> Result<Call, Error> {
    let (name_span, argument) = split(source);
    let name = source.slice(name_span);
    let Some(command) = all(profile).find(|command| command.name == name) else {
        let meant = langs_scope::closest(name, all(profile).map(|command| command.name));
        return Err(Error::UnknownCommand { name: name_span, meant });
    };
    let given = source.slice(argument);
    // After a command that takes no argument, a `#` starts a comment.
    let is_unwanted = command.arguments == NOTHING && !given.is_empty() && !given.starts_with('#');
    let is_missing = name == "load" && given.is_empty();
    if is_unwanted || is_missing {
        return Err(Error::Usage { command, argument });
    }
    Ok(Call { command, argument })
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
