//! The help for each dot command, keyword and built-in function.

use langs_diagnostics::Phrase;
use langs_language::{Command, Word};

pub(crate) static COMMANDS: &[Command] = &[
    Command {
        name: "lex",
        arguments: Phrase("TEXT", "TEXTO"),
        help: Phrase("show the tokens of a line", "muestra los tokens de una línea"),
    },
    Command {
        name: "ast",
        arguments: Phrase("TEXT", "TEXTO"),
        help: Phrase("show the syntax tree of a line", "muestra el árbol sintáctico de una línea"),
    },
    Command {
        name: "seed",
        arguments: Phrase("[N]", "[N]"),
        help: Phrase(
            "show or set the seed of the random numbers",
            "muestra o fija la semilla de los números aleatorios",
        ),
    },
    Command {
        name: "plot",
        arguments: Phrase("EXPR [> FILE.svg]", "EXPR [> ARCHIVO.svg]"),
        help: Phrase(
            "draw a formula's distribution, a histogram or an array",
            "dibuja la distribución de una fórmula, un histograma o un arreglo",
        ),
    },
];

pub(crate) static KEYWORDS: &[Word] = &[
    Word::new(
        "num",
        "num x := 6;",
        "the type of numbers; `[num]` is an array of them",
        "el tipo de los números; `[num]` es un arreglo de números",
    ),
    Word::new(
        "bool",
        "bool p := true;",
        "the type of truth values; `[bool]` is an array of them",
        "el tipo de los valores lógicos; `[bool]` es un arreglo de esos valores",
    ),
    Word::new("true", "true", "the `bool` that holds", "el valor lógico verdadero"),
    Word::new("false", "false", "the `bool` that does not hold", "el valor lógico falso"),
];

/// Messages take the names and the number of a function's parameters from its usage.
pub(crate) static FUNCTIONS: &[Word] = &[
    Word::new(
        "if",
        "if(c, a, b)",
        "`a` if `c` is true, else `b`; only the chosen one is evaluated",
        "`a` si `c` es verdadero y `b` si no; solo se evalúa el elegido",
    ),
    Word::new(
        "type",
        "type(e)",
        "the type of `e`, which is not evaluated",
        "el tipo de `e`, que no se evalúa",
    ),
    Word::new(
        "ltype",
        "ltype(v)",
        "the type of a variable or of one of its elements",
        "el tipo de una variable o de uno de sus elementos",
    ),
    Word::new(
        "formula",
        "formula(v)",
        "the stored state of a variable or of one of its elements",
        "el estado guardado de una variable o de uno de sus elementos",
    ),
    Word::new("reset", "reset()", "deletes every variable", "borra todas las variables"),
    Word::new(
        "tick",
        "tick()",
        "starts a new compute cycle and gives its number",
        "inicia un nuevo ciclo de cómputo y da su número",
    ),
    Word::new("uniform", "uniform()", "a random number in [0, 1)", "un número aleatorio en [0, 1)"),
    Word::new(
        "floor",
        "floor(x)",
        "the largest whole number not above `x`",
        "el mayor entero que no supera a `x`",
    ),
    Word::new("ln", "ln(x)", "the natural logarithm", "el logaritmo natural"),
    Word::new("exp", "exp(x)", "e to the power `x`", "e elevado a `x`"),
    Word::new("sin", "sin(x)", "the sine of `x` radians", "el seno de `x` radianes"),
    Word::new("cos", "cos(x)", "the cosine of `x` radians", "el coseno de `x` radianes"),
    Word::new("sqrt", "sqrt(x)", "the square root", "la raíz cuadrada"),
    Word::new("pi", "pi()", "the number pi", "el número pi"),
    Word::new(
        "now",
        "now()",
        "whole milliseconds since 1970",
        "los milisegundos transcurridos desde 1970",
    ),
    Word::new("length", "length(a)", "the number of elements", "el número de elementos"),
    Word::new("sum", "sum(a)", "the sum of the elements", "la suma de los elementos"),
    Word::new("avg", "avg(a)", "the mean of the elements", "la media de los elementos"),
    Word::new(
        "array",
        "array(n, init)",
        "`n` elements; quote `init` to draw each afresh, twice to store the formula",
        "`n` elementos; con `init` entre comillas se sortea cada uno; con dos pares, guardan la fórmula",
    ),
    Word::new(
        "histogram",
        "histogram(x, n, buckets, low, high)",
        "counts `n` samples of the quoted `x`: below `low`, by bucket, from `high` on",
        "cuenta `n` muestras de `x` (entre comillas): antes de `low`, por intervalos y desde `high`",
    ),
    Word::new(
        "log",
        "log(x)",
        "the natural logarithm, like `ln`",
        "el logaritmo natural, como `ln`",
    ),
    Word::new("abs", "abs(x)", "the absolute value", "el valor absoluto"),
    Word::new(
        "ceil",
        "ceil(x)",
        "the smallest whole number not below `x`",
        "el menor entero que no es inferior a `x`",
    ),
    Word::new(
        "round",
        "round(x)",
        "the nearest whole number, halves away from zero",
        "el entero más cercano; los empates se alejan de cero",
    ),
    Word::new("tan", "tan(x)", "the tangent of `x` radians", "la tangente de `x` radianes"),
    Word::new("min", "min(a)", "the smallest element", "el menor elemento"),
    Word::new("max", "max(a)", "the largest element", "el mayor elemento"),
    Word::new(
        "stdev",
        "stdev(a)",
        "the sample standard deviation",
        "la desviación estándar muestral",
    ),
    Word::new(
        "quantile",
        "quantile(a, p)",
        "the quantile `p`, from 0 to 1, interpolated linearly",
        "el cuantil `p`, de 0 a 1, interpolado linealmente",
    ),
    Word::new(
        "count",
        "count(a)",
        "how many elements of a `[bool]` are true",
        "cuántos elementos de un `[bool]` son verdaderos",
    ),
    Word::new(
        "sample",
        "sample(x, n)",
        "an array of the quoted `x` over `n` cycles",
        "un arreglo con los valores de `x` (entre comillas) en `n` ciclos",
    ),
    Word::new(
        "normal",
        "normal(mean, sd)",
        "a draw from the normal distribution",
        "un valor de la distribución normal",
    ),
    Word::new(
        "exponential",
        "exponential(rate)",
        "a draw from the exponential distribution",
        "un valor de la distribución exponencial",
    ),
    Word::new(
        "bernoulli",
        "bernoulli(p)",
        "true with probability `p`",
        "verdadero con probabilidad `p`",
    ),
    Word::new(
        "binomial",
        "binomial(n, p)",
        "the successes in `n` trials of probability `p`",
        "los éxitos en `n` ensayos de probabilidad `p`",
    ),
    Word::new(
        "poisson",
        "poisson(rate)",
        "a draw from the Poisson distribution",
        "un valor de la distribución de Poisson",
    ),
    Word::new(
        "randint",
        "randint(low, high)",
        "a random whole number from `low` to `high`, both included",
        "un entero aleatorio de `low` a `high`, ambos incluidos",
    ),
];
