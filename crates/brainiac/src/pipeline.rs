//! Takes a source through the stages: lex, parse, check, run.

use langs_diagnostics::Source;
use langs_imperative::{Goal, SessionState};
use langs_language::{Budget, Failure, Host};

use crate::messages::repairs;
use crate::runtime::store::Store;
use crate::{checker, fast, interpreter, lexer, parser};

/// Takes a program or a REPL entry as far as `goal` asks. After each stage the reporter
/// tells the host of its errors, and stops the source there if it has any.
pub(crate) fn run(
    text: &Source,
    goal: Goal,
    state: &mut SessionState,
    store: &mut Store,
    host: &mut dyn Host,
    budget: &mut Budget,
) -> Result<(), Failure> {
    state.transcript.append(text);
    let source = state.transcript.source();
    let settings = &state.settings;
    let mut reporter = repairs::reporter(source, settings, &state.symbol_table, host);

    // Lex: from text to tokens.
    let tokens = lexer::lex(source);
    let mut tokens = reporter.after_lexing(tokens)?;

    // Parse: from tokens to a syntax tree.
    let (tree, errors) = parser::parse(source, &mut tokens, settings.interactive);
    let tree = reporter.after_parsing(tree, errors, tokens)?;

    // Check: from the syntax tree to a checked tree.
    let checkpoint = reporter.before_checking(&mut state.symbol_table);
    let keeps_names = matches!(goal, Goal::Load);
    let (program, errors) = checker::check(tree, &mut state.symbol_table, keeps_names);
    for error in errors {
        reporter.static_error(error.report(source, settings));
    }
    let mut program = reporter.after_checking(program, &mut state.symbol_table, checkpoint)?;

    // Run: from the checked tree to its effects. The interpreter defines them, and what is
    // in `fast` only reaches them sooner.
    fast::in_place::avoid_copies(&mut program);
    #[cfg(feature = "native")]
    if matches!(goal, Goal::Run)
        && let Some(result) = fast::native::run(&program, state, host, budget)
    {
        return result;
    }
    let result = match goal {
        Goal::Check => Ok(()),
        Goal::Trace(tracer) => interpreter::run(&program, state, store, host, budget, tracer),
        _ => interpreter::run(&program, state, store, host, budget, ()),
    };
    match result {
        Ok(()) => Ok(()),
        Err(error) => Err(error.announce(state, host)),
    }
}
