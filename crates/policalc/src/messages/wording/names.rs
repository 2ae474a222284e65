//! Errors about names: one that is not declared, and one that is declared twice.

use langs_diagnostics::{Locale, Report, Source, Span, quoted, say};
use langs_scope::did_you_mean;

use crate::ast::Type;
use crate::messages::codes::shared;

pub(super) fn undeclared(
    name: Span,
    similar: Option<&str>,
    source: &Source,
    locale: Locale,
) -> Report {
    let text = source.slice(name);
    let shown = quoted(text);
    let message = say!(locale, "{shown} is not declared", "{shown} no está definida");
    let report = Report::new(&shared::UNDECLARED, name, message)
        .label(locale.pick("unknown name", "nombre desconocido"));
    match (similar, text) {
        (Some(_), _) => did_you_mean(report, name, similar, locale),
        (None, "X") => did_you_mean(report, name, Some("x"), locale),
        (None, "cierto" | "falso") => report.help(locale.pick(
            "logical values have no literals; write a comparison, such as `0 == 0`",
            "los valores lógicos no tienen literales; escriba una comparación, como `0 == 0`",
        )),
        (None, _) => {
            let example = quoted(&format!("var {text}: real"));
            report.help(say!(
                locale,
                "declare it on an earlier line, as in {example}",
                "defínala en una línea anterior, como en {example}"
            ))
        }
    }
}

pub(super) fn redeclared(
    name: Span,
    declared: Type,
    line: usize,
    source: &Source,
    locale: Locale,
) -> Report {
    let (shown, declared) = (quoted(source.slice(name)), declared.spelling());
    let message = say!(locale, "{shown} is already declared", "{shown} ya está definida");
    Report::new(&shared::REDECLARED, name, message)
        .label(locale.pick("declared again", "definida de nuevo"))
        .note(say!(
            locale,
            "line {line} declares it as `{declared}`",
            "la línea {line} la define como `{declared}`"
        ))
        .help(locale.pick("choose another name", "elija otro nombre"))
}

pub(super) fn repeated(name: Span, first: Span, source: &Source, locale: Locale) -> Report {
    let shown = quoted(source.slice(name));
    let message = say!(locale, "{shown} is listed twice", "{shown} aparece dos veces");
    Report::new(&shared::REDECLARED, name, message)
        .label(locale.pick("declared again", "definida de nuevo"))
        .related(first, locale.pick("first declared here", "primera definición"))
}
