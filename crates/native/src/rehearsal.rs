//! Decides whether a program is lowered at all.

use langs_diagnostics::{Report, Source, Span};
use langs_language::{
    Budget, Change, Engine, Failure, Halt, Host, Settings, Tracer, has_memory_for,
};

/// Lowering a program costs about as much as interpreting its text this many times over.
const READINGS: usize = 40;

/// About how much memory a byte of source takes once lowered.
const BYTES_TO_LOWER: usize = 100;

/// Whether this engine may run a source. A REPL's state is always the interpreter's.
pub fn applies(settings: &Settings, source: &Source) -> bool {
    !settings.interactive
        && settings.engine != Engine::Interpreter
        && has_memory_for(source.text().len() * BYTES_TO_LOWER)
}

/// Has `interpret` run a program with its effects held back, for about as long as lowering would take.
///
/// If it ends in that time and needs no input, the effects go to `host` and its result is given.
pub fn rehearse(
    source: &Source,
    host: &mut dyn Host,
    budget: &Budget,
    interpret: impl FnOnce(&mut dyn Host, &mut Budget, &mut dyn Tracer) -> Result<(), Failure>,
) -> Option<Result<(), Failure>> {
    let (mut held, mut allowance) = (Held::default(), Allowance(READINGS * source.text().len()));
    let result = interpret(&mut held, &mut budget.clone(), &mut allowance);
    (result != Err(GIVE_UP.into())).then(|| {
        host.write(&held.output)?;
        held.reports.into_iter().for_each(|report| host.report(source, report));
        result
    })
}

/// The halt that nobody is told about.
const GIVE_UP: Halt = Halt::Io;

#[derive(Default)]
struct Held {
    output: Vec<u8>,
    reports: Vec<Report>,
}

/// Work is measured in bytes of source run and in cells copied.
struct Allowance(usize);

impl Host for Held {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        self.output.extend_from_slice(bytes);
        if self.output.len() < 1 << 24 { Ok(()) } else { Err(GIVE_UP) }
    }

    fn fill(&mut self) -> Result<&[u8], Halt> {
        Err(GIVE_UP)
    }

    fn consume(&mut self, _: usize) {}

    fn report(&mut self, _: &Source, report: Report) {
        self.reports.push(report);
    }
}

impl Tracer for Allowance {
    fn step(&mut self, span: Span) -> Result<(), Halt> {
        self.0 = self.0.checked_sub(span.range().len()).ok_or(GIVE_UP)?;
        Ok(())
    }

    fn change(&mut self, change: Change<'_>) {
        if let Change::SetTape { cells, .. } = change {
            self.0 = self.0.saturating_sub(cells.len());
        }
    }
}
