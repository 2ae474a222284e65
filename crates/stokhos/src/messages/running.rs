//! Run-time errors.

use langs_diagnostics::codes::{DIVISION_BY_ZERO, OUT_OF_MEMORY};
use langs_diagnostics::{Locale, Report, Span, quoted, say};

use super::{argument, counted};
use crate::ast::Operator;
use crate::messages::codes::{
    BAD_INDEX, CHAIN_TOO_LONG, CIRCLE, DELETED, NOT_FINITE, ONE_FORMULA, OUT_OF_DOMAIN,
    TOO_MANY_CELLS,
};
use crate::error::{Domain, Fault, Link, MathError, RunError};
use crate::runtime::printer::{Number, brief};

impl Fault {
    /// The report, unless the host has failed and speaks for itself.
    pub(crate) fn report(&self, locale: Locale) -> Option<Report> {
        let mut report = self.error.report(self.span, locale)?;
        let Some(origin) = &self.origin else { return Some(report) };
        let formula = quoted(&brief(&origin.formula));
        let place = match origin.owner() {
            Some(owner) => say!(
                locale,
                "in the formula of {owner}, {formula}",
                "en la fórmula de {owner}, {formula}"
            ),
            None => say!(locale, "in the formula {formula}", "en la fórmula {formula}"),
        };
        match self.error {
            RunError::Math(_) | RunError::HoldsOneFormula { .. } | RunError::Deleted { .. } => {
                report.message = format!("{} ({place})", report.message);
                Some(report.label(locale.pick("evaluating this fails", "evaluar esto falla")))
            }
            RunError::Circle { .. } => Some(report),
            _ => Some(report.note(place)),
        }
    }
}

impl RunError {
    fn report(&self, span: Span, locale: Locale) -> Option<Report> {
        let report = |code, message: String| Report::new(code, span, message);
        Some(match self {
            Self::Halted(halt) => return halt.report(span, locale),
            Self::Math(error) => error.report(span, locale),
            Self::HoldsOneFormula { name } => {
                let shown = quoted(name);
                let repair = quoted(&format!("{name} := {name};"));
                report(&ONE_FORMULA, say!(locale, "{shown} holds one formula, so its elements have no state of their own", "{shown} contiene una sola fórmula, así que sus elementos no tienen estado propio"))
                    .label(locale.pick("holds one formula", "contiene una sola fórmula"))
                    .help(say!(locale, "{repair} stores its present elements", "{repair} guarda sus elementos actuales"))
            }
            Self::Deleted { name } => {
                let name = quoted(name);
                report(
                    &DELETED,
                    say!(
                        locale,
                        "the variable {name} was deleted by `reset()`",
                        "`reset()` borró la variable {name}"
                    ),
                )
                .label(locale.pick("no longer exists", "ya no existe"))
            }
            Self::Circle { links, .. } => {
                let circle = circle(links);
                report(
                    &CIRCLE,
                    say!(locale, "circular formula: {circle}", "fórmula circular: {circle}"),
                )
                .label(locale.pick("this leads into the circle", "esto lleva al círculo"))
            }
            Self::TooManyCells { wanted } => {
                let wanted = Number(*wanted);
                report(
                    &TOO_MANY_CELLS,
                    say!(
                        locale,
                        "{wanted} cells are more than the limit of 100,000,000",
                        "{wanted} celdas superan el límite de 100.000.000"
                    ),
                )
                .label(locale.pick("too many", "demasiadas"))
            }
            Self::ChainTooLong => report(
                &CHAIN_TOO_LONG,
                say!(
                    locale,
                    "this chain is longer than the limit of 200,000 formulas",
                    "esta cadena supera el límite de 200.000 fórmulas"
                ),
            )
            .label(locale.pick("the chain starts here", "la cadena empieza aquí")),
            Self::OutOfMemory => report(
                &OUT_OF_MEMORY,
                say!(locale, "there is not enough memory", "no hay memoria suficiente"),
            )
            .label(locale.pick("while evaluating this", "al evaluar esto")),
        })
    }
}

