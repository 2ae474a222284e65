//! Finds out why a line does not parse.

use langs_diagnostics::Source;
use langs_syntax::two_pass::{DetailedError, explain_failure};

use super::rule::Rule;
use crate::error::{Error, SyntaxError};
use crate::lexer::LexedLine;
use crate::token::TokenKind;

/// The leftmost error, lexical or syntactic, of a line whose tokens `rule` refuses.
pub(super) fn leftmost_error<'t, T>(
    rule: impl Rule<'t, DetailedError<TokenKind>, T>,
    source: &Source,
    lexed: &'t LexedLine,
) -> Error {
    match explain_failure(rule, source, &lexed.tokens) {
        langs_syntax::SyntaxError::TooDeep(span) => Error::Syntax(SyntaxError::TooDeep(span)),
        langs_syntax::SyntaxError::Unexpected(unexpected) => {
            // The tokens stop at a lexical error. A parser that ran out of tokens has found
            // nothing wrong to the left of it.
            if unexpected.found.is_none()
                && let Some(error) = lexed.error
            {
                return Error::Lexical(error);
            }
            Error::Syntax(SyntaxError::Unexpected(Box::new(unexpected)))
        }
    }
}
