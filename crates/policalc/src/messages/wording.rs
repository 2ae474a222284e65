//! Words each error, in English and Spanish, under the heading that the course fixes.

mod names;
mod plot;
mod runtime;
mod syntax;
mod traps;
mod types;

use langs_diagnostics::codes::{UNDECLARED, UNEXPECTED_CHARACTER, UNEXPECTED_TOKEN};
use langs_diagnostics::{Code, Course, Locale, Phase, Phrase, Report, Severity, Source};
use langs_language::Host;

use crate::error::{Error, PlotError, StaticError, SyntaxError, Trap};
use crate::lexer::LexedLine;

/// The report of an error. There is none if the host stopped the run and says why itself.
pub(crate) fn report(error: &Error, source: &Source, locale: Locale) -> Option<Report> {
    match error {
        Error::Lexical(error) => Some(syntax::lexical(*error, source, locale)),
        Error::Syntax(error) => Some(syntax_error(error, source, locale)),
        Error::Static(error) => Some(static_error(error, source, locale)),
        Error::Runtime(error) => runtime::report(error, source, locale),
        Error::Plot(error) => Some(plot_error(error, source, locale)),
    }
}

fn syntax_error(error: &SyntaxError, source: &Source, locale: Locale) -> Report {
    match error {
        SyntaxError::Unexpected(unexpected) => syntax::unexpected(unexpected, source, locale),
        SyntaxError::TooDeep(span) => langs_syntax::too_deep(*span, locale),
        SyntaxError::MissingLineEnd => syntax::missing_line_end(source, true, locale),
    }
}

fn static_error(error: &StaticError, source: &Source, locale: Locale) -> Report {
    match *error {
        StaticError::Undeclared { name, ref similar } => {
            names::undeclared(name, similar.as_deref(), source, locale)
        }
        StaticError::Redeclared { name, declared, line } => {
            names::redeclared(name, declared, line, source, locale)
        }
        StaticError::Repeated { name, first } => names::repeated(name, first, source, locale),
        StaticError::Mismatch { span, found, role } => {
            types::mismatch(span, found, role, source, locale)
        }
        StaticError::ChainedComparison { first, second } => {
            types::chained_comparison(first, second, locale)
        }
    }
}

fn plot_error(error: &PlotError, source: &Source, locale: Locale) -> Report {
    match *error {
        PlotError::NothingToPlot(span) => plot::nothing(span, locale),
        PlotError::NotSvg(file) => plot::not_svg(file, locale),
        PlotError::EmptyRange { span, from, to } => plot::empty_range(span, from, to, locale),
        PlotError::Unsaved { file, ref cause } => plot::unsaved(file, cause, source, locale),
    }
}

/// What can still be said of an error for which no repair is found.
pub(crate) fn general_advice(code: &Code) -> Option<Phrase> {
    if *code == UNEXPECTED_CHARACTER {
        Some(Phrase(
            "remove it, or put the text in a comment, after `//`",
            "quítelo, o ponga el texto en un comentario, tras `//`",
        ))
    } else if *code == UNEXPECTED_TOKEN {
        Some(Phrase(
            "a line is `var a: real`, `a = 1`, `escribe a` or `si a > 0 entonces …`",
            "una línea es `var a: real`, `a = 1`, `escribe a` o `si a > 0 entonces …`",
        ))
    } else if *code == UNDECLARED {
        Some(Phrase(
            "declare it on an earlier line with `var`, or check its spelling",
            "defínala en una línea anterior con `var`, o revise cómo está escrita",
        ))
    } else {
        None
    }
}

/// Gives a warning for each slip that was accepted in a line.
pub(crate) fn warn_of_slips(
    source: &Source,
    lexed: &LexedLine,
    locale: Locale,
    host: &mut dyn Host,
) {
    for slip in &lexed.slips {
        announce(source, slip.report(source, false, locale), host);
    }
    let newline_was_assumed = lexed.has_line_end && !source.is_terminated();
    if newline_was_assumed {
        announce(source, syntax::missing_line_end(source, false, locale), host);
    }
}

/// Gives a warning for each trap that the checker found in a line.
pub(crate) fn warn_of_traps(source: &Source, traps: &[Trap], locale: Locale, host: &mut dyn Host) {
    for &trap in traps {
        announce(source, traps::report(trap, source, locale), host);
    }
}

/// Gives a report to the host with what the course prescribes for it: a fixed line for an
/// error, and nothing for a warning.
pub(crate) fn announce(source: &Source, report: Report, host: &mut dyn Host) {
    if report.severity() == Severity::Warning {
        host.report(source, report.course(Course::Silent));
        return;
    }
    let phase = match report.code.phase {
        Phase::Lexical => "lexico",
        Phase::Syntax => "sintactico",
        Phase::Static => "semantico",
        Phase::Runtime => "de ejecucion",
    };
    let heading = format!("Linea {}: Error {phase}.", source.first_line());
    host.report(source, report.course(Course::Heading(heading)));
}
