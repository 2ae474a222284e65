//! Records the definitions and the uses of names, for editors.
//!
//! There is one scope, so the tokens are enough, and a line need not parse.

use std::collections::HashMap;

use langs_diagnostics::{Source, Span};
use langs_language::Symbols;

use super::highlight::is_call;
use super::plot;
use crate::checker::functions::Function;
use crate::lexer;
use crate::token::{Token, TokenKind};

#[derive(Default)]
pub(super) struct SymbolRecorder {
    /// The definitions since the last `reset()`, by name.
    definitions: HashMap<String, Definition>,
    /// How many definitions had been recorded at the last `reset()`.
    recorded_before_reset: usize,
}

struct Definition {
    span: Span,
    /// Whether its line has no error. If it has one, a later definition takes the name over.
    is_valid: bool,
}

impl SymbolRecorder {
    pub(super) fn record_line(&mut self, source: &Source, is_valid: bool, symbols: &mut Symbols) {
        let tokens = tokens(source);
        let Some(name_index) = index_of_defined_name(&tokens) else {
            return self.record_uses(source, &tokens, symbols);
        };
        let span = tokens[name_index].span;
        let name = source.slice(span);
        let is_taken = self.definitions.get(name).is_some_and(|earlier| earlier.is_valid);
        if is_taken || Function::is_reserved(name) {
            return self.record_uses(source, &tokens[name_index..], symbols);
        }
        self.record_uses(source, &tokens[name_index + 1..], symbols);

        let type_name: String =
            tokens[..name_index].iter().map(|token| source.slice(token.span)).collect();
        let from_next_line = Span::new(source.span().end() + 1, usize::MAX);
        symbols.define(span, type_name, from_next_line);
        self.definitions.insert(name.to_owned(), Definition { span, is_valid });
    }

    /// Records the names that a `.plot` uses, so that renaming reaches them.
    pub(super) fn record_command(&self, source: &Source, symbols: &mut Symbols) {
        let Some(argument) = source.text().trim_start().strip_prefix(".plot ") else { return };
        let end = source.span().end();
        let argument = Span::new(end - argument.trim_start().len(), end);
        let (expression, _) = plot::split_argument(source, argument);
        let mut tokens = tokens(source);
        tokens.retain(|token| expression.range().contains(&token.span.start()));
        self.record_uses(source, &tokens, symbols);
    }

    /// Ends the scope of every name at `offset`, where a `reset()` stands.
    pub(super) fn record_reset(&mut self, offset: usize, symbols: &mut Symbols) {
        for definition in symbols.definitions.iter_mut().skip(self.recorded_before_reset) {
            definition.visible = Span::new(definition.visible.start(), offset);
        }
        self.definitions = HashMap::new();
        self.recorded_before_reset = symbols.definitions.len();
    }

    fn record_uses(&self, source: &Source, tokens: &[Token], symbols: &mut Symbols) {
        for (index, token) in tokens.iter().enumerate() {
            if token.kind == TokenKind::Id
                && !is_call(tokens, index)
                && let Some(definition) = self.definitions.get(source.slice(token.span))
            {
                symbols.refer(token.span, definition.span);
            }
        }
    }
}

/// Where the name is, if the line starts like a definition: with a type and a name.
fn index_of_defined_name(tokens: &[Token]) -> Option<usize> {
    use TokenKind::{Bool, CloseBracket, Id, Num, OpenBracket};
    let kinds: Vec<_> = tokens.iter().take(4).map(|token| token.kind).collect();
    match kinds[..] {
        [Num | Bool, Id, ..] => Some(1),
        [OpenBracket, Num | Bool, CloseBracket, Id] => Some(3),
        _ => None,
    }
}

/// The tokens of a line, whatever lexical errors it has.
fn tokens(source: &Source) -> Vec<Token> {
    let mut tokens = lexer::scan(source, false);
    langs_syntax::screen(source, &mut tokens);
    tokens
}
