//! Tells editors where names are declared and used.
//!
//! There is one scope and nothing is shadowed, so the tokens and the checker's table say
//! it all, even for a line that does not parse.

use langs_diagnostics::{Source, Span};
use langs_language::Symbols;

use crate::lexer::lex;
use crate::runtime::store::Variables;
use crate::token::Kind;

/// Records the names of a line that has just been checked.
pub(crate) fn record(source: &Source, variables: &Variables, symbols: &mut Symbols) {
    let tokens = lex(source);
    let declares = tokens.first().is_some_and(|token| token.kind == Kind::Var);
    let written_type = tokens.iter().find_map(|token| match token.kind {
        Kind::Type(declared) => Some(declared.spelling()),
        _ => None,
    });
    let mut is_in_list = declares;
    for token in &tokens {
        is_in_list &= token.kind != Kind::Colon;
        if token.kind != Kind::Name {
            continue;
        }
        match variables.get(source.slice(token.span)) {
            Some(variable) if variable.span == token.span && declares => {
                let visible = Span::new(source.span().end(), usize::MAX);
                symbols.define(token.span, variable.declared.spelling(), visible);
            }
            Some(variable) => symbols.refer(token.span, variable.span),
            // A declaration that failed shows its names, but no later line can use them.
            None if is_in_list => {
                symbols.define(token.span, written_type.unwrap_or("?"), token.span.before());
            }
            None => {}
        }
    }
}
