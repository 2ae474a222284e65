//! The first tier: a program starts in its language's own interpreter.
//!
//! Most programs end sooner than they could be lowered. So the interpreter runs first, for
//! about as long as lowering would take, while its output is held back. If it does not finish,
//! that run is thrown away unseen, and the program starts again in the lowered form.

use langs_diagnostics::{Report, Source, Span};
use langs_language::{
    Budget, Change, Engine, Failure, Halt, Host, Settings, Tracer, has_memory_for,
};

use crate::limits::{MOST_HELD_OUTPUT, bytes_to_lower};

/// Lowering a program costs about as much as interpreting its text this many times over.
const THRESHOLD_PER_BYTE: usize = 40;

/// The halt that abandons the first tier. Interpreters give no report for this kind of halt.
const ABANDONED: Halt = Halt::Io;

/// Whether this engine may run a source. A REPL's variables always belong to the interpreter.
pub fn applies(settings: &Settings, source: &Source) -> bool {
    !settings.interactive
        && settings.engine != Engine::Interpreter
        && has_memory_for(bytes_to_lower(source))
}

/// Has `interpret` run a program in the first tier, with its output and reports held back.
///
/// If the program ends within the threshold and needs no input, they are passed on to `host`
/// and its result is given. Otherwise `host` sees nothing, and the answer is `None`.
pub fn run_first_tier(
    source: &Source,
    host: &mut dyn Host,
    budget: &Budget,
    interpret: impl FnOnce(&mut dyn Host, &mut Budget, &mut dyn Tracer) -> Result<(), Failure>,
) -> Option<Result<(), Failure>> {
    let mut held = HoldingHost::default();
    let mut counter = WorkCounter { work_left: THRESHOLD_PER_BYTE * source.text().len() };
    let result = interpret(&mut held, &mut budget.clone(), &mut counter);
    if result == Err(Failure::Halted(ABANDONED)) {
        return None;
    }
    if let Err(halt) = host.write(&held.output) {
        return Some(Err(Failure::Halted(halt)));
    }
    for report in held.reports {
        host.report(source, report);
    }
    Some(result)
}

/// A host that keeps the effects of a run to itself, so that the run can be thrown away.
#[derive(Default)]
struct HoldingHost {
    output: Vec<u8>,
    reports: Vec<Report>,
}

impl Host for HoldingHost {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        self.output.extend_from_slice(bytes);
        if self.output.len() < MOST_HELD_OUTPUT { Ok(()) } else { Err(ABANDONED) }
    }

    /// Input cannot be read twice, so a program that asks for it leaves the first tier.
    fn fill(&mut self) -> Result<&[u8], Halt> {
        Err(ABANDONED)
    }

    fn consume(&mut self, _: usize) {}

    fn report(&mut self, _: &Source, report: Report) {
        self.reports.push(report);
    }
}

/// A tracer that halts the run at the threshold. Each byte of source text that is run, and
/// each cell of a tape that is assigned, counts as one unit of work.
struct WorkCounter {
    work_left: usize,
}

impl Tracer for WorkCounter {
    fn step(&mut self, span: Span) -> Result<(), Halt> {
        self.work_left = self.work_left.checked_sub(span.range().len()).ok_or(ABANDONED)?;
        Ok(())
    }

    fn change(&mut self, change: Change<'_>) {
        if let Change::SetTape { cells, .. } = change {
            self.work_left = self.work_left.saturating_sub(cells.len());
        }
    }
}
