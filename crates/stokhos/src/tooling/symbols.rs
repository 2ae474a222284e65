//! Definitions and uses of names, for editors.
//!
//! There is one scope, so the tokens are enough, and a line need not parse.

use std::collections::HashMap;

use langs_diagnostics::{Source, Span};
use langs_language::Symbols;
use langs_syntax::sift;

use crate::checker::functions::Function;
use crate::lexer::{is_call, lex};
use crate::tooling::plot;
use crate::token::{Tk, Token};

#[derive(Default)]
pub(crate) struct Names {
    definitions: HashMap<String, Definition>,
    /// How many of the recorded definitions a `reset()` has ended.
    ended: usize,
}

struct Definition {
    span: Span,
    /// If its line has an error, a later definition takes the name over.
    is_sound: bool,
}

impl Names {
    pub(crate) fn record(&mut self, source: &Source, is_sound: bool, symbols: &mut Symbols) {
        let tokens = tokens(source);
        let kinds: Vec<_> = tokens.iter().take(4).map(|token| token.kind).collect();
        let type_length = match kinds[..] {
            [Tk::Num | Tk::Bool, Tk::Id, ..] => 1,
            [Tk::OpenBracket, Tk::Num | Tk::Bool, Tk::CloseBracket, Tk::Id] => 3,
            _ => return self.refer(source, &tokens, symbols),
        };
        let (declared, rest) = tokens.split_at(type_length);
        let (span, name) = (rest[0].span, source.slice(rest[0].span));
        if Function::reserves(name)
            || self.definitions.get(name).is_some_and(|first| first.is_sound)
        {
            return self.refer(source, rest, symbols);
        }
        self.refer(source, &rest[1..], symbols);
        let type_name: String = declared.iter().map(|token| source.slice(token.span)).collect();
        symbols.define(span, type_name, Span::new(source.span().end() + 1, usize::MAX));
        self.definitions.insert(name.to_owned(), Definition { span, is_sound });
    }

    /// Records the names that a `.plot` uses, so that renaming reaches them.
    pub(crate) fn record_command(&self, source: &Source, symbols: &mut Symbols) {
        let Some(argument) = source.text().trim_start().strip_prefix(".plot ") else { return };
        let end = source.span().end();
        let (expression, _) =
            plot::split(source, Span::new(end - argument.trim_start().len(), end));
        let mut tokens = tokens(source);
        tokens.retain(|token| expression.range().contains(&token.span.start()));
        self.refer(source, &tokens, symbols);
    }

    /// Ends every name at `offset`, where a `reset()` stands.
    pub(crate) fn end_all(&mut self, offset: usize, symbols: &mut Symbols) {
        for definition in symbols.definitions.iter_mut().skip(self.ended) {
            definition.visible = Span::new(definition.visible.start(), offset);
        }
        *self = Self { definitions: HashMap::new(), ended: symbols.definitions.len() };
    }

    fn refer(&self, source: &Source, tokens: &[Token], symbols: &mut Symbols) {
        for (index, token) in tokens.iter().enumerate() {
            if token.kind == Tk::Id
                && !is_call(tokens, index)
                && let Some(definition) = self.definitions.get(source.slice(token.span))
            {
                symbols.refer(token.span, definition.span);
            }
        }
    }
}

fn tokens(source: &Source) -> Vec<Token> {
    let mut tokens = lex(source, false);
    sift(source, &mut tokens);
    tokens
}
