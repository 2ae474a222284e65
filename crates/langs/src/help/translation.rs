//! Puts clap's description of a command into one language.

use clap::builder::{StyledStr, Styles};
use clap::{Arg, ArgAction, Command};
use langs_diagnostics::{Locale, say};

use crate::values::placeholder;

/// Gives `command` and its subcommands with all their help in the language of `locale`.
pub(super) fn translate(command: Command, locale: Locale) -> Command {
    let mut command = pick_paragraphs(command, locale).disable_help_subcommand(true);
    // Building adds `--help` and `--version`, and hands the global options to the subcommands.
    command.build();
    replace_claps_words(command, locale)
}

/// Keeps one paragraph of each doc comment. clap has the first as the short help, and both as the
/// long one.
pub(super) fn pick_paragraphs(mut command: Command, locale: Locale) -> Command {
    if let Some(about) = paragraph(command.get_long_about(), locale) {
        command = command.about(about).long_about(None);
    }
    command
        .mut_args(|argument| match paragraph(argument.get_long_help(), locale) {
            Some(help) => argument.help(help).long_help(None),
            None => argument,
        })
        .mut_subcommands(|subcommand| pick_paragraphs(subcommand, locale))
}

fn paragraph(comment: Option<&StyledStr>, locale: Locale) -> Option<String> {
    let comment = comment?.to_string();
    let (english, spanish) = comment.split_once("\n\n")?;
    Some(if locale == Locale::Es { spanish } else { english }.to_owned())
}

fn replace_claps_words(command: Command, locale: Locale) -> Command {
    let mut command = command.mut_args(|argument| translate_argument(argument, locale));
    let usage = command.render_usage().to_string().replace("Usage: ", "");
    let usage = usage.replace("[OPTIONS]", locale.pick("[OPTIONS]", "[OPCIONES]"));
    let usage_heading = heading(locale.pick("Usage", "Uso"));
    command
        .override_usage(usage)
        .help_template(format!("{{about}}\n\n{usage_heading} {{usage}}\n\n{{all-args}}"))
        .subcommand_help_heading(locale.pick("Commands", "Comandos"))
        .max_term_width(100)
        .mut_subcommands(|subcommand| replace_claps_words(subcommand, locale))
}

fn translate_argument(mut argument: Arg, locale: Locale) -> Arg {
    let mut help = match argument.get_action() {
        ArgAction::Help => say!(locale, "Print this help", "Muestra esta ayuda"),
        ArgAction::Version => say!(locale, "Print the version", "Muestra la versión"),
        _ => argument.get_help().cloned().unwrap_or_default().to_string(),
    };
    if argument.get_action().takes_values() {
        let mut values = Vec::new();
        for value in argument.get_possible_values() {
            values.push(value.get_name().to_owned());
        }
        if !values.is_empty() {
            let values = values.join(", ");
            help += &say!(locale, " [values: {values}]", " [valores: {values}]");
        }
        if let Some(default) = argument.get_default_values().first() {
            let default = default.display();
            help += &say!(locale, " [default: {default}]", " [por omisión: {default}]");
        }
        if let Some([name]) = argument.get_value_names()
            && let Some(name) = placeholder(name, locale)
        {
            argument = argument.value_name(name);
        }
        argument = argument.hide_possible_values(true).hide_default_value(true);
    }
    let section = if argument.is_positional() {
        locale.pick("Arguments", "Argumentos")
    } else {
        locale.pick("Options", "Opciones")
    };
    argument.help(help).help_heading(section)
}

/// A heading in the style of clap's own.
pub(super) fn heading(title: &str) -> String {
    let style = *Styles::default().get_header();
    format!("{style}{title}:{style:#}")
}
