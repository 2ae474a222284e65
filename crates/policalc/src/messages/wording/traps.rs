//! Warnings about what is legal, but is not what it would be in school algebra.

use langs_diagnostics::{Locale, Report, Source, quoted, say};

use crate::error::Trap;
use crate::messages::codes;

pub(super) fn report(trap: Trap, source: &Source, locale: Locale) -> Report {
    match trap {
        Trap::EvaluatedNumber { number, brackets } => {
            let (whole, value) =
                (quoted(source.slice(number.to(brackets))), quoted(source.slice(number)));
            let message = say!(
                locale,
                "{whole} is not a product: it is just {value}",
                "{whole} no es un producto: vale lo mismo que {value}"
            );
            Report::new(&codes::EVALUATED_NUMBER, brackets, message)
                .label(locale.pick(
                    "this evaluates a constant polynomial",
                    "esto evalúa un polinomio constante",
                ))
                .help(locale.pick(
                    "to multiply, write `*` before the `(`",
                    "para multiplicar, escriba `*` antes del `(`",
                ))
                .fix(brackets.before(), "*")
        }
        Trap::SignUnderPower { base, operand, exponent } => {
            let whole = base.to(exponent);
            let unsigned = source.slice(operand.to(exponent));
            let negated = format!("-({unsigned})");
            let raised = format!("({})^{}", source.slice(base), source.slice(exponent));
            let (written, meant, raised) =
                (quoted(source.slice(whole)), quoted(&negated), quoted(&raised));
            let message =
                say!(locale, "{written} is read as {raised}", "{written} se lee como {raised}");
            Report::new(&codes::SIGN_UNDER_POWER, whole, message)
                .label(locale.pick("the sign is raised too", "el signo también se eleva"))
                .help(say!(
                    locale,
                    "to negate the power, write {meant}",
                    "para cambiar el signo de la potencia, escriba {meant}"
                ))
                .fix(whole, negated)
        }
    }
}
