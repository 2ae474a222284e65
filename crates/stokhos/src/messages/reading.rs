//! Lexical errors, syntax errors and slips.

use langs_diagnostics::codes::{OUT_OF_MEMORY, SLIPPED_SPELLING, UNEXPECTED_CHARACTER};
use langs_diagnostics::{Locale, Phrase, Report, Source, Span, printable, quoted, say};
use langs_syntax::{SyntaxError, Unexpected, Wanted, too_deep};

use crate::messages::codes::{BAD_TARGET, CHAINED_COMPARISON, HUGE_NUMBER};
use crate::error::{ReadError, Remark};
use crate::token::Tk;

const END: &Phrase = &Phrase("the end of the line", "el final de la línea");

impl ReadError {
    pub(crate) fn report(&self, source: &Source, strict: bool, locale: Locale) -> Report {
        match *self {
            Self::Flaw(flaw) => match flaw.report(source, strict, locale) {
                report if *report.code == UNEXPECTED_CHARACTER => {
                    invalid_character(report, source, locale)
                }
                slip => slip,
            },
            Self::SlippedNumber { span, ref regular } => {
                let (written, meant) = (quoted(source.slice(span)), quoted(regular));
                let message = say!(
                    locale,
                    "{written} is an irregular way to write a number",
                    "{written} es una forma irregular de escribir un número"
                );
                Report::new(&SLIPPED_SPELLING, span, message)
                    .help(say!(locale, "write {meant}", "escriba {meant}"))
                    .fix(span, regular)
            }
            Self::HugeNumber { span } => {
                let written = quoted(source.slice(span));
                let message = say!(
                    locale,
                    "the number {written} is too large",
                    "el número {written} es demasiado grande"
                );
                Report::new(&HUGE_NUMBER, span, message).label(locale.pick(
                    "the largest number is about 1.8e+308",
                    "el mayor número es cerca de 1.8e+308",
                ))
            }
            Self::OutOfMemory { span } => {
                let message = locale.pick(
                    "there is not enough memory for so long a line",
                    "no hay memoria suficiente para una línea tan larga",
                );
                Report::new(&OUT_OF_MEMORY, span, message)
            }
            Self::Syntax(SyntaxError::TooDeep(span)) => too_deep(span, locale),
            Self::Syntax(SyntaxError::Unexpected(error)) => unexpected(error, source, locale),
            Self::Syntax(SyntaxError::Remark(remark, span)) => remark.report(span, locale),
        }
    }
}

/// The course fixes this reply, so all else that there is to say goes to the label and the notes.
fn invalid_character(mut report: Report, source: &Source, locale: Locale) -> Report {
    let character = source.slice(report.span);
    let fixed = format!("caracter inválido (\"{}\") en la entrada", printable(character));
    report.label = Some(std::mem::replace(&mut report.message, fixed));
    let hint = match character {
        "&" => locale.pick("\"and\" is written `&&`", "«y» se escribe `&&`"),
        "|" => locale.pick("\"or\" is written `||`", "«o» se escribe `||`"),
        "." => locale.pick(
            "a number has digits on both sides of its point",
            "un número lleva dígitos a ambos lados del punto",
        ),
        "\"" | "“" | "”" | "`" | "´" => locale.pick(
            "a formula goes between single quotes: `'x + 1'`",
            "una fórmula va entre comillas simples: `'x + 1'`",
        ),
        _ => "",
    };
    report.notes.extend(report.help.take().or((!hint.is_empty()).then(|| hint.to_owned())));
    report
}

