//! The wording of run-time errors.

use langs_diagnostics::codes::{DIVISION_BY_ZERO, OUT_OF_MEMORY};
use langs_diagnostics::{Locale, Phrase, Report, Span, quoted, say};

use super::codes::{
    BAD_INDEX, CHAIN_TOO_LONG, CIRCLE, DELETED, NOT_FINITE, ONE_FORMULA, OUT_OF_DOMAIN,
    TOO_MANY_CELLS,
};
use super::{argument, counted};
use crate::ast::Operator;
use crate::error::{Domain, Frame, MathError, RuntimeError, ValueError};
use crate::runtime::limits::with_stack;
use crate::runtime::printer::{Number, abbreviate};

const TOO_LARGE: Phrase = Phrase(
    "keep every result below about 1.8e+308, with smaller numbers or with their logarithms",
    "mantenga cada resultado por debajo de 1.8e+308, con números menores o con sus logaritmos",
);
const NOT_REAL: Phrase = Phrase(
    "a negative number takes only whole exponents: raise the positive one, as in `-(8 ^ (1 / 3))`",
    "un número negativo solo admite exponentes enteros: eleve el positivo, como en `-(8 ^ (1 / 3))`",
);

impl RuntimeError {
    /// Gives `None` if the host's input or output failed, which the host reports itself.
    pub(super) fn report(&self, locale: Locale) -> Option<Report> {
        let mut report = self.cause.report(self.span, locale)?;
        let Some(origin) = &self.origin else { return Some(report) };
        let formula = origin.formula_text();
        let place = match origin.owner() {
            Some(owner) => say!(
                locale,
                "in the formula of {owner}, {formula}",
                "en la fórmula de {owner}, {formula}"
            ),
            None => say!(locale, "in the formula {formula}", "en la fórmula {formula}"),
        };
        match self.cause {
            ValueError::Math(_)
            | ValueError::HoldsOneFormula { .. }
            | ValueError::Deleted { .. } => {
                report.message = format!("{} ({place})", report.message);
                Some(report.label(locale.pick("evaluating this fails", "falla al evaluar esto")))
            }
            ValueError::Circle { .. } => Some(report),
            _ => Some(report.note(place)),
        }
    }
}

