//! All that Stókhos says in English and Spanish: the wording of each stage's errors, the error
//! codes with their examples, and the help for each word.

pub(crate) mod codes;
mod command_errors;
pub(crate) mod constructs;
pub(crate) mod examples;
pub(crate) mod help;
mod lexical_errors;
mod obstacles;
mod runtime_errors;
mod static_errors;
mod syntax_errors;

use langs_diagnostics::codes::OUT_OF_MEMORY;
use langs_diagnostics::{Course, Locale, Report, Source, quoted, say};
use langs_language::{Host, Settings};

use crate::checker::symbol_table::SymbolTable;
use crate::error::{Error, LexicalError};

impl Error {
    /// Puts the error into words. There are none if the host's input or output failed, because
    /// the host reports that itself.
    pub(crate) fn report(
        &self,
        source: &Source,
        settings: &Settings,
        symbols: &SymbolTable,
    ) -> Option<Report> {
        let (strict, locale) = (settings.strict, settings.locale);
        match self {
            Self::Lexical(error) => Some(error.report(source, strict, locale)),
            Self::LineTooLong(span) => {
                let message = locale.pick(
                    "there is not enough memory for so long a line",
                    "no hay memoria suficiente para una línea tan larga",
                );
                Some(Report::new(&OUT_OF_MEMORY, *span, message))
            }
            Self::Syntax(error) => Some(syntax_errors::report(*error, source, locale)),
            Self::Static(error) => Some(error.report(symbols, strict, locale)),
            Self::Runtime(error) => error.report(locale),
            Self::Command(error, span) => Some(error.report(*span, locale)),
        }
    }
}

/// Gives the host a warning for each slip. The course's own format of errors shows none of them.
pub(crate) fn warn_of_slips(
    slips: Vec<LexicalError>,
    source: &Source,
    settings: &Settings,
    host: &mut dyn Host,
) {
    for slip in slips {
        let report = slip.report(source, settings.strict, settings.locale);
        host.report(source, report.course(Course::Silent));
    }
}

/// How a function is written in use: `array(n, init)`.
fn usage(function: &str) -> &str {
    match help::FUNCTIONS.iter().find(|word| word.name == function) {
        Some(word) => word.usage,
        None => function,
    }
}

/// The names of a function's parameters, as its usage shows them.
fn parameters(function: &str) -> impl Iterator<Item = &str> {
    usage(function).split(['(', ',', ' ', ')']).skip(1).filter(|name| !name.is_empty())
}

/// Names an argument: "the argument `n` of `array(n, init)`".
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
