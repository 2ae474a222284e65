//! The lexical and syntax errors of both languages, in English and Spanish.

use langs_diagnostics::{Course, Locale, Report, Severity, Source, Span, codes as common, say};
use langs_language::Settings;
use langs_syntax::{LexicalError, SyntaxError, too_deep};

use super::constructs::THE_END;
use super::hints::{self, Hints};
use crate::codes;
use crate::token::Vocabulary;

pub(super) fn word_lexical_error<K: Vocabulary>(
    error: &LexicalError<K>,
    source: &Source,
    settings: &Settings,
    language_hints: &Hints<K>,
) -> Report {
    let span = error.span();
    let locale = settings.locale;
    let mut report = error.report(source, settings.strict, locale);
    if let LexicalError::Invalid(token) = error {
        if token.kind == K::UNCLOSED_COMMENT {
            return unclosed_comment(span, locale);
        }
        report = (language_hints.on_stray_character)(report, source, locale);
        if report.help.is_none() {
            report = report.help(locale.pick(
                "remove it, or put it in a comment, after `$$`",
                "quítelo, o póngalo en un comentario, después de `$$`",
            ));
        }
    }
    if report.severity() == Severity::Warning {
        return report;
    }
    // The course prescribes this line for a bad character, whatever the user's language.
    let character = source.slice(span);
    let place = source.place(span.start());
    report.course(Course::Line(format!(
        "Error: Caracter inesperado \"{character}\" en la fila {}, columna {}",
        place.line, place.column
    )))
}

fn unclosed_comment(span: Span, locale: Locale) -> Report {
    let opener = Span::new(span.start(), span.start() + "$-".len());
    let message = locale.pick("this comment is never closed", "este comentario nunca se cierra");
    Report::new(&codes::UNCLOSED_COMMENT, opener, message)
        .label(locale.pick("it runs to the end of the file", "llega hasta el final del archivo"))
        .help(locale.pick("close it with `-$`", "ciérrelo con `-$`"))
}

pub(super) fn word_syntax_error<K: Vocabulary>(
    error: SyntaxError<K>,
    source: &Source,
    settings: &Settings,
    language_hints: &Hints<K>,
) -> Report {
    let locale = settings.locale;
    match error {
        SyntaxError::TooDeep(span) => too_deep(span, locale),
        SyntaxError::Unexpected(error) => {
            let report = error.report(source, &THE_END, locale);
            let report =
                hints::on_syntax_error(report, &error, source, language_hints.closer, locale);
            (language_hints.on_syntax_error)(report, &error, source, locale)
        }
        SyntaxError::Remark(slip, span) => {
            let mut report = (language_hints.on_slip)(slip, span, source, locale);
            if settings.strict {
                report.code = &common::UNEXPECTED_TOKEN;
                let note = say!(locale, "only --strict refuses this", "solo --strict lo rechaza");
                report.notes.push(note);
            }
            report
        }
    }
}
