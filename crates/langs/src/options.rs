//! The options of a run, and the [`Settings`] that they give to a language.

use std::hash::{BuildHasher, RandomState};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueHint};
use langs_diagnostics::Locale;
use langs_language::{Engine, Feature, Format, Language, Profile, Settings, TreeKind};
use langs_repl::Stage;

use crate::error::Error;
use crate::registry;
use crate::values::{Spellings, language, one_of, seconds};

#[derive(Args, Default, PartialEq)]
pub(crate) struct Options {
    /// Take FILE as this language, whatever its name
    #[arg(long, value_name = "NAME", value_parser = language())]
    pub(crate) lang: Option<&'static dyn Language>,
    /// Print the tokens and run nothing
    #[arg(short = 'l', long, group = "stage")]
    tokens: bool,
    #[arg(help = registry::help_for(Feature::ParseTree, "Print the derivation tree and run nothing"))]
    #[arg(short = 'a', long, group = "stage")]
    parse_tree: bool,
    /// Print the syntax tree and run nothing
    #[arg(short = 's', long, group = "stage")]
    ast: bool,
    /// Report static errors and run nothing
    #[arg(long, group = "stage")]
    check: bool,
    /// The form of tokens (course, json) or trees [default: course]
    #[arg(long, value_parser = one_of(FORMATS))]
    format: Option<Format>,
    /// Refuse slips: the departures from the grammar that otherwise get a warning
    #[arg(long)]
    pub(crate) strict: bool,
    /// Stop with a run-time error after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub(crate) timeout: Option<Duration>,
    /// Stop with a run-time error after N loop passes or samples
    #[arg(long, value_name = "N")]
    pub(crate) max_steps: Option<u64>,
    #[arg(help = registry::help_for(Feature::Engines, "What runs the program") + " [default: auto]")]
    #[arg(long, value_parser = one_of(ENGINES))]
    engine: Option<Engine>,
    #[arg(help = registry::help_for(Feature::Sampling, "Make random numbers repeatable"))]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    #[arg(help = registry::help_for(Feature::Sampling, "How many threads sample") + " [default: one a core]")]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    #[arg(help = registry::help_for(Feature::Python2, "Print reals as Python 2 did"))]
    #[arg(long)]
    python2: bool,
    #[arg(help = registry::help_for(Feature::Lines, "Put a newline after each int or bool sent"))]
    #[arg(long)]
    pub(crate) lines: bool,
    #[arg(help = registry::help_for(Feature::Tracing, "Also write a replay of the run, as one web page"))]
    #[arg(long, value_name = "OUT.html", value_hint = ValueHint::FilePath, conflicts_with = "stage")]
    pub(crate) record: Option<PathBuf>,
}

const FORMATS: Spellings<Format> = &[
    ("course", Format::Course),
    ("tree", Format::Tree),
    ("json", Format::Json),
    ("dot", Format::Dot),
    ("svg", Format::Svg),
];
const ENGINES: Spellings<Engine> =
    &[("auto", Engine::Auto), ("interpreter", Engine::Interpreter), ("native", Engine::Native)];
impl Options {
    pub(crate) fn stage(&self) -> Stage {
        match self {
            Self { tokens: true, .. } => Stage::Tokens,
            Self { parse_tree: true, .. } => Stage::Tree(TreeKind::Derivation),
            Self { ast: true, .. } => Stage::Tree(TreeKind::Syntax),
            Self { check: true, .. } => Stage::Check,
            _ => Stage::Run,
        }
    }

    /// The settings for a language, if every option given applies to it.
    pub(crate) fn settings(
        &self,
        profile: &'static Profile,
        locale: Locale,
    ) -> Result<Settings, Error> {
        let optional = [
            ("--parse-tree", self.parse_tree, Feature::ParseTree),
            ("--engine", self.engine.is_some(), Feature::Engines),
            ("--seed", self.seed.is_some(), Feature::Sampling),
            ("--threads", self.threads.is_some(), Feature::Sampling),
            ("--python2", self.python2, Feature::Python2),
            ("--lines", self.lines, Feature::Lines),
            ("--record", self.record.is_some(), Feature::Tracing),
        ];
        for (option, is_given, feature) in optional {
            if is_given && !profile.has(feature) {
                return Err(Error::Inapplicable { option, feature, language: profile.title });
            }
        }
        let mut settings = Settings::default();
        settings.format = match (self.stage(), self.format.unwrap_or_default()) {
            (Stage::Tree(_), format)
            | (Stage::Tokens, format @ Format::Json)
            | (_, format @ Format::Course) => format,
            _ => return Err(Error::FormatWithoutListing),
        };
        settings.locale = locale;
        settings.strict = self.strict;
        settings.engine = self.engine.unwrap_or_default();
        settings.seed = self.seed.unwrap_or_else(fresh_seed);
        settings.threads = self.threads.map(NonZeroUsize::get);
        settings.python2 = self.python2;
        settings.lines = self.lines;
        Ok(settings)
    }
}

/// A random seed. It has only 48 bits, so that a user who is shown it can type it again.
pub(crate) fn fresh_seed() -> u64 {
    RandomState::new().hash_one(0) >> 16
}
