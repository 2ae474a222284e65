//! Writes down the steps of a run until it ends or the page is full.

use std::cell::RefCell;

use langs_diagnostics::{Report, Severity, Source, Span};
use langs_language::{Change, Failure, Halt, Host, Tracer};

use super::data;
use super::rerun::Seen;
use crate::trace::{Step, TooLarge, Tracker};

/// The most steps in a page, and the most bytes that they may take.
const STEP_LIMIT: usize = 200_000;
const SIZE_LIMIT: usize = 8_000_000;
/// The most tape cells that are looked through, because copying a blank tape takes time but adds no
/// bytes.
const SCAN_LIMIT: usize = 2_000_000_000;

#[derive(Default)]
pub(super) struct Recorder {
    tracker: Tracker,
    /// The steps so far, as JSON with a comma after each.
    steps: String,
    count: usize,
    scanned: usize,
    is_cut: bool,
    error: Option<Box<Report>>,
    seen: Seen,
}

/// Why there are no more steps.
pub(super) enum Ending {
    Finished,
    Failed(Box<Report>),
    /// Its input or output failed.
    Stopped,
    /// The run goes on past the page's `steps`.
    Cut {
        steps: usize,
    },
}

impl Recorder {
    pub(super) fn has_stopped_the_run(&self) -> bool {
        self.is_cut
    }

    /// Gives the steps as a JSON array.
    pub(super) fn finish(mut self, outcome: Result<(), Failure>) -> (String, Ending, Seen) {
        let place = self.error.as_ref().map(|report| report.span);
        if !self.is_cut {
            let last = self.tracker.finish(place);
            self.is_cut = self.tracker.check_size().and_then(|()| self.add(&last)).is_err();
        }
        let ending = match (outcome, self.error) {
            _ if self.is_cut => Ending::Cut { steps: self.count },
            (Ok(()), _) => Ending::Finished,
            (Err(_), Some(report)) => Ending::Failed(report),
            (Err(_), None) => Ending::Stopped,
        };
        (format!("[{}]", self.steps.trim_end_matches(',')), ending, self.seen)
    }

    fn step(&mut self, span: Span) -> Result<(), TooLarge> {
        if self.count == STEP_LIMIT || self.scanned > SCAN_LIMIT {
            return Err(TooLarge);
        }
        self.tracker.step(span)?.map_or(Ok(()), |step| self.add(&step))
    }

    fn add(&mut self, step: &Step) -> Result<(), TooLarge> {
        let json = data::step(step);
        if self.count > 0 && self.steps.len() + json.len() > SIZE_LIMIT {
            return Err(TooLarge);
        }
        self.steps.extend([&json, ","]);
        self.count += 1;
        Ok(())
    }

    /// Ends the recording. It gives the one halt that the language does not report.
    fn cut(&mut self) -> Halt {
        self.is_cut = true;
        Halt::Io
    }
}

/// The recorder as the language's tracer.
pub(super) struct RecordingTracer<'a>(pub(super) &'a RefCell<Recorder>);

impl Tracer for RecordingTracer<'_> {
    fn step(&mut self, span: Span) -> Result<(), Halt> {
        let mut recorder = self.0.borrow_mut();
        recorder.step(span).map_err(|TooLarge| recorder.cut())
    }

    fn change(&mut self, change: Change<'_>) {
        let mut recorder = self.0.borrow_mut();
        if let Change::SetTape { cells, .. } = change {
            recorder.scanned = recorder.scanned.saturating_add(cells.len());
        }
        recorder.tracker.change(change);
    }
}

/// Passes everything on to the real host, and tells the recorder about it.
pub(super) struct RecordingHost<'a> {
    pub(super) host: &'a mut dyn Host,
    pub(super) recorder: &'a RefCell<Recorder>,
}

impl Host for RecordingHost<'_> {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        let mut recorder = self.recorder.borrow_mut();
        recorder.tracker.write(bytes);
        recorder.seen.written += bytes.len();
        self.host.write(bytes)
    }

    fn fill(&mut self) -> Result<&[u8], Halt> {
        let mut recorder = self.recorder.borrow_mut();
        recorder.tracker.check_size().map_err(|TooLarge| recorder.cut())?;
        let ready = if recorder.seen.input_has_ended { &[] } else { self.host.fill()? };
        recorder.seen.input_has_ended = ready.is_empty();
        Ok(ready)
    }

    fn consume(&mut self, count: usize) {
        // What is being consumed is ready, so this does not wait.
        if count > 0
            && let Ok(ready) = self.host.fill()
        {
            let mut recorder = self.recorder.borrow_mut();
            recorder.tracker.read(ready, count);
            recorder.seen.input.extend(ready.iter().take(count));
        }
        self.host.consume(count);
    }

    fn report(&mut self, source: &Source, report: Report) {
        let mut recorder = self.recorder.borrow_mut();
        recorder.seen.reports += 1;
        if report.severity() == Severity::Error {
            recorder.error = Some(Box::new(report.clone()));
        }
        self.host.report(source, report);
    }

    fn is_attended(&self) -> bool {
        self.host.is_attended()
    }

    fn prompt(&mut self, text: &str) {
        self.recorder.borrow_mut().seen.prompts += 1;
        self.host.prompt(text);
    }
}
