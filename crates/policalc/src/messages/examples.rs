//! For each code, a program that raises it and its repair.

use langs_language::Example;

use crate::messages::codes::{self, shared};

pub(crate) static EXAMPLES: &[Example] = &[
    Example::new(&shared::UNEXPECTED_CHARACTER, "var mi_total: real\n", "var miTotal: real\n"),
    Example::new(&codes::INCOMPLETE_REAL, "escribe .5 * x\n", "escribe 0.5 * x\n"),
    Example::new(&shared::UNEXPECTED_TOKEN, "escribe 1 + 2x\n", "escribe 1 + 2 * x\n"),
    Example {
        options: "--strict",
        ..Example::new(&codes::MISSING_LINE_END, "escribe 1", "escribe 1\n")
    },
    Example::new(
        &shared::UNDECLARED,
        "var total: entero\nescribe totla\n",
        "var total: entero\nescribe total\n",
    ),
    Example::new(
        &shared::REDECLARED,
        "var a: entero\nvar a: real\n",
        "var a: entero\nvar b: real\n",
    ),
    Example::new(&shared::TYPE_MISMATCH, "var a: entero\na = 2.5\n", "var a: real\na = 2.5\n"),
    Example::new(
        &codes::CHAINED_COMPARISON,
        "si 1 < 2 < 3 entonces escribe 1\n",
        "si 1 < 2 entonces si 2 < 3 entonces escribe 1\n",
    ),
    Example::new(&shared::DIVISION_BY_ZERO, "escribe 3 / (1 / 2)\n", "escribe 3 / (1.0 / 2)\n"),
    Example::new(&codes::NEGATIVE_EXPONENT, "escribe 2^-3\n", "escribe 1.0 / 2^3\n"),
    Example::new(
        &codes::TOO_LARGE_FOR_REAL,
        "escribe 0.5 * 10^400 / 10^398\n",
        "escribe 0.5 * (10^400 / 10^398)\n",
    ),
    Example::new(&codes::TOO_MANY_DIGITS, "escribe 9^9^9\n", "escribe (9^9)^9\n"),
    Example::new(
        &codes::DEGREE_TOO_HIGH,
        "escribe ((1 + x)^2000000)(0)\n",
        "escribe (1 + x)(0)^2000000\n",
    ),
    Example::new(
        &codes::TOO_MANY_PRODUCTS,
        "escribe ((1 + x)^200000)(0)\n",
        "escribe (1 + x)(0)^200000\n",
    ),
    Example::new(&codes::EVALUATED_NUMBER, "escribe 2(3 + 1)\n", "escribe 2 * (3 + 1)\n"),
    Example::new(&codes::SIGN_UNDER_POWER, "escribe -x^2 + 1\n", "escribe -(x^2) + 1\n"),
    Example::new(&shared::SLIPPED_SPELLING, "escribe 1 ≤ 2\n", "escribe 1 <= 2\n"),
    Example::new(&shared::SLIPPED_SYNTAX, "escribe 1", "escribe 1\n"),
];
