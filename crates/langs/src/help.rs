//! The pages of `--help`, in English or in Spanish.
//!
//! clap lays them out, but its own words are English only. So each page is made from a copy of
//! clap's description of the command, in which `translation` has replaced every word.

mod translation;

use clap::builder::StyledStr;
use clap::{Arg, Args, Command, ValueHint};
use langs_diagnostics::{Locale, say};
use langs_language::{Feature, Language};

use self::translation::{heading, translate};
use crate::arguments::{self, Topic};
use crate::options::{self, Options};
use crate::registry::{self, LANGUAGES};

/// What `langs` alone prints: the languages and the subcommands, on one screen.
pub(crate) fn overview(locale: Locale) -> StyledStr {
    let more = say!(
        locale,
        "`langs --help` lists every option, and `langs LANGUAGE --help` those of one.",
        "`langs --help` muestra todas las opciones; `langs LENGUAJE --help`, las de uno."
    );
    let commands = heading(locale.pick("Commands", "Comandos"));
    translate(arguments::command(), locale)
        .before_help(languages(locale))
        .after_help(more)
        .help_template(format!("{{before-help}}{commands}\n{{subcommands}}{{after-help}}"))
        .render_help()
}

pub(crate) fn page(topic: &Topic, locale: Locale) -> StyledStr {
    let mut command = match topic {
        Topic::Everything => about_everything(locale),
        Topic::Language(language) => about_language(*language, locale),
        Topic::Tool(name) => {
            let whole = translate(arguments::command(), locale);
            whole.find_subcommand(name).unwrap_or(&whole).clone()
        }
    };
    command.render_help()
}

fn about_everything(locale: Locale) -> Command {
    let usage = locale.pick(
        "langs [OPTIONS] FILE\n       langs LANGUAGE [OPTIONS] [FILE]\n       langs COMMAND ...",
        "langs [OPCIONES] ARCHIVO\n     langs LENGUAJE [OPCIONES] [ARCHIVO]\n     langs COMANDO ...",
    );
    let command = translate(arguments::command(), locale);
    command.about(languages(locale)).override_usage(usage).mut_args(name_languages)
}

/// Starts the help of an option that only some languages have with the names of those.
fn name_languages(option: Arg) -> Arg {
    let Some(feature) = option.get_long().and_then(options::feature_for) else { return option };
    let help = option.get_help().cloned().unwrap_or_default();
    option.help(format!("{}: {help}", registry::titles_with(feature)))
}

/// The page of one language, with only the options that apply to it.
fn about_language(language: &'static dyn Language, locale: Locale) -> Command {
    let profile = language.profile();
    let (name, file) = (profile.name, format!("{}.{}", hello(locale), profile.extensions[0]));
    let mut examples = vec![
        (format!("langs {name}"), locale.pick("opens the REPL", "abre el modo interactivo")),
        (format!("langs {file}"), locale.pick("runs a file", "ejecuta un archivo")),
    ];
    if profile.has(Feature::Tracing) {
        let effect = locale.pick("runs it step by step", "lo ejecuta paso a paso");
        examples.push((format!("langs debug {file}"), effect));
    }
    let effect = locale.pick("lists the language's errors", "enumera los errores del lenguaje");
    examples.push((format!("langs explain --lang {name}"), effect));
    let mut about = format!("{}: {}\n", profile.title, profile.summary.get(locale));
    for (example, effect) in examples {
        about += &format!("\n  {example:<30} {effect}");
    }
    let usage = say!(locale, "langs {name} [OPTIONS] [FILE]", "langs {name} [OPCIONES] [ARCHIVO]");
    let command = translate(arguments::command_without_tools(), locale);
    command.about(about).override_usage(usage).mut_args(|argument| {
        let name = argument.get_long().unwrap_or_default();
        let applies = options::feature_for(name).is_none_or(|feature| profile.has(feature));
        if applies && name != "lang" { argument } else { argument.hide(true) }
    })
}

/// The languages, each with the command that runs a file of it.
fn languages(locale: Locale) -> String {
    let mut text = heading(locale.pick("Languages", "Lenguajes"));
    for language in LANGUAGES {
        let profile = language.profile();
        let example = format!("langs {} {}.{}", profile.name, hello(locale), profile.extensions[0]);
        text += &format!("\n  {example:<26} {}", profile.summary.get(locale));
    }
    text + locale.pick(
        "\n\nWith no file, a terminal gets the language's REPL, and a pipe is read.",
        "\n\nSin archivo, se abre el modo interactivo del lenguaje o se lee la tubería.",
    )
}

fn hello(locale: Locale) -> &'static str {
    locale.pick("hello", "hola")
}

/// The command with a subcommand for each language, so that a shell completes their names.
pub(crate) fn command_for_shells(locale: Locale) -> Command {
    let mut command = arguments::command();
    for language in LANGUAGES {
        let profile = language.profile();
        let file = Arg::new("FILE").value_hint(ValueHint::FilePath);
        let subcommand = Options::augment_args(Command::new(profile.name)).arg(file);
        command = command.subcommand(subcommand.about(profile.summary.get(locale)));
    }
    translation::pick_paragraphs(command, locale)
}
