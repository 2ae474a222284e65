//! The codes that only BRAINIAC raises.

langs_diagnostics::codes! { pub(crate),
    COUNTER_CHANGED = "E2301", "loop counter changed", "contador del ciclo modificado",
        "Inside a `for`, only the loop changes its counter. The counter cannot be assigned, read \
         into, or used as the counter of an inner loop.",
        "Dentro de un `for`, solo el ciclo cambia su contador. El contador no puede asignarse, \
         leerse con `read` ni servir de contador a un ciclo interior.";
    TAPE_SIZE = "E2401", "impossible tape size", "tamaño de cinta imposible",
        "A tape has from 1 to 100,000,000 cells, whether `[n]` or `&` makes it.",
        "Una cinta tiene entre 1 y 100 000 000 de celdas, tanto si se crea con `[n]` como con `&`.";
    NOT_A_BYTE = "E2402", "cell is not a byte", "la celda no es un byte",
        "`.` writes the first cell as one byte, so it must hold a value from 0 to 255. Cells are \
         64-bit integers: they do not wrap at 256 as Brainfuck's do.",
        "`.` escribe la primera celda como un byte, así que debe valer de 0 a 255. Las celdas son \
         enteros de 64 bits: no vuelven a 0 al llegar a 256 como las de Brainfuck.";
}
