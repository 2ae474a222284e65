//! The note that says why sampling is slow.

use langs_diagnostics::{Locale, printable, say};

use crate::runtime::obstacle::{Obstacle, ObstacleKind};

impl Obstacle {
    /// The note, in whole lines.
    pub(crate) fn note(&self, locale: Locale) -> String {
        let subject = match &self.formula {
            Some(frame) => {
                let formula = frame.formula_text();
                match frame.owner() {
                    Some(owner) => say!(
                        locale,
                        "The formula of {owner}, {formula},",
                        "La fórmula de {owner}, {formula},"
                    ),
                    None => say!(locale, "The formula {formula}", "La fórmula {formula}"),
                }
            }
            None => say!(locale, "The formula", "La fórmula"),
        };
        let heading = locale.pick(
            "note: this is slow because the samples must be taken one at a time.",
            "nota: esto es lento porque hay que tomar las muestras una por una.",
        );
        format!("{heading}\n{} {}.\n", printable(&subject), self.kind.predicate(locale))
    }
}

impl ObstacleKind {
    fn predicate(self, locale: Locale) -> String {
        match self {
            Self::Call(function) => say!(locale, "calls `{function}`", "llama a `{function}`"),
            Self::Circle => say!(locale, "can lead back to itself", "puede volver a sí misma"),
            Self::TooLarge | Self::Harmless => {
                say!(locale, "is too large to compile", "es demasiado grande para compilarla")
            }
            Self::ReadAfterSample => say!(
                locale,
                "reads a variable whose value may come from an inner `sample`",
                "lee una variable cuyo valor puede venir de un `sample` interno"
            ),
            Self::SampleInArray => say!(
                locale,
                "calls `sample` for the elements of an array",
                "llama a `sample` para los elementos de un arreglo"
            ),
            Self::RandomPosition => say!(
                locale,
                "takes a random index or quantile of an array that is drawn anew",
                "toma un índice o un cuantil aleatorio de un arreglo que se genera de nuevo"
            ),
            Self::FormulasInArray => say!(
                locale,
                "needs an array whose elements are formulas",
                "necesita un arreglo cuyos elementos son fórmulas"
            ),
        }
    }
}
