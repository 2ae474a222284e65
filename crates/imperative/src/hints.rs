//! Guesses the repair for the lexical and syntax errors that both languages meet.

use langs_diagnostics::{Locale, Report, Source, Span, quoted, say};
use langs_language::Class;
use langs_syntax::{Token, Unexpected, Wanted};

use crate::codes;
use crate::front::Dialect;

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

pub(crate) fn unclosed_comment(span: Span, locale: Locale) -> Report {
    let message = locale.pick("this comment is never closed", "este comentario nunca se cierra");
    Report::new(&codes::UNCLOSED_COMMENT, Span::new(span.start(), span.start() + 2), message)
        .label(locale.pick("it runs to the end of the file", "llega hasta el final del archivo"))
        .help(locale.pick("close it with `-$`", "ciérrelo con `-$`"))
}

pub(crate) fn on_stray(report: Report, source: &Source, locale: Locale) -> Report {
    let span = report.span;
    let with_next = Span::new(span.start(), span.end() + 1);
    let with_previous = Span::new(span.start().saturating_sub(1), span.end());
    match source.slice(span) {
        "$" => report.help(locale.pick(
            "a comment is `$$ ...` or `$- ... -$`",
            "un comentario es `$$ ...` o `$- ... -$`",
        )),
        _ => respell(report, [with_next, span, with_previous], source, locale),
    }
}

pub(crate) fn on_syntax<K: Dialect>(
    report: Report,
    error: &Unexpected<K>,
    tokens: &[Token<K>],
    source: &Source,
    locale: Locale,
) -> Report {
    let previous = error.previous.map_or(error.span, |previous| previous.span);
    let report = respell(report, [previous.to(error.span), error.span, previous], source, locale);
    if report.help.is_some() {
        return report;
    }
    if let Some((span, keyword)) = misspelt_keyword(error, source) {
        let label = locale.pick("not a keyword", "no es una palabra reservada");
        let report = if span == error.span { report } else { report.related(span, label) };
        return langs_scope::did_you_mean(report, span, Some(keyword), locale);
    }
    let closer = quoted(K::CLOSER.spelling().unwrap_or_default());
    match (error.wanted, error.found) {
        (Some(Wanted::Token(wanted)), found) if wanted == K::CLOSER => {
            let report = report.help(say!(
                locale,
                "add the missing {closer}",
                "añada el {closer} que falta"
            ));
            match found.is_none().then(|| left_open(tokens, source)).flatten() {
                Some(span) if error.within.is_none_or(|(_, start)| start != span) => report
                    .related(
                        span,
                        say!(
                            locale,
                            "by its indentation, this lacks its {closer}",
                            "por su sangría, a esto le falta su {closer}"
                        ),
                    ),
                _ => report.fix(
                    previous.after(),
                    format!("\n{}", K::CLOSER.spelling().unwrap_or_default()),
                ),
            }
        }
        (Some(Wanted::Token(wanted)), _) if wanted == K::CLOSE => report
            .help(locale.pick("add the missing `)`", "añada el `)` que falta"))
            .fix(previous.after(), ")"),
        (Some(Wanted::End), Some(found))
            if found.kind.class() == Class::Punctuation && tokens.last() == Some(&found) =>
        {
            report
                .help(
                    locale.pick(
                        "nothing follows it, so remove it",
                        "no le sigue nada, así que quítelo",
                    ),
                )
                .fix(found.span, "")
        }
        (Some(Wanted::End), Some(found))
            if found.kind == K::CLOSER
                || error.previous.is_some_and(|last| last.kind == K::CLOSER) =>
        {
            report.help(say!(
                locale,
                "the program has already ended: look for one {closer} too many",
                "el programa ya terminó: busque un {closer} de más"
            ))
        }
        (Some(Wanted::Named(wanted)), Some(found))
            if wanted.0 == "a name" && is_word(found.kind) =>
        {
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

/// The name at or just before an error, if it looks like a keyword typed wrong.
pub(crate) fn misspelt_keyword<K: Dialect>(
    error: &Unexpected<K>,
    source: &Source,
) -> Option<(Span, &'static str)> {
    let wanted = match error.wanted {
        Some(Wanted::Token(kind)) if is_word(kind) => kind.spelling().map(quoted),
        Some(Wanted::Named(phrase)) if phrase.0.contains('`') => Some(phrase.0.to_owned()),
        _ => None,
    };
    // Where the grammar wants certain words, no other would help.
    let fits =
        |word: &&str| wanted.as_ref().is_none_or(|wanted| wanted.contains(&format!("`{word}`")));
    let previous = error.previous.filter(|_| wanted.is_none());
    [error.found, previous].into_iter().flatten().filter(|token| token.kind == K::NAME).find_map(
        |name| {
            let word = source.slice(name.span);
            let keywords = K::FIXED.iter().filter(|row| is_word(row.0)).map(|row| row.1);
            let meant = match word {
                "done" | "en" | "fi" | "od" | "endif" | "endwhile" => K::CLOSER.spelling(),
                "begin" => Some("execute"),
                "elif" | "elsif" | "elseif" => Some("else if"),
                _ => None,
            };
            let in_other_case = keywords.clone().find(|keyword| keyword.eq_ignore_ascii_case(word));
            Some((
                name.span,
                meant
                    .filter(fits)
                    .or(in_other_case)
                    .or_else(|| langs_scope::closest(word, keywords.filter(fits)))?,
            ))
        },
    )
}

fn is_word<K: Dialect>(kind: K) -> bool {
    matches!(kind.class(), Class::Keyword | Class::Type | Class::Constant)
}

/// Gives the right spelling if one of the places holds another language's operator.
fn respell(
    report: Report,
    places: impl IntoIterator<Item = Span>,
    source: &Source,
    locale: Locale,
) -> Report {
    let found = places.into_iter().find_map(|span| {
        FOREIGN_OPERATORS
            .iter()
            .find(|(foreign, _)| *foreign == source.slice(span))
            .map(|row| (span, row))
    });
    let Some((span, (foreign, regular))) = found else { return report };
    report
        .help(say!(
            locale,
            "`{foreign}` is written `{regular}`",
            "`{foreign}` se escribe `{regular}`"
        ))
        .fix(span, *regular)
}

/// The first construct whose closer is indented less than itself: that closer was meant for an outer one.
fn left_open<K: Dialect>(tokens: &[Token<K>], source: &Source) -> Option<Span> {
    let (mut line, mut indent) = (0, 0);
    let mut open = Vec::new();
    for token in tokens {
        let place = source.place(token.span.start());
        if place.line != line {
            (line, indent) = (place.line, place.column);
        }
        if token.kind.opens() {
            open.push((token.span, indent));
        } else if token.kind == K::CLOSER
            && let Some((opener, opener_indent)) = open.pop()
            && indent < opener_indent
        {
            return Some(opener);
        }
    }
    None
}
