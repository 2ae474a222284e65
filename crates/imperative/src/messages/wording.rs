//! The static and run-time errors of both languages, in English and Spanish.

use langs_diagnostics::{Locale, Report, Source, Span, codes as common, quoted, say};
use langs_language::{Failure, Settings};

use crate::{Declared, Demand, Operator, RuntimeError, Sort, StaticError, Type, codes};

impl StaticError {
    /// Puts the error into words.
    pub fn report(&self, source: &Source, settings: &Settings) -> Report {
        let (span, locale) = (self.span(), settings.locale);
        let text = quoted(source.slice(span));
        match self {
            Self::Undeclared { meant, .. } => {
                let message = say!(locale, "{text} is not declared", "no se ha declarado {text}");
                let report = Report::new(&common::UNDECLARED, span, message)
                    .label(locale.pick("not found in this scope", "no existe en este alcance"));
                langs_scope::did_you_mean(report, span, meant.as_deref(), locale)
            }
            Self::Redeclared { first, .. } => {
                let message = say!(
                    locale,
                    "{text} is declared twice in one scope",
                    "{text} se declara dos veces en un mismo alcance"
                );
                Report::new(&common::REDECLARED, span, message)
                    .label(locale.pick("declared again", "se declara de nuevo"))
                    .related(*first, locale.pick("first declared here", "primera declaración"))
                    .help(locale.pick(
                        "remove one of the two, or give it another name",
                        "quite una de las dos declaraciones, o cámbiele el nombre",
                    ))
            }
            Self::LiteralTooLarge { .. } => {
                let message = say!(
                    locale,
                    "{text} does not fit in a 64-bit integer",
                    "{text} no cabe en un entero de 64 bits"
                );
                Report::new(&codes::LITERAL_TOO_LARGE, span, message)
                    .label(locale.pick("too large", "demasiado grande"))
                    .note(range(locale))
                    .help(locale.pick("use a smaller number", "use un número más pequeño"))
            }
            Self::Mismatch { wanted, found, demand, .. } => {
                mismatch(span, *wanted, *found, *demand, source, locale)
            }
            Self::Incomparable { left, right, .. } => {
                let (one, other) = (left.0.noun().get(locale), right.0.noun().get(locale));
                let message = say!(
                    locale,
                    "{text} cannot compare {one} with {other}",
                    "{text} no puede comparar {one} con {other}"
                );
                let report = Report::new(&common::TYPE_MISMATCH, span, message)
                    .related(left.1, one)
                    .related(right.1, other);
                if [left.0, right.0].contains(&Sort::Tape) {
                    return report.help(inspection(locale));
                }
                report.help(locale.pick(
                    "compare two values of the same type: neither is converted to the other",
                    "compare dos valores del mismo tipo: ninguno se convierte en el otro",
                ))
            }
            Self::CharactersCompared { .. } => {
                let code = if settings.strict {
                    &common::TYPE_MISMATCH
                } else {
                    &codes::CHARACTERS_COMPARED
                };
                let message = say!(
                    locale,
                    "the definition has {text} for integers and booleans, not for characters",
                    "la definición admite {text} entre enteros o booleanos, pero no entre caracteres"
                );
                Report::new(code, span, message)
                    .label(locale.pick("compares two characters", "compara dos caracteres"))
            }
        }
    }
}

fn mismatch(
    span: Span,
    wanted: Sort,
    found: Sort,
    demand: Demand,
    source: &Source,
    locale: Locale,
) -> Report {
    let (expected, actual) = (wanted.noun().get(locale), found.noun().get(locale));
    let subject = match demand {
        Demand::Operand(spelling) => quoted(spelling),
        Demand::Not => quoted("~"),
        Demand::Condition(keyword) => {
            say!(locale, "the condition of `{keyword}`", "la condición de `{keyword}`")
        }
        Demand::Holder(declaration) => quoted(source.slice(declaration)),
    };
    let message = say!(
        locale,
        "{subject} needs {expected}, but this is {actual}",
        "{subject} necesita {expected}, pero esto es {actual}"
    );
    let report = Report::new(&common::TYPE_MISMATCH, span, message)
        .label(actual)
        .help(conversion(wanted, found, demand, locale));
    match demand {
        Demand::Holder(declaration) => report.related(
            declaration,
            say!(locale, "declared to hold {expected}", "se declara para guardar {expected}"),
        ),
        _ => report,
    }
}

