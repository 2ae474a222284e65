//! Puts errors into English and Spanish, one file for each stage.

mod checking;
pub(crate) mod codes;
mod commands;
pub(crate) mod examples;
mod reading;
mod running;

use langs_diagnostics::{Locale, quoted, say};

use crate::tooling::profile::FUNCTIONS;

/// How a function is written in use: `array(n, init)`.
fn usage(function: &str) -> &str {
    FUNCTIONS.iter().find(|word| word.name == function).map_or(function, |word| word.usage)
}

fn parameters(function: &str) -> impl Iterator<Item = &str> {
    usage(function).split(['(', ',', ' ', ')']).skip(1).filter(|name| !name.is_empty())
}

/// "the argument `n` of `array(n, init)`"
fn argument(function: &str, position: usize, locale: Locale) -> String {
    if parameters(function).count() == 1 {
        return say!(locale, "the argument of `{function}`", "el argumento de `{function}`");
    }
    let name = quoted(parameters(function).nth(position).unwrap_or_default());
    let usage = usage(function);
    say!(locale, "the argument {name} of `{usage}`", "el argumento {name} de `{usage}`")
}

/// "1 element", "2 elements". Both languages make these plurals with an s.
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
