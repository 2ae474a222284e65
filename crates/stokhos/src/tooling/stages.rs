//! The first stages of the pipeline one by one, for the tools that do not run a line. A dot
//! command uses them on the `part` of its line that is its argument.

use langs_diagnostics::{Source, Span};
use langs_language::{Host, Lexeme};
use langs_tree::Tree;

use super::tree;
use crate::ast::Line;
use crate::checked::Action;
use crate::error::Error;
use crate::messages::traps;
use crate::runtime::limits;
use crate::runtime::machine::Machine;
use crate::token::Token;
use crate::{checker, lexer, messages, parser};

pub(super) fn lex(
    machine: &Machine,
    source: &Source,
    part: Span,
    host: &mut dyn Host,
) -> Result<Vec<Token>, Error> {
    let (tokens, slips) = lexer::lex(source, part, machine.settings.strict)?;
    messages::warn_of_slips(slips, source, &machine.settings, host);
    Ok(tokens)
}

pub(super) fn parse(
    machine: &Machine,
    source: &Source,
    tokens: Vec<Token>,
) -> Result<Option<Line>, Error> {
    limits::check_memory_for_trees(&tokens)?;
    Ok(parser::parse(&machine.grammar, source, tokens)?)
}

pub(super) fn check(
    machine: &Machine,
    source: &Source,
    line: &Line,
    host: &mut dyn Host,
) -> Result<Action, Error> {
    let Machine { store, settings, .. } = machine;
    let action = checker::check(line, source, &store.symbols, store.line, settings.strict)?;
    messages::warn_of_traps(traps::find(line, source, store), source, settings.locale, host);
    Ok(action)
}

/// The tokens under the course's names, for `.lex` and `-l`.
pub(super) fn lexemes(
    machine: &Machine,
    source: &Source,
    part: Span,
    host: &mut dyn Host,
) -> Result<Vec<Lexeme>, Error> {
    let tokens = lex(machine, source, part, host)?;
    Ok(tokens.iter().map(|token| Lexeme { name: token.kind.name(), span: token.span }).collect())
}

/// The syntax tree in the form that can be printed, for `.ast` and `-s`.
pub(super) fn printed_tree(
    machine: &Machine,
    source: &Source,
    part: Span,
    host: &mut dyn Host,
) -> Result<Option<Tree>, Error> {
    let tokens = lex(machine, source, part, host)?;
    let token_count = tokens.len();
    let Some(line) = parse(machine, source, tokens)? else { return Ok(None) };
    limits::check_memory_for_printed_tree(token_count, line.span)?;
    Ok(Some(tree::of_line(&line)))
}
