//! `langs grade LANGUAGE FOLDER`: marks a submission or a whole class, feature by feature.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use langs_grader::{Case, Comparison, Exam, Program, ReportFormat, Submissions};
use langs_language::{Language, Settings};

use super::grading::{REPORTS, RunnerOptions};
use crate::error::Error;
use crate::files::print;
use crate::presentation::Presentation;
use crate::registry;
use crate::rules::RuleOptions;
use crate::status::Status;
use crate::values::{self, one_of};

#[derive(Args)]
pub(crate) struct Grade {
    /// The language that was implemented
    ///
    /// El lenguaje implementado
    #[arg(value_parser = values::language())]
    language: &'static dyn Language,
    /// One submission, or with --class a folder that has one in each subfolder
    ///
    /// Una entrega o, con --class, una carpeta que tiene una en cada subcarpeta
    #[arg(value_hint = ValueHint::DirPath)]
    folder: PathBuf,
    /// Mark each subfolder of FOLDER
    ///
    /// Califica cada subcarpeta de CARPETA
    #[arg(long)]
    class: bool,
    /// Start each submission with this command, and not with its own launcher. {} is the program's path
    ///
    /// Inicia cada entrega con este comando, y no con su propio ejecutable. {} es la ruta del programa
    #[arg(long, value_name = "COMMAND")]
    program: Option<String>,
    /// Run this in a copy of each submission first, such as make
    ///
    /// Ejecuta antes este comando, como make, en una copia de cada entrega
    #[arg(long, value_name = "COMMAND")]
    build: Option<String>,
    /// Mark on this folder of cases, and not on the language's syllabus
    ///
    /// Califica con esta carpeta de casos, y no con el temario del lenguaje
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    cases: Option<PathBuf>,
    /// Draws the values in the cases. The same seed gives the same marks
    ///
    /// Determina los valores de los casos. La misma semilla da las mismas notas
    #[arg(long, value_name = "N", default_value = "1")]
    seed: u64,
    /// Print a report for another program to read
    ///
    /// Muestra un informe para que lo lea otro programa
    #[arg(long, value_name = "FORMAT", value_parser = one_of(REPORTS))]
    report: Option<ReportFormat>,
    #[command(flatten)]
    rules: RuleOptions,
    #[command(flatten)]
    runner: RunnerOptions,
}

impl Grade {
    pub(crate) fn run(self, presentation: &Presentation) -> Result<Status, Error> {
        let grader = self.runner.grader(Comparison::Lenient, presentation.locale())?;
        let mut settings = Settings::default();
        settings.seed = self.seed;
        settings.rules = self.rules.names(self.language)?;
        let exam = match &self.cases {
            Some(folder) => {
                let language_of =
                    |path: &_| registry::by_extension(path).filter(|&found| found == self.language);
                let cases = Case::find(folder, language_of)?;
                Exam::from_cases(self.language, grader.stage, &settings, &cases, &grader.alarm)?
            }
            None => Exam::from_syllabus(self.language, grader.stage, &settings)?,
        };
        let mut submissions = Submissions::default();
        submissions.folder = self.folder;
        submissions.is_class = self.class;
        submissions.ignored.extend(self.cases);
        submissions.program = self.program.as_deref().map(Program::parse).transpose()?;
        submissions.build = self.build;
        let marks = grader.mark(&exam, &submissions, |_, _| {})?;
        match self.report {
            Some(format) => print(marks.report(format))?,
            None => print(marks.table())?,
        }
        Ok(Status::Success)
    }
}
