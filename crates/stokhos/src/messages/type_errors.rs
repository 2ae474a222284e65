//! The wording of type errors: what the place takes, what it was given, and how to get there.

use langs_diagnostics::codes::TYPE_MISMATCH;
use langs_diagnostics::{Locale, Phrase, Report, Span, quoted, say};

use super::argument;
use crate::ast::{Base, Type};
use crate::error::{Role, Wanted};

pub(super) fn mismatch(
    wanted: Wanted,
    found: Type,
    role: &Role,
    span: Span,
    locale: Locale,
) -> Report {
    let help = advice(wanted, found, role).get(locale);
    let subject = match role {
        Role::Value(name) => {
            let name = quoted(&name.text);
            say!(locale, "the value of {name}", "el valor de {name}")
        }
        Role::ElementValue(name) => {
            let name = quoted(&name.text);
            say!(locale, "an element of {name}", "un elemento de {name}")
        }
        Role::Operand(symbol) => {
            say!(locale, "an operand of `{symbol}`", "un operando de `{symbol}`")
        }
        Role::RightSide { symbol, .. } => say!(
            locale,
            "like the left side of `{symbol}`, the right side",
            "el lado derecho de `{symbol}`, al igual que el izquierdo,"
        ),
        Role::Argument { function, position } => argument(function, *position, locale),
        Role::SecondBranch { .. } => say!(
            locale,
            "like the first branch of `if`, the second",
            "la segunda rama de `if`, al igual que la primera,"
        ),
        Role::FirstElement => {
            say!(locale, "arrays do not nest: an element", "los arreglos no se anidan: un elemento")
        }
        Role::LaterElement { .. } => say!(
            locale,
            "like the first element of the array, this one",
            "este elemento, al igual que el primero del arreglo,"
        ),
        Role::Indexed => say!(locale, "what is indexed", "lo que se indexa"),
        Role::Index => say!(locale, "an index", "un índice"),
    };
    let wanted = match wanted {
        Wanted::Type(wanted) => format!("`{wanted}`"),
        Wanted::AnyScalar => say!(locale, "`num` or `bool`", "`num` o `bool`"),
        Wanted::AnyArray => say!(locale, "an array", "un arreglo"),
    };
    let message = say!(
        locale,
        "{subject} must be {wanted}, not `{found}`",
        "{subject} debe ser {wanted}, no `{found}`"
    );
    let report = Report::new(&TYPE_MISMATCH, span, message)
        .label(say!(locale, "this is `{found}`", "esto es `{found}`"))
        .help(help);
    match role {
        Role::RightSide { left: other, .. }
        | Role::SecondBranch { first: other }
        | Role::LaterElement { first: other } => {
            report.related(*other, say!(locale, "this is {wanted}", "esto es {wanted}"))
        }
        Role::Value(name) => {
            report.related(name.span, say!(locale, "this is {wanted}", "esto es {wanted}"))
        }
        _ => report,
    }
}

/// How to get from the type that was found to the one that is wanted.
fn advice(wanted: Wanted, found: Type, role: &Role) -> Phrase {
    let wants_array = matches!(wanted, Wanted::AnyArray | Wanted::Type(Type::Array(_)));
    match (found, role) {
        (_, Role::Indexed) => Phrase(
            "remove this index, or define the variable as an array, as in `[num] a := [ 1, 2 ];`",
            "quite este índice, o defina la variable como arreglo, como en `[num] a := [ 1, 2 ];`",
        ),
        (Type::Array(_), Role::FirstElement | Role::LaterElement { .. }) => Phrase(
            "list all the values in one array, as in `[ 1, 2, 3, 4 ]`",
            "enumere todos los valores en un solo arreglo, como en `[ 1, 2, 3, 4 ]`",
        ),
        (Type::Scalar(_), Role::Argument { .. }) if wants_array => Phrase(
            "list the values, as in `[ 1, 2 ]`, or take many of a formula with `array(1000, 'uniform()')` or `sample('x', 1000)`",
            "enumere los valores, como en `[ 1, 2 ]`, o tome muchos de una fórmula con `array(1000, 'uniform()')` o `sample('x', 1000)`",
        ),
        (Type::Scalar(_), _) if wants_array => Phrase(
            "put the values in square brackets, as in `[ 1, 2 ]`",
            "ponga los valores entre corchetes, como en `[ 1, 2 ]`",
        ),
        (Type::Array(_), Role::Operand(_)) => Phrase(
            "operators do not work on whole arrays: take one element, as in `a[0]`, or use `sum(a)`",
            "los operadores no actúan sobre arreglos enteros: tome un elemento, como en `a[0]`, o use `sum(a)`",
        ),
        (Type::Array(_), _) if !wants_array => Phrase(
            "take one element, as in `a[0]`, or one figure of them all, as in `sum(a)`",
            "tome un elemento, como en `a[0]`, o un resumen de todos, como en `sum(a)`",
        ),
        (Type::Scalar(Base::Bool), Role::Operand("<" | "<=" | ">" | ">=")) => Phrase(
            "only numbers have an order: compare two `bool`s with `=` or `<>`",
            "solo los números tienen orden: compare dos `bool` con `=` o `<>`",
        ),
        (Type::Scalar(Base::Bool) | Type::Array(Some(Base::Bool)), _) => Phrase(
            "a `bool` is not a number: `if(c, 1, 0)` makes one of it",
            "un `bool` no es un número: conviértalo con `if(c, 1, 0)`",
        ),
        _ => Phrase(
            "a number is not a `bool`: write `true` or `false`, or compare it, as in `x <> 0`",
            "un número no es un `bool`: escriba `true` o `false`, o compárelo, como en `x <> 0`",
        ),
    }
}
