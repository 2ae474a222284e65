//! Takes a source through the lexer and a parser, and reports on the way.
//!
//! Only the errors of the earliest failing phase are reported.

use langs_diagnostics::{Course, Locale, Phrase, Report, Severity, Source, Span, codes, say};
use langs_language::{Failure, Host, Lexeme, Settings, has_memory_for};
use langs_syntax::{Flaw, Grammar, SyntaxError, Token, Unexpected, sift, too_deep};

use crate::follow_ons::without_follow_ons;
use crate::lexer::Vocabulary;
use crate::{Names, RuntimeError, hints};

/// What a language adds to the shared front end.
pub trait Dialect: Vocabulary {
    /// The keyword that closes a construct.
    const CLOSER: Self;

    /// Splits a source into tokens, comments among them.
    fn lex(source: &Source, strict: bool) -> Vec<Token<Self>>;

    /// Its name in a token listing.
    fn listed_as(self) -> &'static str;

    /// Whether it starts a construct that needs a closer.
    fn opens(self) -> bool;

    /// The warning for a valid token that is a slip of the language's own.
    fn slip(_token: Token<Self>, _source: &Source, _locale: Locale) -> Option<Report> {
        None
    }

    /// Adds the language's advice to the error for a stray character.
    fn advise_on_stray(report: Report, source: &Source, locale: Locale) -> Report;

    /// Adds the language's advice to a syntax error.
    fn advise(report: Report, error: &Unexpected<Self>, source: &Source, locale: Locale) -> Report;

    /// Words a slip that the parser pointed out, as a warning.
    fn word_remark(remark: Self::Remark, span: Span, source: &Source, locale: Locale) -> Report;
}

/// About how much memory a token takes on its way to a checked tree, and in a printed one.
const BYTES_TO_CHECK: usize = 100;
const BYTES_TO_DRAW: usize = 250;

/// What came of parsing.
pub struct Parsed<T> {
    /// The tree, with whatever was broken left out.
    pub tree: Option<T>,
    /// Whether nothing was broken.
    pub is_sound: bool,
    tokens: usize,
}

impl<T> Parsed<T> {
    /// The tree of a source that had no error.
    fn sound(self) -> Result<T, Failure> {
        self.tree.filter(|_| self.is_sound).ok_or(Failure::Refused)
    }

    /// The same, if there is memory to draw it.
    pub fn drawable(
        self,
        source: &Source,
        settings: &Settings,
        host: &mut dyn Host,
    ) -> Result<T, Failure> {
        let bytes = self.tokens * BYTES_TO_DRAW;
        let tree = self.sound()?;
        has_room(bytes, source, settings, host).then_some(tree).ok_or(Failure::Refused)
    }
}

/// The tokens for `--tokens`.
pub fn lexemes<K: Dialect>(
    source: &Source,
    settings: &Settings,
    host: &mut dyn Host,
) -> Result<Vec<Lexeme>, Failure> {
    let tokens = tokenize::<K>(source, settings, host).sound()?;
    Ok(tokens
        .iter()
        .map(|token| Lexeme { name: token.kind.listed_as(), span: token.span })
        .collect())
}

/// Lexes and parses. `prepare` sees the tokens, may adjust them, and gives the grammar that fits.
pub fn parse<K: Dialect, T>(
    source: &Source,
    settings: &Settings,
    host: &mut dyn Host,
    prepare: impl FnOnce(&mut Vec<Token<K>>) -> Grammar<K, T>,
) -> Parsed<T> {
    let lexed = tokenize::<K>(source, settings, host);
    let is_wanted = lexed.is_sound || host.symbols().is_some();
    if !is_wanted || !has_room(lexed.tokens * BYTES_TO_CHECK, source, settings, host) {
        return Parsed { tree: None, is_sound: false, tokens: 0 };
    }
    let mut tokens = lexed.tree.unwrap_or_default();
    let (tree, findings) = prepare(&mut tokens).parse(source, &tokens);
    let is_error =
        |finding: &SyntaxError<K>| settings.strict || !matches!(finding, SyntaxError::Remark(..));
    let has_errors = findings.iter().any(is_error);
    if lexed.is_sound {
        let shown = findings.into_iter().filter(|finding| is_error(finding) || !has_errors);
        for finding in without_follow_ons(shown, &tokens, source, settings.interactive) {
            host.report(source, word(&finding, &tokens, source, settings));
        }
    }
    Parsed { tree, is_sound: lexed.is_sound && !has_errors, tokens: tokens.len() }
}

