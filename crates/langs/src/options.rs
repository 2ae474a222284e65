//! The options of a run, and the [`Settings`] that they give to a language.

use std::hash::{BuildHasher, RandomState};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueHint};
use langs_diagnostics::Locale;
use langs_language::{Engine, Feature, Format, Language, Settings, TreeKind};
use langs_repl::Stage;

use crate::error::Error;
use crate::rules::RuleOptions;
use crate::values::{Spellings, language, one_of, seconds};

#[derive(Args, Default, PartialEq)]
pub(crate) struct Options {
    /// Take FILE as this language, whatever its name
    ///
    /// Toma ARCHIVO como de este lenguaje, se llame como se llame
    #[arg(long, value_name = "NAME", value_parser = language())]
    pub(crate) lang: Option<&'static dyn Language>,
    /// Print the tokens and run nothing
    ///
    /// Muestra los tokens, sin ejecutar nada
    #[arg(short = 'l', long, group = "stage")]
    tokens: bool,
    /// Print the derivation tree and run nothing
    ///
    /// Muestra el árbol de derivación, sin ejecutar nada
    #[arg(short = 'a', long, group = "stage")]
    parse_tree: bool,
    /// Print the syntax tree and run nothing
    ///
    /// Muestra el árbol sintáctico, sin ejecutar nada
    #[arg(short = 's', long, group = "stage")]
    ast: bool,
    /// Report static errors and run nothing
    ///
    /// Señala los errores estáticos, sin ejecutar nada
    #[arg(long, group = "stage")]
    check: bool,
    /// The form of tokens (course, json) or trees [default: course]
    ///
    /// El formato de los tokens (course, json) o de los árboles [por omisión: course]
    #[arg(long, value_parser = one_of(FORMATS))]
    format: Option<Format>,
    /// Refuse slips: the departures from the grammar that otherwise get a warning
    ///
    /// Rechaza los deslices: las faltas de gramática que normalmente solo reciben una advertencia
    #[arg(long)]
    pub(crate) strict: bool,
    /// Stop with a run-time error after this long
    ///
    /// Se detiene con un error de ejecución pasado este tiempo
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub(crate) timeout: Option<Duration>,
    /// Stop with a run-time error after N loop passes or samples
    ///
    /// Se detiene con un error de ejecución tras N iteraciones o muestras
    #[arg(long, value_name = "N")]
    pub(crate) max_steps: Option<u64>,
    /// What runs the program [default: auto]
    ///
    /// El motor que ejecuta el programa [por omisión: auto]
    #[arg(long, value_parser = one_of(ENGINES))]
    engine: Option<Engine>,
    /// Make random numbers repeatable
    ///
    /// Fija la semilla, para que los números aleatorios se repitan
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How many threads sample [default: one a core]
    ///
    /// Cuántos hilos toman muestras [por omisión: uno por núcleo]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// Print reals as Python 2 did
    ///
    /// Escribe los reales como lo hacía Python 2
    #[arg(long)]
    python2: bool,
    /// Put a newline after each int or bool sent
    ///
    /// Añade un salto de línea tras cada int o bool enviado
    #[arg(long)]
    pub(crate) lines: bool,
    /// The memory that the grid may take [default: 1024]
    ///
    /// La memoria que puede ocupar la matriz [por omisión: 1024]
    #[arg(long, value_name = "MIB")]
    max_grid: Option<NonZeroUsize>,
    #[command(flatten)]
    pub(crate) rules: RuleOptions,
    /// Also write a replay of the run, as one web page
    ///
    /// Graba además la ejecución en una página web que la reproduce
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

/// The feature that a language must have for the option with this long name to apply to it.
pub(crate) fn feature_for(option: &str) -> Option<Feature> {
    match option {
        "parse-tree" => Some(Feature::ParseTree),
        "engine" => Some(Feature::Engines),
        "seed" | "threads" => Some(Feature::Sampling),
        "python2" => Some(Feature::Python2),
        "lines" => Some(Feature::Lines),
        "rule" => Some(Feature::Rules),
        "max-grid" => Some(Feature::Grid),
        "record" => Some(Feature::Tracing),
        _ => None,
    }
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
        language: &'static dyn Language,
        locale: Locale,
    ) -> Result<Settings, Error> {
        let profile = language.profile();
        let optional = [
            ("--parse-tree", self.parse_tree),
            ("--engine", self.engine.is_some()),
            ("--seed", self.seed.is_some()),
            ("--threads", self.threads.is_some()),
            ("--python2", self.python2),
            ("--lines", self.lines),
            ("--max-grid", self.max_grid.is_some()),
            ("--record", self.record.is_some()),
        ];
        for (option, is_given) in optional {
            if is_given
                && let Some(feature) = feature_for(option.trim_start_matches('-'))
                && !profile.has(feature)
            {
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
        settings.max_grid = self.max_grid.map(NonZeroUsize::get);
        settings.rules = self.rules.names(language)?;
        Ok(settings)
    }
}

/// A random seed. It has only 48 bits, so that a user who is shown it can type it again.
pub(crate) fn fresh_seed() -> u64 {
    RandomState::new().hash_one(0) >> 16
}
