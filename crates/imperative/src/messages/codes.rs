//! The codes that both languages raise.

langs_diagnostics::codes! { pub,
    UNCLOSED_COMMENT = "E1101", "unclosed comment", "comentario sin cerrar",
        "A comment that starts with `$-` ends at the first `-$`. Comments do not nest, and `$-$` \
         does not close itself.",
        "Un comentario que empieza con `$-` termina en el primer `-$`. Los comentarios no se \
         anidan, y `$-$` no se cierra a sí mismo.";
    LITERAL_TOO_LARGE = "E1301", "number too large", "número demasiado grande",
        "Integers have 64 bits: they go from -9223372036854775808 to 9223372036854775807.",
        "Los enteros tienen 64 bits: van de -9223372036854775808 a 9223372036854775807.";
    UNSET = "E1401", "no value yet", "todavía sin valor",
        "A variable or a robot starts with no value, each time its scope is entered. Give it one \
         before using it.",
        "Las variables y los robots empiezan sin valor cada vez que se entra en su alcance. Hay que \
         darles uno antes de usarlos.";
    OVERFLOW = "E1402", "integer overflow", "desbordamiento de enteros",
        "A result did not fit in 64 bits, from -9223372036854775808 to 9223372036854775807. \
         Integers never wrap round silently.",
        "Un resultado no cabe en 64 bits, de -9223372036854775808 a 9223372036854775807. Un \
         desbordamiento nunca pasa inadvertido.";
    WRONG_INPUT = "E1403", "input of the wrong type", "entrada de otro tipo",
        "`read` takes the next word for an integer (digits, with an optional sign) or a boolean \
         (`true` or `false`), and the rest of the line for a character.",
        "`read` toma la siguiente palabra para un entero (dígitos, con signo opcional) o un \
         booleano (`true` o `false`), y el resto de la línea para un carácter.";
    END_OF_INPUT = "E1404", "no input left", "no queda entrada",
        "`read` found the end of standard input. A program whose own source came through the pipe \
         has no input: give it as a file.",
        "`read` encontró el final de la entrada estándar. Un programa cuyo código llegó por una \
         tubería no tiene entrada: páselo como archivo.";
    CHARACTERS_COMPARED = "W1301", "characters compared", "comparación de caracteres",
        "The definition has `=` and `/=` for integers and booleans only, but course programs \
         compare characters too. That is accepted, except under `--strict`.",
        "La definición solo admite `=` y `/=` entre enteros o booleanos, pero los programas del \
         curso también comparan caracteres. Se acepta, salvo con `--strict`.";
}
