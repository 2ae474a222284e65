//! The token listing of `-l`: a category a line, then any attribute.

use std::fmt::{self, Write};

use langs_diagnostics::Source;
use langs_language::Lexeme;

use crate::lexer::kind_of;
use crate::runtime::real::{self, Style};
use crate::token::{Kind, LINE_END, Token};

pub(crate) fn lexemes(source: &Source, tokens: &[Token], has_line_end: bool) -> Vec<Lexeme> {
    let line_end = has_line_end.then(|| Lexeme { name: LINE_END, span: source.span().after() });
    let lexemes =
        tokens.iter().map(|token| Lexeme { name: token.kind.category(), span: token.span });
    lexemes.chain(line_end).collect()
}

pub(crate) fn write(source: &Source, lexemes: &[Lexeme], out: &mut dyn Write) -> fmt::Result {
    for lexeme in lexemes {
        out.write_str(lexeme.name)?;
        let text = source.slice(lexeme.span);
        match kind_of(text) {
            Some(Kind::Integer) => {
                let first = text.find(|digit| digit != '0').unwrap_or(text.len() - 1);
                write!(out, " (valor: {})", &text[first..])?;
            }
            Some(Kind::Real) => {
                write!(out, " (valor: {})", real::text(real::parse(text), Style::Python3))?;
            }
            Some(Kind::Name) => write!(out, " (lexema: {text})")?,
            Some(Kind::Type(_)) => write!(out, " (nombre: {text})")?,
            Some(Kind::Operator(operator)) => write!(out, " (operacion: {})", operator.spelling())?,
            _ => {}
        }
        out.write_char('\n')?;
    }
    Ok(())
}
