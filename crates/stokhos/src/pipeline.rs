//! The way of one line through the stages: text, tokens, syntax tree, checked tree, answer.

use langs_diagnostics::{Source, Span};
use langs_language::{Budget, Host};

use crate::error::Error;
use crate::messages::traps;
use crate::runtime::limits;
use crate::runtime::machine::Machine;
use crate::runtime::value::Answer;
use crate::{checker, interpreter, lexer, messages, parser};

/// Lexes, parses, checks and runs one line, and stops at the first error.
///
/// The caller writes the reply, and then keeps or undoes the line's work with
/// [`Machine::end_line`].
pub(crate) fn run_line(
    machine: &mut Machine,
    source: &Source,
    host: &mut dyn Host,
    budget: &mut Budget,
) -> Result<Outcome, Error> {
    let strict = machine.settings.strict;

    let (tokens, slips) = lexer::lex(source, source.span(), strict)?;
    messages::warn_of_slips(slips, source, &machine.settings, host);

    limits::check_memory_for_trees(&tokens)?;
    let Some(line) = parser::parse(&machine.grammar, source, tokens)? else {
        return Ok(Outcome::Blank);
    };

    let action = checker::check(&line, source, &machine.store.symbols, machine.store.line, strict)?;
    let locale = machine.settings.locale;
    messages::warn_of_traps(traps::find(&line, source, &machine.store), source, locale, host);

    let (answer, trap) = interpreter::run(&action, line.span, machine, host, budget)?;
    messages::warn_of_traps(trap, source, locale, host);
    match answer {
        Some(answer) => Ok(Outcome::Evaluated { line: line.span, answer }),
        None => Ok(Outcome::Executed { line: line.span }),
    }
}

/// What came of a line that has no error. `line` reaches from its first token to its last.
pub(crate) enum Outcome {
    /// The line was blank, or only a comment.
    Blank,
    /// The line was an expression.
    Evaluated { line: Span, answer: Answer },
    /// The line was a definition or an assignment.
    Executed { line: Span },
}
