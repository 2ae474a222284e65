//! The wording of the errors of names and types.

use langs_diagnostics::codes::{REDECLARED, UNDECLARED};
use langs_diagnostics::{Locale, Phrase, Report, Span, quoted, say};
use langs_scope::{closest, did_you_mean};

use super::codes::{
    ARITY, FUNCTION_NAME, NOT_A_VARIABLE, TYPE_AS_VALUE, UNKNOWN_FUNCTION, UNTYPED_ARRAY,
};
use super::help::FUNCTIONS;
use super::type_errors::mismatch;
use super::{counted, parameters, usage};
use crate::ast::Type;
use crate::checker::functions::Function;
use crate::checker::symbol_table::SymbolTable;
use crate::error::{Role, StaticCause, StaticError};

pub(super) const BUILT_IN_FUNCTIONS: Phrase = Phrase(
    "use a built-in function, which `.help` lists, or keep a formula in a variable",
    "use una de las funciones predefinidas, que `.help` enumera, o guarde una fórmula en una variable",
);

impl StaticError {
    pub(super) fn report(&self, symbols: &SymbolTable, strict: bool, locale: Locale) -> Report {
        let mut report = self.cause.report(self.span, strict, locale);
        // In a definition, it may as well be the written type that is wrong.
        if let StaticCause::Mismatch { found, role: Role::Value(name), .. } = &self.cause
            && symbols.type_of(&name.text).is_none()
            && *found != Type::Array(None)
            && let Some(other_way) = report.help.take()
        {
            let start = quoted(&format!("{found} {}", name.text));
            report.help = Some(say!(
                locale,
                "define it as {start}, or change the value; {other_way}",
                "defínala como {start} o cambie el valor; {other_way}"
            ));
        }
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
                let example = quoted(&format!("num {name} := 0;"));
                let how_to_define = say!(
                    locale,
                    "define it on an earlier line, as in {example}",
                    "defínala en una línea anterior, como en {example}"
                );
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
                did_you_mean(report.help(how_to_define), span, meant, locale)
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
                .help(locale.pick(
                    "define it with a first value, such as 0, and assign it on a later line",
                    "defínala con un valor inicial, como 0, y asígnele el otro en una línea posterior",
                ))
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
                    "`{name}` es una función, así que no puede ser el nombre de una variable"
                ),
            )
            .label(locale.pick("this name is reserved", "este nombre está reservado"))
            .help(say!(
                locale,
                "choose another name, such as `my_{name}`",
                "elija otro nombre, como `mi_{name}`"
            )),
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
                let mut help = say!(locale, "write `{usage}`", "escriba `{usage}`");
                if let Some(word) = FUNCTIONS.iter().find(|word| word.name == &**function) {
                    help = format!("{help}: {}", word.help.get(locale));
                }
                report(
                    &ARITY,
                    say!(
                        locale,
                        "`{function}` takes {wanted}, not {given}",
                        "`{function}` recibe {wanted}, no {given}"
                    ),
                )
                .label(counted(*given, locale.pick("argument", "argumento")))
                .help(help)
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
            .label(locale.pick("`[num]` or `[bool]`?", "¿`[num]` o `[bool]`?"))
            .help(locale.pick(
                "keep it in a variable first, as in `[num] a := [];`",
                "guárdelo antes en una variable, como en `[num] a := [];`",
            )),
            Self::TypeAsValue { function } => {
                report(
                    &TYPE_AS_VALUE,
                    say!(
                        locale,
                        "a type is not a value, so `{function}(…)` must be the whole line",
                        "un tipo no es un valor, así que `{function}(…)` debe ser toda la línea"
                    ),
                )
                .label(locale.pick("gives a type", "da un tipo"))
                .help(locale.pick(
                    "write the call alone on its line",
                    "escriba la llamada sola en su línea",
                ))
            }
            Self::NotAVariable { function } => report(
                &NOT_A_VARIABLE,
                say!(
                    locale,
                    "`{function}` takes a variable or one of its elements",
                    "`{function}` recibe una variable o uno de sus elementos"
                ),
            )
            .label(locale.pick("not a variable", "no es una variable"))
            .help(say!(
                locale,
                "give just the name, with no quotes, as in `{function}(x)`",
                "indique solo el nombre, sin comillas, como en `{function}(x)`"
            )),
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
    if variable.is_some() {
        return report.help(locale.pick(
            "a variable takes no arguments: write its name alone, or `*` before the `(` to multiply",
            "una variable no lleva argumentos: escriba solo su nombre, o `*` antes del `(` para multiplicar",
        ));
    }
    let report = report.help(BUILT_IN_FUNCTIONS.get(locale));
    let known = FUNCTIONS
        .iter()
        .map(|word| word.name)
        .filter(|name| !strict || Function::exists_under_strict(name));
    did_you_mean(report, span, closest(name, known), locale)
}
