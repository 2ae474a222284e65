//! Run-time errors, with the values involved.

use langs_diagnostics::{Locale, Report, Source, say};

use crate::error::{RuntimeError, ValueError};
use crate::messages::codes::{self, shared};
use crate::runtime::limits::{DEGREE_LIMIT, DIGIT_LIMIT, PRODUCT_LIMIT};
use crate::runtime::real::{self, Style};

pub(super) fn report(error: &RuntimeError, source: &Source, locale: Locale) -> Option<Report> {
    let site = error.site;
    let operation = site.operator.to(site.operand);
    let too_large = |code, message: String| {
        Report::new(code, operation, message).label(locale.pick("too large", "demasiado grande"))
    };
    Some(match &error.cause {
        ValueError::DivisionByZero { dividend } => {
            let message = say!(
                locale,
                "cannot divide {dividend} by zero",
                "no se puede dividir {dividend} entre cero"
            );
            let mut report = Report::new(&shared::DIVISION_BY_ZERO, site.operand, message)
                .label(locale.pick("this is zero", "esto vale cero"))
                .help(locale.pick(
                    "test the divisor first, as in `si d != 0 entonces …`",
                    "compruebe antes el divisor, como en `si d != 0 entonces …`",
                ));
            let divisor = source.slice(site.operand);
            if divisor.contains('/') {
                report = report.note(locale.pick(
                    "a division of integers rounds down, so `1 / 2` is 0",
                    "la división de enteros redondea hacia abajo, así que `1 / 2` es 0",
                ));
            } else if divisor.starts_with(char::is_alphabetic) {
                report = report.note(locale.pick(
                    "a variable holds zero until it is assigned",
                    "una variable vale cero hasta que se le asigna un valor",
                ));
            }
            report
        }
        ValueError::NegativeExponent { exponent } => {
            let message = say!(
                locale,
                "the exponent {exponent} is negative",
                "el exponente {exponent} es negativo"
            );
            Report::new(&codes::NEGATIVE_EXPONENT, site.operand, message)
                .label(say!(locale, "this is {exponent}", "esto vale {exponent}"))
                .help(locale.pick(
                    "divide instead, as in `1.0 / a^n`",
                    "use una división, como en `1.0 / a^n`",
                ))
        }
        ValueError::TooLargeForReal { value } => {
            let message = say!(
                locale,
                "the integer {value} is too large to become a real",
                "el entero {value} es demasiado grande para convertirse en real"
            );
            too_large(&codes::TOO_LARGE_FOR_REAL, message).note(locale.pick(
                "the largest real is about 1.798e+308",
                "el mayor real es aproximadamente 1.798e+308",
            ))
        }
        ValueError::TooManyDigits => too_large(
            &codes::TOO_MANY_DIGITS,
            say!(
                locale,
                "this integer is past the limit of {DIGIT_LIMIT} digits",
                "este entero supera el límite de {DIGIT_LIMIT} dígitos"
            ),
        ),
        ValueError::DegreeTooHigh { degree } => too_large(
            &codes::DEGREE_TOO_HIGH,
            say!(
                locale,
                "the degree would be {degree}, past the limit of {DEGREE_LIMIT}",
                "el grado sería {degree}, por encima del límite de {DEGREE_LIMIT}"
            ),
        ),
        ValueError::TooManyProducts { products } => {
            let products = real::text(*products, Style::Python3);
            let products = products.trim_end_matches(".0");
            let message = say!(
                locale,
                "this takes {products} products of coefficients, past the limit of {PRODUCT_LIMIT}",
                "esto requiere {products} productos de coeficientes, por encima del límite de \
                 {PRODUCT_LIMIT}"
            );
            too_large(&codes::TOO_MANY_PRODUCTS, message)
        }
        ValueError::OutOfMemory => too_large(
            &shared::OUT_OF_MEMORY,
            say!(
                locale,
                "there is not enough memory for this",
                "no hay memoria suficiente para esto"
            ),
        ),
        ValueError::Halted(halt) => halt.report(operation, locale)?,
    })
}
