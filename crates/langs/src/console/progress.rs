//! A progress bar for work that turns out to be long.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use langs_diagnostics::ErrorFormat;

/// The bar appears only once the work has taken this long.
const DELAY: Duration = Duration::from_secs(1);

pub(super) struct Progress {
    is_wanted: bool,
    started: Option<Instant>,
    bar: Option<ProgressBar>,
}

impl Progress {
    pub(super) fn new(format: ErrorFormat) -> Self {
        Self {
            is_wanted: format != ErrorFormat::Json && io::stderr().is_terminal(),
            started: None,
            bar: None,
        }
    }

    pub(super) fn update(&mut self, done: u64, total: u64) {
        if !self.is_wanted || done >= total {
            return self.clear();
        }
        if self.started.get_or_insert_with(Instant::now).elapsed() >= DELAY {
            let bar = self.bar.get_or_insert_with(|| {
                let style = ProgressStyle::with_template("{wide_bar} {percent:>3}% {eta:>4}");
                let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
                let bar = ProgressBar::new(total).with_style(style).with_position(done);
                bar.reset_eta();
                bar
            });
            bar.set_length(total);
            bar.set_position(done);
        }
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.started = None;
        if let Some(bar) = self.bar.take() {
            bar.finish_and_clear();
        }
    }
}
