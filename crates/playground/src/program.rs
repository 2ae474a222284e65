//! A program as the page sends it, with the options that the command line would give.

use langs_diagnostics::{Locale, Source};
use langs_language::{Alarm, Budget, Language, Settings, TreeKind, Unit};
use langs_repl::Stage;
use serde::Deserialize;

use crate::catalogue;

#[derive(Deserialize)]
pub(crate) struct Program {
    language: String,
    pub(crate) name: String,
    pub(crate) source: String,
    pub(crate) input: String,
    locale: String,
    options: Options,
}

/// Numbers are strings, because JavaScript's do not hold 64 bits. The page has checked them.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
struct Options {
    stage: String,
    strict: bool,
    lines: bool,
    python2: bool,
    seed: String,
    max_steps: String,
    rules: Vec<String>,
}

impl Program {
    pub(crate) fn language(&self) -> Result<&'static dyn Language, String> {
        catalogue::by_name(&self.language)
    }

    pub(crate) fn locale(&self) -> Locale {
        Locale::from_name(&self.locale)
    }

    pub(crate) fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        settings.locale = self.locale();
        settings.strict = self.options.strict;
        settings.lines = self.options.lines;
        settings.python2 = self.options.python2;
        settings.seed = self.options.seed.parse().unwrap_or_default();
        settings.rules = self.options.rules.clone();
        settings.threads = Some(1);
        settings
    }

    pub(crate) fn stage(&self) -> Stage {
        match self.options.stage.as_str() {
            "tokens" => Stage::Tokens,
            "ast" => Stage::Tree(TreeKind::Syntax),
            "parse-tree" => Stage::Tree(TreeKind::Derivation),
            "check" => Stage::Check,
            _ => Stage::Run,
        }
    }

    pub(crate) fn budget(&self) -> Budget {
        Budget::new(Alarm::default(), None, self.options.max_steps.parse().ok())
    }

    pub(crate) fn whole(&self) -> Source {
        Source::new(&self.name, self.source.as_str())
    }

    /// The pieces in which the language takes it: its lines, or the whole of it.
    pub(crate) fn units(&self) -> Result<Vec<Source>, String> {
        Ok(match self.language()?.profile().unit {
            Unit::Line => self.whole().lines().collect(),
            Unit::Program => vec![self.whole()],
        })
    }
}
