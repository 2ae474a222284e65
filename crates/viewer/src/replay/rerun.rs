//! A host for a run that repeats the start of another, and must show none of it twice.

use std::collections::VecDeque;

use langs_diagnostics::{Report, Source};
use langs_language::{Halt, Host};

/// What has passed between the program and the real host.
#[derive(Default)]
pub(super) struct Seen {
    pub(super) input: VecDeque<u8>,
    /// A terminal tells of the end of its input only once.
    pub(super) input_has_ended: bool,
    pub(super) written: usize,
    pub(super) reports: usize,
    pub(super) prompts: usize,
}

pub(super) struct Rerun<'a> {
    pub(super) host: &'a mut dyn Host,
    pub(super) seen: Seen,
}

impl Host for Rerun<'_> {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        self.host.write(&bytes[skip(&mut self.seen.written, bytes.len())..])
    }

    fn fill(&mut self) -> Result<&[u8], Halt> {
        match self.seen.input.as_slices() {
            ([], _) if !self.seen.input_has_ended => self.host.fill(),
            (ready, _) => Ok(ready),
        }
    }

    fn consume(&mut self, count: usize) {
        match self.seen.input.len() {
            0 => self.host.consume(count),
            left => _ = self.seen.input.drain(..count.min(left)),
        }
    }

    fn report(&mut self, source: &Source, report: Report) {
        if skip(&mut self.seen.reports, 1) == 0 {
            self.host.report(source, report);
        }
    }

    fn is_attended(&self) -> bool {
        self.host.is_attended()
    }

    fn prompt(&mut self, text: &str) {
        if skip(&mut self.seen.prompts, 1) == 0 {
            self.host.prompt(text);
        }
    }
}

/// How many of `count` things were seen before. They are taken off `seen`.
fn skip(seen: &mut usize, count: usize) -> usize {
    let skipped = count.min(*seen);
    *seen -= skipped;
    skipped
}
