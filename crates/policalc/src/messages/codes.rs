//! The error codes that are Policalc's own.

pub(crate) use langs_diagnostics::codes as shared;

langs_diagnostics::codes! { pub(crate),
    INCOMPLETE_REAL = "E4101", "incomplete real", "real incompleto",
        "A real literal has digits, a point and more digits. Neither `1.` nor `.5` is one.",
        "Un literal real tiene dígitos, un punto y más dígitos. Ni `1.` ni `.5` lo son.";
    MISSING_LINE_END = "E4201", "no newline at the end", "falta el salto de línea final",
        "Every line ends in a newline, the last one too. Only `--strict` insists on it.",
        "Todas las líneas acaban en un salto de línea, también la última. Solo `--strict` lo exige.";
    CHAINED_COMPARISON = "E4301", "chained comparison", "comparación encadenada",
        "`a < b < c` would compare a logical value with `c`, and no operator takes logical \
         values. Nest one `si` in another.",
        "`a < b < c` compararía un valor lógico con `c`, y ningún operador admite valores \
         lógicos. Anide un `si` dentro de otro.";
    NEGATIVE_EXPONENT = "E4401", "negative exponent", "exponente negativo",
        "A power is a repeated product, so its exponent is zero or more, whatever the base.",
        "Una potencia es un producto repetido, así que su exponente es cero o más, sea cual sea \
         la base.";
    TOO_LARGE_FOR_REAL = "E4402", "integer too large for a real", "entero demasiado grande para un real",
        "An integer is converted when it meets a real or a polynomial, and reals end near \
         1.798e+308. Keep the whole calculation in integers, or divide before converting.",
        "Un entero se convierte al operar con un real o un polinomio, y el mayor real ronda \
         1.798e+308. Haga todo el cálculo con enteros o divida antes de convertir.";
    TOO_MANY_DIGITS = "E4403", "integer too large", "entero demasiado grande",
        "An integer has at most 10,000,000 digits. Note that `^` groups to the right: `9^9^9` \
         is `9^(9^9)`.",
        "Un entero tiene como máximo 10 000 000 de dígitos. Recuerde que `^` agrupa por la \
         derecha: `9^9^9` es `9^(9^9)`.";
    DEGREE_TOO_HIGH = "E4404", "degree too high", "grado demasiado alto",
        "The degree of a polynomial is at most 1,000,000. If only a value is wanted, evaluate \
         first and raise the real.",
        "El grado de un polinomio es como máximo 1 000 000. Si solo se busca un valor, evalúe \
         primero y eleve el real.";
    TOO_MANY_PRODUCTS = "E4405", "too many products", "demasiados productos",
        "One product or power of polynomials takes at most 10^10 products of coefficients that \
         are not null. They are counted before any is made.",
        "Un producto o una potencia de polinomios admite como máximo 10^10 productos de \
         coeficientes no nulos. Se cuentan antes de calcularlos.";
    EVALUATED_NUMBER = "W4301", "number evaluated, not multiplied", "número evaluado, no multiplicado",
        "Parentheses after a value evaluate it as a polynomial, and a number is a constant one. So \
         `2(3 + 1)` is 2.0, whatever is inside. A product always needs its `*`.",
        "Los paréntesis que siguen a un valor lo evalúan como polinomio, y un número es un \
         polinomio constante. Por eso `2(3 + 1)` vale 2.0, haya lo que haya dentro. Un producto \
         siempre necesita su `*`.";
    SIGN_UNDER_POWER = "W4302", "sign raised to the power", "signo elevado a la potencia",
        "A sign binds more tightly than `^`, unlike in mathematics. So `-x^2` is `(-x)^2`, which \
         is `x^2`. Parentheses say which of the two is meant.",
        "El signo se aplica antes que `^`, al contrario que en matemáticas. Por eso `-x^2` es \
         `(-x)^2`, es decir, `x^2`. Con paréntesis queda claro cuál de los dos se quiere.";
}
