//! Guesses the repair for the lexical and syntax errors that only BRAINIAC has.

use langs_diagnostics::{Locale, Report, Source};
use langs_imperative::{Hints, Operator};
use langs_syntax::{Unexpected, Wanted};

use super::constructs::{A_TYPE, AN_INSTRUCTION};
use crate::token::TokenKind;

pub(crate) static HINTS: Hints<TokenKind> = Hints::new(
    TokenKind::Done,
    needs_done,
    // No token is a slip in BRAINIAC alone.
    |_, _, _| None,
    on_stray_character,
    on_syntax_error,
    |slip, span, _, locale| slip.report(span, locale),
);

fn needs_done(kind: TokenKind) -> bool {
    matches!(kind, TokenKind::Execute | TokenKind::Then | TokenKind::Do)
}

fn on_stray_character(report: Report, source: &Source, locale: Locale) -> Report {
    let help = match source.slice(report.span) {
        ":" => locale.pick(
            "`;` separates instructions, `:=` assigns, and `::` comes before a type",
            "`;` separa instrucciones, `:=` asigna y `::` precede a un tipo",
        ),
        "_" => locale
            .pick("a name has only letters and digits", "un nombre solo lleva letras y dígitos"),
        "\"" | "'" => locale.pick(
            "there are no strings: put character codes on a tape, and write the tape",
            "no hay cadenas: ponga códigos de caracteres en una cinta y escriba la cinta",
        ),
        _ => return report,
    };
    report.help(help)
}

fn on_syntax_error(
    report: Report,
    error: &Unexpected<TokenKind>,
    _: &Source,
    locale: Locale,
) -> Report {
    if report.help.is_some() {
        return report;
    }
    let found = error.found.map(|token| token.kind);
    let after_previous = error.previous.map_or(error.span, |token| token.span).after();
    match (error.wanted, found) {
        (Some(Wanted::Token(TokenKind::Assign)), Some(TokenKind::Operator(Operator::EQUAL))) => {
            report
                .help(
                    locale.pick("an assignment is written `:=`", "una asignación se escribe `:=`"),
                )
                .fix(error.span, ":=")
        }
        (Some(Wanted::Token(TokenKind::Assign)), Some(TokenKind::Colons | TokenKind::Comma)) => {
            report.help(locale.pick(
                "declarations go after `declare`, before `execute`",
                "las declaraciones van tras `declare`, antes de `execute`",
            ))
        }
        (Some(Wanted::Token(TokenKind::To)), _)
            if error.previous.is_some_and(|token| token.kind == TokenKind::Name) =>
        {
            report.help(locale.pick(
                "a loop is `for i from A to B do`, or `for A to B do`",
                "un ciclo es `for i from A to B do`, o `for A to B do`",
            ))
        }
        (Some(Wanted::Token(TokenKind::Then | TokenKind::Do)), Some(TokenKind::Assign)) => report
            .help(locale.pick("a comparison is written `=`", "una comparación se escribe `=`"))
            .fix(error.span, "="),
        (Some(Wanted::Token(TokenKind::Semicolon)), Some(TokenKind::Ampersand)) => {
            report.help(locale.pick(
                "as an instruction, `{…} at` takes one tape: add parentheses",
                "como instrucción, `{…} at` toma una sola cinta: añada paréntesis",
            ))
        }
        (
            Some(Wanted::Token(TokenKind::Semicolon)),
            Some(TokenKind::Close | TokenKind::CloseBracket | TokenKind::CloseBrace),
        ) => report
            .help(locale.pick("this closes nothing", "esto no cierra nada"))
            .fix(error.span, ""),
        (Some(Wanted::Token(TokenKind::Semicolon)), _) => report
            .related(after_previous, locale.pick("add `;` here", "añada `;` aquí"))
            .help(locale.pick("`;` separates one from the next", "`;` separa una de la siguiente"))
            .fix(after_previous, ";"),
        (Some(Wanted::Named(wanted)), Some(TokenKind::Done | TokenKind::End | TokenKind::Else))
            if *wanted == AN_INSTRUCTION =>
        {
            report.help(locale.pick("a body cannot be empty", "un cuerpo no puede estar vacío"))
        }
        (Some(Wanted::Named(wanted)), _) if *wanted == A_TYPE => report.help(locale.pick(
            "a declaration looks like `n :: integer`",
            "una declaración es como `n :: integer`",
        )),
        _ => report,
    }
}
