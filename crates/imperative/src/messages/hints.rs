//! Guesses the repair for the lexical and syntax errors that both languages meet.

use langs_diagnostics::{Locale, Report, Source, Span, quoted, say};
use langs_language::Class;
use langs_syntax::{Token, Unexpected, Wanted};

use super::constructs::A_NAME;
use crate::token::Vocabulary;

/// What a language adds to the reports of lexical and syntax errors.
pub struct Hints<K: Vocabulary> {
    pub(super) closer: K,
    pub(super) is_opener: fn(K) -> bool,
    pub(super) on_token: fn(Token<K>, &Source, Locale) -> Option<Report>,
    pub(super) on_stray_character: fn(Report, &Source, Locale) -> Report,
    pub(super) on_syntax_error: fn(Report, &Unexpected<K>, &Source, Locale) -> Report,
    pub(super) on_slip: fn(K::Remark, Span, &Source, Locale) -> Report,
}

impl<K: Vocabulary> Hints<K> {
    /// Gathers a language's hints.
    ///
    /// - `closer` is the keyword that closes a construct, and `is_opener` says which need one.
    /// - `on_token` gives a warning if a valid token is a slip of the language's own.
    /// - `on_stray_character` and `on_syntax_error` add advice to the report of an error.
    /// - `on_slip` words a slip that the parser pointed out, as a warning.
    pub const fn new(
        closer: K,
        is_opener: fn(K) -> bool,
        on_token: fn(Token<K>, &Source, Locale) -> Option<Report>,
        on_stray_character: fn(Report, &Source, Locale) -> Report,
        on_syntax_error: fn(Report, &Unexpected<K>, &Source, Locale) -> Report,
        on_slip: fn(K::Remark, Span, &Source, Locale) -> Report,
    ) -> Self {
        Self { closer, is_opener, on_token, on_stray_character, on_syntax_error, on_slip }
    }
}

/// Operators of other languages, and what they are here.
const FOREIGN_OPERATORS: [(&str, &str); 12] = [
    ("!=", "/="),
    ("&&", "/\\"),
    ("||", "\\/"),
    ("==", "="),
    ("<>", "/="),
    ("=<", "<="),
    ("=>", ">="),
    ("!", "~"),
    ("and", "/\\"),
    ("or", "\\/"),
    ("not", "~"),
    ("mod", "%"),
];

/// Adds advice to the report of a character that starts no token.
pub(super) fn on_stray_character(report: Report, source: &Source, locale: Locale) -> Report {
    let span = report.span;
    if source.slice(span) == "$" {
        return report.help(locale.pick(
            "a comment is `$$ ...` or `$- ... -$`",
            "un comentario es `$$ ...` o `$- ... -$`",
        ));
    }
    let with_next = Span::new(span.start(), span.end() + 1);
    let with_previous = Span::new(span.start().saturating_sub(1), span.end());
    on_foreign_operator(report, [with_next, span, with_previous], source, locale)
}

/// Adds advice to the report of a token that the grammar does not allow where it is.
pub(super) fn on_syntax_error<K: Vocabulary>(
    report: Report,
    error: &Unexpected<K>,
    tokens: &[Token<K>],
    source: &Source,
    hints: &Hints<K>,
    locale: Locale,
) -> Report {
    let previous = previous_span(error);
    let places = [previous.to(error.span), error.span, previous];
    let mut report = on_foreign_operator(report, places, source, locale);
    if report.help.is_some() {
        return report;
    }
    if let Some((span, keyword)) = misspelt_keyword(error, source, hints.closer) {
        if span != error.span {
            let label = locale.pick("not a keyword", "no es una palabra reservada");
            report = report.related(span, label);
        }
        return langs_scope::did_you_mean(report, span, Some(keyword), locale);
    }
    match (error.wanted, error.found) {
        (Some(Wanted::Token(wanted)), _) if wanted == hints.closer => {
            on_missing_closer(report, error, tokens, source, hints, locale)
        }
        (Some(Wanted::Token(wanted)), _) if wanted == K::CLOSE => report
            .help(locale.pick("add the missing `)`", "añada el `)` que falta"))
            .fix(previous.after(), ")"),
        (Some(Wanted::End), Some(found)) => {
            on_text_after_program(report, error, found, tokens, hints.closer, locale)
        }
        (Some(Wanted::Named(wanted)), Some(found)) if *wanted == A_NAME && is_word(found.kind) => {
            let word = quoted(source.slice(found.span));
            report.help(say!(
                locale,
                "{word} is reserved, so choose another name",
                "{word} es una palabra reservada; elija otro nombre"
            ))
        }
        _ => report,
    }
}

