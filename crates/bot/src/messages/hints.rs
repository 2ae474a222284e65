//! Advice on BOT's lexical and syntax errors, for when no edit repairs them.

use langs_diagnostics::{Locale, Phrase, Report, Source, codes, quoted, say};
use langs_imperative::Hints;
use langs_syntax::{Token, Unexpected, Wanted};

use super::constructs::{self, A_BEHAVIOUR_OR_END, A_ROBOT_INSTRUCTION, AN_INSTRUCTION};
use crate::lexer::unquote;
use crate::token::TokenKind;

pub(crate) static HINTS: Hints<TokenKind> = Hints::new(
    TokenKind::End,
    on_character_literal,
    on_stray_character,
    on_syntax_error,
    |slip, span, _, locale| slip.report(span, locale),
);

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
            .help(locale.pick("an instruction ends with `.`", "una instrucción termina con `.`")),
        "[" | "]" => report.help(locale.pick(
            "there are no arrays: keep values on the grid, with `drop` and `collect`",
            "no hay arreglos: guarde los valores en la matriz, con `drop` y `collect`",
        )),
        _ => report,
    }
}

fn on_syntax_error(
    report: Report,
    error: &Unexpected<TokenKind>,
    _: &Source,
    locale: Locale,
) -> Report {
    let found = error.found.map(|token| token.kind);
    let previous = error.previous.map(|token| token.kind);
    if found == Some(TokenKind::Me)
        && matches!(
            previous,
            Some(TokenKind::Activate | TokenKind::Advance | TokenKind::Deactivate)
        )
    {
        return report.help(locale.pick(
            "the controller has no `me`: use a robot's name",
            "el controlador no tiene `me`: use el nombre de un robot",
        ));
    }
    if report.help.is_some() {
        return report;
    }
    match (error.wanted, found) {
        (Some(Wanted::Token(TokenKind::Dot)), Some(TokenKind::Name)) => report.help(locale.pick(
            "put an operator between two values, `,` between two names, and `.` after each instruction",
            "ponga un operador entre dos valores, `,` entre dos nombres y `.` tras cada instrucción",
        )),
        (Some(Wanted::Token(TokenKind::Colon)), Some(TokenKind::Name | TokenKind::Me | TokenKind::Comma)) => report.help(locale.pick(
            "put an operator between two values: `/\\` or `\\/` joins two conditions",
            "ponga un operador entre dos valores: `/\\` o `\\/` unen dos condiciones",
        )),
        (Some(Wanted::Token(TokenKind::Dot)), _) => report.help(locale.pick(
            "the instruction is complete before this: end it there with `.`",
            "la instrucción ya está completa antes de esto: termínela ahí con `.`",
        )),
        (Some(Wanted::Named(wanted)), Some(found))
            if [A_ROBOT_INSTRUCTION, AN_INSTRUCTION].contains(wanted) =>
        {
            on_missing_instruction(report, wanted, found, locale)
        }
        (Some(Wanted::Named(wanted)), Some(found))
            if *wanted == A_BEHAVIOUR_OR_END && found.starts_robot_instruction() =>
        {
            report.help(locale.pick(
                "put the instruction in a behaviour, such as `on activation: … end`",
                "ponga la instrucción en un comportamiento, como `on activation: … end`",
            ))
        }
        _ => {
            let form = form_of(error.within.map(|(construct, _)| construct));
            report.help(say!(locale, "it is written as in `{form}`", "se escribe como en `{form}`"))
        }
    }
}

/// How a construct is written.
fn form_of(construct: Option<&Phrase>) -> &'static str {
    let forms = [
        (&constructs::THIS_ROBOT, "int bot r on activation: … end end"),
        (&constructs::THIS_BEHAVIOUR, "on me > 0: … end"),
        (&constructs::THIS_IF, "if a < b: … else: … end"),
        (&constructs::THIS_WHILE, "while a < b: … end"),
    ];
    match forms.iter().find(|(known, _)| Some(*known) == construct) {
        Some((_, form)) => form,
        None => "create int bot r … end execute … end",
    }
}

fn on_missing_instruction(
    report: Report,
    wanted: &Phrase,
    found: TokenKind,
    locale: Locale,
) -> Report {
    let is_in_robot = *wanted == A_ROBOT_INSTRUCTION;
    if is_in_robot && matches!(found, TokenKind::If | TokenKind::Else | TokenKind::While) {
        report.help(locale.pick(
            "only the controller has `if` and `while`; a robot chooses with guards, as in `on me > 0:`",
            "solo el controlador tiene `if` y `while`; un robot decide con guardias, como `on me > 0:`",
        ))
    } else if is_in_robot && found == TokenKind::Advance {
        report.help(locale.pick(
            "only the controller has `advance`; a robot moves with `left`, `right`, `up` or `down`",
            "solo el controlador tiene `advance`; un robot se mueve con `left`, `right`, `up` o `down`",
        ))
    } else if is_in_robot && found.starts_controller_instruction() {
        report.help(locale.pick(
            "only the controller can do this: move it after `execute`",
            "esto solo puede hacerlo el controlador: póngalo después de `execute`",
        ))
    } else if !is_in_robot && found.starts_robot_instruction() {
        report.help(locale.pick(
            "only a robot can do this: put it in a behaviour, and activate or advance the robot",
            "solo un robot puede hacerlo: póngalo en un comportamiento y active o avance el robot",
        ))
    } else if is_in_robot {
        report.help(locale.pick(
            "a robot can `store`, `collect`, `drop`, `read`, `send`, and go `left`, `right`, `up` or `down`",
            "un robot dispone de `store`, `collect`, `drop`, `read`, `send`, `left`, `right`, `up` y `down`",
        ))
    } else {
        report.help(locale.pick(
            "the controller has `activate`, `advance`, `deactivate`, `if` and `while`; robots are declared after `create`",
            "el controlador dispone de `activate`, `advance`, `deactivate`, `if` y `while`; los robots se declaran tras `create`",
        ))
    }
}
