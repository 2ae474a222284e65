//! Guesses the repair for the mistakes that are BOT's own.

use langs_diagnostics::{Locale, Report, Source, Span, codes, quoted, say};
use langs_syntax::{Unexpected, Wanted};

use crate::lexer::unquote;
use crate::parser::{AN_ACTION, AN_INSTRUCTION, starts_action, starts_instruction};
use crate::token::Kind;

/// The warning for a character literal that is not spelt the regular way.
pub(crate) fn on_character(span: Span, source: &Source, locale: Locale) -> Option<Report> {
    let literal = source.slice(span);
    let is_curly = |quote: Option<char>| quote != Some('\'');
    let is_slip = is_curly(literal.chars().next())
        || is_curly(literal.chars().last())
        || ["'\\\\'", "'\\’'", "'\\‘'"].contains(&literal);
    is_slip.then(|| {
        let regular = match unquote(literal) {
            '\n' => "'\\n'".to_owned(),
            '\t' => "'\\t'".to_owned(),
            '\'' => "'\\''".to_owned(),
            character => format!("'{character}'"),
        };
        let (found, meant) = (quoted(literal), quoted(&regular));
        Report::new(
            &codes::SLIPPED_SPELLING,
            span,
            say!(locale, "{found} is read as {meant}", "{found} se lee como {meant}"),
        )
        .help(say!(locale, "write {meant}", "escriba {meant}"))
        .fix(span, regular)
    })
}

pub(crate) fn on_stray(report: Report, source: &Source, locale: Locale) -> Report {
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

pub(crate) fn on_syntax(report: Report, error: &Unexpected<Kind>, locale: Locale) -> Report {
    let found = error.found.map(|token| token.kind);
    let after_previous = error.previous.map_or(error.span, |token| token.span).after();
    let add = |report: Report, symbol: &str| {
        let advice = say!(locale, "add `{symbol}` here", "añada `{symbol}` aquí");
        if found.is_some() { report.related(after_previous, advice) } else { report }
            .fix(after_previous, symbol)
    };
    match (error.wanted, found) {
        _ if report.help.is_some() => report,
        (Some(Wanted::Token(Kind::Dot)), Some(Kind::Name)) => report.help(locale.pick(
            "`,` separates names, and `.` ends the instruction",
            "`,` separa los nombres y `.` termina la instrucción",
        )),
        (Some(Wanted::Token(Kind::Dot)), _) => {
            add(report, ".").help(locale.pick("every instruction ends with `.`", "toda instrucción termina con `.`"))
        }
        (Some(Wanted::Token(Kind::Colon)), _) => {
            add(report, ":").help(locale.pick("`:` comes before a body", "`:` precede a un cuerpo"))
        }
        (Some(Wanted::Named(&wanted)), Some(Kind::End | Kind::Else)) if [AN_ACTION, AN_INSTRUCTION].contains(&wanted) => {
            report.help(locale.pick("a body cannot be empty", "un cuerpo no puede estar vacío"))
        }
        (Some(Wanted::Named(&wanted)), Some(kind)) if wanted == AN_ACTION && starts_instruction(kind) => report.help(locale.pick(
            "this belongs to the controller; a robot chooses with guards, as in `on me > 0:`",
            "esto es del controlador; un robot elige con guardias, como en `on me > 0:`",
        )),
        (Some(Wanted::Named(&wanted)), Some(kind)) if wanted == AN_INSTRUCTION && starts_action(kind) => report.help(locale.pick(
            "only a robot can do this: put it in a behaviour, and activate or advance the robot",
            "solo un robot puede hacerlo: póngalo en un comportamiento y active o avance el robot",
        )),
        _ => report,
    }
}
