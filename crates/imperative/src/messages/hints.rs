//! Advice on the syntax errors that both languages meet, for when no edit repairs them.

use langs_diagnostics::{Locale, Report, Source, Span, quoted, say};
use langs_syntax::{Token, Unexpected, Wanted};

use super::cascading_errors::keyword_for_name;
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
    mut report: Report,
    error: &Unexpected<K>,
    source: &Source,
    closer: K,
    locale: Locale,
) -> Report {
    let is_operand_or_name = matches!(error.wanted, Some(Wanted::Named(wanted))
        if [A_NAME, AN_EXPRESSION].contains(wanted));
    let is_within_construct = match error.wanted {
        Some(Wanted::Token(wanted)) => wanted != closer && wanted.spelling() != Some("execute"),
        Some(Wanted::Named(_)) if is_empty_body(error, closer) => true,
        _ => is_operand_or_name,
    };
    // What is missing at the end of a line is reported there, and not on the next line.
    let misused_keyword = keyword_for_name(error, source);
    if let Some(end) = error.previous.map(|last| last.span.after())
        && is_within_construct
        && misused_keyword.is_none()
        && source.slice(end.to(error.span)).contains('\n')
    {
        report.span = end;
    }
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
        (Some(Wanted::Named(_)), _) if !is_operand_or_name && is_empty_body(error, closer) => say!(
            locale,
            "a body cannot be empty: write an instruction in it, or remove it",
            "un cuerpo no puede estar vacío: escriba en él una instrucción, o quítelo"
        ),
        (_, Some(found)) if misused_keyword.is_some() => {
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
        (Some(Wanted::Named(wanted)), _) if *wanted == AN_EXPRESSION => {
            missing_operand(error.previous, source, locale)
        }
        (Some(Wanted::Token(wanted)), _) if wanted.spelling() == Some("execute") => say!(
            locale,
            "all the declarations go before `execute`, and all the instructions after it",
            "todas las declaraciones van antes de `execute`, y todas las instrucciones, después"
        ),
        (Some(Wanted::Token(wanted)), _) if wanted == K::CLOSE => say!(
            locale,
            "parentheses hold one value, and each `(` needs its `)`",
            "entre paréntesis va un solo valor, y cada `(` necesita su `)`"
        ),
        _ => return report,
    };
    report.help(help)
}

/// Whether a body ends at the token after the one that starts it.
fn is_empty_body<K: Vocabulary>(error: &Unexpected<K>, closer: K) -> bool {
    let (Some(previous), Some(found)) = (error.previous, error.found) else { return false };
    matches!(previous.kind.spelling(), Some(":" | "then" | "else" | "do" | "execute"))
        && (found.kind == closer || matches!(found.kind.spelling(), Some("else" | "end")))
}

/// The help for an operand that should follow the token `previous`.
fn missing_operand<K: Vocabulary>(
    previous: Option<Token<K>>,
    source: &Source,
    locale: Locale,
) -> String {
    match previous.filter(|token| token.kind.operator().is_some()) {
        Some(token) => {
            let operator = quoted(source.slice(token.span));
            say!(
                locale,
                "{operator} needs an operand on each side: write a value after it, or remove it",
                "{operator} necesita un operando a cada lado: escriba un valor después, o quítelo"
            )
        }
        None => say!(
            locale,
            "write a value here, such as a number or a name",
            "escriba aquí un valor, como un número o un nombre"
        ),
    }
}
