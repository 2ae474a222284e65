//! What `langs explain` shows: for each code, a wrong program and its repair.

use langs_diagnostics::codes as shared;
use langs_language::Example;

use super::codes::*;

pub(crate) static EXAMPLES: &[Example] = &[
    Example::new(&shared::UNEXPECTED_CHARACTER, "true & false\n", "true && false\n"),
    Example::new(&shared::UNEXPECTED_TOKEN, "num x := 6\n", "num x := 6;\n"),
    Example::new(&shared::UNKNOWN_COMMAND, ".lexx 6 * 7\n", ".lex 6 * 7\n"),
    Example::new(
        &shared::UNDECLARED,
        "num total := 6;\ntotl + 1\n",
        "num total := 6;\ntotal + 1\n",
    ),
    Example::new(&shared::REDECLARED, "num x := 6;\nnum x := 7;\n", "num x := 6;\nx := 7;\n"),
    Example::new(&shared::TYPE_MISMATCH, "num small := '2 < 3';\n", "bool small := '2 < 3';\n"),
    Example::new(
        &shared::DIVISION_BY_ZERO,
        "num n := 0;\nnum share := '1 / n';\nshare\n",
        "num n := 0;\nnum share := 'if(n = 0, 0, 1 / n)';\nshare\n",
    ),
    Example {
        options: "--max-steps 100",
        ..Example::new(
            &shared::TOO_MANY_STEPS,
            "length(sample('uniform()', 101))\n",
            "length(sample('uniform()', 100))\n",
        )
    },
    Example {
        options: "--timeout 1",
        ..Example::new(
            &shared::TIMEOUT,
            "sum(histogram('uniform()', 10 ^ 15, 10, 0, 1))\n",
            "sum(histogram('uniform()', 10 ^ 3, 10, 0, 1))\n",
        )
    },
    Example::new(
        &shared::FILE_FAILED,
        ".plot [ 1, 2, 3 ] > no/such/folder/bars.svg\n",
        ".plot [ 1, 2, 3 ]\n",
    ),
    Example::new(&shared::SLIPPED_SPELLING, "‘2 * .5’\n", "'2 * 0.5'\n"),
    Example::new(&UNQUOTED_SAMPLE, "sample(uniform(), 3)\n", "sample('uniform()', 3)\n"),
    Example::new(
        &NO_SAMPLES,
        "histogram('ln(uniform() - 1)', 100, 2, -2, 0)\n",
        "histogram('ln(1 - uniform())', 100, 2, -2, 0)\n",
    ),
    Example::new(&HUGE_NUMBER, "ln(1e400)\n", "400 * ln(10)\n"),
    Example::new(&CHAINED_COMPARISON, "num x := 2;\n1 < x < 3\n", "num x := 2;\n1 < x && x < 3\n"),
    Example::new(&BAD_TARGET, "num x := 0;\nx + 1 := 7;\n", "num x := 0;\nx := 7 - 1;\n"),
    Example::new(&FUNCTION_NAME, "2 * pi\n", "2 * pi()\n"),
    Example::new(&UNKNOWN_FUNCTION, "flor(2.5)\n", "floor(2.5)\n"),
    Example::new(&ARITY, "sum(1, 2, 3)\n", "sum([ 1, 2, 3 ])\n"),
    Example::new(&UNTYPED_ARRAY, "type([])\n", "[num] none := [];\ntype(none)\n"),
    Example::new(&TYPE_AS_VALUE, "type(1) = type(2)\n", "type(1)\ntype(2)\n"),
    Example::new(&NOT_A_VARIABLE, "num x := 6;\nltype(x + 1)\n", "num x := 6;\ntype(x + 1)\n"),
    Example::new(&NOT_FINITE, "(-8) ^ (1 / 3)\n", "-(8 ^ (1 / 3))\n"),
    Example::new(&OUT_OF_DOMAIN, "sqrt(3 - 7)\n", "sqrt(7 - 3)\n"),
    Example::new(&BAD_INDEX, "[num] a := [ 4, 5, 6 ];\na[3]\n", "[num] a := [ 4, 5, 6 ];\na[2]\n"),
    Example::new(
        &ONE_FORMULA,
        "[num] a := 'array(3, 'uniform()')';\na[0] := 1;\n",
        "[num] a := array(3, ''uniform()'');\na[0] := 1;\n",
    ),
    Example::new(&DELETED, "num x := 6;\nreset() && x > 0\n", "num x := 6;\nx > 0 && reset()\n"),
    Example::new(&CIRCLE, "num k := 0;\nk := 'k + 1';\nk\n", "num k := 0;\nk := k + 1;\nk\n"),
    Example::new(
        &TOO_MANY_CELLS,
        "length(sample('uniform()', 10 ^ 12))\n",
        "length(sample('uniform()', 10 ^ 3))\n",
    ),
    Example::new(
        &CHAIN_TOO_LONG,
        "[num] a := [];\na := array(300000, ''if(tick() < 500000, a[tick() / 2], 0)'');\na[0]\n",
        "[num] a := [];\na := array(300000, ''if(tick() < 500, a[tick() / 2], 0)'');\na[0]\n",
    ),
];
