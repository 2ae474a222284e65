//! Runs a program on the native engine. With `--engine auto`, the interpreter is tried first.

use langs_imperative::{Console, SessionState};
use langs_language::{Budget, Engine, Failure, Host};

use super::lowering;
use crate::checked::Entry;
use crate::interpreter;
use crate::runtime::store::Store;

/// Gives `None`, having done nothing, if the program is to be left to the interpreter.
pub(crate) fn run(
    program: &Entry,
    state: &SessionState,
    host: &mut dyn Host,
    budget: &Budget,
) -> Option<Result<(), Failure>> {
    let Entry::Run(instructions) = program else { return None };
    let source = state.transcript.source();
    if !langs_native::applies(&state.settings, source) {
        return None;
    }
    if state.settings.engine == Engine::Auto {
        let finished =
            langs_native::run_first_tier(source, host, budget, |host, budget, tracer| {
                let result =
                    interpreter::run(program, state, &mut Store::default(), host, budget, tracer);
                result.map_err(|error| error.announce(state, host))
            });
        if finished.is_some() {
            return finished;
        }
    }
    let declared = state.symbol_table.declared();
    let console = Console::new(host, state.settings.locale);
    let result = lowering::run(instructions, declared, state.settings.engine, console, budget);
    Some(result.map_err(|error| error.announce(state, host)))
}
