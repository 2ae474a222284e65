//! The errors of `.plot`.

use langs_diagnostics::{Locale, Report, Source, Span, quoted, say};

use crate::messages::codes::shared;
use crate::runtime::real::{self, Style};

pub(super) fn nothing(span: Span, locale: Locale) -> Report {
    let message = locale.pick("`.plot` needs a polynomial", "`.plot` necesita un polinomio");
    Report::new(&shared::UNKNOWN_COMMAND, span, message)
        .help(locale.pick("try `.plot x^3 - x -2 2`", "pruebe `.plot x^3 - x -2 2`"))
}

pub(super) fn not_svg(file: Span, locale: Locale) -> Report {
    let message = locale.pick(
        "expected a file name that ends in `.svg` after `>`",
        "se esperaba un nombre de archivo acabado en `.svg` después de `>`",
    );
    Report::new(&shared::UNKNOWN_COMMAND, file, message)
        .help(locale.pick("write `.plot p > curve.svg`", "escriba `.plot p > curva.svg`"))
}

pub(super) fn empty_range(span: Span, from: f64, to: f64, locale: Locale) -> Report {
    let [from, to] = [from, to].map(|end| real::text(end, Style::Python3));
    let message =
        say!(locale, "cannot plot from {from} to {to}", "no se puede dibujar de {from} a {to}");
    Report::new(&shared::UNKNOWN_COMMAND, span, message).help(locale.pick(
        "give two finite numbers, the smaller first",
        "indique dos números finitos, primero el menor",
    ))
}

pub(super) fn unsaved(
    file: Span,
    cause: &std::io::Error,
    source: &Source,
    locale: Locale,
) -> Report {
    let name = quoted(source.slice(file));
    let message =
        say!(locale, "cannot write {name}: {cause}", "no se puede escribir {name}: {cause}");
    Report::new(&shared::FILE_FAILED, file, message)
}
