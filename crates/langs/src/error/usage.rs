//! Words what clap finds wrong in a command line. clap's own messages are in English only.

use std::error::Error as _;
use std::num::{IntErrorKind, ParseIntError};

use clap::error::{ContextKind, ContextValue, ErrorKind};
use langs_diagnostics::{Locale, quoted, say};

use crate::values::{Expected, placeholder};

pub(super) fn describe(error: &clap::Error, locale: Locale) -> String {
    let argument = arguments(error, ContextKind::InvalidArg, locale);
    let value = texts(error, ContextKind::InvalidValue).concat();
    let problem = match error.kind() {
        ErrorKind::UnknownArgument | ErrorKind::InvalidSubcommand => unknown_word(error, locale),
        ErrorKind::InvalidValue if value.is_empty() => {
            let values = valid_values(error, locale);
            say!(locale, "{argument} needs a value{values}", "{argument} necesita un valor{values}")
        }
        ErrorKind::InvalidValue | ErrorKind::ValueValidation => {
            let (value, expected) = (quoted(&value), expectation(error, locale));
            say!(
                locale,
                "{value} is not a valid value for {argument}{expected}",
                "{value} no es un valor válido para {argument}{expected}"
            )
        }
        ErrorKind::TooManyValues => {
            say!(locale, "{argument} takes no value", "{argument} no lleva ningún valor")
        }
        ErrorKind::MissingRequiredArgument => {
            say!(locale, "the command needs {argument}", "al comando le falta {argument}")
        }
        ErrorKind::ArgumentConflict => {
            let other = arguments(error, ContextKind::PriorArg, locale);
            if other == argument {
                say!(locale, "{argument} is given twice", "{argument} aparece dos veces")
            } else {
                say!(
                    locale,
                    "{argument} cannot be used with {other}",
                    "{argument} no se puede usar junto con {other}"
                )
            }
        }
        ErrorKind::InvalidUtf8 => say!(
            locale,
            "an argument is not valid Unicode text",
            "un argumento no es texto Unicode válido"
        ),
        _ => say!(locale, "the arguments are not valid", "los argumentos no son válidos"),
    };
    problem + &suggestion(error, locale)
}

fn unknown_word(error: &clap::Error, locale: Locale) -> String {
    if let Some(name) = texts(error, ContextKind::InvalidSubcommand).first() {
        let name = quoted(name);
        return say!(locale, "there is no command {name}", "no existe el comando {name}");
    }
    let word = texts(error, ContextKind::InvalidArg).concat();
    let shown = quoted(&word);
    if word.starts_with('-') {
        say!(locale, "there is no option {shown}", "no existe la opción {shown}")
    } else {
        say!(locale, "unexpected argument {shown}", "sobra el argumento {shown}")
    }
}

/// What the value should have been, after a colon.
fn expectation(error: &clap::Error, locale: Locale) -> String {
    let Some(cause) = error.source() else { return valid_values(error, locale) };
    let expected = match cause.downcast_ref::<ParseIntError>().map(ParseIntError::kind) {
        Some(IntErrorKind::Zero) => &Expected::Positive,
        Some(IntErrorKind::PosOverflow) => &Expected::Smaller,
        Some(_) => &Expected::WholeNumber,
        None => match cause.downcast_ref::<Expected>() {
            Some(expected) => expected,
            None => return String::new(),
        },
    };
    format!(": {}", expected.describe(locale))
}

fn valid_values(error: &clap::Error, locale: Locale) -> String {
    let values = texts(error, ContextKind::ValidValue).join(", ");
    if values.is_empty() {
        return String::new();
    }
    say!(locale, ": use one of {values}", ": use uno de estos: {values}")
}

fn suggestion(error: &clap::Error, locale: Locale) -> String {
    use ContextKind::{SuggestedArg, SuggestedSubcommand, SuggestedValue};
    for kind in [SuggestedArg, SuggestedValue, SuggestedSubcommand] {
        if let Some(meant) = texts(error, kind).last() {
            return say!(locale, " (did you mean `{meant}`?)", " (¿quiso decir `{meant}`?)");
        }
    }
    String::new()
}

/// The arguments that an error names, such as `--seed <N>`, as the help shows them.
fn arguments(error: &clap::Error, kind: ContextKind, locale: Locale) -> String {
    let mut shown = Vec::new();
    for argument in texts(error, kind) {
        let name = argument.split(['<', '[', ']', '>']).nth(1).unwrap_or_default();
        shown.push(match placeholder(name, locale) {
            Some(translated) => format!("`{}`", argument.replace(name, translated)),
            None => format!("`{argument}`"),
        });
    }
    shown.join(", ")
}

fn texts(error: &clap::Error, kind: ContextKind) -> Vec<String> {
    match error.get(kind) {
        Some(ContextValue::String(text)) => vec![text.clone()],
        Some(ContextValue::Strings(texts)) => texts.clone(),
        _ => Vec::new(),
    }
}
