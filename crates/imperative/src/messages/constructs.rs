//! What syntax errors call the constructs that both languages have, in English and Spanish.

use langs_diagnostics::Phrase;

/// What is missing where an operand should start.
pub static AN_EXPRESSION: Phrase = Phrase("an expression", "una expresión");
pub(crate) static A_NAME: Phrase = Phrase("a name", "un nombre");
pub(crate) static THESE_PARENTHESES: Phrase = Phrase("these parentheses", "estos paréntesis");
pub(crate) static THE_END: Phrase = Phrase("the end of the source", "el final del texto");
