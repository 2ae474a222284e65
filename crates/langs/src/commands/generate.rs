//! `langs generate LANGUAGE`, and the options that it shares with `langs compare`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;
use langs_diagnostics::{printable, say};
use langs_grader::Series;
use langs_language::{Feature, Language};

use super::test::apply;
use crate::error::Error;
use crate::files::print;
use crate::options::{self, Presentation};
use crate::status::Status;

#[derive(Args)]
pub(crate) struct Generate {
    #[command(flatten)]
    order: Order,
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

#[derive(Args)]
pub(super) struct Order {
    /// The language of the programs
    #[arg(value_parser = options::language())]
    language: &'static dyn Language,
    /// The same seed gives the same programs [default: a new one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How many programs in a hundred hold one error
    #[arg(long, value_name = "PERCENT", default_value_t = 0, value_parser = clap::value_parser!(u8).range(..=100))]
    errors: u8,
    /// Also use what the definition leaves open: overflow, negative division, further functions
    #[arg(long)]
    extended: bool,
    /// Expect a newline after each int or bool sent (BOT)
    #[arg(long)]
    lines: bool,
}

impl Generate {
    pub(super) fn run(self, presentation: &Presentation) -> Result<Status, Error> {
        let series = self.order.series(self.count)?;
        series.write(&self.out, self.force, apply)?;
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

impl Order {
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
