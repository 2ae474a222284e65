//! Type errors: what the place takes, and what it was given.

use langs_diagnostics::{Locale, Phrase, Report, Source, Span, quoted, say};

use crate::ast::Type;
use crate::error::Role;
use crate::messages::codes::{self, shared};

const NUMBER: Phrase = Phrase("an integer or a real", "un entero o un real");
const VALUE: Phrase = Phrase("a number or a polynomial", "un número o un polinomio");

pub(super) fn mismatch(
    span: Span,
    found: Option<Type>,
    role: Role,
    source: &Source,
    locale: Locale,
) -> Report {
    let (place, wanted) = (place(role, source, locale), wanted(role).get(locale));
    let given = noun(found).get(locale);
    let message = say!(
        locale,
        "{place} must be {wanted}, but this is {given}",
        "{place} debe ser {wanted}, pero esto es {given}"
    );
    let mut report = Report::new(&shared::TYPE_MISMATCH, span, message).label(given);
    if let Role::Assigned { name, declared, line } = role {
        let declared = declared.spelling();
        let label = say!(
            locale,
            "declared as `{declared}` on line {line}",
            "definida como `{declared}` en la línea {line}"
        );
        report = report.related(name, label);
    }
    report.help(advice(found, role).get(locale))
}

pub(super) fn chained_comparison(first: Span, second: Span, locale: Locale) -> Report {
    let message =
        locale.pick("comparisons cannot be chained", "las comparaciones no se pueden encadenar");
    Report::new(&codes::CHAINED_COMPARISON, second, message)
        .label(locale.pick("a second comparison", "una segunda comparación"))
        .related(first, locale.pick("this is a logical value", "esto es un valor lógico"))
        .help(locale.pick(
            "nest two tests: `si a < b entonces si b < c entonces …`",
            "anide dos condiciones: `si a < b entonces si b < c entonces …`",
        ))
}

fn place(role: Role, source: &Source, locale: Locale) -> String {
    match role {
        Role::Operand(symbol) | Role::Ordered(symbol) => {
            say!(locale, "an operand of `{symbol}`", "un operando de `{symbol}`")
        }
        Role::Divisor => say!(locale, "a divisor", "un divisor"),
        Role::Exponent => say!(locale, "an exponent", "un exponente"),
        Role::Absolute => say!(locale, "the operand of `| |`", "el operando de `| |`"),
        Role::Coefficient => say!(locale, "a coefficient", "un coeficiente"),
        Role::Evaluated => say!(locale, "what is evaluated", "lo que se evalúa"),
        Role::Point => say!(locale, "the point of an evaluation", "el punto de una evaluación"),
        Role::Condition => say!(locale, "the condition of `si`", "la condición de `si`"),
        Role::Plotted => say!(locale, "what is plotted", "lo que se dibuja"),
        Role::Bound => say!(locale, "an end of the range", "un extremo del intervalo"),
        Role::Assigned { name, .. } => {
            let name = quoted(source.slice(name));
            say!(locale, "the value of {name}", "el valor de {name}")
        }
    }
}

fn wanted(role: Role) -> Phrase {
    match role {
        Role::Condition => noun(None),
        Role::Exponent | Role::Assigned { declared: Type::Integer, .. } => {
            noun(Some(Type::Integer))
        }
        Role::Ordered(_) | Role::Divisor | Role::Absolute | Role::Coefficient | Role::Point => {
            NUMBER
        }
        Role::Bound | Role::Assigned { declared: Type::Real, .. } => NUMBER,
        Role::Operand(_) | Role::Evaluated | Role::Plotted | Role::Assigned { .. } => VALUE,
    }
}

fn noun(found: Option<Type>) -> Phrase {
    match found {
        None => Phrase("a logical value", "un valor lógico"),
        Some(Type::Integer) => Phrase("an integer", "un entero"),
        Some(Type::Real) => Phrase("a real", "un real"),
        Some(Type::Polynomial) => Phrase("a polynomial", "un polinomio"),
    }
}

fn advice(found: Option<Type>, role: Role) -> Phrase {
    match (found, role) {
        (None, _) => Phrase(
            "a comparison can only be shown with `escribe`, or tested, as in `si a < b entonces n = 1`",
            "una comparación solo se puede mostrar con `escribe` o comprobar, como en `si a < b entonces n = 1`",
        ),
        (_, Role::Condition) => Phrase("compare it, as in `… != 0`", "compárelo, como en `… != 0`"),
        (Some(Type::Real), Role::Assigned { .. }) => Phrase(
            "a real never becomes an integer; declare the variable as `real`",
            "un real nunca se convierte en entero; defina la variable como `real`",
        ),
        (Some(Type::Polynomial), Role::Assigned { .. }) => Phrase(
            "declare the variable as `polinomio`, or evaluate at a point, as in `p(1)`",
            "defina la variable como `polinomio`, o evalúe en un punto, como en `p(1)`",
        ),
        (Some(Type::Polynomial), Role::Ordered(_)) => Phrase(
            "compare polynomials only with `==` and `!=`, or evaluate them, as in `p(1)`",
            "compare polinomios solo con `==` y `!=`, o evalúelos, como en `p(1)`",
        ),
        (Some(Type::Real), Role::Exponent) => Phrase(
            "write the exponent with no point, or declare its variable as `entero`; there are no roots",
            "escriba el exponente sin punto, o defina su variable como `entero`; no hay raíces",
        ),
        (_, Role::Exponent) => Phrase(
            "raise to an integer, as in `x^2`; a polynomial cannot have `x` in an exponent",
            "eleve a un entero, como en `x^2`; un polinomio no puede llevar `x` en un exponente",
        ),
        (_, Role::Point) => Phrase(
            "evaluate at a number, as in `p(2)`, since polynomials do not compose; to multiply, write `*` before the `(`",
            "evalúe en un número, como en `p(2)`, pues no hay composición; para multiplicar, escriba `*` antes del `(`",
        ),
        (_, Role::Divisor) => Phrase(
            "divide only by a number; to divide values, evaluate first, as in `p(1) / q(1)`",
            "divida solo entre un número; para dividir valores, evalúe antes, como en `p(1) / q(1)`",
        ),
        (_, Role::Coefficient) => Phrase(
            "list only numbers, as in `[1, 0, 3]` for `1 + 3*x^2`; to group, use `( )`",
            "enumere solo números, como `[1, 0, 3]` para `1 + 3*x^2`; para agrupar, use `( )`",
        ),
        _ => Phrase(
            "to get a real, evaluate it at a point, as in `p(1)`",
            "para obtener un real, evalúelo en un punto, como en `p(1)`",
        ),
    }
}
