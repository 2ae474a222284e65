//! Syntax errors: what chumsky carries while it parses, and their wording.
//!
//! At one place a parser tries its optional continuations first and what it
//! cannot do without last. So of all that was expected there only the last is
//! kept, and a message names one thing instead of listing twenty tokens.

use chumsky::error::LabelError;
use chumsky::span::SimpleSpan;
use chumsky::util::MaybeRef;
use chumsky::{DefaultExpected, error};
use langs_diagnostics::{Locale, Phrase, Report, Source, Span, codes, quoted, say};

use crate::{Kind, NESTING_LIMIT, Token, Tokens};

/// What a parser found wrong, or worth a remark.
#[derive(Clone, Copy, Debug)]
pub enum SyntaxError<K: Kind> {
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

#[derive(Clone, Copy)]
pub(crate) enum Label<K> {
    Wanted(Wanted<K>),
    Within(&'static Phrase),
}

/// chumsky's error. It is made at every failed alternative, so it allocates nothing.
#[derive(Clone, Copy, Debug)]
pub struct Mistake<K: Kind>(Fault<K>);

/// Places are indices of tokens.
#[derive(Clone, Copy, Debug)]
enum Fault<K: Kind> {
    Unexpected { at: u32, wanted: Option<Wanted<K>>, within: Option<(&'static Phrase, u32)> },
    TooDeep { at: u32 },
    Remark(K::Remark, Span),
}

impl<K: Kind> Mistake<K> {
    /// The error for `try_map` to fail with, when the language words it itself.
    pub fn remark(remark: K::Remark, span: Span) -> Self {
        Self(Fault::Remark(remark, span))
    }

    pub(crate) fn too_deep(at: usize) -> Self {
        Self(Fault::TooDeep { at: at as u32 })
    }

    #[inline]
    fn unexpected(span: SimpleSpan, wanted: Option<Wanted<K>>) -> Self {
        Self(Fault::Unexpected { at: span.start as u32, wanted, within: None })
    }

    pub(crate) fn locate(self, source: &Source, tokens: &[Token<K>]) -> SyntaxError<K> {
        let end = tokens.last().map_or(source.span().before(), |last| last.span.after());
        let token = |index: u32| tokens.get(index as usize).copied();
        let span = |index: u32| token(index).map_or(end, |token| token.span);
        match self.0 {
            Fault::Unexpected { at, wanted, within } => SyntaxError::Unexpected(Unexpected {
                found: token(at),
                previous: at.checked_sub(1).and_then(token),
                span: span(at),
                wanted,
                within: within.map(|(construct, start)| (construct, span(start))),
            }),
            Fault::TooDeep { at } => SyntaxError::TooDeep(span(at.saturating_sub(1))),
            Fault::Remark(remark, span) => SyntaxError::Remark(remark, span),
        }
    }
}

impl<K: Kind> error::Error<'static, Tokens<K>> for Mistake<K> {
    #[inline]
    fn merge(self, later: Self) -> Self {
        match (self.0, later.0) {
            (Fault::TooDeep { .. } | Fault::Remark(..), _) => self,
            (_, Fault::Unexpected { wanted: None, .. }) => self,
            _ => later,
        }
    }
}

impl<K: Kind> LabelError<'static, Tokens<K>, DefaultExpected<'static, Token<K>>> for Mistake<K> {
    #[inline]
    fn expected_found<E: IntoIterator<Item = DefaultExpected<'static, Token<K>>>>(
        expected: E,
        _found: Option<MaybeRef<'static, Token<K>>>,
        span: SimpleSpan,
    ) -> Self {
        let wants_end = expected.into_iter().any(|e| matches!(e, DefaultExpected::EndOfInput));
        Self::unexpected(span, wants_end.then_some(Wanted::End))
    }
}

impl<K: Kind> LabelError<'static, Tokens<K>, Label<K>> for Mistake<K> {
    fn expected_found<E: IntoIterator<Item = Label<K>>>(
        _expected: E,
        _found: Option<MaybeRef<'static, Token<K>>>,
        span: SimpleSpan,
    ) -> Self {
        Self::unexpected(span, None)
    }

    #[inline]
    fn label_with(&mut self, label: Label<K>) {
        if let (Fault::Unexpected { wanted, .. }, Label::Wanted(label)) = (&mut self.0, label) {
            *wanted = Some(label);
        }
    }

    #[inline]
    fn in_context(&mut self, label: Label<K>, span: SimpleSpan) {
        if let (Fault::Unexpected { within, .. }, Label::Within(construct)) = (&mut self.0, label) {
            within.get_or_insert((construct, span.start as u32));
        }
    }
}

impl<K: Kind> SyntaxError<K> {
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

impl<K: Kind> Unexpected<K> {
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
        let place =
            construct.map_or(String::new(), |name| say!(locale, " in {name}", " en {name}"));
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
