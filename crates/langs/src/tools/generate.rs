//! `langs generate LANGUAGE`: writes generated cases into a folder.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;
use langs_diagnostics::{printable, say};
use langs_grader::{Exam, Stage};
use langs_language::Settings;

use super::grading::{STAGES, SeriesOptions, apply_change};
use crate::error::Error;
use crate::files::print;
use crate::presentation::Presentation;
use crate::rules::RuleOptions;
use crate::status::Status;
use crate::values::one_of;

#[derive(Args)]
pub(crate) struct Generate {
    #[command(flatten)]
    programs: SeriesOptions,
    #[command(flatten)]
    rules: RuleOptions,
    /// How many cases to write
    ///
    /// Cuántos casos se generan
    #[arg(long, value_name = "K", default_value = "20")]
    count: NonZeroUsize,
    /// Write the cases that `langs grade` asks, in a folder for each feature
    ///
    /// Escribe los casos que usa `langs grade`, en una carpeta por tema
    #[arg(long, conflicts_with_all = ["count", "errors", "extended", "lines"])]
    by_feature: bool,
    /// With --by-feature: the stage whose features are wanted [default: run]
    ///
    /// Con --by-feature: la etapa cuyos casos se escriben [por omisión: run]
    #[arg(long, requires = "by_feature", value_parser = one_of(STAGES))]
    stage: Option<Stage>,
    /// The folder to write them in
    ///
    /// La carpeta donde se escriben los casos
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Overwrite cases that are there
    ///
    /// Sobrescribe los casos que ya existan
    #[arg(long)]
    force: bool,
}

impl Generate {
    pub(crate) fn run(self, presentation: &Presentation) -> Result<Status, Error> {
        let series = self.programs.series(self.count)?;
        let seed = series.seed;
        let rules = self.rules.names(series.language)?;
        let count = if self.by_feature {
            let mut settings = Settings::default();
            settings.seed = seed;
            settings.rules = rules;
            let exam =
                Exam::from_syllabus(series.language, self.stage.unwrap_or(Stage::Run), &settings)?;
            exam.write(&self.out, self.force, apply_change)?
        } else {
            series.write_under_rules(&rules, &self.out, self.force, apply_change)?;
            series.count
        };
        let folder = printable(&self.out.to_string_lossy());
        print(say!(
            presentation.locale(),
            "cases written to `{folder}`: {count} (--seed {seed})\n",
            "casos escritos en `{folder}`: {count} (--seed {seed})\n"
        ))?;
        Ok(Status::Success)
    }
}
