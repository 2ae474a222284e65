//! What syntax errors call BOT's constructs, in English and Spanish.

use langs_diagnostics::Phrase;

// What was expected: "expected a robot instruction, but found `end`".
pub(crate) static A_PROGRAM: Phrase = Phrase("`create` or `execute`", "`create` o `execute`");
pub(crate) static A_ROBOT: Phrase = Phrase(
    "a robot's type (`int`, `bool` or `char`)",
    "el tipo de un robot (`int`, `bool` o `char`)",
);
pub(crate) static A_ROBOT_OR_EXECUTE: Phrase =
    Phrase("`int`, `bool`, `char` or `execute`", "`int`, `bool`, `char` o `execute`");
pub(crate) static A_BEHAVIOUR_OR_END: Phrase = Phrase("`on` or `end`", "`on` o `end`");
pub(crate) static A_TRIGGER: Phrase = Phrase(
    "`activation`, `deactivation`, `default` or a condition",
    "`activation`, `deactivation`, `default` o una condición",
);
pub(crate) static A_ROBOT_INSTRUCTION: Phrase =
    Phrase("a robot instruction", "una instrucción de robot");
pub(crate) static AN_INSTRUCTION: Phrase =
    Phrase("a controller instruction", "una instrucción de controlador");

// What was being read: "expected `:` in this `while` loop".
pub(crate) static THE_PROGRAM: Phrase = Phrase("the program", "el programa");
pub(crate) static THIS_BLOCK: Phrase = Phrase("this block", "este bloque");
pub(crate) static THIS_ROBOT: Phrase = Phrase("this robot", "este robot");
pub(crate) static THIS_BEHAVIOUR: Phrase = Phrase("this behaviour", "este comportamiento");
pub(crate) static THIS_INSTRUCTION: Phrase = Phrase("this instruction", "esta instrucción");
pub(crate) static THIS_IF: Phrase = Phrase("this `if`", "este `if`");
pub(crate) static THIS_WHILE: Phrase = Phrase("this `while` loop", "este ciclo `while`");
