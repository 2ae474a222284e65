//! `langs test DIR`, and the options that it shares with `langs compare`.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use langs_diagnostics::{Locale, printable, say};
use langs_grader::{
    Case, Change, Comparison, ErrorPattern, Grader, Outcome, Program, ReportFormat, Stage,
};
use langs_language::{Alarm, Language};

use crate::error::Error;
use crate::files::{self, print};
use crate::options::{self, Presentation, one_of};
use crate::registry;
use crate::status::Status;

#[derive(Args)]
pub(crate) struct Test {
    /// A folder of cases, whose subfolders count too, or one program
    #[arg(value_name = "DIR")]
    cases: PathBuf,
    /// Write the expected files from what langs gives
    #[arg(long, conflicts_with_all = ["program", "report", "class"])]
    update: bool,
    /// Test this command instead of langs. {} is the program's path; with none, the source goes to standard input
    #[arg(long, value_name = "COMMAND")]
    program: Option<String>,
    /// Run the command inside each subfolder of this one, and print the marks as CSV
    #[arg(long, value_name = "FOLDER", requires = "program", conflicts_with = "report")]
    class: Option<PathBuf>,
    /// Print a report for another program to read
    #[arg(long, value_name = "FORMAT", value_parser = one_of(REPORTS))]
    report: Option<ReportFormat>,
    /// Take only the cases of this language
    #[arg(long, value_name = "NAME", value_parser = options::language())]
    lang: Option<&'static dyn Language>,
    #[command(flatten)]
    rules: Rules,
    /// Further options for langs in every case, such as --engine native
    #[arg(last = true, value_name = "OPTION")]
    options: Vec<String>,
}

#[derive(Args)]
pub(super) struct Rules {
    /// What the implementation does: list tokens, accept or refuse, or run
    #[arg(long, default_value = "run", value_parser = one_of(STAGES))]
    stage: Stage,
    /// Loose ignores line-end style, trailing blanks and a final newline [default: loose with --program, else exact]
    #[arg(long, value_name = "HOW", value_parser = one_of(COMPARISONS))]
    compare: Option<Comparison>,
    /// A regular expression for a line by which the command signals an error
    #[arg(long, value_name = "REGEX", default_value = ErrorPattern::DEFAULT, allow_hyphen_values = true)]
    error_pattern: ErrorPattern,
    /// The time allowed to each program
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = options::seconds)]
    timeout: Duration,
    /// How many programs run at once [default: one a core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

const REPORTS: &[(&str, ReportFormat)] = &[
    ("json", ReportFormat::Json),
    ("junit", ReportFormat::Junit),
    ("gradescope", ReportFormat::Gradescope),
];
const STAGES: &[(&str, Stage)] =
    &[("tokens", Stage::Tokens), ("check", Stage::Check), ("run", Stage::Run)];
const COMPARISONS: &[(&str, Comparison)] =
    &[("exact", Comparison::Exact), ("loose", Comparison::Loose)];

impl Test {
    pub(super) fn run(self, presentation: &Presentation) -> Result<Status, Error> {
        let program = self.program.as_deref().map(Program::parse).transpose()?;
        let is_wanted =
            |language: &&'static dyn Language| self.lang.is_none_or(|lang| lang == *language);
        let cases = Case::find(&self.cases, |path| registry::by_extension(path).filter(is_wanted))?;
        let mut grader = self.rules.grader(program.is_some(), presentation.locale())?;
        grader.options = self.options;
        let color = presentation.color_for(&io::stdout());
        let is_perfect = match (&program, &self.class, self.report) {
            _ if self.update => update(&grader, &cases, color)?,
            (Some(program), Some(class), _) => {
                let sheet = grader.grade(&cases, class, program, |name, outcomes| {
                    let line = format!("{}: {}", printable(name), tally(outcomes, grader.locale));
                    _ = io::stderr().write_all(line.as_bytes());
                })?;
                print(sheet.csv())?;
                sheet.is_perfect()
            }
            (program, _, report) => {
                let mut outcomes = Vec::new();
                grader.test(&cases, program.as_ref(), |outcome| {
                    if report.is_none() {
                        show(&outcome, grader.locale, color)?;
                    }
                    outcomes.push(outcome);
                    Ok::<_, Error>(())
                })?;
                print(report.map_or_else(
                    || tally(&outcomes, grader.locale),
                    |report| report.render(&outcomes),
                ))?;
                outcomes.iter().all(|outcome| outcome.failure.is_none())
            }
        };
        Ok(if is_perfect { Status::Success } else { Status::Failed })
    }
}

