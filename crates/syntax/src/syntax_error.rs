//! The syntax errors that every parser can find, and their wording.

use langs_diagnostics::{Locale, Phrase, Report, Source, Span, codes, quoted, say};

use crate::token::{Token, TokenKind};

/// How deep brackets, blocks, and prefix or right-associative operators may nest, in all.
pub const NESTING_LIMIT: usize = 1000;

/// What a parser found wrong, or worth a remark.
#[derive(Clone, Copy, Debug)]
pub enum SyntaxError<K: TokenKind> {
    /// The grammar does not allow this token here.
    Unexpected(Unexpected<K>),
    /// This token opens a level past [`NESTING_LIMIT`].
    TooDeep(Span),
    /// The language's own parser pointed this out.
    Remark(K::Remark, Span),
}

/// A token, or the end of the input, where the grammar wants something else.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Unexpected<K> {
    /// The token; `None` at the end of the input.
    pub found: Option<Token<K>>,
    /// The token before it.
    pub previous: Option<Token<K>>,
    /// The token's span, or the empty span after the last token.
    pub span: Span,
    /// What had to come.
    pub wanted: Option<Wanted<K>>,
    /// The innermost construct being read, and its first token.
    pub within: Option<(&'static Phrase, Span)>,
}

/// What had to come next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted<K> {
    /// One token.
    Token(K),
    /// Something that [`named`](crate::named) describes.
    Named(&'static Phrase),
    /// Nothing more.
    End,
}

impl<K: TokenKind> SyntaxError<K> {
    /// Where it is.
    pub fn span(&self) -> Span {
        match self {
            Self::Unexpected(Unexpected { span, .. })
            | Self::TooDeep(span)
            | Self::Remark(_, span) => *span,
        }
    }
}

/// The error for a level of nesting past the limit.
pub fn too_deep(span: Span, locale: Locale) -> Report {
    let message = say!(
        locale,
        "this is nested deeper than the limit of {NESTING_LIMIT} levels",
        "esto supera el límite de {NESTING_LIMIT} niveles de anidamiento"
    );
    Report::new(&codes::TOO_DEEP, span, message)
        .label(locale.pick("one level too many", "un nivel de más"))
        .help(locale.pick("keep a part in a variable", "guarde una parte en una variable"))
}

impl<K: TokenKind> Unexpected<K> {
    /// Words it. `end` names the end of the input: "the end of the line".
    pub fn report(&self, source: &Source, end: &Phrase, locale: Locale) -> Report {
        let end = end.get(locale);
        let found = self.found.map_or(end.to_owned(), |token| quoted(source.slice(token.span)));
        let wanted = match self.wanted {
            Some(Wanted::Token(kind)) => kind.spelling().map(quoted),
            Some(Wanted::Named(name)) => Some(name.get(locale).to_owned()),
            Some(Wanted::End) => Some(end.to_owned()),
            None => None,
        };
        let construct = self.within.map(|(construct, _)| construct.get(locale));
        // "An expression in this expression" would say nothing more than "an expression".
        let noun = |phrase: &str| phrase.rsplit(' ').next().map(str::to_owned);
        let place = match construct {
            Some(name) if noun(name) != wanted.as_deref().and_then(noun) => {
                say!(locale, " in {name}", " en {name}")
            }
            _ => String::new(),
        };
        let (message, label) = match wanted {
            Some(wanted) => (
                say!(
                    locale,
                    "expected {wanted}{place}, but found {found}",
                    "se esperaba {wanted}{place}, pero se encontró {found}"
                ),
                say!(locale, "expected {wanted}", "se esperaba {wanted}"),
            ),
            None => (
                say!(locale, "did not expect {found}{place}", "no se esperaba {found}{place}"),
                say!(locale, "unexpected", "inesperado"),
            ),
        };
        let report = Report::new(&codes::UNEXPECTED_TOKEN, self.span, message).label(label);
        match construct.zip(self.within) {
            Some((name, (_, start))) => report.related(
                start,
                say!(locale, "start of {name}", "inicio de {name}").replace("de el ", "del "),
            ),
            None => report,
        }
    }
}
