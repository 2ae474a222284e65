//! Guesses the repair for the lexical and syntax errors that only BOT has.

use langs_diagnostics::{Locale, Phrase, Report, Source, codes, quoted, say};
use langs_imperative::Hints;
use langs_syntax::{Token, Unexpected, Wanted};

use super::constructs::{A_ROBOT_INSTRUCTION, AN_INSTRUCTION};
use crate::lexer::unquote;
use crate::token::TokenKind;

pub(crate) static HINTS: Hints<TokenKind> = Hints::new(
    TokenKind::End,
    needs_end,
    on_character_literal,
    on_stray_character,
    on_syntax_error,
    |slip, span, _, locale| slip.report(span, locale),
);

fn needs_end(kind: TokenKind) -> bool {
    use TokenKind::*;
    matches!(kind, Execute | Bot | On | If | While)
}

/// The warning for a token that is a character literal, but is not spelt the regular way.
fn on_character_literal(
    token: Token<TokenKind>,
    source: &Source,
    locale: Locale,
) -> Option<Report> {
    if token.kind != TokenKind::Character {
        return None;
    }
    let literal = source.slice(token.span);
    let has_straight_quotes = literal.starts_with('\'') && literal.ends_with('\'');
    if has_straight_quotes && ![r"'\\'", r"'\’'", r"'\‘'"].contains(&literal) {
        return None;
    }
    let regular = match unquote(literal) {
        '\n' => r"'\n'".to_owned(),
        '\t' => r"'\t'".to_owned(),
        '\'' => r"'\''".to_owned(),
        character => format!("'{character}'"),
    };
    let found = quoted(literal);
    let meant = quoted(&regular);
    let message = say!(locale, "{found} is read as {meant}", "{found} se lee como {meant}");
    let report = Report::new(&codes::SLIPPED_SPELLING, token.span, message);
    Some(report.help(say!(locale, "write {meant}", "escriba {meant}")).fix(token.span, regular))
}

fn on_stray_character(report: Report, source: &Source, locale: Locale) -> Report {
    let span = report.span;
    match source.slice(span) {
        "'" | "\"" | "`" | "´" | "‘" | "’" => report.help(locale.pick(
            "a literal is one character in straight single quotes, such as `'a'` or `'\\n'`",
            "un literal es un solo carácter entre comillas simples rectas, como `'a'` o `'\\n'`",
        )),
        ";" => report
            .help(locale.pick("an instruction ends with `.`", "una instrucción termina con `.`"))
            .fix(span, "."),
        "_" => report
            .help(locale.pick("a name starts with a letter", "un nombre empieza con una letra")),
        _ => report,
    }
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
        (Some(Wanted::Token(TokenKind::Dot)), Some(TokenKind::Name)) => report.help(locale.pick(
            "`,` separates names, and `.` ends the instruction",
            "`,` separa los nombres y `.` termina la instrucción",
        )),
        (Some(Wanted::Token(TokenKind::Dot)), _) => suggest_adding(".", report, error, locale)
            .help(
                locale.pick("every instruction ends with `.`", "toda instrucción termina con `.`"),
            ),
        (Some(Wanted::Token(TokenKind::Colon)), _) => suggest_adding(":", report, error, locale)
            .help(locale.pick("`:` comes before a body", "`:` precede a un cuerpo")),
        (Some(Wanted::Named(wanted)), Some(found)) => {
            on_missing_instruction(report, wanted, found, locale)
        }
        _ => report,
    }
}

fn on_missing_instruction(
    report: Report,
    wanted: &Phrase,
    found: TokenKind,
    locale: Locale,
) -> Report {
    let is_in_robot = *wanted == A_ROBOT_INSTRUCTION;
    let is_in_controller = *wanted == AN_INSTRUCTION;
    if (is_in_robot || is_in_controller) && matches!(found, TokenKind::End | TokenKind::Else) {
        report.help(locale.pick("a body cannot be empty", "un cuerpo no puede estar vacío"))
    } else if is_in_robot && found.starts_controller_instruction() {
        report.help(locale.pick(
            "this belongs to the controller; a robot chooses with guards, as in `on me > 0:`",
            "esto es del controlador; un robot elige con guardias, como en `on me > 0:`",
        ))
    } else if is_in_controller && found.starts_robot_instruction() {
        report.help(locale.pick(
            "only a robot can do this: put it in a behaviour, and activate or advance the robot",
            "solo un robot puede hacerlo: póngalo en un comportamiento y active o avance el robot",
        ))
    } else {
        report
    }
}

/// Offers to add `symbol` after the token that comes before the error.
fn suggest_adding(
    symbol: &str,
    mut report: Report,
    error: &Unexpected<TokenKind>,
    locale: Locale,
) -> Report {
    let place = error.previous.map_or(error.span, |token| token.span).after();
    if error.found.is_some() {
        report =
            report.related(place, say!(locale, "add `{symbol}` here", "añada `{symbol}` aquí"));
    }
    report.fix(place, symbol)
}