impl Rules {
    pub(super) fn grader(self, has_program: bool, locale: Locale) -> Result<Grader, Error> {
        let reference = std::env::current_exe()
            .map_err(|error| langs_grader::Error::Start("langs".into(), error))?;
        let usual = if has_program { Comparison::Loose } else { Comparison::Exact };
        let jobs = self.jobs.or_else(|| std::thread::available_parallelism().ok());
        Ok(Grader {
            reference,
            options: Vec::new(),
            stage: self.stage,
            comparison: self.compare.unwrap_or(usual),
            error_pattern: self.error_pattern,
            timeout: self.timeout,
            jobs: jobs.map_or(1, NonZeroUsize::get),
            locale,
            alarm: alarm_at_signals(),
        })
    }
}

/// Each case has a process group of its own, which hears no signal meant for us: we must end it.
fn alarm_at_signals() -> Alarm {
    let alarm = Alarm::default();
    let register = |&signal| {
        _ = signal_hook::flag::register_usize(signal, alarm.word().clone(), Alarm::INTERRUPTED)
    };
    signal_hook::consts::TERM_SIGNALS.iter().for_each(register);
    #[cfg(unix)]
    register(&signal_hook::consts::SIGHUP);
    alarm
}

fn update(grader: &Grader, cases: &[Case], color: bool) -> Result<bool, Error> {
    let (locale, mut updated, mut failed) = (grader.locale, 0, 0);
    grader.update(cases, |outcome, changes| {
        failed += usize::from(outcome.failure.is_some());
        if changes.is_empty() {
            return show(&outcome, locale, color);
        }
        changes.into_iter().try_for_each(apply)?;
        updated += 1;
        let name = printable(&outcome.name);
        print(say!(locale, "updated {name}\n", "actualizado {name}\n"))
    })?;
    let unchanged = cases.len() - updated - failed;
    print(say!(
        locale,
        "{updated} updated, {unchanged} unchanged, {failed} failed\n",
        "actualizados: {updated}, sin cambios: {unchanged}, fallidos: {failed}\n"
    ))?;
    Ok(failed == 0)
}

pub(super) fn apply(Change { path, contents, .. }: Change) -> Result<(), Error> {
    let result = match contents {
        Some(contents) => files::write_atomically(&path, &contents),
        None if path.symlink_metadata().is_ok() => std::fs::remove_file(&path),
        None => Ok(()),
    };
    Ok(result.map_err(|error| langs_grader::Error::Write(path, error))?)
}

fn show(outcome: &Outcome, locale: Locale, color: bool) -> Result<(), Error> {
    let Some(reason) = &outcome.failure else { return Ok(()) };
    let heading =
        format!("{} {}: {reason}", locale.pick("FAILED", "FALLÓ"), printable(&outcome.name));
    print(failure(&heading, &outcome.details, color) + "\n")
}

/// A heading over the grader's details, in which a diff's lines stand out.
pub(super) fn failure(heading: &str, details: &str, color: bool) -> String {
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

fn tally(outcomes: &[Outcome], locale: Locale) -> String {
    let failed = outcomes.iter().filter(|outcome| outcome.failure.is_some()).count();
    let passed = outcomes.len() - failed;
    say!(locale, "{passed} passed, {failed} failed\n", "superados: {passed}, fallidos: {failed}\n")
}
