//! Runs a program as usual, and makes a web page of the run.

mod data;
mod page;
mod recorder;
mod rerun;

use std::cell::RefCell;

use langs_language::{Budget, Failure, Host};

use self::recorder::{Ending, Recorder, RecordingHost, RecordingTracer};
use self::rerun::{Rerun, Seen};
use crate::Program;

/// A run that was recorded.
pub struct Recording<'a> {
    program: Program<'a>,
    /// A JSON array.
    steps: String,
    ending: Ending,
    outcome: Result<(), Failure>,
}

/// Runs the program on `host`, which sees just what it would see of an ordinary run.
pub fn record<'a>(program: Program<'a>, host: &mut dyn Host, budget: &Budget) -> Recording<'a> {
    let (mut recording, unfinished) = record_until_full(program, host, budget);
    if let Some(seen) = unfinished {
        // Only the interpreter can be traced, and it is slow, so the run is finished on the usual
        // engine. That must start from the beginning. Programs are deterministic, so it is given
        // the same input again, and its output is dropped until it has caught up.
        let mut session = program.language.session(program.settings);
        let mut rerun = Rerun { host, seen };
        recording.outcome = session.run(program.source, &mut rerun, &mut budget.clone());
    }
    recording
}

/// The [page](Recording::page) alone. The program runs only as far as the page holds, so this
/// ends even if the program does not.
pub fn replay_page(program: Program, host: &mut dyn Host, budget: &Budget) -> Option<String> {
    let (recording, _) = record_until_full(program, host, budget);
    recording.page()
}

/// If the page filled up before the run ended, this also gives what the host has seen so far.
fn record_until_full<'a>(
    program: Program<'a>,
    host: &mut dyn Host,
    budget: &Budget,
) -> (Recording<'a>, Option<Seen>) {
    let Program { language, settings, source } = program;
    let recorder = RefCell::new(Recorder::default());
    let outcome = language.session(settings).trace(
        source,
        &mut RecordingHost { host, recorder: &recorder },
        &mut budget.clone(),
        &mut RecordingTracer(&recorder),
    );
    let recorder = recorder.into_inner();
    let page_is_full = recorder.has_stopped_the_run();
    let (steps, ending, seen) = recorder.finish(outcome);
    (Recording { program, steps, ending, outcome }, page_is_full.then_some(seen))
}

impl Recording<'_> {
    /// How the run ended, which is how it would have ended unrecorded.
    pub fn outcome(&self) -> Result<(), Failure> {
        self.outcome
    }

    /// The whole page. A program that was refused has none.
    pub fn page(&self) -> Option<String> {
        let has_run = self.outcome != Err(Failure::Refused);
        has_run.then(|| page::write(self.program, &self.steps, &self.ending))
    }
}