impl ValueError {
    fn report(&self, span: Span, locale: Locale) -> Option<Report> {
        let report = |code, message: String| Report::new(code, span, message);
        Some(match self {
            Self::Halted(halt) => return halt.report(span, locale),
            Self::Math(error) => error.report(span, locale),
            Self::HoldsOneFormula { name } => {
                let shown = quoted(name);
                let repair = quoted(&format!("{name} := {name};"));
                let message = say!(
                    locale,
                    "{shown} holds one formula, so its elements have no state of their own",
                    "{shown} contiene una sola fórmula, así que sus elementos no tienen estado propio"
                );
                let help = say!(
                    locale,
                    "{repair} stores its present elements",
                    "{repair} guarda sus elementos actuales"
                );
                report(&ONE_FORMULA, message)
                    .label(locale.pick("holds one formula", "contiene una sola fórmula"))
                    .help(help)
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
                .help(locale.pick(
                    "define it again, after the line that calls `reset()`",
                    "defínala de nuevo, después de la línea que llama a `reset()`",
                ))
            }
            Self::Circle { frames, .. } => {
                let circle = circle(frames);
                report(
                    &CIRCLE,
                    say!(locale, "circular formula: {circle}", "fórmula circular: {circle}"),
                )
                .label(locale.pick("this leads into the circle", "aquí empieza la circularidad"))
                .help(locale.pick(
                    "assign one of them with no quotes, as in `x := x + 1;`",
                    "asigne una de ellas sin comillas, como en `x := x + 1;`",
                ))
            }
            Self::TooManyCells { wanted } => {
                let wanted = Number(*wanted);
                report(
                    &TOO_MANY_CELLS,
                    say!(
                        locale,
                        "{wanted} cells are more than the limit of 100,000,000",
                        "{wanted} celdas superan el límite de 100 000 000"
                    ),
                )
                .label(locale.pick("too many", "demasiadas"))
                .help(locale.pick(
                    "ask for fewer; `histogram` counts any number of samples without storing them",
                    "pida menos; `histogram` cuenta cualquier cantidad de muestras sin guardarlas",
                ))
            }
            Self::ChainTooLong => report(
                &CHAIN_TOO_LONG,
                say!(
                    locale,
                    "this chain is longer than the limit of 200,000 formulas",
                    "esta cadena supera el límite de 200 000 fórmulas"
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
                .help(locale.pick(
                    "test the divisor first, as in `if(d = 0, 0, n / d)`",
                    "compruebe antes el divisor, como en `if(d = 0, 0, n / d)`",
                ))
            }
            Self::NotFinite { operator, left, right } => {
                let is_root_of_negative =
                    operator == Operator::Power && left < 0.0 && right.fract() != 0.0;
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
                .help(if is_root_of_negative { NOT_REAL } else { TOO_LARGE }.get(locale))
            }
            Self::Overflow { function } => report(
                &NOT_FINITE,
                say!(
                    locale,
                    "the result of `{function}` is too large to be a finite number",
                    "el resultado de `{function}` es demasiado grande para ser un número finito"
                ),
            )
            .label(locale.pick("no finite result", "sin resultado finito"))
            .help(TOO_LARGE.get(locale)),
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
                .help(TOO_LARGE.get(locale))
            }
            Self::OutOfDomain { function, position, value, domain } => {
                let (subject, rule, value) =
                    (argument(function, position, locale), domain.rule(locale), Number(value));
                report(
                    &OUT_OF_DOMAIN,
                    say!(
                        locale,
                        "{subject} must be {rule}, but is {value}",
                        "{subject} debe ser {rule}, pero vale {value}"
                    ),
                )
                .label(locale.pick("outside the domain", "fuera del dominio"))
                .help(domain.advice(function).get(locale))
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
                .help(locale.pick(
                    "give the array more elements, or test its `length` with `if`",
                    "añada elementos al arreglo, o compruebe su `length` con `if`",
                ))
            }
            Self::BadIndex { index, length } => bad_index(index, length, span, locale),
        }
    }
}

fn bad_index(index: f64, length: usize, span: Span, locale: Locale) -> Report {
    let (shown, elements) = (Number(index), counted(length, locale.pick("element", "elemento")));
    let message = if index.fract() == 0.0 {
        say!(
            locale,
            "the index {shown} is out of bounds for an array of {elements}",
            "el índice {shown} está fuera de los límites de un arreglo de {elements}"
        )
    } else {
        say!(
            locale,
            "the index {shown} is not a whole number",
            "el índice {shown} no es un número entero"
        )
    };
    let label = match length.checked_sub(1) {
        Some(last) => {
            say!(locale, "must be whole, from 0 to {last}", "debe ser entero, de 0 a {last}")
        }
        None => say!(locale, "the array is empty", "el arreglo está vacío"),
    };
    let help = match length.checked_sub(1) {
        None => say!(locale, "give the array elements first", "dé antes elementos al arreglo"),
        Some(_) if index.fract() != 0.0 => {
            say!(locale, "round it down with `floor(…)`", "redondéelo hacia abajo con `floor(…)`")
        }
        Some(last) => say!(
            locale,
            "indices start at 0, so the last is {last}, which is `length(…) - 1`",
            "los índices empiezan en 0, así que el último es {last}, es decir, `length(…) - 1`"
        ),
    };
    Report::new(&BAD_INDEX, span, message).label(label).help(help)
}

fn operation(left: f64, operator: Operator, right: f64) -> String {
    let operand = |x: f64| if x < 0.0 { format!("({})", Number(x)) } else { Number(x).to_string() };
    format!("{} {} {}", operand(left), operator.symbol(), operand(right))
}

/// The circle in the order of evaluation, without the middle of a long one.
fn circle(frames: &[Frame]) -> String {
    const SHOWN_AT_EACH_END: usize = 8;
    let is_long = frames.len() > 2 * SHOWN_AT_EACH_END + 1;
    let mut names = Vec::new();
    for (position, frame) in frames.iter().rev().enumerate() {
        let is_near_an_end =
            position < SHOWN_AT_EACH_END || position + SHOWN_AT_EACH_END >= frames.len();
        if is_near_an_end || !is_long {
            names.push(frame.owner().unwrap_or_else(|| frame.formula_text()));
        } else if position == SHOWN_AT_EACH_END {
            names.push("…".to_owned());
        }
    }
    names.join(" -> ")
}

impl Frame {
    /// The variable or element that the formula came from.
    pub(super) fn owner(&self) -> Option<String> {
        let variable = self.variable.as_deref()?;
        match self.index {
            Some(index) => Some(quoted(&format!("{variable}[{index}]"))),
            None => Some(quoted(variable)),
        }
    }

    /// The start of the formula. Printing it recurses as deep as the formula is nested.
    pub(super) fn formula_text(&self) -> String {
        let text = with_stack(|| abbreviate(&self.formula));
        quoted(text.as_deref().unwrap_or("…"))
    }
}

impl Domain {
    /// How to bring an argument of `function` into this domain.
    fn advice(self, function: &str) -> Phrase {
        match (self, function) {
            (Self::Probability, _) => Phrase(
                "write a fraction, such as `0.25` for 25%",
                "escriba una fracción, como `0.25` para el 25 %",
            ),
            (_, "histogram" | "array" | "sample" | "randint" | "binomial") => Phrase(
                "check the order of the arguments; `floor(…)` makes a number whole",
                "revise el orden de los argumentos; con `floor(…)` se obtiene un entero",
            ),
            _ => Phrase(
                "change the argument, or test it first with `if(c, a, b)`",
                "cambie el argumento, o compruébelo antes con `if(c, a, b)`",
            ),
        }
    }

    fn rule(self, locale: Locale) -> String {
        match self {
            Self::Positive => say!(locale, "greater than 0", "mayor que 0"),
            Self::Probability => say!(locale, "between 0 and 1", "un número entre 0 y 1"),
            Self::Whole => say!(locale, "a whole number", "un número entero"),
            Self::AtLeast(least) => {
                let least = Number(least);
                say!(locale, "at least {least}", "mayor o igual que {least}")
            }
            Self::WholeFrom(least) => {
                let least = Number(least);
                say!(
                    locale,
                    "a whole number, at least {least}",
                    "un número entero mayor o igual que {least}"
                )
            }
        }
    }
}
