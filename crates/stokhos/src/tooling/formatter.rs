//! The formatter, which gives a line its standard layout. It changes only blanks and slips,
//! so it works on the tokens and needs no tree.

use std::borrow::Cow;

use langs_diagnostics::Source;
use langs_syntax::TokenKind as _;

use crate::lexer::{regular_spelling, scan};
use crate::token::{Token, TokenKind};

/// Lays out a line that parses.
pub(super) fn format(source: &Source) -> String {
    let mut tokens = scan(source, false);
    // The only stray character in a line that parses is the no-break space.
    tokens.retain(|token| token.kind != TokenKind::Stray);
    let mut layout = Layout::default();
    for (index, &Token { kind, span }) in tokens.iter().enumerate() {
        let written = source.slice(span);
        let text = match kind {
            TokenKind::Number => {
                regular_spelling(written).map_or(Cow::Borrowed(written), Cow::Owned)
            }
            _ => kind.spelling().unwrap_or(written.trim_end()).into(),
        };
        layout.add(kind, &text, tokens.get(index + 1).map(|next| next.kind));
    }
    layout.line
}

#[derive(Default)]
struct Layout {
    line: String,
    /// Whether an operand has just ended. After one, a `-` is binary, a quote mark closes, and
    /// a `[` starts an index.
    follows_operand: bool,
    /// For each open `[`, whether blanks go inside it: they do in an array that has elements.
    brackets: Vec<bool>,
}

impl Layout {
    /// Appends a token, with the blanks that go before and after it.
    fn add(&mut self, kind: TokenKind, text: &str, next: Option<TokenKind>) {
        let follows_operand = self.follows_operand;
        let (before, after, ends_operand) = match kind {
            TokenKind::Comment => (if self.line.is_empty() { "" } else { "  " }, "", false),
            TokenKind::Id if follows_operand => (" ", "", true),
            TokenKind::Id
            | TokenKind::Number
            | TokenKind::True
            | TokenKind::False
            | TokenKind::Num
            | TokenKind::Bool => ("", "", true),
            TokenKind::Quote => ("", "", follows_operand),
            TokenKind::OpenBracket => {
                let has_elements = !matches!(
                    next,
                    Some(TokenKind::Num | TokenKind::Bool | TokenKind::CloseBracket)
                );
                let is_padded = has_elements && !follows_operand;
                self.brackets.push(is_padded);
                ("", if is_padded { " " } else { "" }, false)
            }
            TokenKind::CloseBracket => {
                (if self.brackets.pop() == Some(true) { " " } else { "" }, "", true)
            }
            TokenKind::ClosePar => ("", "", true),
            TokenKind::OpenPar | TokenKind::Semicolon => ("", "", false),
            TokenKind::Comma => ("", " ", false),
            _ if follows_operand => (" ", " ", false),
            _ => ("", "", false),
        };
        self.line.extend([before, text, after]);
        self.follows_operand = ends_operand;
    }
}
