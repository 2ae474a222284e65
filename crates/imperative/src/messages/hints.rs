//! Advice on the syntax errors that both languages meet, for when no edit repairs them.

use langs_diagnostics::{Locale, Report, Source, Span, quoted, say};
use langs_language::Class;
use langs_syntax::{Token, Unexpected, Wanted};

use super::constructs::{A_NAME, AN_EXPRESSION};
use crate::token::Vocabulary;

/// What a language adds to the reports of lexical and syntax errors.
pub struct Hints<K: Vocabulary> {
    pub(super) closer: K,
    pub(super) on_token: fn(Token<K>, &Source, Locale) -> Option<Report>,
    pub(super) on_stray_character: fn(Report, &Source, Locale) -> Report,
    pub(super) on_syntax_error: fn(Report, &Unexpected<K>, &Source, Locale) -> Report,
    pub(super) on_slip: fn(K::Remark, Span, &Source, Locale) -> Report,
}

impl<K: Vocabulary> Hints<K> {
    /// Gathers a language's hints.
    ///
    /// - `closer` is the keyword that closes a construct.
    /// - `on_token` gives a warning if a valid token is a slip of the language's own.
    /// - `on_stray_character` and `on_syntax_error` add advice to the report of an error.
    /// - `on_slip` words a slip that the parser pointed out, as a warning.
    pub const fn new(
        closer: K,
        on_token: fn(Token<K>, &Source, Locale) -> Option<Report>,
        on_stray_character: fn(Report, &Source, Locale) -> Report,
        on_syntax_error: fn(Report, &Unexpected<K>, &Source, Locale) -> Report,
        on_slip: fn(K::Remark, Span, &Source, Locale) -> Report,
    ) -> Self {
        Self { closer, on_token, on_stray_character, on_syntax_error, on_slip }
    }
}

/// Adds advice to the report of a token that the grammar does not allow where it is.
pub(super) fn on_syntax_error<K: Vocabulary>(
    report: Report,
    error: &Unexpected<K>,
    source: &Source,
    closer: K,
    locale: Locale,
) -> Report {
    let closing = quoted(closer.spelling().unwrap_or_default());
    let help = match (error.wanted, error.found) {
        (Some(Wanted::Token(wanted)), None) if wanted == closer => say!(
            locale,
            "check that every block ends with its own {closing}",
            "compruebe que cada bloque termina con su propio {closing}"
        ),
        (Some(Wanted::End), _) if error.previous.is_some_and(|last| last.kind == closer) => say!(
            locale,
            "the program has already ended: move this before its last {closing}, or look for one too many",
            "el programa ya terminó: ponga esto antes de su último {closing}, o busque uno de más"
        ),
        (Some(Wanted::Named(wanted)), Some(found)) if *wanted == A_NAME && is_word(found.kind) => {
            let word = quoted(source.slice(found.span));
            say!(
                locale,
                "{word} is reserved, so choose another name",
                "{word} es una palabra reservada; elija otro nombre"
            )
        }
        (Some(Wanted::Named(wanted)), _) if *wanted == A_NAME => say!(
            locale,
            "write a name here: it starts with a letter",
            "escriba aquí un nombre, que empieza con una letra"
        ),
        (Some(Wanted::Named(wanted)), _) if *wanted == AN_EXPRESSION => say!(
            locale,
            "write a value here, such as a number or a name",
            "escriba aquí un valor, como un número o un nombre"
        ),
        _ => return report,
    };
    report.help(help)
}

/// Whether a kind of token is a reserved word.
fn is_word<K: Vocabulary>(kind: K) -> bool {
    matches!(kind.class(), Class::Keyword | Class::Type | Class::Constant)
}