/// How to come by a value of the type `wanted` where there is one of the type `found`.
fn conversion(wanted: Sort, found: Sort, demand: Demand, locale: Locale) -> String {
    const INTEGER: Sort = Sort::Scalar(Type::Integer);
    const BOOLEAN: Sort = Sort::Scalar(Type::Boolean);
    let expected = wanted.noun().get(locale);
    match (wanted, found, demand) {
        (INTEGER, Sort::Tape, _) => inspection(locale).to_owned(),
        (Sort::Tape, INTEGER, Demand::Holder(_)) => say!(
            locale,
            "a tape is made by its size in brackets, as in `[10]`",
            "una cinta se crea con su tamaño entre corchetes, como en `[10]`"
        ),
        (BOOLEAN, INTEGER, Demand::Holder(_)) => say!(
            locale,
            "use `true`, `false`, or a comparison such as `n /= 0`",
            "use `true`, `false` o una comparación como `n /= 0`"
        ),
        (BOOLEAN, INTEGER, _) => say!(
            locale,
            "compare it with something, as in `n /= 0`",
            "compárelo con algo, como en `n /= 0`"
        ),
        (INTEGER, BOOLEAN, Demand::Operand("<" | "<=" | ">" | ">=")) => say!(
            locale,
            "only integers have an order: compare booleans with `=`, or join them with `/\\`",
            "solo los enteros tienen orden: compare los booleanos con `=`, o únalos con `/\\`"
        ),
        (INTEGER, BOOLEAN, Demand::Operand("+" | "-" | "*" | "/" | "%")) => say!(
            locale,
            "use an integer here: a boolean is not 0 or 1, and its operators are `/\\`, `\\/` and `~`",
            "use aquí un entero: un booleano no vale 0 ni 1, y sus operadores son `/\\`, `\\/` y `~`"
        ),
        (INTEGER, Sort::Scalar(Type::Character), Demand::Operand(_)) => say!(
            locale,
            "use an integer here: a character is not a number, and has no order",
            "use aquí un entero: un carácter no es un número, ni tiene orden"
        ),
        (Sort::Scalar(Type::Character), _, Demand::Holder(_)) => say!(
            locale,
            "give it a character in single quotes, such as `'a'`, or change the type in its declaration",
            "dele un carácter entre comillas simples, como `'a'`, o cambie el tipo en su declaración"
        ),
        (_, _, Demand::Holder(_)) => say!(
            locale,
            "give it {expected}, or change the type in its declaration",
            "dele {expected}, o cambie el tipo en su declaración"
        ),
        _ => say!(locale, "use {expected} here", "use aquí {expected}"),
    }
}

fn inspection(locale: Locale) -> &'static str {
    locale.pick(
        "`#t` gives the first cell of the tape `t`",
        "`#t` da la primera celda de la cinta `t`",
    )
}

fn range(locale: Locale) -> String {
    let (low, high) = (i64::MIN, i64::MAX);
    say!(locale, "integers go from {low} to {high}", "los enteros van de {low} a {high}")
}

impl RuntimeError {
    /// How the run ends.
    pub fn failure(&self) -> Failure {
        match self {
            Self::Halted { halt, .. } => Failure::Halted(*halt),
            _ => Failure::Runtime,
        }
    }

