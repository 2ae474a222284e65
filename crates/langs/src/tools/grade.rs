//! `langs grade LANGUAGE FOLDER`: marks a submission or a whole class, feature by feature.

use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{Args, ValueHint};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use langs_diagnostics::{ErrorFormat, Locale, printable, say};
use langs_grader::{Case, Comparison, Exam, Marks, Program, ReportFormat, Submissions, Visibility};
use langs_language::{Language, Settings};

use super::grading::{REPORTS, RunnerOptions, apply_change};
use crate::error::Error;
use crate::files::print;
use crate::presentation::Presentation;
use crate::registry;
use crate::rules::RuleOptions;
use crate::status::Status;
use crate::values::{self, Spellings, one_of};

#[derive(Args)]
pub(crate) struct Grade {
    /// The language that was implemented
    ///
    /// El lenguaje que implementan las entregas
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
    /// Ejecuta cada entrega con este comando, en lugar de buscar su ejecutable. {} es la ruta del programa
    #[arg(long, value_name = "COMMAND")]
    program: Option<String>,
    /// Run this in a copy of each submission first, such as make
    ///
    /// Ejecuta primero este comando (make, por ejemplo) en una copia de cada entrega
    #[arg(long, value_name = "COMMAND")]
    build: Option<String>,
    /// Mark on this folder of cases, and not on the language's syllabus
    ///
    /// Califica con esta carpeta de casos, en lugar del temario del lenguaje
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    cases: Option<PathBuf>,
    /// Draws the values in the cases. The same seed gives the same marks
    ///
    /// Determina los valores de los casos. La misma semilla da las mismas notas
    #[arg(long, value_name = "N", default_value = "1")]
    seed: u64,
    /// Write marks.csv, a page for the class and a page for each submission in this folder
    ///
    /// Escribe en esta carpeta marks.csv, una página del curso y una página por entrega
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    out: Option<PathBuf>,
    /// Print a report for another program to read
    ///
    /// Muestra un informe para que lo lea otro programa
    #[arg(long, value_name = "FORMAT", value_parser = one_of(REPORTS))]
    report: Option<ReportFormat>,
    /// With --report gradescope: when students see their results [default: visible]
    ///
    /// Con --report gradescope: cuándo ven los estudiantes sus resultados [por omisión: visible]
    #[arg(long, value_name = "WHEN", requires = "report", value_parser = one_of(VISIBILITIES))]
    visibility: Option<Visibility>,
    #[command(flatten)]
    rules: RuleOptions,
    #[command(flatten)]
    runner: RunnerOptions,
}

const VISIBILITIES: Spellings<Visibility> = &[
    (Visibility::Visible.name(), Visibility::Visible),
    (Visibility::AfterDueDate.name(), Visibility::AfterDueDate),
    (Visibility::AfterPublished.name(), Visibility::AfterPublished),
    (Visibility::Hidden.name(), Visibility::Hidden),
];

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
        if let Some(out) = &self.out {
            Marks::check_folder(out)?;
            submissions.ignored.extend(folders_kept_for(out));
        }

        let bar = progress_bar(presentation);
        let marks = grader.mark(&exam, &submissions, |done, total| {
            bar.set_length(total as u64);
            bar.set_position(done as u64);
        })?;
        bar.finish_and_clear();

        // Marking takes minutes, so its results are printed even if they cannot be written, and
        // written even if they cannot be printed.
        let printed = match self.report {
            Some(format) => print(marks.report(format, self.visibility.unwrap_or_default())),
            None => print(marks.table(presentation.color_for(&io::stdout()))),
        };
        if let Some(out) = &self.out {
            marks.write(out, apply_change)?;
        }
        printed?;
        if self.report.is_none() {
            if !self.class && has_only_subfolders(&submissions.folder) {
                print(presentation.locale().pick(
                    "\nThe folder was marked as one submission; --class marks each subfolder.\n",
                    "\nLa carpeta se calificó como una sola entrega; --class califica cada subcarpeta.\n",
                ))?;
            }
            print(closing_line(self.out.as_deref(), presentation.locale()))?;
        }
        Ok(Status::Success)
    }
}

/// Whether a folder looks like that of a class: it has several subfolders, and no visible file.
fn has_only_subfolders(folder: &Path) -> bool {
    let Ok(entries) = folder.read_dir() else { return false };
    let mut subfolders = 0;
    for entry in entries.flatten() {
        if entry.file_name().to_string_lossy().starts_with('.') {
            continue;
        }
        if !entry.path().is_dir() {
            return false;
        }
        subfolders += 1;
    }
    subfolders > 1
}

/// The folder of the reports, and any empty folder that it is to be made in.
fn folders_kept_for(out: &Path) -> Vec<PathBuf> {
    let mut folders = vec![out.to_owned()];
    for folder in out.ancestors() {
        if folder.read_dir().is_ok_and(|mut entries| entries.next().is_none()) {
            folders.push(folder.to_owned());
        }
    }
    folders
}

/// A bar on standard error, which is drawn only at a terminal. Its clock goes on during a long build.
fn progress_bar(presentation: &Presentation) -> ProgressBar {
    if presentation.renderer().format() == ErrorFormat::Json {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template("{prefix} {wide_bar} {percent:>3}% {elapsed_precise}");
    let bar = ProgressBar::new(1)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_prefix(presentation.locale().pick("Marking", "Calificando"))
        .with_finish(ProgressFinish::AndClear);
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(250));
    }
    bar
}

/// Says where the programs behind the table can be seen.
fn closing_line(out: Option<&Path>, locale: Locale) -> String {
    let Some(out) = out else {
        return say!(
            locale,
            "\n--out DIR writes a spreadsheet, and pages that show each failing program.\n",
            "\n--out CARPETA escribe una hoja de cálculo y páginas con los programas que fallan.\n"
        );
    };
    let folder = printable(&out.to_string_lossy());
    say!(
        locale,
        "\nThe reports are in `{folder}`: open index.html or marks.csv.\n",
        "\nLos informes están en `{folder}`: abra index.html o marks.csv.\n"
    )
}
