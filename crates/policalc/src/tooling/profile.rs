//! The fixed facts about Policalc.

use langs_diagnostics::Phrase;
use langs_language::{Command, Feature, Profile, Unit, Word};

pub(crate) static PROFILE: Profile = Profile {
    name: "policalc",
    title: "Policalc",
    summary: Phrase(
        "a calculator of integers, reals and polynomials",
        "una calculadora de enteros, reales y polinomios",
    ),
    extensions: &["poli", "policalc"],
    unit: Unit::Line,
    features: &[Feature::ParseTree, Feature::Python2],
    last_token: Some("eof"),
    prompt: "policalc> ",
    guide: Phrase(
        "Each line declares variables, assigns one, or writes a value. Try these:

  escribe 2^100
  var p: polinomio
  p = (x - 1) * (x + 2)
  escribe p
  si p(1) == 0 entonces escribe [1, 2, 3] * p
  .plot p -4 3

The types are entero, real and polinomio. [a, b, c] is a + b*x + c*x^2, p(2) is the
value of p at 2, and |a| is an absolute value.",
        "Cada línea define variables, asigna una o escribe un valor. Pruebe estas:

  escribe 2^100
  var p: polinomio
  p = (x - 1) * (x + 2)
  escribe p
  si p(1) == 0 entonces escribe [1, 2, 3] * p
  .plot p -4 3

Los tipos son entero, real y polinomio. [a, b, c] es a + b*x + c*x^2, p(2) es el
valor de p en 2, y |a| es un valor absoluto.",
    ),
    commands: &[Command {
        name: "plot",
        arguments: Phrase("EXPR [FROM TO] [> FILE.svg]", "EXPR [DESDE HASTA] [> ARCHIVO.svg]"),
        help: Phrase(
            "draw a polynomial, by default from -10 to 10",
            "dibuja un polinomio, por omisión de -10 a 10",
        ),
    }],
    keywords: KEYWORDS,
    functions: &[],
    codes: &[crate::messages::codes::ALL],
    examples: crate::messages::examples::EXAMPLES,
};

const KEYWORDS: &[Word] = &[
    Word {
        name: "var",
        usage: "var a, b: real",
        help: Phrase(
            "Declares variables of one type, each holding zero.",
            "Define variables de un tipo, que empiezan valiendo cero.",
        ),
    },
    Word {
        name: "entero",
        usage: "var n: entero",
        help: Phrase(
            "The type of integers of any size. Their division rounds down.",
            "El tipo de los enteros de cualquier tamaño. Su división redondea hacia abajo.",
        ),
    },
    Word {
        name: "real",
        usage: "var r: real",
        help: Phrase(
            "The type of floating-point numbers. It also takes integers.",
            "El tipo de los números de coma flotante. También admite enteros.",
        ),
    },
    Word {
        name: "polinomio",
        usage: "var p: polinomio",
        help: Phrase(
            "The type of polynomials in x with real coefficients. It also takes numbers.",
            "El tipo de los polinomios en x con coeficientes reales. También admite números.",
        ),
    },
    Word {
        name: "escribe",
        usage: "escribe p(2)",
        help: Phrase(
            "Writes the value of an expression on a line.",
            "Escribe el valor de una expresión en una línea.",
        ),
    },
    Word {
        name: "si",
        usage: "si a < b entonces a = b",
        help: Phrase(
            "Runs one statement only if a comparison holds.",
            "Ejecuta una sentencia solo si se cumple una comparación.",
        ),
    },
    Word {
        name: "entonces",
        usage: "si a < b entonces a = b",
        help: Phrase(
            "Stands between the condition of `si` and its statement.",
            "Separa la condición de `si` de su sentencia.",
        ),
    },
    Word {
        name: "x",
        usage: "1 + 2 * x^2",
        help: Phrase(
            "The polynomial x, the same as [0, 1]. It is not a variable.",
            "El polinomio x, igual que [0, 1]. No es una variable.",
        ),
    },
];
