//! The words by which a syntax error names the constructs of the grammar.

use langs_diagnostics::Phrase;

// These say what was expected, as in "expected a name".

pub(crate) const LINE: Phrase =
    Phrase("`var`, `escribe`, `si` or an assignment", "`var`, `escribe`, `si` o una asignación");
pub(crate) const STATEMENT: Phrase =
    Phrase("`escribe`, `si` or an assignment", "`escribe`, `si` o una asignación");
pub(crate) const NAME: Phrase = Phrase("a name", "un nombre");
pub(crate) const TYPE: Phrase =
    Phrase("`entero`, `real` or `polinomio`", "`entero`, `real` o `polinomio`");
pub(crate) const EXPRESSION: Phrase = Phrase("an expression", "una expresión");
pub(crate) const END_OF_LINE: Phrase = Phrase("the end of the line", "el final de la línea");

// These say what was being read, as in "in this assignment".

pub(crate) const DECLARATION: Phrase = Phrase("this declaration", "esta definición");
pub(crate) const ASSIGNMENT: Phrase = Phrase("this assignment", "esta asignación");
pub(crate) const SELECTION: Phrase = Phrase("this `si` statement", "esta sentencia `si`");
pub(crate) const EVALUATION: Phrase = Phrase("this evaluation", "esta evaluación");
pub(crate) const GROUP: Phrase = Phrase("these parentheses", "estos paréntesis");
pub(crate) const ABSOLUTE_VALUE: Phrase = Phrase("this absolute value", "este valor absoluto");
pub(crate) const COEFFICIENTS: Phrase =
    Phrase("this list of coefficients", "esta lista de coeficientes");
