//! All that a language can do to the world.

use std::io;
use std::path::{Path, PathBuf};

use langs_diagnostics::{Report, Source};

use crate::{Halt, Symbols, Tier};

/// The input, output, clock and files that a run is given.
pub trait Host {
    /// Writes to standard output. The host buffers, and flushes before it waits or reports.
    fn write(&mut self, bytes: &[u8]) -> Result<(), Halt>;

    /// The input that is ready, waiting if there is none. It is empty only at the end.
    fn fill(&mut self) -> Result<&[u8], Halt>;

    /// Drops bytes from the front of what [`fill`](Self::fill) gave.
    fn consume(&mut self, count: usize);

    /// Shows an error or a warning.
    fn report(&mut self, source: &Source, report: Report);

    /// Whether a report is worth the search for a repair, which parses the source many times.
    fn wants_repairs(&self) -> bool {
        true
    }

    /// Whether a person sees whole reports and the output in one place, as on a terminal.
    fn shows_reports_with_output(&self) -> bool {
        false
    }

    /// Where the checker records names, if an editor wants them.
    fn symbols(&mut self) -> Option<&mut Symbols> {
        None
    }

    /// Whether a person types the input, who can be prompted and asked again.
    fn is_attended(&self) -> bool {
        false
    }

    /// Says something to that person, apart from the output. No line end is added.
    fn prompt(&mut self, _text: &str) {}

    /// Whole milliseconds since 1970.
    fn now(&self) -> u64 {
        0
    }

    /// Tells how far long work has come. `done == total` ends it, and so does any output.
    fn progress(&mut self, _done: u64, _total: u64) {}

    /// Learns that a native engine has used a tier for the first time in this run.
    fn note_tier(&mut self, _tier: Tier) {}

    /// Offers the SVG form of the plot whose text is written next, for a host that shows pictures.
    fn offer_picture(&mut self, _svg: &dyn Fn() -> String) {}

    /// Writes a file, whole or not at all.
    fn save(&mut self, _path: &Path, _contents: &[u8]) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

/// A host that keeps everything in memory, for tools and tests.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct MemoryHost {
    /// What was written.
    pub output: Vec<u8>,
    /// What was reported.
    pub reports: Vec<Report>,
    /// What was saved.
    pub files: Vec<(PathBuf, Vec<u8>)>,
    /// The names that were met, if this was set to `Some` beforehand.
    pub symbols: Option<Symbols>,
    /// The tiers that a native engine used, in order.
    pub tiers: Vec<Tier>,
    input: Vec<u8>,
    consumed: usize,
}

impl MemoryHost {
    /// A host with this standard input.
    pub fn new(input: impl Into<Vec<u8>>) -> Self {
        Self { input: input.into(), ..Self::default() }
    }
}

impl Host for MemoryHost {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        self.output.extend_from_slice(bytes);
        Ok(())
    }

    fn fill(&mut self) -> Result<&[u8], Halt> {
        Ok(&self.input[self.consumed..])
    }

    fn consume(&mut self, count: usize) {
        self.consumed = (self.consumed + count).min(self.input.len());
    }

    fn report(&mut self, _source: &Source, report: Report) {
        self.reports.push(report);
    }

    fn symbols(&mut self) -> Option<&mut Symbols> {
        self.symbols.as_mut()
    }

    fn note_tier(&mut self, tier: Tier) {
        self.tiers.push(tier);
    }

    fn save(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        self.files.push((path.to_owned(), contents.to_owned()));
        Ok(())
    }
}
