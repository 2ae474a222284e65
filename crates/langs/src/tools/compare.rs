//! `langs compare LANGUAGE --program COMMAND`: looks for a program that the command gets wrong.

use std::io;
use std::num::NonZeroUsize;

use clap::Args;
use langs_diagnostics::say;
use langs_grader::Program;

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
    /// Cuántos programas se prueban antes de desistir
    #[arg(long, value_name = "K", default_value = "500")]
    count: NonZeroUsize,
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
        let (agreed, difference) = grader.compare(&series, &program)?;
        let Some(difference) = difference else {
            print(say!(
                locale,
                "no difference found; programs tried: {agreed} (--seed {seed})\n",
                "no se encontró ninguna diferencia; programas probados: {agreed} (--seed {seed})\n"
            ))?;
            return Ok(Status::Success);
        };
        let (number, reason) = (agreed + 1, &difference.reason);
        let heading = say!(
            locale,
            "program {number} of --seed {seed}, shrunk: {reason}",
            "programa {number} de --seed {seed}, reducido: {reason}"
        );
        print(format_failure(
            &heading,
            &difference.details,
            presentation.color_for(&io::stdout()),
        ))?;
        Ok(Status::Failed)
    }
}
