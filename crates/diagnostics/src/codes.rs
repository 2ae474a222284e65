//! Error codes, and the ones that every language shares.
//!
//! After `E` (error) or `W` (warning), the first digit is the owner: 0 everyone,
//! 1 BRAINIAC and BOT, 2 BRAINIAC, 3 BOT, 4 Policalc, 5 Stókhos. The second is
//! the phase, from 1 (lexical) to 4 (run time). A code never changes its meaning.

use crate::Phrase;

/// The stage that finds an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Phase {
    /// Splitting the text into tokens.
    Lexical,
    /// Parsing the tokens.
    Syntax,
    /// Checking names and types.
    Static,
    /// Running.
    Runtime,
}

impl Phase {
    /// Its name in JSON reports and in a case's `.err` file.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lexical => "lexical",
            Self::Syntax => "syntax",
            Self::Static => "static",
            Self::Runtime => "runtime",
        }
    }
}

/// One kind of error or slip.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Code {
    /// What the user gives to `langs explain`.
    pub id: &'static str,
    /// The stage that finds it.
    pub phase: Phase,
    /// A few words that name it.
    pub title: Phrase,
    /// The rule behind it, in a short paragraph.
    pub explanation: Phrase,
}

impl Code {
    /// A code whose phase is the one that its `id` spells.
    pub const fn new(id: &'static str, title: Phrase, explanation: Phrase) -> Self {
        let phase = match id.as_bytes()[2] {
            b'1' => Phase::Lexical,
            b'2' => Phase::Syntax,
            b'3' => Phase::Static,
            _ => Phase::Runtime,
        };
        Self { id, phase, title, explanation }
    }
}

/// Declares codes as statics, documented by their titles, and `ALL` as their list.
#[macro_export]
macro_rules! codes {
    ($visibility:vis, $($name:ident = $id:literal,
        $title:literal, $titulo:literal, $text:literal, $texto:literal;)*) => {
        $(
            #[doc = concat!($id, ": ", $title, ".")]
            $visibility static $name: $crate::Code = $crate::Code::new(
                $id,
                $crate::Phrase($title, $titulo),
                $crate::Phrase($text, $texto),
            );
        )*
        /// Every code of this module.
        $visibility static ALL: &[&$crate::Code] = &[$(&$name),*];
    };
}