/// Runs a language's checker, which gives the checked tree and its reports in source order.
///
/// A refused source declares nothing. For an editor, even a broken tree is checked, in silence.
pub fn check<T, C, R: Iterator<Item = Report>>(
    parsed: Parsed<T>,
    source: &Source,
    names: &mut Names,
    host: &mut dyn Host,
    checker: impl FnOnce(&T, &mut Names) -> (Option<C>, R),
) -> Result<C, Failure> {
    let wanted = parsed.is_sound || host.symbols().is_some();
    let tree = parsed.tree.filter(|_| wanted).ok_or(Failure::Refused)?;
    let checkpoint = names.checkpoint();
    names.symbols = host.symbols().map(std::mem::take);
    let (checked, reports) = checker(&tree, names);
    if let Some((theirs, ours)) = host.symbols().zip(names.symbols.take()) {
        *theirs = ours;
    }
    let mut is_sound = parsed.is_sound;
    for report in reports.take_while(|_| parsed.is_sound) {
        is_sound &= report.severity() == Severity::Warning;
        host.report(source, report);
    }
    checked.filter(|_| is_sound).ok_or_else(|| {
        names.roll_back(checkpoint);
        Failure::Refused
    })
}

/// Whether a REPL entry is right as far as it goes, but stops too soon.
pub fn is_unfinished<K: Dialect, T>(
    source: &Source,
    prepare: impl FnOnce(&mut Vec<Token<K>>) -> Grammar<K, T>,
) -> bool {
    let mut tokens = K::lex(source, false);
    if let Some(flaw) = sift(source, &mut tokens).iter().find(|flaw| flaw.is_error(false)) {
        return matches!(flaw, Flaw::Invalid(token) if token.kind == K::UNCLOSED_COMMENT);
    }
    let (_, findings) = prepare(&mut tokens).parse(source, &tokens);
    let first_error = findings.iter().find(|finding| !matches!(finding, SyntaxError::Remark(..)));
    matches!(first_error, Some(SyntaxError::Unexpected(error)) if error.found.is_none())
}

fn tokenize<K: Dialect>(
    source: &Source,
    settings: &Settings,
    host: &mut dyn Host,
) -> Parsed<Vec<Token<K>>> {
    let mut tokens = K::lex(source, settings.strict);
    let flaws = sift(source, &mut tokens);
    let is_sound = !flaws.iter().any(|flaw| flaw.is_error(settings.strict));
    for flaw in flaws.iter().filter(|flaw| is_sound || flaw.is_error(settings.strict)) {
        host.report(source, word_flaw(flaw, source, settings));
    }
    if is_sound {
        for warning in tokens.iter().filter_map(|&token| K::slip(token, source, settings.locale)) {
            host.report(source, warning);
        }
    }
    Parsed { tokens: tokens.len(), tree: Some(tokens), is_sound }
}

/// Tries the memory, and reports if it is short.
fn has_room(bytes: usize, source: &Source, settings: &Settings, host: &mut dyn Host) -> bool {
    if has_memory_for(bytes) {
        return true;
    }
    let refusal = RuntimeError::OutOfMemory { span: source.span() };
    if let Some(report) = refusal.report(&[], settings.locale) {
        host.report(source, report);
    }
    false
}

fn word_flaw<K: Dialect>(flaw: &Flaw<K>, source: &Source, settings: &Settings) -> Report {
    let (span, locale) = (flaw.span(), settings.locale);
    let report = match flaw {
        Flaw::Invalid(token) if token.kind == K::UNCLOSED_COMMENT => {
            return hints::unclosed_comment(span, locale);
        }
        Flaw::Invalid(_) => {
            let report =
                hints::on_stray(flaw.report(source, settings.strict, locale), source, locale);
            K::advise_on_stray(report, source, locale)
        }
        Flaw::Slip { .. } => flaw.report(source, settings.strict, locale),
    };
    if report.severity() == Severity::Warning {
        return report;
    }
    let (character, place) = (source.slice(span), source.place(span.start()));
    let (row, column) = (place.line, place.column);
    report.course(Course::Line(format!(
        "Error: Caracter inesperado \"{character}\" en la fila {row}, columna {column}"
    )))
}

fn word<K: Dialect>(
    finding: &SyntaxError<K>,
    tokens: &[Token<K>],
    source: &Source,
    settings: &Settings,
) -> Report {
    let locale = settings.locale;
    match *finding {
        SyntaxError::TooDeep(span) => too_deep(span, locale),
        SyntaxError::Unexpected(error) => {
            let report = error.report(
                source,
                &Phrase("the end of the source", "el final de la fuente"),
                locale,
            );
            K::advise(
                hints::on_syntax(report, &error, tokens, source, locale),
                &error,
                source,
                locale,
            )
        }
        SyntaxError::Remark(remark, span) => {
            let mut report = K::word_remark(remark, span, source, locale);
            if settings.strict {
                report.code = &codes::UNEXPECTED_TOKEN;
                report.notes.push(say!(
                    locale,
                    "only --strict refuses this",
                    "solo --strict lo rechaza"
                ));
            }
            report
        }
    }
}
