//! The token listing of `-l`: a category a line, then any attribute.

use std::fmt::{self, Write};

use langs_diagnostics::Source;
use langs_language::{Class, Lexeme};
use langs_syntax::TokenKind as _;

use crate::lexer::{LexedLine, kind_of, real_value};
use crate::runtime::real::{self, Style};
use crate::token::{LINE_END, TokenKind};

pub(crate) fn lexemes(source: &Source, lexed: &LexedLine) -> Vec<Lexeme> {
    let mut lexemes = Vec::with_capacity(lexed.tokens.len() + 1);
    for token in &lexed.tokens {
        lexemes.push(Lexeme { name: token.kind.category(), span: token.span });
    }
    if lexed.has_line_end {
        lexemes.push(Lexeme { name: LINE_END, span: source.span().after() });
    }
    lexemes
}

pub(crate) fn write(source: &Source, lexemes: &[Lexeme], out: &mut dyn Write) -> fmt::Result {
    for lexeme in lexemes {
        out.write_str(lexeme.name)?;
        let text = source.slice(lexeme.span);
        match kind_of(text) {
            Some(TokenKind::Integer) => {
                let first = text.find(|digit| digit != '0').unwrap_or(text.len() - 1);
                write!(out, " (valor: {})", &text[first..])?;
            }
            Some(TokenKind::Real) => {
                write!(out, " (valor: {})", real::text(real_value(text), Style::Python3))?;
            }
            Some(TokenKind::Name) => write!(out, " (lexema: {text})")?,
            Some(kind) if kind.class() == Class::Type => write!(out, " (nombre: {text})")?,
            Some(kind) if matches!(kind.category(), "oprel" | "opad" | "opmul") => {
                write!(out, " (operacion: {})", kind.spelling().unwrap_or(text))?;
            }
            _ => {}
        }
        out.write_char('\n')?;
    }
    Ok(())
}