codes! { pub,
    UNEXPECTED_CHARACTER = "E0101", "unexpected character", "carácter inesperado",
        "The character belongs to no token of the language. Outside comments, only ASCII letters, \
         digits and the language's own symbols may stand.",
        "El carácter no pertenece a ningún token del lenguaje. Fuera de los comentarios solo se admiten \
         letras ASCII, dígitos y los símbolos propios del lenguaje.";
    SOURCE_TOO_LARGE = "E0102", "source too large", "código fuente demasiado grande",
        "A program, or one line of a language that runs line by line, holds at most 16 MiB.",
        "Un programa, o una línea de un lenguaje que se ejecuta línea a línea, admite como máximo \
         16 MiB.";
    UNEXPECTED_TOKEN = "E0201", "unexpected token", "token inesperado",
        "The tokens are valid, but not in this order. The report says what was being read and \
         what had to come next. Often the mistake is just before the place shown.",
        "Los tokens son válidos, pero no en este orden. El mensaje dice qué se estaba leyendo y \
         qué debía seguir. A menudo el error está justo antes del lugar señalado.";
    TOO_DEEP = "E0202", "nesting too deep", "anidamiento excesivo",
        "Brackets, blocks, and prefix or right-associative operators nest up to 1,000 levels in \
         all. Keep a part in a variable. Flat chains such as `1 + 2 + 3` do not count.",
        "Los paréntesis, los bloques y los operadores prefijos o asociativos por la derecha se \
         anidan hasta 1000 niveles en total. Guarde una parte en una variable. Las cadenas planas \
         como `1 + 2 + 3` no cuentan.";
    UNKNOWN_COMMAND = "E0203", "bad dot command", "comando del REPL incorrecto",
        "A line that starts with a dot is a command for the REPL. `.help` lists the commands and \
         their arguments.",
        "Una línea que empieza con un punto es un comando para el REPL. `.help` enumera los \
         comandos y sus argumentos.";
    UNDECLARED = "E0301", "undeclared name", "nombre no declarado",
        "A name is declared before it is used, and is visible only in the scope that declares it. \
         Upper and lower case are different letters.",
        "Un nombre se declara antes de usarse y solo es visible en el alcance que lo declara. \
         Las mayúsculas y las minúsculas son letras distintas.";
    REDECLARED = "E0302", "name declared twice", "nombre declarado dos veces",
        "One scope holds each name once. Rename one of the two, or drop the second declaration.",
        "Un alcance contiene cada nombre una sola vez. Renombre uno de los dos o quite la segunda \
         declaración.";
    TYPE_MISMATCH = "E0303", "wrong type", "tipo incorrecto",
        "Every operator, condition and variable takes values of certain types. This is checked \
         before anything runs, also in code that would not be reached.",
        "Cada operador, condición y variable admite valores de ciertos tipos. Se comprueba antes \
         de ejecutar nada, incluso en el código que no llegaría a ejecutarse.";
    TIMEOUT = "E0401", "out of time", "tiempo agotado",
        "The run took longer than `--timeout` allows. The report shows where it was; look there \
         for work that never ends.",
        "La ejecución duró más de lo que permite `--timeout`. El mensaje indica por dónde iba; \
         busque ahí un cálculo que no termine.";
    TOO_MANY_STEPS = "E0402", "out of steps", "pasos agotados",
        "The run needed more steps than `--max-steps` allows. A step is one pass of a loop, or \
         one sample.",
        "La ejecución necesitó más pasos de los que permite `--max-steps`. Un paso es una vuelta \
         de un ciclo, o una muestra.";
    INTERRUPTED = "E0403", "interrupted", "interrumpido",
        "Ctrl-C stopped the run. The report shows where it was, and the output so far is kept.",
        "Ctrl-C detuvo la ejecución. El mensaje indica por dónde iba, y la salida producida se \
         conserva.";
    OUT_OF_MEMORY = "E0404", "out of memory", "memoria agotada",
        "The system would not give the memory that a value needs. Use smaller values, or raise \
         the memory limit of the process.",
        "El sistema no concedió la memoria que necesita un valor. Use valores más pequeños o \
         aumente el límite de memoria del proceso.";
    DIVISION_BY_ZERO = "E0405", "division by zero", "división por cero",
        "The right operand of a division or a remainder was zero. Test it before dividing.",
        "El operando derecho de una división o de un resto fue cero. Compruébelo antes de dividir.";
    FILE_FAILED = "E0406", "file cannot be used", "no se puede usar el archivo",
        "A command could not read or write its file. `.load` also refuses a file that loads \
         itself, directly or not, and loads nested more than 64 deep.",
        "Un comando no pudo leer o escribir su archivo. `.load` también rechaza un archivo que se \
         carga a sí mismo, directamente o no, y más de 64 cargas anidadas.";
    SLIPPED_SPELLING = "W0101", "irregular spelling", "grafía irregular",
        "This spelling comes from course handouts or from pasting out of a PDF. It is accepted, \
         but `--strict` refuses it, and so may other implementations.",
        "Esta grafía procede de los enunciados del curso o de copiar desde un PDF. Se acepta, \
         pero `--strict` la rechaza, y otras implementaciones podrían hacerlo.";
    SLIPPED_SYNTAX = "W0201", "irregular syntax", "sintaxis irregular",
        "Course programs use this form, though the grammar does not have it. It is accepted, but \
         `--strict` refuses it, and so may other implementations.",
        "Los programas del curso usan esta forma, aunque la gramática no la incluye. Se acepta, \
         pero `--strict` la rechaza, y otras implementaciones podrían hacerlo.";
}
