//! The token listing of `-l`: a category a line, then any attribute.

use std::fmt::{self, Write};

use langs_diagnostics::Source;
use langs_language::Lexeme;
use langs_syntax::TokenKind as _;

use crate::lexer::{self, LexedLine};
use crate::runtime::real::{self, Style};
use crate::token::LINE_END;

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
        match lexeme.name {
            "entero" => {
                let digits = text.trim_start_matches('0');
                write!(out, " (valor: {})", if digits.is_empty() { "0" } else { digits })?;
            }
            "real" => {
                write!(out, " (valor: {})", real::text(lexer::real_value(text), Style::Python3))?
            }
            "id" => write!(out, " (lexema: {text})")?,
            "tipo" => write!(out, " (nombre: {text})")?,
            "oprel" | "opad" | "opmul" => write!(out, " (operacion: {})", regular_spelling(text))?,
            _ => {}
        }
        out.write_char('\n')?;
    }
    Ok(())
}

/// An operator as it should be written: `<=` for the slip `≤`.
fn regular_spelling(operator: &str) -> &str {
    if operator.is_ascii() {
        return operator;
    }
    match lexer::scan(&Source::new("", operator))[..] {
        [token] => token.kind.spelling().unwrap_or(operator),
        _ => operator,
    }
}
