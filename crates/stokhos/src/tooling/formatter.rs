//! The one layout of a line. Only blanks and slips change, so the tokens are enough.

use std::borrow::Cow;

use langs_diagnostics::Source;
use langs_syntax::Kind;

use crate::lexer::{lex, respell};
use crate::token::{Tk, Token};

/// Lays out a line that parses.
pub(crate) fn format(source: &Source) -> String {
    let mut tokens = lex(source, false);
    // The only stray character in a good line is the no-break space.
    tokens.retain(|token| token.kind != Tk::Stray);
    let mut layout = Layout::default();
    for (index, &Token { kind, span }) in tokens.iter().enumerate() {
        let written = source.slice(span);
        let text = match kind {
            Tk::Number => respell(written).map_or(Cow::Borrowed(written), Cow::Owned),
            _ => kind.spelling().unwrap_or(written.trim_end()).into(),
        };
        layout.add(kind, &text, tokens.get(index + 1).map(|next| next.kind));
    }
    layout.line
}

#[derive(Default)]
struct Layout {
    line: String,
    /// Whether an operand has just ended. It tells `-x` from `a - x`, and how a quote or `[` acts.
    follows_operand: bool,
    /// For each open `[`, whether blanks go inside it: they do in an array that has elements.
    brackets: Vec<bool>,
}

impl Layout {
    fn add(&mut self, kind: Tk, text: &str, next: Option<Tk>) {
        let follows_operand = self.follows_operand;
        let (before, after, ends_operand) = match kind {
            Tk::Comment => (if self.line.is_empty() { "" } else { "  " }, "", false),
            Tk::Id if follows_operand => (" ", "", true),
            Tk::Id | Tk::Number | Tk::True | Tk::False | Tk::Num | Tk::Bool => ("", "", true),
            Tk::Quote => ("", "", follows_operand),
            Tk::OpenBracket => {
                let has_elements = !matches!(next, Some(Tk::Num | Tk::Bool | Tk::CloseBracket));
                let is_padded = has_elements && !follows_operand;
                self.brackets.push(is_padded);
                ("", if is_padded { " " } else { "" }, false)
            }
            Tk::CloseBracket => {
                (if self.brackets.pop() == Some(true) { " " } else { "" }, "", true)
            }
            Tk::ClosePar => ("", "", true),
            Tk::OpenPar | Tk::Semicolon => ("", "", false),
            Tk::Comma => ("", " ", false),
            _ if follows_operand => (" ", " ", false),
            _ => ("", "", false),
        };
        self.line.extend([before, text, after]);
        self.follows_operand = ends_operand;
    }
}
