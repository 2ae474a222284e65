//! What syntax errors call BRAINIAC's constructs, in English and Spanish.

use langs_diagnostics::Phrase;

// What was expected: "expected an instruction, but found `done`".
pub(crate) static A_PROGRAM: Phrase = Phrase("`declare` or `execute`", "`declare` o `execute`");
pub(crate) static A_DECLARATION: Phrase = Phrase("a name", "un nombre");
pub(crate) static A_TYPE: Phrase =
    Phrase("`integer`, `boolean` or `tape`", "`integer`, `boolean` o `tape`");
pub(crate) static AN_INSTRUCTION: Phrase = Phrase("an instruction", "una instrucción");
pub(crate) static AN_OPERATION_OR_BRACE: Phrase =
    Phrase("`}` or one of `+ - < > . ,`", "`}` o uno de `+ - < > . ,`");

// What was being read: "expected `do` in this `while` loop".
pub(crate) static THE_PROGRAM: Phrase = Phrase("the program", "el programa");
pub(crate) static THIS_BLOCK: Phrase = Phrase("this block", "este bloque");
pub(crate) static THIS_DECLARATION: Phrase = Phrase("this declaration", "esta declaración");
pub(crate) static THIS_ASSIGNMENT: Phrase = Phrase("this assignment", "esta asignación");
pub(crate) static THIS_READ: Phrase = Phrase("this `read`", "este `read`");
pub(crate) static THIS_WRITE: Phrase = Phrase("this `write`", "este `write`");
pub(crate) static THIS_IF: Phrase = Phrase("this `if`", "este `if`");
pub(crate) static THIS_WHILE: Phrase = Phrase("this `while` loop", "este ciclo `while`");
pub(crate) static THIS_FOR: Phrase = Phrase("this `for` loop", "este ciclo `for`");
pub(crate) static THIS_NEW_TAPE: Phrase = Phrase("this new tape", "esta cinta nueva");
pub(crate) static THIS_TAPE_EXECUTION: Phrase =
    Phrase("this tape execution", "esta ejecución de cinta");
