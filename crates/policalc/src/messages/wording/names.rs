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
    let power = text.strip_prefix('x').filter(|digits| digits.parse::<u32>().is_ok());
    if let Some(exponent) = power {
        return did_you_mean(report, name, Some(&format!("x^{exponent}")), locale);
    }
    if similar.is_some() {
        return did_you_mean(report, name, similar, locale);
    }
    let following = source.slice(name.after().to(source.span().after())).trim_start();
    let is_target = following.starts_with('=') && !following.starts_with("==");
    if following.starts_with('(') {
        let example = quoted(&format!("var {text}: polinomio"));
        return report.help(say!(
            locale,
            "there are no functions; if it is a polynomial, declare it first with {example}",
            "no hay funciones; si es un polinomio, defínalo antes con {example}"
        ));
    }
    let example = quoted(&format!("var {text}: real"));
    let report = report.help(say!(
        locale,
        "declare it on an earlier line, as in {example}, or as `entero` or `polinomio`",
        "defínala en una línea anterior, como en {example}, o como `entero` o `polinomio`"
    ));
    if matches!(text, "y" | "z" | "t" | "s") && !is_target {
        return report.note(locale.pick(
            "the only unknown of a polynomial is `x`",
            "la única indeterminada de un polinomio es `x`",
        ));
    }
    report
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
        .help(locale.pick(
            "choose another name, or remove this one; to change its value, assign it with no `var`",
            "elija otro nombre o quite este; para cambiar su valor, asígneselo sin `var`",
        ))
}

pub(super) fn repeated(name: Span, first: Span, source: &Source, locale: Locale) -> Report {
    let shown = quoted(source.slice(name));
    let message = say!(locale, "{shown} is listed twice", "{shown} aparece dos veces");
    Report::new(&shared::REDECLARED, name, message)
        .label(locale.pick("declared again", "definida de nuevo"))
        .related(first, locale.pick("first declared here", "primera definición"))
        .help(locale.pick(
            "remove one of the two, or rename it",
            "quite una de las dos o cámbiele el nombre",
        ))
}
