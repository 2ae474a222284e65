//! The names that syntax errors give to the constructs of the grammar, in English and Spanish.

use langs_diagnostics::Phrase;

pub(crate) const EXPRESSION: &Phrase = &Phrase("an expression", "una expresión");
pub(crate) const NEW_NAME: &Phrase =
    &Phrase("a name for the variable", "un nombre para la variable");
pub(crate) const DEFINITION: &Phrase = &Phrase("this definition", "esta definición");
pub(crate) const ASSIGNMENT: &Phrase = &Phrase("this assignment", "esta asignación");
pub(crate) const GROUP: &Phrase = &Phrase("these parentheses", "estos paréntesis");
pub(crate) const QUOTE: &Phrase = &Phrase("this quoted formula", "esta fórmula acotada");
pub(crate) const ARRAY: &Phrase = &Phrase("this array", "este arreglo");
pub(crate) const ARGUMENTS: &Phrase = &Phrase("these arguments", "estos argumentos");
pub(crate) const SUBSCRIPT: &Phrase = &Phrase("this index", "este índice");
pub(crate) const END_OF_LINE: &Phrase = &Phrase("the end of the line", "el final de la línea");
