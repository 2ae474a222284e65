//! The fixed facts about BRAINIAC.

use langs_diagnostics::Phrase;
use langs_language::{Feature, Profile, Unit, Word};

use crate::messages::{codes, examples};

pub(crate) static PROFILE: Profile = Profile {
    name: "brainiac",
    title: "BRAINIAC",
    summary: Phrase(
        "an imperative language with Brainfuck-like tapes",
        "un lenguaje imperativo con cintas de Brainfuck",
    ),
    extensions: &["br", "brainiac"],
    unit: Unit::Program,
    features: &[Feature::Engines, Feature::RawBytes, Feature::Tracing],
    last_token: None,
    prompt: "brainiac> ",
    guide: Phrase(
        "\
Type declarations, instructions, or an expression to see its value. An unfinished
construct asks for more lines. Try these in turn:

    declare n :: integer; t :: tape
    for n from 1 to 3 do write n * n done
    t := [3]
    {++>+} at t
    t
    #t + n",
        "\
Escriba declaraciones, instrucciones, o una expresión para ver su valor. Una
construcción sin terminar pide más líneas. Pruebe estas por orden:

    declare n :: integer; t :: tape
    for n from 1 to 3 do write n * n done
    t := [3]
    {++>+} at t
    t
    #t + n",
    ),
    commands: &[],
    keywords: KEYWORDS,
    functions: &[],
    codes: &[codes::ALL, langs_imperative::codes::ALL],
    examples: examples::EXAMPLES,
};

const BLOCK: &str = "declare NAMES :: TYPE; … execute … done";
const IF: &str = "if CONDITION then … else … done";
const WHILE: &str = "while CONDITION do … done";
const FOR: &str = "for NAME from LOW to HIGH do … done";

const KEYWORDS: &[Word] = &[
    Word::new(
        "declare",
        BLOCK,
        "Declares the variables of a block.",
        "Declara las variables de un bloque.",
    ),
    Word::new(
        "execute",
        BLOCK,
        "Starts the instructions of a block.",
        "Inicia las instrucciones de un bloque.",
    ),
    Word::new(
        "done",
        "done",
        "Closes a block, an `if` or a loop.",
        "Cierra un bloque, un `if` o un ciclo.",
    ),
    Word::new("end", "end", "A slip for `done`.", "Un desliz por `done`."),
    Word::new("if", IF, "Chooses what to run.", "Elige qué ejecutar."),
    Word::new(
        "then",
        IF,
        "Starts what runs if the condition is true.",
        "Inicia lo que se ejecuta si la condición es cierta.",
    ),
    Word::new(
        "else",
        IF,
        "Starts what runs if the condition is false.",
        "Inicia lo que se ejecuta si la condición es falsa.",
    ),
    Word::new(
        "while",
        WHILE,
        "Repeats while the condition is true.",
        "Repite mientras la condición sea cierta.",
    ),
    Word::new("do", WHILE, "Starts the body of a loop.", "Inicia el cuerpo de un ciclo."),
    Word::new(
        "for",
        FOR,
        "Repeats once for each integer in a range.",
        "Repite una vez por cada entero de un rango.",
    ),
    Word::new("from", FOR, "Gives the counter's first value.", "Da el primer valor del contador."),
    Word::new(
        "to",
        FOR,
        "Gives the last value, which is included.",
        "Da el último valor del contador, que también se recorre.",
    ),
    Word::new(
        "read",
        "read NAME",
        "Reads an integer or a boolean.",
        "Lee un entero o un booleano.",
    ),
    Word::new(
        "write",
        "write EXPRESSION",
        "Writes a value and a newline; a tape as text.",
        "Escribe un valor y un salto de línea; una cinta, como texto.",
    ),
    Word::new(
        "at",
        "{+-><.,} at TAPE",
        "Adds, subtracts, rotates, writes and reads at a tape's first cell.",
        "Suma, resta, rota, escribe y lee en la primera celda de una cinta.",
    ),
    Word::new(
        "integer",
        "integer",
        "The type of signed 64-bit integers.",
        "El tipo de los enteros de 64 bits con signo.",
    ),
    Word::new(
        "boolean",
        "boolean",
        "The type of `true` and `false`.",
        "El tipo de `true` y `false`.",
    ),
    Word::new(
        "tape",
        "tape",
        "The type of rings of integer cells; `[n]` makes one.",
        "El tipo de los anillos de celdas enteras; `[n]` crea uno.",
    ),
    Word::new("true", "true", "The true boolean.", "El booleano cierto."),
    Word::new("false", "false", "The false boolean.", "El booleano falso."),
];