impl MathError {
    fn report(self, span: Span, locale: Locale) -> Report {
        let report = |code, message: String| Report::new(code, span, message);
        match self {
            Self::DivisionByZero { operator, left } => {
                let operation = operation(left, operator, 0.0);
                report(
                    &DIVISION_BY_ZERO,
                    say!(locale, "division by zero: {operation}", "división por cero: {operation}"),
                )
                .label(locale.pick("the divisor is 0", "el divisor es 0"))
            }
            Self::NotFinite { operator, left, right } => {
                let operation = operation(left, operator, right);
                report(
                    &NOT_FINITE,
                    say!(
                        locale,
                        "{operation} is not a finite number",
                        "{operation} no es un número finito"
                    ),
                )
                .label(locale.pick("no finite result", "sin resultado finito"))
            }
            Self::Overflow { function } => report(
                &NOT_FINITE,
                say!(
                    locale,
                    "the result of `{function}` is too large to be a finite number",
                    "el resultado de `{function}` es demasiado grande para ser un número finito"
                ),
            )
            .label(locale.pick("no finite result", "sin resultado finito")),
            Self::ExpOverflow { exponent } => {
                let exponent = Number(exponent);
                report(
                    &NOT_FINITE,
                    say!(
                        locale,
                        "exp({exponent}) is not a finite number",
                        "exp({exponent}) no es un número finito"
                    ),
                )
                .label(locale.pick("no finite result", "sin resultado finito"))
            }
            Self::OutOfDomain { function, position, value, domain } => {
                let (subject, rule, value) =
                    (argument(function, position, locale), domain.rule(locale), Number(value));
                report(
                    &OUT_OF_DOMAIN,
                    say!(
                        locale,
                        "{subject} must be {rule}, but is {value}",
                        "{subject} debe ser {rule}, pero es {value}"
                    ),
                )
                .label(locale.pick("outside the domain", "fuera del dominio"))
            }
            Self::TooFewElements { function, needed, length } => {
                let needed = counted(needed, locale.pick("element", "elemento"));
                report(
                    &OUT_OF_DOMAIN,
                    say!(
                        locale,
                        "`{function}` needs at least {needed}, but the array has {length}",
                        "`{function}` necesita al menos {needed}, pero el arreglo tiene {length}"
                    ),
                )
                .label(locale.pick("too few elements", "faltan elementos"))
            }
            Self::BadIndex { index, length } => bad_index(index, length, span, locale),
        }
    }
}

fn bad_index(index: f64, length: usize, span: Span, locale: Locale) -> Report {
    let (shown, elements) = (Number(index), counted(length, locale.pick("element", "elemento")));
    let message = match index.fract() == 0.0 {
        true => say!(
            locale,
            "the index {shown} is out of bounds for an array of {elements}",
            "el índice {shown} está fuera de los límites de un arreglo de {elements}"
        ),
        false => say!(
            locale,
            "the index {shown} is not a whole number",
            "el índice {shown} no es un número entero"
        ),
    };
    let label = match length.checked_sub(1) {
        Some(last) => {
            say!(locale, "must be whole, from 0 to {last}", "debe ser entero, de 0 a {last}")
        }
        None => say!(locale, "the array is empty", "el arreglo está vacío"),
    };
    Report::new(&BAD_INDEX, span, message).label(label)
}

fn operation(left: f64, operator: Operator, right: f64) -> String {
    let operand = |x: f64| if x < 0.0 { format!("({})", Number(x)) } else { Number(x).to_string() };
    format!("{} {} {}", operand(left), operator.symbol(), operand(right))
}

/// The circle in the order of evaluation, without the middle of a long one.
fn circle(links: &[Link]) -> String {
    const ENDS: usize = 8;
    let name = |link: &Link| link.owner().unwrap_or_else(|| quoted(&brief(&link.formula)));
    let names: Vec<_> = match links.len() > 2 * ENDS + 1 {
        true => {
            let (last, first) =
                (links[..ENDS].iter().map(name), links[links.len() - ENDS..].iter().map(name));
            last.chain(["…".to_owned()]).chain(first).rev().collect()
        }
        false => links.iter().rev().map(name).collect(),
    };
    names.join(" -> ")
}

impl Link {
    /// The variable or element that the formula came from.
    fn owner(&self) -> Option<String> {
        let variable = self.variable.as_deref()?;
        Some(
            self.index
                .map_or_else(|| quoted(variable), |index| quoted(&format!("{variable}[{index}]"))),
        )
    }
}

impl Domain {
    fn rule(self, locale: Locale) -> String {
        match self {
            Self::Positive => say!(locale, "greater than 0", "mayor que 0"),
            Self::Probability => say!(locale, "between 0 and 1", "un número entre 0 y 1"),
            Self::Whole => say!(locale, "a whole number", "un número entero"),
            Self::AtLeast(least) => {
                let least = Number(least);
                say!(locale, "at least {least}", "al menos {least}")
            }
            Self::WholeFrom(least) => {
                let least = Number(least);
                say!(
                    locale,
                    "a whole number, at least {least}",
                    "un número entero, al menos {least}"
                )
            }
        }
    }
}
