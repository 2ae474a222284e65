//! `langs generate LANGUAGE`: writes generated cases into a folder.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;
use langs_diagnostics::{printable, say};

use super::grading::{SeriesOptions, apply_change};
use crate::error::Error;
use crate::files::print;
use crate::presentation::Presentation;
use crate::status::Status;

#[derive(Args)]
pub(crate) struct Generate {
    #[command(flatten)]
    programs: SeriesOptions,
    /// How many cases to write
    #[arg(long, value_name = "K", default_value = "20")]
    count: NonZeroUsize,
    /// The folder to write them in
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Overwrite cases that are there
    #[arg(long)]
    force: bool,
}

impl Generate {
    pub(crate) fn run(self, presentation: &Presentation) -> Result<Status, Error> {
        let series = self.programs.series(self.count)?;
        series.write(&self.out, self.force, apply_change)?;
        let (count, seed, folder) =
            (series.count, series.seed, printable(&self.out.to_string_lossy()));
        print(say!(
            presentation.locale(),
            "cases written to `{folder}`: {count} (--seed {seed})\n",
            "casos escritos en `{folder}`: {count} (--seed {seed})\n"
        ))?;
        Ok(Status::Success)
    }
}
