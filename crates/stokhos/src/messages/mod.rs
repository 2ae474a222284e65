//! All that Stókhos says in English and Spanish: the wording of each stage's errors, the error
//! codes with their examples, and the help for each word. The hints for habits from other
//! languages are data, in `habits.txt`.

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
pub(crate) mod traps;
mod type_errors;
mod warnings;

use langs_diagnostics::codes::{OUT_OF_MEMORY, UNDECLARED, UNEXPECTED_CHARACTER, UNEXPECTED_TOKEN};
use langs_diagnostics::{Code, Course, Locale, Phrase, Report, Source, quoted, say};
use langs_language::{Host, Settings};

use crate::checker::symbol_table::SymbolTable;
use crate::error::{Error, LexicalError, Trap};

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

/// What can still be said of an error for which no repair is found.
pub(crate) fn general_advice(code: &Code) -> Option<Phrase> {
    if *code == UNEXPECTED_CHARACTER {
        Some(Phrase(
            "remove it, or put the text in a comment, after `#`",
            "quítelo, o ponga el texto en un comentario, tras `#`",
        ))
    } else if *code == UNEXPECTED_TOKEN {
        Some(Phrase(
            "a line is a definition, `num x := 1;`, an assignment, `x := 2;`, or an expression",
            "una línea es una definición, `num x := 1;`, una asignación, `x := 2;`, o una expresión",
        ))
    } else if *code == UNDECLARED {
        Some(Phrase(
            "define it on an earlier line, or check its spelling",
            "defínala en una línea anterior, o revise cómo está escrita",
        ))
    } else if *code == codes::UNKNOWN_FUNCTION {
        Some(static_errors::BUILT_IN_FUNCTIONS)
    } else {
        None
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

/// Gives the host a warning for each trap. The course's own format shows none of these either.
pub(crate) fn warn_of_traps(
    traps: impl IntoIterator<Item = Trap>,
    source: &Source,
    locale: Locale,
    host: &mut dyn Host,
) {
    for trap in traps {
        host.report(source, trap.report(source, locale).course(Course::Silent));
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
