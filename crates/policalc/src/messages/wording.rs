//! Words each error, in English and Spanish, under the heading that the course fixes.

mod plot;
mod runtime;
mod syntax;
mod types;

use langs_diagnostics::{Course, Locale, Phase, Report, Severity, Source, Span, quoted, say};
use langs_scope::did_you_mean;

pub(crate) use self::syntax::missing_line_end;
use crate::error::Error;
use crate::messages::codes::{self, shared};

/// The report of an error, unless the host speaks for itself.
pub(crate) fn report(error: &Error, source: &Source, locale: Locale) -> Option<Report> {
    Some(match *error {
        Error::Lexical(flaw) => syntax::lexical(flaw, source, locale),
        Error::Unexpected(ref unexpected) => syntax::unexpected(unexpected, source, locale),
        Error::TooDeep(span) => langs_syntax::too_deep(span, locale),
        Error::MissingLineEnd => missing_line_end(source, true, locale),
        Error::Undeclared { name, ref similar } => {
            undeclared(name, similar.as_deref(), source, locale)
        }
        Error::Redeclared { name, declared, line } => {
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
        Error::Repeated { name, first } => {
            let shown = quoted(source.slice(name));
            let message = say!(locale, "{shown} is listed twice", "{shown} aparece dos veces");
            Report::new(&shared::REDECLARED, name, message)
                .label(locale.pick("declared again", "definida de nuevo"))
                .related(first, locale.pick("first declared here", "primera definición"))
        }
        Error::Mismatch { span, found, role } => types::mismatch(span, found, role, source, locale),
        Error::ChainedComparison { first, second } => {
            let message = locale
                .pick("comparisons cannot be chained", "las comparaciones no se pueden encadenar");
            Report::new(&codes::CHAINED_COMPARISON, second, message)
                .label(locale.pick("a second comparison", "una segunda comparación"))
                .related(first, locale.pick("this is a logical value", "esto es un valor lógico"))
                .help(locale.pick(
                    "nest two tests: `si a < b entonces si b < c entonces …`",
                    "anide dos condiciones: `si a < b entonces si b < c entonces …`",
                ))
        }
        Error::Runtime { ref fault, site } => runtime::fault(fault, site, locale)?,
        Error::NothingToPlot(span) => plot::nothing(span, locale),
        Error::NotSvg(file) => plot::not_svg(file, locale),
        Error::EmptyRange { span, from, to } => plot::empty_range(span, from, to, locale),
        Error::Unsaved { file, ref cause } => plot::unsaved(file, cause, source, locale),
    })
}

/// Adds what the course prescribes: a fixed line for an error, and nothing for a warning.
pub(crate) fn with_heading(report: Report, source: &Source) -> Report {
    if report.severity() == Severity::Warning {
        return report.course(Course::Silent);
    }
    let kind = match report.code.phase {
        Phase::Lexical => "lexico",
        Phase::Syntax => "sintactico",
        Phase::Static => "semantico",
        Phase::Runtime => "de ejecucion",
    };
    report.course(Course::Heading(format!("Linea {}: Error {kind}.", source.first_line())))
}

fn undeclared(name: Span, similar: Option<&str>, source: &Source, locale: Locale) -> Report {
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
