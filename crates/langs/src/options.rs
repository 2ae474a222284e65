//! The options of a run, and what they come to.

use std::hash::{BuildHasher, RandomState};
use std::io::{self, IsTerminal};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ColorChoice, ValueHint};
use langs_diagnostics::{ErrorFormat, Locale, Renderer};
use langs_language::{Engine, Feature, Format, Language, Profile, Settings, TreeKind};
use langs_repl::Stage;

use crate::error::Error;
use crate::registry;

#[derive(Args, Default, PartialEq)]
pub(crate) struct Options {
    /// Take FILE as this language, whatever its name
    #[arg(long, value_name = "NAME", value_parser = language())]
    pub(crate) lang: Option<&'static dyn Language>,
    /// Print the tokens and run nothing
    #[arg(short = 'l', long, group = "stage")]
    tokens: bool,
    /// Print the derivation tree and run nothing (Policalc)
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
    /// What runs the program (BRAINIAC, BOT) [default: auto]
    #[arg(long, value_parser = one_of(ENGINES))]
    engine: Option<Engine>,
    /// Make random numbers repeatable (Stókhos)
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How many threads sample (Stókhos) [default: one a core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// Print reals as Python 2 did (Policalc)
    #[arg(long)]
    python2: bool,
    /// Put a newline after each int or bool sent (BOT)
    #[arg(long)]
    pub(crate) lines: bool,
    /// Also write a replay of the run, as one web page (BRAINIAC, BOT)
    #[arg(long, value_name = "OUT.html", value_hint = ValueHint::FilePath, conflicts_with = "stage")]
    pub(crate) record: Option<PathBuf>,
}

#[derive(Args, Clone, Copy)]
pub(crate) struct Presentation {
    /// The form of errors [default: auto, which is rich at a terminal and else plain]
    #[arg(long, global = true, value_name = "FORMAT", value_parser = one_of(ERROR_FORMATS))]
    error_format: Option<ErrorChoice>,
    /// The language of messages [default: from LC_ALL, LC_MESSAGES or LANG]
    #[arg(long, global = true, value_parser = one_of(LOCALES))]
    locale: Option<Locale>,
    /// When to use colour; auto honours NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,
}

/// `None` is `auto`.
type ErrorChoice = Option<ErrorFormat>;

type Spellings<T> = &'static [(&'static str, T)];

const FORMATS: Spellings<Format> = &[
    ("course", Format::Course),
    ("tree", Format::Tree),
    ("json", Format::Json),
    ("dot", Format::Dot),
    ("svg", Format::Svg),
];
const ENGINES: Spellings<Engine> =
    &[("auto", Engine::Auto), ("interpreter", Engine::Interpreter), ("native", Engine::Native)];
const ERROR_FORMATS: Spellings<ErrorChoice> = &[
    ("auto", None),
    ("rich", Some(ErrorFormat::Rich)),
    ("plain", Some(ErrorFormat::Plain)),
    ("json", Some(ErrorFormat::Json)),
];
const LOCALES: Spellings<Locale> = &[("en", Locale::En), ("es", Locale::Es)];

/// Parses the spellings of a library's enum, which keeps clap out of the libraries.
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
    |name: &str| {
        registry::by_name(name).ok_or_else(|| {
            format!("the languages are {}", registry::names().collect::<Vec<_>>().join(", "))
        })
    }
}

pub(crate) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse::<f64>().ok().filter(|seconds| seconds.is_finite() && *seconds > 0.0);
    let seconds = seconds.ok_or("expected a number of seconds above 0")?;
    // Centuries are as good as for ever, and keep deadlines from overflowing.
    Ok(Duration::from_secs_f64(seconds.min(1e10)))
}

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
        if let Some(&(option, _, feature)) =
            optional.iter().find(|(_, given, feature)| *given && !profile.has(*feature))
        {
            return Err(Error::Inapplicable { option, feature, language: profile.title });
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

/// Short enough to read off `.seed` and type again.
pub(crate) fn fresh_seed() -> u64 {
    RandomState::new().hash_one(0) >> 16
}

impl Presentation {
    pub(crate) fn locale(&self) -> Locale {
        self.locale.unwrap_or_else(|| {
            let set = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
            let name = ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter().find_map(set);
            name.map_or(Locale::En, |name| Locale::from_name(&name))
        })
    }

    /// Whether `--locale` was given.
    pub(crate) fn names_locale(&self) -> bool {
        self.locale.is_some()
    }

    pub(crate) fn color_for(&self, stream: &impl IsTerminal) -> bool {
        match self.color {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => {
                std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
                    && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
                    && stream.is_terminal()
            }
        }
    }

    pub(crate) fn renderer(&self) -> Renderer {
        let automatic =
            || if io::stderr().is_terminal() { ErrorFormat::Rich } else { ErrorFormat::Plain };
        let format = self.error_format.flatten().unwrap_or_else(automatic);
        Renderer::new(
            format,
            self.locale(),
            format == ErrorFormat::Rich && self.color_for(&io::stderr()),
        )
    }
}
