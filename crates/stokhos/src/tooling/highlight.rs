//! Syntax colouring. It needs only the tokens, so it works on any text.

use langs_diagnostics::{Source, Span};
use langs_language::Class;

use crate::checker::functions::Function;
use crate::lexer;
use crate::token::{Token, TokenKind};

/// The class of each token. The name of a built-in function stands out where it is called.
pub(crate) fn highlight(source: &Source) -> Vec<(Span, Class)> {
    let tokens = lexer::scan(source, false);
    let mut classes = langs_syntax::highlight(&tokens);
    for (index, (span, class)) in classes.iter_mut().enumerate() {
        if is_call(&tokens, index) && Function::named(source.slice(*span)).is_some() {
            *class = Class::Function;
        }
    }
    classes
}

/// Whether the token at `index` is a name with an argument list after it.
pub(super) fn is_call(tokens: &[Token], index: usize) -> bool {
    match &tokens[index..] {
        [name, next, ..] => name.kind == TokenKind::Id && next.kind == TokenKind::OpenPar,
        _ => false,
    }
}
