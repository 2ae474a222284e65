//! The error codes that only Stókhos has.

langs_diagnostics::codes! { pub(crate),
    HUGE_NUMBER = "E5101", "number too large", "número demasiado grande",
        "Numbers are IEEE 754 doubles, and always finite. The largest is about 1.8e+308.",
        "Los números son de doble precisión (IEEE 754) y siempre finitos. El mayor ronda 1.8e+308.";
    CHAINED_COMPARISON = "E5201", "chained comparison", "comparación encadenada",
        "`<`, `<=`, `>=` and `>` do not chain, and neither do `=` and `<>`. Join two comparisons \
         with `&&`, or put one in parentheses.",
        "`<`, `<=`, `>=` y `>` no se encadenan, y tampoco `=` y `<>`. Una dos comparaciones con \
         `&&`, o ponga una entre paréntesis.";
    BAD_TARGET = "E5202", "cannot be assigned", "no se le puede asignar",
        "The left side of `:=` is a variable, as in `x := 1;`, or one element of an array \
         variable, as in `a[0] := 1;`.",
        "El lado izquierdo de `:=` es una variable, como en `x := 1;`, o un elemento de una \
         variable de tipo arreglo, como en `a[0] := 1;`.";
    FUNCTION_NAME = "E5301", "function used as a variable", "función usada como variable",
        "The course's functions can only be called, with parentheses even if they take nothing. \
         Their names cannot be defined or assigned, and are not values.",
        "Las funciones del curso solo se pueden llamar, con paréntesis aunque no lleven argumentos. \
         Sus nombres no se pueden definir ni asignar, y no son valores.";
    UNKNOWN_FUNCTION = "E5302", "unknown function", "función desconocida",
        "All functions are built in, and `.help` lists them. Under `--strict` there are only the \
         course's, and `log`.",
        "Todas las funciones son predefinidas, y `.help` las enumera. Con `--strict` solo existen \
         las del curso, y `log`.";
    ARITY = "E5303", "wrong number of arguments", "número incorrecto de argumentos",
        "Each function takes a fixed number of arguments. Those that work on many values take \
         them as one array.",
        "Cada función lleva un número fijo de argumentos. Las que operan sobre muchos valores los \
         reciben en un solo arreglo.";
    UNTYPED_ARRAY = "E5304", "empty array with no type", "arreglo vacío sin tipo",
        "`[]` fits both `[num]` and `[bool]`, so by itself it has no type to show and no element \
         to index. A variable that holds it has the type that it was defined with.",
        "`[]` sirve como `[num]` y como `[bool]`, así que por sí solo no tiene tipo que mostrar \
         ni elemento que indexar. Una variable que lo contiene tiene el tipo con que se definió.";
    TYPE_AS_VALUE = "E5305", "type used as a value", "tipo usado como valor",
        "`type` and `ltype` show a type, and a type is not a value. The call must be the whole line.",
        "`type` y `ltype` muestran un tipo, y un tipo no es un valor. La llamada debe ser toda la \
         línea.";
    NOT_A_VARIABLE = "E5306", "not a variable", "no es una variable",
        "`formula` and `ltype` ask about something that has a state: a variable, or an element of \
         an array variable. `type` takes any expression.",
        "`formula` y `ltype` preguntan por algo que tiene estado: una variable, o un elemento de \
         una variable de tipo arreglo. `type` admite cualquier expresión.";
    NOT_FINITE = "E5401", "result not finite", "resultado no finito",
        "Every number is finite. A result beyond about 1.8e+308 is an error, and so is one that \
         is not real, such as a fractional power of a negative number.",
        "Todo número es finito. Un resultado que pase de 1.8e+308, aproximadamente, es un error, y también \
         uno que no es real, como una potencia fraccionaria de un número negativo.";
    OUT_OF_DOMAIN = "E5402", "argument outside the domain", "argumento fuera del dominio",
        "The function has no meaning for this argument: the logarithm of 0, a negative length, a \
         probability above 1, the mean of no numbers.",
        "La función no tiene sentido para este argumento: el logaritmo de 0, una longitud \
         negativa, una probabilidad mayor que 1, la media de un arreglo vacío.";
    BAD_INDEX = "E5403", "bad index", "índice incorrecto",
        "An index is a whole number from 0 to one less than the array's length.",
        "Un índice es un número entero entre 0 y la longitud del arreglo menos 1.";
    ONE_FORMULA = "E5404", "array that holds one formula", "arreglo con una sola fórmula",
        "An array variable that was given a quoted expression holds that one formula. It can be \
         read and indexed, but its elements have no state to assign or to show with `formula`.",
        "Una variable de tipo arreglo que recibió una expresión acotada contiene esa única fórmula. Se \
         puede leer e indexar, pero sus elementos no tienen estado que asignar ni que mostrar con \
         `formula`.";
    DELETED = "E5405", "deleted variable", "variable borrada",
        "`reset()` deletes every variable at once, so the rest of its line cannot use them. A \
         formula that survives it needs its variables defined again, with the same types.",
        "`reset()` borra todas las variables de inmediato, así que el resto de su línea no puede \
         usarlas. Una fórmula que sobreviva necesita que sus variables se definan de nuevo, con \
         los mismos tipos.";
    CIRCLE = "E5406", "circular formula", "fórmula circular",
        "A formula needs its own value, directly or through others. It can be stored, but not \
         evaluated. To update a variable from its old value, leave the quotes out.",
        "Una fórmula necesita su propio valor, directamente o a través de otras. Se puede \
         guardar, pero no evaluar. Para actualizar una variable a partir de su valor anterior, \
         quite las comillas.";
    TOO_MANY_CELLS = "E5407", "array too large", "arreglo demasiado grande",
        "An array holds at most 100,000,000 elements, and a histogram as many buckets. \
         `histogram` counts any number of samples without storing them.",
        "Un arreglo admite como máximo 100 000 000 de elementos, y un histograma otros tantos \
         intervalos. `histogram` cuenta cualquier cantidad de muestras sin guardarlas.";
    CHAIN_TOO_LONG = "E5408", "chain of formulas too long", "cadena de fórmulas demasiado larga",
        "At most 200,000 formulas can be under evaluation at once, each waiting for the next. \
         Store a value, and not a formula, somewhere along the chain.",
        "Como máximo pueden estar en evaluación 200 000 fórmulas a la vez, cada una esperando a \
         la siguiente. Guarde un valor, y no una fórmula, en algún punto de la cadena.";
    UNQUOTED_SAMPLE = "W5301", "samples of one draw", "muestras de un solo sorteo",
        "An argument is evaluated once, before the call. So with no quotes, `histogram` and \
         `sample` get one number, and every sample repeats it. In quotes they get the formula, \
         and evaluate it anew in each cycle.",
        "Un argumento se evalúa una sola vez, antes de la llamada. Por eso, sin comillas, \
         `histogram` y `sample` reciben un número, y todas las muestras lo repiten. Con comillas \
         reciben la fórmula y la evalúan de nuevo en cada ciclo.";
    NO_SAMPLES = "W5401", "every sample failed", "todas las muestras fallaron",
        "`histogram` skips a sample that fails, so a formula that always fails leaves every count \
         at 0. Evaluate the formula by itself to see its error.",
        "`histogram` descarta las muestras que fallan, así que una fórmula que siempre falla deja \
         todos los conteos en 0. Evalúe la fórmula por separado para ver su error.";
}
