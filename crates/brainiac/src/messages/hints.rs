//! Advice on BRAINIAC's lexical and syntax errors, for when no edit repairs them.

use langs_diagnostics::{Locale, Phrase, Report, Source, say};
use langs_imperative::Hints;
use langs_syntax::{Unexpected, Wanted};

use super::constructs::{self, A_PROGRAM, AN_INSTRUCTION, AN_OPERATION_OR_BRACE};
use crate::token::TokenKind;

pub(crate) static HINTS: Hints<TokenKind> = Hints::new(
    TokenKind::Done,
    // No token is a slip in BRAINIAC alone.
    |_, _, _| None,
    on_stray_character,
    on_syntax_error,
    |slip, span, _, locale| slip.report(span, locale),
);

fn on_stray_character(report: Report, source: &Source, locale: Locale) -> Report {
    let help = match source.slice(report.span) {
        ":" => locale.pick(
            "`;` separates instructions, `:=` assigns, and `::` comes before a type",
            "`;` separa instrucciones, `:=` asigna y `::` precede a un tipo",
        ),
        "\"" | "'" => locale.pick(
            "there are no strings: put character codes on a tape, and `write` the tape",
            "no hay cadenas: ponga los códigos de los caracteres en una cinta y muéstrela con `write`",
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
    match (error.wanted, found) {
        (Some(Wanted::Token(TokenKind::Assign)), Some(TokenKind::Colons | TokenKind::Comma)) => {
            report.help(locale.pick(
                "declarations go after `declare`, before `execute`",
                "las declaraciones van tras `declare`, antes de `execute`",
            ))
        }
        (Some(Wanted::Token(TokenKind::Semicolon)), Some(TokenKind::Ampersand)) => {
            report.help(locale.pick(
                "as an instruction, `{…} at` takes one tape: add parentheses",
                "como instrucción, `{…} at` toma una sola cinta: añada paréntesis",
            ))
        }
        (Some(Wanted::Token(TokenKind::Semicolon)), Some(TokenKind::Open)) => {
            report.help(locale.pick(
                "there are no functions, and a product is written with `*`",
                "no hay funciones, y un producto se escribe con `*`",
            ))
        }
        (Some(Wanted::Token(TokenKind::Semicolon)), Some(TokenKind::Name | TokenKind::Number)) => {
            report.help(locale.pick(
                "put an operator between two values, and `;` between two instructions",
                "ponga un operador entre dos valores, y `;` entre dos instrucciones",
            ))
        }
        (Some(Wanted::Token(TokenKind::Assign)), Some(TokenKind::Name)) => report.help(locale.pick(
            "an assignment is written `n := n + 1`, and a comment starts with `$$`",
            "una asignación se escribe `n := n + 1`, y un comentario empieza con `$$`",
        )),
        (Some(Wanted::Token(TokenKind::Then | TokenKind::Do)), Some(TokenKind::Name | TokenKind::Comma)) => report.help(locale.pick(
            "put an operator between two values: `/\\` or `\\/` joins two conditions",
            "ponga un operador entre dos valores: `/\\` o `\\/` unen dos condiciones",
        )),
        (Some(Wanted::Token(TokenKind::Assign)), _) => report.help(locale.pick(
            "an instruction that starts with a name is an assignment, such as `n := n + 1`",
            "una instrucción que empieza con un nombre es una asignación, como `n := n + 1`",
        )),
        (Some(Wanted::Named(wanted)), _) if *wanted == AN_OPERATION_OR_BRACE => {
            report.help(locale.pick(
                "braces hold only `+ - < > . ,`: to repeat one, write it again, or use `while` or `for`",
                "entre llaves solo van `+ - < > . ,`: para repetir uno, escríbalo varias veces o use `while` o `for`",
            ))
        }
        (Some(Wanted::Named(wanted)), _) if *wanted == A_PROGRAM => report.help(locale.pick(
            "a program is `declare … execute … done`, or just `execute … done`",
            "un programa tiene la forma `declare … execute … done`, o solo `execute … done`",
        )),
        (Some(Wanted::Named(wanted)), _) if *wanted == AN_INSTRUCTION => report.help(locale.pick(
            "an instruction is an assignment, `read`, `write`, `if`, `while`, `for`, `{…} at` or a block",
            "una instrucción es una asignación, `read`, `write`, `if`, `while`, `for`, `{…} at` o un bloque",
        )),
        (Some(Wanted::Token(TokenKind::Semicolon)), _) => report.help(locale.pick(
            "what comes before this is complete: follow it with `;` or with `done`",
            "lo que precede a esto ya está completo: después debe ir `;` o `done`",
        )),
        _ => {
            let form = form_of(error.within.map(|(construct, _)| construct));
            report.help(say!(locale, "it is written as in `{form}`", "se escribe como en `{form}`"))
        }
    }
}

/// How a construct is written.
fn form_of(construct: Option<&Phrase>) -> &'static str {
    let forms = [
        (&constructs::THIS_DECLARATION, "a, b :: integer"),
        (&constructs::THIS_IF, "if a < b then … else … done"),
        (&constructs::THIS_WHILE, "while a < b do … done"),
        (&constructs::THIS_FOR, "for i from A to B do … done"),
        (&constructs::THIS_NEW_TAPE, "[10]"),
        (&constructs::THIS_TAPE_EXECUTION, "{+>.} at t"),
    ];
    match forms.iter().find(|(known, _)| Some(*known) == construct) {
        Some((_, form)) => form,
        None => "declare … execute … done",
    }
}
