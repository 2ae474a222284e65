//! The course's listing of tokens, which `--tokens` prints.

use std::fmt;

use langs_diagnostics::Source;
use langs_imperative::token::Vocabulary;
use langs_language::Lexeme;

use crate::token::TokenKind;

/// The course's name for a kind of token.
pub(crate) fn name(kind: TokenKind) -> &'static str {
    match kind.fixed() {
        Some((_, name)) => name,
        None if kind == TokenKind::Number => "TkNum",
        None => "TkIdent",
    }
}

/// Writes the tokens on one line, with a blank between them.
pub(crate) fn write(source: &Source, tokens: &[Lexeme], out: &mut dyn fmt::Write) -> fmt::Result {
    for (index, &Lexeme { name, span }) in tokens.iter().enumerate() {
        let separator = if index == 0 { "" } else { " " };
        let text = source.slice(span);
        match name {
            "TkIdent" => write!(out, "{separator}{name}(\"{text}\")")?,
            "TkNum" => write!(out, "{separator}{name}({text})")?,
            _ => write!(out, "{separator}{name}")?,
        }
    }
    out.write_char('\n')
}
