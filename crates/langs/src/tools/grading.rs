//! What `langs grade`, `langs test`, `langs generate` and `langs compare` share: the options that set up the
//! grader or describe generated programs, and the writing of the grader's results.

use std::num::NonZeroUsize;
use std::time::Duration;

use clap::Args;
use langs_diagnostics::Locale;
use langs_grader::{Change, Comparison, ErrorPattern, Grader, ReportFormat, Series, Stage};
use langs_language::{Alarm, Feature, Language};

use crate::error::Error;
use crate::values::{self, one_of};
use crate::{files, options, signals};

#[derive(Args)]
pub(super) struct RunnerOptions {
    /// What the implementation does: list tokens, parse, check names and types, or run
    ///
    /// Hasta dónde llega la implementación: el análisis léxico, el sintáctico, el de contexto o la ejecución
    #[arg(long, default_value = "run", value_parser = one_of(STAGES))]
    pub(super) stage: Stage,
    /// A regular expression for a line by which the command signals an error
    ///
    /// Expresión regular que reconoce las líneas con que el comando señala un error
    #[arg(long, value_name = "REGEX", default_value = ErrorPattern::DEFAULT, allow_hyphen_values = true)]
    #[arg(value_parser = values::error_pattern)]
    error_pattern: ErrorPattern,
    /// The time allowed to each program
    ///
    /// El tiempo que se concede a cada programa
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = values::seconds)]
    timeout: Duration,
    /// How many programs run at once [default: one a core]
    ///
    /// Cuántos programas se ejecutan a la vez [por omisión: uno por núcleo]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

#[derive(Args)]
pub(super) struct GraderOptions {
    /// Loose ignores line-end style, trailing blanks and a final newline. Lenient also ignores banners, prompts, labels and the like [default: loose with --program, else exact]
    ///
    /// loose pasa por alto el tipo de fin de línea, los espacios finales y el último salto de línea; lenient, además, encabezados, indicadores de entrada, etiquetas y similares [por omisión: loose con --program; si no, exact]
    #[arg(long, value_name = "HOW", value_parser = one_of(COMPARISONS))]
    compare: Option<Comparison>,
    #[command(flatten)]
    runner: RunnerOptions,
}

pub(super) const STAGES: &[(&str, Stage)] = &[
    ("tokens", Stage::Tokens),
    ("parse", Stage::Parse),
    ("check", Stage::Check),
    ("run", Stage::Run),
];
const COMPARISONS: &[(&str, Comparison)] =
    &[("exact", Comparison::Exact), ("loose", Comparison::Loose), ("lenient", Comparison::Lenient)];
pub(super) const REPORTS: &[(&str, ReportFormat)] = &[
    ("json", ReportFormat::Json),
    ("junit", ReportFormat::Junit),
    ("gradescope", ReportFormat::Gradescope),
];

impl GraderOptions {
    pub(super) fn grader(self, has_program: bool, locale: Locale) -> Result<Grader, Error> {
        let usual = if has_program { Comparison::Loose } else { Comparison::Exact };
        self.runner.grader(self.compare.unwrap_or(usual), locale)
    }
}

impl RunnerOptions {
    pub(super) fn grader(self, comparison: Comparison, locale: Locale) -> Result<Grader, Error> {
        let reference = std::env::current_exe()
            .map_err(|error| langs_grader::Error::Start("langs".into(), error))?;
        let jobs = self.jobs.or_else(|| std::thread::available_parallelism().ok());
        Ok(Grader {
            reference,
            options: Vec::new(),
            stage: self.stage,
            comparison,
            error_pattern: self.error_pattern,
            timeout: self.timeout,
            jobs: jobs.map_or(1, NonZeroUsize::get),
            locale,
            alarm: alarm_at_signals(),
        })
    }
}

/// An alarm that Ctrl-C and the other ending signals set. Each case runs in a process group of
/// its own, which those signals do not reach, so the grader must notice them and end the cases.
fn alarm_at_signals() -> Alarm {
    let alarm = Alarm::default();
    signals::catch_ctrl_c(&alarm);
    #[cfg(unix)]
    signals::catch_requests_to_end(&alarm);
    alarm
}

/// Writes or removes one file of a case.
pub(super) fn apply_change(Change { path, contents, .. }: Change) -> Result<(), Error> {
    let result = match contents {
        Some(contents) => files::write_atomically(&path, &contents),
        None if path.symlink_metadata().is_ok() => std::fs::remove_file(&path),
        None => Ok(()),
    };
    Ok(result.map_err(|error| langs_grader::Error::Write(path, error))?)
}

/// A heading over the grader's details, with the lines of a diff in colour.
pub(super) fn format_failure(heading: &str, details: &str, color: bool) -> String {
    use anstyle::{AnsiColor, Style};
    let paint = |line: &str, style: Style| {
        if color { format!("{style}{line}{style:#}\n") } else { format!("{line}\n") }
    };
    let details = details.lines().map(|line| match line.get(..3) {
        Some("  -") => paint(line, AnsiColor::Green.on_default()),
        Some("  +") => paint(line, AnsiColor::Red.on_default()),
        _ => paint(line, Style::new()),
    });
    paint(heading, AnsiColor::Red.on_default().bold()) + &details.collect::<String>()
}

#[derive(Args)]
pub(super) struct SeriesOptions {
    /// The language of the programs
    ///
    /// El lenguaje de los programas
    #[arg(value_parser = values::language())]
    language: &'static dyn Language,
    /// The same seed gives the same programs [default: a new one]
    ///
    /// La misma semilla da los mismos programas [por omisión: una nueva]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How many programs in a hundred hold one error
    ///
    /// Cuántos programas de cada cien tienen un error
    #[arg(long, value_name = "PERCENT", default_value_t = 0, value_parser = values::percentage)]
    errors: u8,
    /// Also use what the definition leaves open: overflow, negative division, further functions
    ///
    /// Usa también lo que la definición deja abierto: desbordamiento, división de negativos, otras funciones
    #[arg(long)]
    extended: bool,
    /// Expect a newline after each int or bool sent
    ///
    /// Espera un salto de línea tras cada int o bool enviado
    #[arg(long)]
    lines: bool,
}

impl SeriesOptions {
    pub(super) fn series(self, count: NonZeroUsize) -> Result<Series, Error> {
        let Self { language, seed, errors, extended, lines } = self;
        if lines && !language.profile().has(Feature::Lines) {
            let language = language.profile().title;
            return Err(Error::Inapplicable {
                option: "--lines",
                feature: Feature::Lines,
                language,
            });
        }
        let seed = seed.unwrap_or_else(options::fresh_seed);
        Ok(Series { language, seed, count: count.get(), faulty_percent: errors, extended, lines })
    }
}