    /// Puts the error into words. A failure of input or output has none: the host reports it.
    pub fn report(&self, declared: &[Declared], locale: Locale) -> Option<Report> {
        Some(match *self {
            Self::Halted { span, halt } => return halt.report(span, locale),
            Self::Unset(variable) => {
                let declaration = &declared[variable.slot].name;
                let name = quoted(&declaration.text);
                let message = say!(
                    locale,
                    "{name} is used before it has a value",
                    "{name} se usa antes de tener un valor"
                );
                Report::new(&codes::UNSET, variable.span, message)
                    .label(locale.pick("no value yet", "todavía sin valor"))
                    .related(
                        declaration.span,
                        locale.pick("declared here, with no value", "se declara aquí, sin valor"),
                    )
            }
            Self::Overflow { span, operator, left, right } => overflow(
                span,
                &format!("{left} {} {right}", Operator::Arithmetic(operator).spelling()),
                locale,
            ),
            Self::NegationOverflow { span } => overflow(span, &format!("-({})", i64::MIN), locale),
            Self::DivisionByZero { span, operator, left } => {
                let operator = Operator::Arithmetic(operator).spelling();
                let message = say!(
                    locale,
                    "division by zero in `{left} {operator} 0`",
                    "división por cero en `{left} {operator} 0`"
                );
                Report::new(&common::DIVISION_BY_ZERO, span, message)
                    .label(locale.pick("the divisor is 0", "el divisor es 0"))
                    .help(locale.pick(
                        "check that the divisor is not 0 before dividing",
                        "compruebe que el divisor no es 0 antes de dividir",
                    ))
            }
            Self::WrongInput { span, wanted, ref text } => {
                let label = locale.pick("reading here", "al leer aquí");
                Report::new(&codes::WRONG_INPUT, span, wrong_input(wanted, text, locale))
                    .label(label)
                    .help(locale.pick(
                        "correct the input, or read into a name of another type",
                        "corrija la entrada, o lea el dato con otro tipo",
                    ))
            }
            Self::EndOfInput { span, wanted } => {
                let wanted = wanted.noun().get(locale);
                let message = say!(
                    locale,
                    "the input ended where {wanted} was expected",
                    "la entrada terminó cuando se esperaba {wanted}"
                );
                Report::new(&codes::END_OF_INPUT, span, message)
                    .label(locale.pick("nothing left to read", "no queda nada que leer"))
                    .help(locale.pick(
                        "give the program more input, or have it read less",
                        "dele más datos al programa, o haga que lea menos",
                    ))
            }
            Self::OutOfMemory { span } => Report::new(
                &common::OUT_OF_MEMORY,
                span,
                locale.pick(
                    "there is not enough memory for this",
                    "no hay memoria suficiente para esto",
                ),
            ),
        })
    }
}

fn overflow(span: Span, operation: &str, locale: Locale) -> Report {
    let message = say!(
        locale,
        "`{operation}` overflows a 64-bit integer",
        "`{operation}` desborda un entero de 64 bits"
    );
    Report::new(&codes::OVERFLOW, span, message)
        .label(locale.pick("the result does not fit", "el resultado no cabe"))
        .note(range(locale))
        .help(locale.pick(
            "use smaller numbers, and check that any loop here ends when it should",
            "use números más pequeños y, si esto está en un ciclo, compruebe que termina a tiempo",
        ))
}

pub(crate) fn wrong_input(wanted: Type, text: &str, locale: Locale) -> String {
    let wanted = match wanted {
        Type::Integer => locale.pick("a 64-bit integer", "un entero de 64 bits"),
        Type::Boolean => locale.pick("`true` or `false`", "`true` o `false`"),
        Type::Character => locale.pick("one character", "un solo carácter"),
    };
    let found = if text.is_empty() {
        say!(locale, "an empty line", "una línea vacía")
    } else {
        quoted(text)
    };
    say!(
        locale,
        "expected {wanted} in the input, but found {found}",
        "se esperaba {wanted} en la entrada, pero se encontró {found}"
    )
}
