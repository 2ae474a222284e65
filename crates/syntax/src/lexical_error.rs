//! Separates the tokens that a parser reads from the lexical errors and slips among them.

use langs_diagnostics::{Locale, Report, Source, Span, codes, quoted, say};
use langs_language::Class;

use crate::token::{Token, TokenKind};

const NO_BREAK_SPACE: &str = "\u{A0}";

/// A lexical error, or a slip, which is a lexical error only under `--strict`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LexicalError<K> {
    /// A token of the class [`Class::Invalid`], for the language to word.
    Invalid(Token<K>),
    /// A character such as `≤` where its ASCII spelling belongs.
    Slip {
        /// The character.
        span: Span,
        /// The spelling that it stands for.
        regular: &'static str,
    },
}

/// Screens the tokens for the parser: it removes the comments and the invalid tokens,
/// and gives the lexical errors and slips in source order.
///
/// A keyword or symbol written with a character that is not ASCII is a slip.
pub fn screen<K: TokenKind>(source: &Source, tokens: &mut Vec<Token<K>>) -> Vec<LexicalError<K>> {
    let mut errors = Vec::new();
    let may_slip = !source.text().is_ascii();
    tokens.retain(|&token| match token.kind.class() {
        Class::Comment => false,
        Class::Invalid => {
            errors.push(match source.slice(token.span) {
                NO_BREAK_SPACE => LexicalError::Slip { span: token.span, regular: " " },
                _ => LexicalError::Invalid(token),
            });
            false
        }
        _ => {
            if may_slip
                && let Some(regular) = token.kind.spelling()
                && !source.slice(token.span).is_ascii()
            {
                errors.push(LexicalError::Slip { span: token.span, regular });
            }
            true
        }
    });
    errors
}

impl<K> LexicalError<K> {
    /// Where it is.
    pub fn span(&self) -> Span {
        match self {
            Self::Invalid(Token { span, .. }) | Self::Slip { span, .. } => *span,
        }
    }

    /// Whether it stops the program.
    pub fn is_error(&self, strict: bool) -> bool {
        strict || matches!(self, Self::Invalid(_))
    }

    /// Words it. An invalid token is worded as a stray character.
    pub fn report(&self, source: &Source, strict: bool, locale: Locale) -> Report {
        let &Self::Slip { span, regular } = self else {
            return stray_character(source, self.span(), locale);
        };
        let meant = match regular {
            " " => locale.pick("an ordinary space", "un espacio normal").to_owned(),
            _ => quoted(regular),
        };
        let found = describe(source.slice(span), locale);
        let report = match strict {
            true => stray_character(source, span, locale),
            false => Report::new(
                &codes::SLIPPED_SPELLING,
                span,
                say!(locale, "{found} is read as {meant}", "{found} se lee como {meant}"),
            ),
        };
        report.help(say!(locale, "write {meant}", "escriba {meant}")).fix(span, regular)
    }
}

/// The error for a character that starts no token.
fn stray_character(source: &Source, span: Span, locale: Locale) -> Report {
    let text = source.slice(span);
    let found = describe(text, locale);
    let message = say!(locale, "unexpected character {found}", "carácter inesperado {found}");
    let report = Report::new(&codes::UNEXPECTED_CHARACTER, span, message)
        .label(locale.pick("not part of the language", "no forma parte del lenguaje"));
    match text.starts_with(char::is_alphabetic) {
        true => report.help(locale.pick(
            "names take only ASCII letters, with no accents",
            "los nombres solo llevan letras ASCII, sin tildes ni eñes",
        )),
        false => report,
    }
}

/// A character, with its code point if it could be taken for another.
fn describe(text: &str, locale: Locale) -> String {
    match text.chars().next() {
        _ if text == NO_BREAK_SPACE => {
            say!(locale, "U+00A0 (no-break space)", "U+00A0 (espacio de no separación)")
        }
        Some(character) if !character.is_ascii() && !character.is_alphabetic() => {
            format!("{} (U+{:04X})", quoted(text), u32::from(character))
        }
        _ => quoted(text),
    }
}
