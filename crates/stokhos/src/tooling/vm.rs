//! The virtual machine of the course's definition, which takes a line and gives a reply. It
//! knows nothing of terminals, files or dot commands.

use langs_diagnostics::{Phase, Source};
use langs_language::{Budget, Host, MemoryHost, Settings};
use langs_syntax::repair::LineRepairs;

use super::reply::{self, Reply};
use super::trial::Trial;
use crate::pipeline;
use crate::runtime::limits::with_stack_for_line;
use crate::runtime::machine::Machine;

/// The Stókhos machine: variables, a compute cycle and a source of random numbers.
pub struct Vm {
    machine: Machine,
    repairs: LineRepairs,
}

impl Default for Vm {
    fn default() -> Self {
        Self::new(&Settings::default())
    }
}

impl Vm {
    /// A machine with no variables, in cycle 0.
    pub fn new(settings: &Settings) -> Self {
        let repairs = LineRepairs::new(settings.locale, settings.interactive);
        Self { machine: Machine::new(settings), repairs }
    }

    /// Takes one line and gives its reply. It has no limits, and no clock: `now()` is 0.
    pub fn process(&mut self, input: &str) -> Reply {
        self.process_with(input, &mut MemoryHost::default(), &mut Budget::default())
    }

    /// The same within a budget, with a host that tells the time and is shown progress and slips.
    pub fn process_with(&mut self, input: &str, host: &mut dyn Host, budget: &mut Budget) -> Reply {
        let source = Source::new("input", input.trim_end_matches(['\r', '\n']));
        let machine = &mut self.machine;

        machine.begin_line(&source);
        let result = with_stack_for_line(source.span(), || {
            let outcome = pipeline::run_line(machine, &source, host, budget)?;
            reply::of_outcome(&outcome, &source, budget)
        });
        machine.end_line(&source, result.is_ok());

        let trial = Trial { machine, last_phase: Phase::Runtime };
        match result {
            Ok(reply) => reply,
            Err(error) => match trial.report(&error, &source, &mut self.repairs) {
                Some(report) => Reply::Error { code: report.code.id, message: report.summary() },
                None => Reply::Nothing,
            },
        }
    }
}