fn unexpected(error: Unexpected<Tk>, source: &Source, locale: Locale) -> Report {
    let report = error.report(source, END, locale);
    let (previous, found) =
        (error.previous.map(|token| token.kind), error.found.map(|token| token.kind));
    let before = error.previous.map_or(error.span, |token| token.span);
    let (touches, both) = (before.end() == error.span.start(), before.to(error.span));
    let write = |report: Report, span, text: &str| {
        let foreign = source.slice(span);
        let help = say!(
            locale,
            "`{foreign}` is written `{text}` here",
            "aquí `{foreign}` se escribe `{text}`"
        );
        report.help(help).fix(span, text)
    };
    match (previous, found, error.wanted) {
        (Some(Tk::Eq), Some(Tk::Eq), _) if touches => write(report, both, "="),
        (Some(Tk::Mult), Some(Tk::Mult), _) if touches => write(report, both, "^"),
        (_, Some(Tk::Not), _)
            if source.slice(Span::new(error.span.start(), error.span.end() + 1)) == "!=" =>
        {
            write(report, Span::new(error.span.start(), error.span.end() + 1), "<>")
        }
        (_, Some(Tk::Eq), Some(Wanted::Token(Tk::Assign))) => report.fix(error.span, ":="),
        (
            _,
            None,
            Some(Wanted::Token(
                missing @ (Tk::Semicolon | Tk::ClosePar | Tk::CloseBracket | Tk::Quote),
            )),
        ) => report.fix(error.span, langs_syntax::Kind::spelling(missing).unwrap_or_default()),
        (Some(Tk::Semicolon), Some(_), _) => report.help(locale.pick(
            "a line holds one definition, assignment or expression",
            "una línea contiene una sola definición, asignación o expresión",
        )),
        (_, Some(Tk::Semicolon), Some(Wanted::End)) => report
            .help(locale.pick(
                "an expression takes no `;`, and an assignment is written with `:=`",
                "una expresión no lleva `;`, y una asignación se escribe con `:=`",
            ))
            .fix(error.span, ""),
        (Some(Tk::Number), Some(Tk::Id), _) if touches && is_exponent(source.slice(error.span)) => {
            report.help(locale.pick(
                "an exponent is written as a power of ten: `2 * 10 ^ -7`",
                "un exponente se escribe como potencia de diez: `2 * 10 ^ -7`",
            ))
        }
        (Some(Tk::Number), Some(Tk::Id | Tk::OpenPar), _) if touches => report
            .help(locale.pick("to multiply, write `*`", "para multiplicar, escriba `*`"))
            .fix(error.span.before(), " * "),
        (_, Some(Tk::OpenBrace | Tk::CloseBrace), _) => report.help(locale.pick(
            "braces have no use: group with `( )`, and make an array with `[ ]`",
            "las llaves no se usan: agrupe con `( )` y construya un arreglo con `[ ]`",
        )),
        (
            Some(Tk::Number | Tk::Id | Tk::ClosePar),
            Some(Tk::Number | Tk::Id),
            Some(Wanted::Token(Tk::ClosePar | Tk::CloseBracket)),
        ) => report.help(locale.pick(
            "an operator or a comma may be missing before it",
            "puede que antes falte un operador o una coma",
        )),
        _ => report,
    }
}

/// Whether a name is what `--strict` leaves of an exponent.
fn is_exponent(name: &str) -> bool {
    matches!(name.trim_end_matches(|c: char| c.is_ascii_digit()), "e" | "E")
}

impl Remark {
    fn report(self, span: Span, locale: Locale) -> Report {
        match self {
            Self::ChainedComparison => {
                let message =
                    locale.pick("comparisons do not chain", "las comparaciones no se encadenan");
                Report::new(&CHAINED_COMPARISON, span, message)
                    .label(locale.pick("more than one comparison", "más de una comparación"))
                    .help(locale.pick(
                        "join them with `&&`, as in `a < b && b < c`",
                        "únalas con `&&`, como en `a < b && b < c`",
                    ))
            }
            Self::BadTarget => {
                let message = locale.pick(
                    "only a variable or one of its elements can stand before `:=`",
                    "antes de `:=` solo puede ir una variable o uno de sus elementos",
                );
                Report::new(&BAD_TARGET, span, message)
                    .label(locale.pick("cannot be assigned", "no se le puede asignar"))
            }
        }
    }
}
