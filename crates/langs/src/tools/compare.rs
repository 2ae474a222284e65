//! `langs compare LANGUAGE --program COMMAND`: looks for a program that the command gets wrong.

use std::io;
use std::num::NonZeroUsize;

use clap::Args;
use langs_diagnostics::say;
use langs_grader::{Difference, Program};

use super::grading::{GraderOptions, SeriesOptions, format_failure};
use crate::error::Error;
use crate::files::print;
use crate::presentation::Presentation;
use crate::rules::RuleOptions;
use crate::status::Status;

#[derive(Args)]
pub(crate) struct Compare {
    /// The command to compare with langs. {} is the program's path; with none, the source goes to standard input
    ///
    /// El comando que se compara con langs. {} es la ruta del programa; si no aparece, el código va a la entrada estándar
    #[arg(long, value_name = "COMMAND")]
    program: String,
    /// How many programs to try before giving up
    ///
    /// Cuántos programas se prueban como máximo
    #[arg(long, value_name = "K", default_value = "500")]
    count: NonZeroUsize,
    /// Go past each difference, and show every distinct one
    ///
    /// Continúa después de cada diferencia, y las muestra todas sin repetir ninguna
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    programs: SeriesOptions,
    #[command(flatten)]
    rules: RuleOptions,
    #[command(flatten)]
    grading: GraderOptions,
}

impl Compare {
    pub(crate) fn run(self, presentation: &Presentation) -> Result<Status, Error> {
        let (series, program) = (self.programs.series(self.count)?, Program::parse(&self.program)?);
        let (locale, seed) = (presentation.locale(), series.seed);
        let mut grader = self.grading.grader(true, locale)?;
        grader.options = self.rules.options(series.language)?;
        let describe = |number: usize, difference: Difference| {
            let reason = &difference.reason;
            let heading = say!(
                locale,
                "program {number} of --seed {seed}, shrunk: {reason}",
                "programa {number} de --seed {seed}, reducido: {reason}"
            );
            format_failure(&heading, &difference.details, presentation.color_for(&io::stdout()))
        };

        let mut found = 0;
        let tried = if self.all {
            grader.compare_all(&series, &program, |number, difference| {
                found += 1;
                print(describe(number, difference) + "\n")
            })?
        } else {
            let (agreed, difference) = grader.compare(&series, &program)?;
            if let Some(difference) = difference {
                print(describe(agreed + 1, difference))?;
                return Ok(Status::Failed);
            }
            agreed
        };
        if found > 0 {
            print(say!(
                locale,
                "differences found: {found}; programs tried: {tried} (--seed {seed})\n",
                "diferencias encontradas: {found}; programas probados: {tried} (--seed {seed})\n"
            ))?;
            return Ok(Status::Failed);
        }
        print(say!(
            locale,
            "no difference found; programs tried: {tried} (--seed {seed})\n",
            "no se encontró ninguna diferencia; programas probados: {tried} (--seed {seed})\n"
        ))?;
        Ok(Status::Success)
    }
}
