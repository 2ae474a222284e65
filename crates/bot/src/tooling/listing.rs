//! The course's listing of tokens, which `--tokens` prints.

use std::fmt;

use langs_diagnostics::Source;
use langs_imperative::token::Vocabulary;
use langs_imperative::{Arithmetic, Operator};
use langs_language::Lexeme;

use crate::token::TokenKind;

/// The course's name for a kind of token. `+` and `-` are not named as in BRAINIAC.
pub(crate) fn name(kind: TokenKind) -> &'static str {
    match kind {
        TokenKind::Operator(Operator::Arithmetic(Arithmetic::Add)) => "TkSuma",
        TokenKind::Operator(Operator::MINUS) => "TkResta",
        TokenKind::Number => "TkNum",
        TokenKind::Character => "TkCaracter",
        _ => kind.fixed().map_or("TkIdent", |(_, name)| name),
    }
}

/// Writes the tokens on one line, each with its line and column.
pub(crate) fn write(source: &Source, tokens: &[Lexeme], out: &mut dyn fmt::Write) -> fmt::Result {
    for (index, &Lexeme { name, span }) in tokens.iter().enumerate() {
        let separator = if index == 0 { "" } else { ", " };
        let text = source.slice(span);
        match name {
            "TkIdent" => write!(out, "{separator}{name}(\"{text}\")")?,
            "TkNum" | "TkCaracter" => write!(out, "{separator}{name}({text})")?,
            _ => write!(out, "{separator}{name}")?,
        }
        let place = source.place(span.start());
        write!(out, " {} {}", place.line, place.column)?;
    }
    out.write_char('\n')
}