fn on_missing_closer<K: Vocabulary>(
    report: Report,
    error: &Unexpected<K>,
    tokens: &[Token<K>],
    source: &Source,
    hints: &Hints<K>,
    locale: Locale,
) -> Report {
    let spelling = hints.closer.spelling().unwrap_or_default();
    let closer = quoted(spelling);
    let report =
        report.help(say!(locale, "add the missing {closer}", "añada el {closer} que falta"));
    if error.found.is_none()
        && let Some(opener) = construct_left_open(tokens, source, hints)
        && error.within.is_none_or(|(_, start)| start != opener)
    {
        let label = say!(
            locale,
            "by its indentation, this lacks its {closer}",
            "por su sangría, a esto le falta su {closer}"
        );
        return report.related(opener, label);
    }
    report.fix(previous_span(error).after(), format!("\n{spelling}"))
}

fn on_text_after_program<K: Vocabulary>(
    report: Report,
    error: &Unexpected<K>,
    found: Token<K>,
    tokens: &[Token<K>],
    closer: K,
    locale: Locale,
) -> Report {
    if found.kind.class() == Class::Punctuation && tokens.last() == Some(&found) {
        let help =
            locale.pick("nothing follows it, so remove it", "no le sigue nada, así que quítelo");
        return report.help(help).fix(found.span, "");
    }
    if found.kind == closer || error.previous.is_some_and(|previous| previous.kind == closer) {
        let closer = quoted(closer.spelling().unwrap_or_default());
        return report.help(say!(
            locale,
            "the program has already ended: look for one {closer} too many",
            "el programa ya terminó: busque un {closer} de más"
        ));
    }
    report
}

/// Gives the right spelling if one of the places holds another language's operator.
fn on_foreign_operator(
    report: Report,
    places: [Span; 3],
    source: &Source,
    locale: Locale,
) -> Report {
    for span in places {
        for (foreign, regular) in FOREIGN_OPERATORS {
            if source.slice(span) == foreign {
                let help = say!(
                    locale,
                    "`{foreign}` is written `{regular}`",
                    "`{foreign}` se escribe `{regular}`"
                );
                return report.help(help).fix(span, regular);
            }
        }
    }
    report
}

/// The place of a name at or just before an error that looks like a misspelt keyword,
/// and the keyword that was meant.
pub(super) fn misspelt_keyword<K: Vocabulary>(
    error: &Unexpected<K>,
    source: &Source,
    closer: K,
) -> Option<(Span, &'static str)> {
    // The keywords that the grammar wants here, each in backquotes, if it wants particular ones.
    let wanted = match error.wanted {
        Some(Wanted::Token(kind)) if is_word(kind) => kind.spelling().map(quoted),
        Some(Wanted::Named(phrase)) if phrase.0.contains('`') => Some(phrase.0.to_owned()),
        _ => None,
    };
    let previous = if wanted.is_none() { error.previous } else { None };
    for suspect in [error.found, previous] {
        if let Some(token) = suspect
            && token.kind == K::NAME
            && let Some(meant) = keyword_like(source.slice(token.span), wanted.as_deref(), closer)
        {
            return Some((token.span, meant));
        }
    }
    None
}

/// The keyword that `word` stands for in another language, in another case or with a typing error.
fn keyword_like<K: Vocabulary>(
    word: &str,
    wanted: Option<&str>,
    closer: K,
) -> Option<&'static str> {
    let fits = |keyword: &str| wanted.is_none_or(|wanted| wanted.contains(&format!("`{keyword}`")));
    let translation = match word {
        "done" | "en" | "fi" | "od" | "endif" | "endwhile" => closer.spelling(),
        "begin" => Some("execute"),
        "elif" | "elsif" | "elseif" => Some("else if"),
        _ => None,
    };
    if translation.is_some_and(fits) {
        return translation;
    }
    let mut candidates = Vec::new();
    for &(kind, keyword, _) in K::FIXED {
        if !is_word(kind) {
            continue;
        }
        if keyword.eq_ignore_ascii_case(word) {
            return Some(keyword);
        }
        if fits(keyword) {
            candidates.push(keyword);
        }
    }
    langs_scope::closest(word, candidates)
}

/// The first construct whose closer is indented less than its opener. That closer was
/// probably meant for an outer construct, so this is the one that lacks its own.
fn construct_left_open<K: Vocabulary>(
    tokens: &[Token<K>],
    source: &Source,
    hints: &Hints<K>,
) -> Option<Span> {
    let mut line = 0;
    let mut indent = 0;
    let mut open = Vec::new();
    for token in tokens {
        let place = source.place(token.span.start());
        if place.line != line {
            line = place.line;
            indent = place.column;
        }
        if (hints.is_opener)(token.kind) {
            open.push((token.span, indent));
        } else if token.kind == hints.closer
            && let Some((opener, opener_indent)) = open.pop()
            && indent < opener_indent
        {
            return Some(opener);
        }
    }
    None
}

/// The place of the token before an error, or of the error itself if it is at the first token.
fn previous_span<K>(error: &Unexpected<K>) -> Span {
    match &error.previous {
        Some(previous) => previous.span,
        None => error.span,
    }
}

/// Whether a kind of token is a reserved word.
fn is_word<K: Vocabulary>(kind: K) -> bool {
    matches!(kind.class(), Class::Keyword | Class::Type | Class::Constant)
}
