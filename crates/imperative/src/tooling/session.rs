//! What the sessions of both languages do alike, apart from running a source.

use langs_diagnostics::{Locale, Source, say};
use langs_language::{Failure, Lexeme, Variable};
use langs_syntax::{LexicalError, SyntaxError, Token, screen};

use crate::token::Vocabulary;
use crate::{Declared, Reporter};

/// The tokens as `--tokens` lists them, unless there is a lexical error among them.
/// `listed_name` gives the course's name for a kind of token.
pub fn list_tokens<K: Vocabulary>(
    mut tokens: Vec<Token<K>>,
    listed_name: fn(K) -> &'static str,
    mut reporter: Reporter<K>,
) -> Result<Vec<Lexeme>, Failure> {
    reporter.lexical_errors(&mut tokens);
    if reporter.has_errors() {
        return Err(Failure::Refused);
    }
    let mut lexemes = Vec::with_capacity(tokens.len());
    for token in tokens {
        lexemes.push(Lexeme { name: listed_name(token.kind), span: token.span });
    }
    Ok(lexemes)
}

/// Whether a REPL entry is right as far as it goes, but stops too soon. That is so if its
/// first error is an unclosed comment, or is one that `parse` finds at the end of the input.
pub fn is_unfinished<K: Vocabulary, T>(
    source: &Source,
    mut tokens: Vec<Token<K>>,
    parse: impl FnOnce(&mut Vec<Token<K>>) -> (Option<T>, Vec<SyntaxError<K>>),
) -> bool {
    for error in screen(source, &mut tokens) {
        if let LexicalError::Invalid(token) = error {
            return token.kind == K::UNCLOSED_COMMENT;
        }
    }
    let (_, errors) = parse(&mut tokens);
    for error in errors {
        match error {
            SyntaxError::Remark(..) => {}
            SyntaxError::TooDeep(_) => return false,
            SyntaxError::Unexpected(error) => return error.found.is_none(),
        }
    }
    false
}

impl Declared {
    /// Its row in `.vars`.
    pub fn row(&self, value: Option<String>, locale: Locale) -> Variable {
        let state = value.unwrap_or_else(|| say!(locale, "no value", "sin valor"));
        Variable { name: self.name.text.to_string(), type_name: self.type_name.to_owned(), state }
    }
}
