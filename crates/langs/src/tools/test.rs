//! `langs test DIR`: runs a folder of cases, or brings their expected files up to date.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use langs_diagnostics::{Locale, printable, say};
use langs_grader::{Case, Grader, Outcome, Program, ReportFormat};
use langs_language::Language;

use super::grading::{GraderOptions, REPORTS, apply_change, format_failure};
use crate::error::Error;
use crate::files::print;
use crate::presentation::Presentation;
use crate::registry;
use crate::rules::RuleOptions;
use crate::status::Status;
use crate::values::{self, one_of};

#[derive(Args)]
pub(crate) struct Test {
    /// A folder of cases, whose subfolders count too, or one program
    ///
    /// Una carpeta de casos, con sus subcarpetas, o un solo programa
    #[arg(value_name = "DIR")]
    cases: PathBuf,
    /// Write the expected files from what langs gives
    ///
    /// Guarda las respuestas de langs como resultados esperados
    #[arg(long, conflicts_with_all = ["program", "report", "class"])]
    update: bool,
    /// Test this command instead of langs. {} is the program's path; with none, the source goes to standard input
    ///
    /// Prueba este comando en lugar de langs. {} es la ruta del programa; si no aparece, el código va a la entrada estándar
    #[arg(long, value_name = "COMMAND")]
    program: Option<String>,
    /// Run the command inside each subfolder of this one, and print the marks as CSV
    ///
    /// Ejecuta el comando en cada subcarpeta de CARPETA, y muestra las notas en CSV
    #[arg(long, value_name = "FOLDER", requires = "program", conflicts_with = "report")]
    class: Option<PathBuf>,
    /// Print a report for another program to read
    ///
    /// Muestra un informe para que lo lea otro programa
    #[arg(long, value_name = "FORMAT", value_parser = one_of(REPORTS))]
    report: Option<ReportFormat>,
    /// Take only the cases of this language
    ///
    /// Usa solo los casos de este lenguaje
    #[arg(long, value_name = "NAME", value_parser = values::language())]
    lang: Option<&'static dyn Language>,
    #[command(flatten)]
    rules: RuleOptions,
    #[command(flatten)]
    grading: GraderOptions,
    /// Further options for langs in every case, such as --engine native
    ///
    /// Más opciones para langs en todos los casos, como --engine native
    #[arg(last = true, value_name = "OPTION")]
    options: Vec<String>,
}

impl Test {
    pub(crate) fn run(self, presentation: &Presentation) -> Result<Status, Error> {
        let program = self.program.as_deref().map(Program::parse).transpose()?;
        let is_wanted =
            |language: &&'static dyn Language| self.lang.is_none_or(|lang| lang == *language);
        let mut cases =
            Case::find(&self.cases, |path| registry::by_extension(path).filter(is_wanted))?;
        for case in &mut cases {
            case.add_options(&self.rules.options(case.language())?);
        }
        let mut grader = self.grading.grader(program.is_some(), presentation.locale())?;
        grader.options = self.options;
        let color = presentation.color_for(&io::stdout());
        let all_passed = if self.update {
            update(&grader, &cases, color)?
        } else if let (Some(program), Some(class)) = (&program, &self.class) {
            grade_class(&grader, &cases, class, program)?
        } else {
            test(&grader, &cases, program.as_ref(), self.report, color)?
        };
        Ok(if all_passed { Status::Success } else { Status::Failed })
    }
}

/// Runs the cases and prints the failures, or a report. Tells whether all passed.
fn test(
    grader: &Grader,
    cases: &[Case],
    program: Option<&Program>,
    report: Option<ReportFormat>,
    color: bool,
) -> Result<bool, Error> {
    let mut outcomes = Vec::new();
    grader.test(cases, program, |outcome| -> Result<(), Error> {
        if report.is_none() {
            show(&outcome, grader.locale, color)?;
        }
        outcomes.push(outcome);
        Ok(())
    })?;
    let advice = program.and_then(|program| grader.advice(cases, &outcomes, program));
    let advice = advice.unwrap_or_default();
    match report {
        Some(report) => {
            _ = io::stderr().write_all(advice.as_bytes());
            print(report.render(&outcomes))?;
        }
        None => print(advice + &tally(&outcomes, grader.locale))?,
    }
    Ok(outcomes.iter().all(|outcome| outcome.failure.is_none()))
}

/// Runs the cases on every submission and prints the marks. Tells whether all passed.
fn grade_class(
    grader: &Grader,
    cases: &[Case],
    class: &Path,
    program: &Program,
) -> Result<bool, Error> {
    let sheet = grader.grade(cases, class, program, |name, outcomes| {
        let line = format!("{}: {}", printable(name), tally(outcomes, grader.locale));
        _ = io::stderr().write_all(line.as_bytes());
    })?;
    _ = io::stderr().write_all(sheet.advice().unwrap_or_default().as_bytes());
    print(sheet.csv())?;
    Ok(sheet.is_perfect())
}

/// Rewrites the expected files that are out of date. Tells whether every case could be run.
fn update(grader: &Grader, cases: &[Case], color: bool) -> Result<bool, Error> {
    let (locale, mut updated, mut failed) = (grader.locale, 0, 0);
    grader.update(cases, |outcome, changes| {
        failed += usize::from(outcome.failure.is_some());
        if changes.is_empty() {
            return show(&outcome, locale, color);
        }
        for change in changes {
            apply_change(change)?;
        }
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

fn show(outcome: &Outcome, locale: Locale, color: bool) -> Result<(), Error> {
    let Some(reason) = &outcome.failure else { return Ok(()) };
    let heading =
        format!("{} {}: {reason}", locale.pick("FAILED", "FALLÓ"), printable(&outcome.name));
    print(format_failure(&heading, &outcome.details, color) + "\n")
}

fn tally(outcomes: &[Outcome], locale: Locale) -> String {
    let failed = outcomes.iter().filter(|outcome| outcome.failure.is_some()).count();
    let passed = outcomes.len() - failed;
    say!(locale, "{passed} passed, {failed} failed\n", "superados: {passed}, fallidos: {failed}\n")
}
