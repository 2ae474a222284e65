//! The ways in which a submission presents its answers. They are listed, and cost no marks.

use langs_diagnostics::{Locale, printable, say};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Habit {
    Banner,
    TreeFirst,
    ClosingLine,
    Prompt,
    /// A REPL repeats each line before it replies.
    Echo,
    Colours,
    /// What stands round each value, with `…` for the value.
    Label(String),
    NewlineAfterValues,
    NoNewlineAfterValues,
    Spacing,
    Spelling {
        written: String,
        regular: String,
    },
    Parentheses,
    QuotedFormulas,
    TokenPerLine,
    TokensTwice,
    ErrorsOnStandardOutput,
    ErrorsWithStatusZero,
    ReadsTheTerminal,
    NeedsATerminal,
}

impl Habit {
    pub(crate) fn describe(&self, locale: Locale) -> String {
        let (english, spanish) = match self {
            Self::Banner => ("prints a banner", "imprime un encabezado"),
            Self::TreeFirst => ("prints its tree first", "imprime primero el árbol"),
            Self::ClosingLine => ("prints a closing line", "imprime una línea de cierre"),
            Self::Prompt => ("shows a prompt", "muestra un indicador de entrada"),
            Self::Echo => ("repeats each line that it reads", "repite cada línea que lee"),
            Self::Colours => ("prints in colour", "imprime en color"),
            Self::Label(label) => {
                let label = printable(label);
                return say!(
                    locale,
                    "labels each value: {label}",
                    "pone una etiqueta a cada valor: {label}"
                );
            }
            Self::NewlineAfterValues => {
                ("writes a newline after each value", "escribe un salto de línea tras cada valor")
            }
            Self::NoNewlineAfterValues => {
                ("writes no newline after a value", "no escribe un salto de línea tras cada valor")
            }
            Self::Spacing => ("has its own spacing", "usa su propio espaciado"),
            Self::Spelling { written, regular } => {
                let written = printable(written);
                return say!(
                    locale,
                    "writes {written} for {regular}",
                    "escribe {written} en vez de {regular}"
                );
            }
            Self::Parentheses => {
                ("prints formulas with more parentheses", "imprime las fórmulas con más paréntesis")
            }
            Self::QuotedFormulas => {
                ("prints formulas in quotes", "imprime las fórmulas entre comillas")
            }
            Self::TokenPerLine => ("lists one token a line", "lista un token por línea"),
            Self::TokensTwice => {
                ("prints other tokens before its listing", "imprime otros tokens antes de la lista")
            }
            Self::ErrorsOnStandardOutput => {
                ("reports errors on standard output", "escribe los errores en la salida estándar")
            }
            Self::ErrorsWithStatusZero => {
                ("exits with status 0 after an error", "termina con estado 0 tras un error")
            }
            Self::ReadsTheTerminal => {
                ("reads its input from the terminal", "lee los datos directamente de la terminal")
            }
            Self::NeedsATerminal => ("works only at a terminal", "solo funciona en una terminal"),
        };
        locale.pick(english, spanish).to_owned()
    }
}
