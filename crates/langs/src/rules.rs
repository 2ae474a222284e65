//! `--rule NAME`, which a run and several commands share.

use std::ffi::OsStr;

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use clap::{Arg, Args, Command};
use langs_language::Language;

use crate::error::Error;
use crate::registry::LANGUAGES;

#[derive(Args, Clone, Default, PartialEq)]
pub(crate) struct RuleOptions {
    /// Take the other reading of a point on which the course's documents disagree; may be repeated
    ///
    /// Sigue la otra lectura de un punto en el que discrepan los documentos del curso; se puede repetir
    #[arg(long = "rule", value_name = "NAME", value_parser = RuleName)]
    names: Vec<String>,
}

impl RuleOptions {
    /// The names that were given, each once, if the language has a rule for every one.
    pub(crate) fn names(&self, language: &'static dyn Language) -> Result<Vec<String>, Error> {
        let mut names = Vec::new();
        for name in &self.names {
            if !language.rules().iter().any(|rule| rule.name == name) {
                return Err(Error::UnknownRule {
                    name: name.clone(),
                    language: language.profile(),
                });
            }
            if !names.contains(name) {
                names.push(name.clone());
            }
        }
        Ok(names)
    }

    /// The same, as the options of a run.
    pub(crate) fn options(&self, language: &'static dyn Language) -> Result<Vec<String>, Error> {
        Ok(self.names(language)?.iter().map(|name| format!("--rule={name}")).collect())
    }
}

/// Offers every language's rules to `--help` and to a shell's completion. It accepts any word,
/// because only the language, which is known later, can tell whether a name is right.
#[derive(Clone)]
struct RuleName;

impl TypedValueParser for RuleName {
    type Value = String;

    fn parse_ref(
        &self,
        command: &Command,
        argument: Option<&Arg>,
        value: &OsStr,
    ) -> Result<String, clap::Error> {
        StringValueParser::new().parse_ref(command, argument, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        let rules = LANGUAGES.iter().flat_map(|language| language.rules());
        Some(Box::new(rules.map(|rule| PossibleValue::new(rule.name))))
    }
}
