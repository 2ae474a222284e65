//! Reports lexical and syntax errors in the ordinary way, for a language whose course
//! prescribes no wording or order of its own. `langs-mini` shows its use.

use std::convert::Infallible;

use langs_diagnostics::{Phrase, Source};
use langs_language::{Failure, Host, Settings};

use crate::grammar::Grammar;
use crate::lexical_error::screen;
use crate::syntax_error::{SyntaxError, too_deep};
use crate::token::{Token, TokenKind};

const END: Phrase = Phrase("the end of the text", "el final del texto");

/// Reports every lexical error and slip, and gives the tokens for the parser if there is no error.
pub fn screen_and_report<K: TokenKind>(
    source: &Source,
    mut tokens: Vec<Token<K>>,
    settings: &Settings,
    host: &mut dyn Host,
) -> Result<Vec<Token<K>>, Failure> {
    let mut has_errors = false;
    for error in screen(source, &mut tokens) {
        has_errors |= error.is_error(settings.strict);
        host.report(source, error.report(source, settings.strict, settings.locale));
    }
    if has_errors { Err(Failure::Refused) } else { Ok(tokens) }
}

/// Reports every syntax error, and gives the syntax tree if there is none.
pub fn parse_and_report<K: TokenKind<Remark = Infallible>, T>(
    grammar: &Grammar<K, T>,
    source: &Source,
    tokens: &[Token<K>],
    settings: &Settings,
    host: &mut dyn Host,
) -> Result<T, Failure> {
    let (tree, errors) = grammar.parse(source, tokens);
    for &error in &errors {
        let report = match error {
            SyntaxError::Unexpected(error) => error.report(source, &END, settings.locale),
            SyntaxError::TooDeep(span) => too_deep(span, settings.locale),
        };
        host.report(source, report);
    }
    match tree {
        Some(tree) if errors.is_empty() => Ok(tree),
        _ => Err(Failure::Refused),
    }
}
