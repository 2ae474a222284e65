//! Parsers for the values of options, which several commands share.

use std::fmt;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use langs_diagnostics::{Locale, Phrase, say};
use langs_grader::ErrorPattern;
use langs_language::Language;

use crate::registry;

/// The words that an option accepts, each with the value that it stands for.
pub(crate) type Spellings<T> = &'static [(&'static str, T)];

/// Accepts one of some words. clap could derive this from an enum, but the enums are in
/// libraries that do not depend on clap.
pub(crate) fn one_of<T: Copy + Send + Sync>(
    spellings: Spellings<T>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(spellings.iter().map(|(name, _)| name)).try_map(move |given| {
        spellings
            .iter()
            .find(|(name, _)| *name == given)
            .map(|&(_, value)| value)
            .ok_or("unknown value")
    })
}

pub(crate) fn language() -> impl TypedValueParser<Value = &'static dyn Language> {
    |name: &str| registry::by_name(name).ok_or(Expected::Language)
}

pub(crate) fn seconds(text: &str) -> Result<Duration, Expected> {
    let seconds = text.parse::<f64>().ok().filter(|seconds| seconds.is_finite() && *seconds > 0.0);
    let seconds = seconds.ok_or(Expected::Seconds)?;
    // A longer time is cut to three centuries, so that a deadline cannot overflow.
    Ok(Duration::from_secs_f64(seconds.min(1e10)))
}

pub(crate) fn percentage(text: &str) -> Result<u8, Expected> {
    text.parse().ok().filter(|percentage| *percentage <= 100).ok_or(Expected::Percentage)
}

pub(crate) fn error_pattern(text: &str) -> Result<ErrorPattern, Expected> {
    text.parse().map_err(Expected::RegularExpression)
}

/// What an option's value should have been.
#[derive(Debug)]
pub(crate) enum Expected {
    Language,
    Seconds,
    Percentage,
    WholeNumber,
    Positive,
    Smaller,
    /// With the library's account of what is wrong, which is in English.
    RegularExpression(String),
}

impl Expected {
    pub(crate) fn describe(&self, locale: Locale) -> String {
        match self {
            Self::Language => {
                let names = registry::names().collect::<Vec<_>>().join(", ");
                say!(locale, "the languages are {names}", "los lenguajes son {names}")
            }
            Self::Seconds => say!(
                locale,
                "expected a number of seconds above 0, such as 2.5",
                "se esperaba un número de segundos mayor que 0, como 2.5"
            ),
            Self::Percentage => say!(
                locale,
                "expected a whole number from 0 to 100",
                "se esperaba un número entero de 0 a 100"
            ),
            Self::WholeNumber => say!(
                locale,
                "expected a whole number with no sign",
                "se esperaba un número entero sin signo"
            ),
            Self::Positive => {
                say!(locale, "expected a number above 0", "se esperaba un número mayor que 0")
            }
            Self::Smaller => {
                say!(locale, "the number is too large", "el número es demasiado grande")
            }
            Self::RegularExpression(reason) => say!(
                locale,
                "expected a regular expression ({reason})",
                "se esperaba una expresión regular ({reason})"
            ),
        }
    }
}

/// clap carries the reason for refusing a value as a standard error.
impl std::error::Error for Expected {}

impl fmt::Display for Expected {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.describe(Locale::En))
    }
}

/// The word that stands for a value in the help, such as `FILE`, in the language of `locale`.
pub(crate) fn placeholder(english: &str, locale: Locale) -> Option<&'static str> {
    let phrase = PLACEHOLDERS.iter().find(|phrase| phrase.0 == english)?;
    Some(phrase.get(locale))
}

const PLACEHOLDERS: &[Phrase] = &[
    Phrase("CODE", "CÓDIGO"),
    Phrase("COMMAND", "COMANDO"),
    Phrase("DIR", "CARPETA"),
    Phrase("ENGINE", "MOTOR"),
    Phrase("FILE", "ARCHIVO"),
    Phrase("FOLDER", "CARPETA"),
    Phrase("FORMAT", "FORMATO"),
    Phrase("HOW", "MODO"),
    Phrase("LANGUAGE", "LENGUAJE"),
    Phrase("LOCALE", "IDIOMA"),
    Phrase("NAME", "NOMBRE"),
    Phrase("OPTION", "OPCIÓN"),
    Phrase("OUT.html", "SALIDA.html"),
    Phrase("PERCENT", "PORCENTAJE"),
    Phrase("SECONDS", "SEGUNDOS"),
    Phrase("STAGE", "ETAPA"),
    Phrase("WHEN", "CUÁNDO"),
];
