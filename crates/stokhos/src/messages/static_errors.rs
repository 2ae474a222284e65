//! The wording of the errors of names and types.

use langs_diagnostics::codes::{REDECLARED, TYPE_MISMATCH, UNDECLARED};
use langs_diagnostics::{Locale, Report, Span, quoted, say};
use langs_scope::{closest, did_you_mean};

use super::codes::{
    ARITY, FUNCTION_NAME, NOT_A_VARIABLE, TYPE_AS_VALUE, UNKNOWN_FUNCTION, UNTYPED_ARRAY,
};
use super::help::FUNCTIONS;
use super::{argument, counted, parameters, usage};
use crate::ast::Type;
use crate::checker::functions::Function;
use crate::checker::symbol_table::SymbolTable;
use crate::error::{Role, StaticCause, StaticError, Wanted};

impl StaticError {
    pub(super) fn report(&self, symbols: &SymbolTable, strict: bool, locale: Locale) -> Report {
        let report = self.cause.report(self.span, strict, locale);
        if let Some(name) = self.cause.variable()
            && let Some(place) = symbols.place_of(name)
        {
            let note =
                say!(locale, "`{name}` was defined at {place}", "`{name}` se definió en {place}");
            return report.note(note);
        }
        report
    }
}

impl StaticCause {
    fn report(&self, span: Span, strict: bool, locale: Locale) -> Report {
        let report = |code, message: String| Report::new(code, span, message);
        match self {
            Self::Undeclared { name, meant } => {
                let meant = meant.as_deref().or_else(|| closest(name, ["true", "false"]));
                let name = quoted(name);
                let report = report(
                    &UNDECLARED,
                    say!(
                        locale,
                        "the variable {name} is not defined",
                        "la variable {name} no está definida"
                    ),
                )
                .label(locale.pick("not defined", "no está definida"));
                did_you_mean(report, span, meant, locale)
            }
            Self::UsedInOwnDefinition { name } => {
                let name = quoted(name);
                report(
                    &UNDECLARED,
                    say!(
                        locale,
                        "{name} cannot be used in its own definition",
                        "{name} no puede usarse en su propia definición"
                    ),
                )
                .label(locale.pick("not defined yet", "aún no está definida"))
            }
            Self::Redeclared { name, earlier } => {
                let name = quoted(name);
                report(
                    &REDECLARED,
                    say!(
                        locale,
                        "{name} is already defined, as `{earlier}`",
                        "{name} ya está definida, como `{earlier}`"
                    ),
                )
                .label(locale.pick("defined again", "definida de nuevo"))
                .help(locale.pick(
                    "to change its value, leave out the type",
                    "para cambiar su valor, omita el tipo",
                ))
            }
            Self::ReservedName { name } => report(
                &FUNCTION_NAME,
                say!(
                    locale,
                    "`{name}` is a function, so it cannot name a variable",
                    "`{name}` es una función, así que no puede nombrar una variable"
                ),
            )
            .label(locale.pick("choose another name", "elija otro nombre")),
            Self::FunctionAsValue { name } => {
                let usage = usage(name);
                report(
                    &FUNCTION_NAME,
                    say!(
                        locale,
                        "`{name}` is a function, not a variable",
                        "`{name}` es una función, no una variable"
                    ),
                )
                .label(locale.pick("not called", "falta la llamada"))
                .help(say!(
                    locale,
                    "call it as `{usage}`",
                    "llámela como `{usage}`"
                ))
            }
            Self::UnknownFunction { name, variable } => {
                unknown_function(name, *variable, span, strict, locale)
            }
            Self::FunctionNotInCourse { name } => {
                report(
                    &UNKNOWN_FUNCTION,
                    say!(
                        locale,
                        "there is no function `{name}` under --strict",
                        "con --strict no existe la función `{name}`"
                    ),
                )
                .label(locale.pick(
                    "not one of the course's functions",
                    "no es una de las funciones del curso",
                ))
            }
            Self::Arity { function, given } => {
                let wanted =
                    counted(parameters(function).count(), locale.pick("argument", "argumento"));
                let usage = usage(function);
                report(
                    &ARITY,
                    say!(
                        locale,
                        "`{usage}` takes {wanted}, not {given}",
                        "`{usage}` lleva {wanted}, no {given}"
                    ),
                )
                .label(counted(*given, locale.pick("argument", "argumento")))
            }
            Self::Mismatch { wanted, found, role } => mismatch(*wanted, *found, role, span, locale),
            Self::UntypedArray => report(
                &UNTYPED_ARRAY,
                say!(
                    locale,
                    "an empty array has no type of its own, and no elements",
                    "un arreglo vacío no tiene tipo propio ni elementos"
                ),
            )
            .label(locale.pick("`[num]` or `[bool]`?", "¿`[num]` o `[bool]`?")),
            Self::TypeAsValue { function } => report(
                &TYPE_AS_VALUE,
                say!(
                    locale,
                    "a type is not a value, so `{function}(…)` must be the whole line",
                    "un tipo no es un valor, así que `{function}(…)` debe ser toda la línea"
                ),
            )
            .label(locale.pick("gives a type", "da un tipo")),
            Self::NotAVariable { function } => report(
                &NOT_A_VARIABLE,
                say!(
                    locale,
                    "`{function}` takes a variable or one of its elements",
                    "`{function}` lleva una variable o uno de sus elementos"
                ),
            )
            .label(locale.pick("not a variable", "no es una variable")),
        }
    }

    /// The variable whose definition explains the error.
    fn variable(&self) -> Option<&str> {
        match self {
            Self::Redeclared { name, .. } => Some(name),
            Self::Mismatch { role: Role::Value(name) | Role::ElementValue(name), .. } => {
                Some(&name.text)
            }
            _ => None,
        }
    }
}

fn unknown_function(
    name: &str,
    variable: Option<Type>,
    span: Span,
    strict: bool,
    locale: Locale,
) -> Report {
    let shown = quoted(name);
    let message = match variable {
        Some(found) => say!(
            locale,
            "{shown} is a `{found}` variable, not a function",
            "{shown} es una variable `{found}`, no una función"
        ),
        None => say!(locale, "there is no function {shown}", "no existe la función {shown}"),
    };
    let report = Report::new(&UNKNOWN_FUNCTION, span, message)
        .label(locale.pick("not a function", "no es una función"));
    if let Some(Type::Array(_)) = variable {
        return report
            .help(locale.pick("an index goes in square brackets", "un índice va entre corchetes"));
    }
    let known = FUNCTIONS
        .iter()
        .map(|word| word.name)
        .filter(|name| !strict || Function::exists_under_strict(name));
    did_you_mean(report, span, closest(name, known), locale)
}

fn mismatch(wanted: Wanted, found: Type, role: &Role, span: Span, locale: Locale) -> Report {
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
            "como el lado izquierdo de `{symbol}`, el derecho"
        ),
        Role::Argument { function, position } => argument(function, *position, locale),
        Role::SecondBranch { .. } => say!(
            locale,
            "like the first branch of `if`, the second",
            "como la primera rama de `if`, la segunda"
        ),
        Role::FirstElement => {
            say!(locale, "arrays do not nest: an element", "los arreglos no se anidan: un elemento")
        }
        Role::LaterElement { .. } => say!(
            locale,
            "like the first element of the array, this one",
            "como el primer elemento del arreglo, este"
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
    let report = Report::new(&TYPE_MISMATCH, span, message).label(say!(
        locale,
        "this is `{found}`",
        "esto es `{found}`"
    ));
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
