//! Tells editors where names are declared and used.
//!
//! There is one scope and nothing is shadowed, so the tokens and the symbol table say
//! it all, even for a line that does not parse.

use langs_diagnostics::{Source, Span};
use langs_language::{Class, Symbols};
use langs_syntax::TokenKind as _;

use crate::checker::symbol_table::SymbolTable;
use crate::lexer::scan;
use crate::token::TokenKind;

/// Records the names of a line that has just been checked.
pub(crate) fn record(source: &Source, table: &SymbolTable, symbols: &mut Symbols) {
    let tokens = scan(source);
    let declares = tokens.first().is_some_and(|token| token.kind == TokenKind::Var);
    let written_type = match tokens.iter().find(|token| token.kind.class() == Class::Type) {
        Some(token) => source.slice(token.span),
        None => "?",
    };
    let mut is_in_list = declares;
    for token in &tokens {
        if token.kind == TokenKind::Colon {
            is_in_list = false;
        }
        if token.kind != TokenKind::Name {
            continue;
        }
        match table.get(source.slice(token.span)) {
            Some(variable) if variable.span == token.span && declares => {
                let visible = Span::new(source.span().end(), usize::MAX);
                symbols.define(token.span, variable.declared.spelling(), visible);
            }
            Some(variable) => symbols.refer(token.span, variable.span),
            // A declaration that failed shows its names, but no later line can use them.
            None if is_in_list => {
                symbols.define(token.span, written_type, token.span.before());
            }
            None => {}
        }
    }
}
