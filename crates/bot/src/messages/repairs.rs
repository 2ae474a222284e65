//! Lets the reporter try repairs on a BOT source. The rules are in `habits.txt`.

use langs_diagnostics::{Locale, Report, Source, say};
use langs_imperative::{Reporter, SHARED_HABITS, SymbolTable};
use langs_language::{Failure, Host, MemoryHost, Settings};
use langs_syntax::repair::Table;

use super::hints::HINTS;
use crate::checker::{self, Attributes};
use crate::token::TokenKind;
use crate::{lexer, parser};

static TABLE: Table = Table::with_base(include_str!("habits.txt"), SHARED_HABITS);

/// A reporter that repairs the errors of `source`, in which the names of `symbol_table` are known.
pub(crate) fn reporter<'a>(
    source: &'a Source,
    settings: &'a Settings,
    symbol_table: &SymbolTable,
    attributes: &[Attributes],
    host: &'a mut dyn Host,
) -> Reporter<'a, TokenKind> {
    let reporter = Reporter::new(source, settings, &HINTS, host);
    let (settings, symbol_table) = (settings.clone(), symbol_table.clone());
    let attributes = attributes.to_vec();
    let trial = move |text: &str| -> Vec<Report> {
        let mut host = MemoryHost::default();
        _ = check(
            &Source::new("", text),
            &settings,
            symbol_table.clone(),
            attributes.clone(),
            &mut host,
        );
        host.reports
    };
    reporter.with_repairs(&TABLE, trial, how_to_declare)
}

/// Lexes, parses and checks a source, and only reports.
fn check(
    source: &Source,
    settings: &Settings,
    mut symbol_table: SymbolTable,
    mut attributes: Vec<Attributes>,
    host: &mut dyn Host,
) -> Result<(), Failure> {
    let mut reporter = Reporter::new(source, settings, &HINTS, host);
    let mut tokens = reporter.after_lexing(lexer::lex(source, settings.strict))?;
    let (tree, errors) = parser::parse(source, &mut tokens, settings.interactive);
    let tree = reporter.after_parsing(tree, errors, tokens)?;
    for error in checker::check(tree, &mut symbol_table, &mut attributes, false).1 {
        reporter.static_error(error.report(source, settings));
    }
    Ok(())
}

fn how_to_declare(name: &str, locale: Locale) -> String {
    say!(
        locale,
        "declare a robot after `create`, as in `int bot {name}`; a behaviour has only `me`, and what it gets with `collect as {name}` or `read as {name}`",
        "declare un robot tras `create`, como en `int bot {name}`; un comportamiento solo tiene `me` y lo que obtenga con `collect as {name}` o `read as {name}`"
    )
}
