//! A wrong program and its repair for each code, for `langs explain`.

use langs_diagnostics::codes as common;
use langs_imperative::codes as shared;
use langs_language::Example;

use super::codes;

const READER: &str = "declare n :: integer execute\n  read n;\n  write n\ndone";
const ENDLESS: &str =
    "declare n :: integer execute\n  n := 3;\n  while n > 0 do n := n * 1 done\ndone";
const ENDING: &str =
    "declare n :: integer execute\n  n := 3;\n  while n > 0 do n := n - 1 done\ndone";

pub(crate) static EXAMPLES: &[Example] = &[
    Example::new(
        &common::UNEXPECTED_CHARACTER,
        "execute write 1 != 2 done",
        "execute write 1 /= 2 done",
    ),
    Example::new(
        &common::SLIPPED_SPELLING,
        "execute write 1 ≤ 2 done",
        "execute write 1 <= 2 done",
    ),
    Example::new(
        &shared::UNCLOSED_COMMENT,
        "$- one\nexecute write 1 done",
        "$- one -$\nexecute write 1 done",
    ),
    Example::new(
        &common::UNEXPECTED_TOKEN,
        "execute\n  write 1\n  write 2\ndone",
        "execute\n  write 1;\n  write 2\ndone",
    ),
    Example::new(&common::SLIPPED_SYNTAX, "execute write 1 end", "execute write 1 done"),
    Example::new(
        &common::UNDECLARED,
        "declare count :: integer execute\n  cuont := 1\ndone",
        "declare count :: integer execute\n  count := 1\ndone",
    ),
    Example::new(
        &common::REDECLARED,
        "declare n :: integer; n :: tape execute\n  write 1\ndone",
        "declare n :: integer; t :: tape execute\n  write 1\ndone",
    ),
    Example::new(
        &common::TYPE_MISMATCH,
        "execute write ~ 1 < 2 done",
        "execute write ~(1 < 2) done",
    ),
    Example::new(
        &shared::LITERAL_TOO_LARGE,
        "execute write 9223372036854775808 done",
        "execute write 9223372036854775807 done",
    ),
    Example::new(
        &codes::COUNTER_CHANGED,
        "declare i :: integer execute\n  for i from 1 to 3 do\n    i := 2 * i;\n    write i\n  done\ndone",
        "declare i :: integer execute\n  for i from 1 to 3 do\n    write 2 * i\n  done\ndone",
    ),
    Example::new(
        &shared::UNSET,
        "declare n :: integer execute\n  write n\ndone",
        "declare n :: integer execute\n  n := 0;\n  write n\ndone",
    ),
    Example::new(
        &shared::OVERFLOW,
        "execute write 4000000000 * 4000000000 / 8 done",
        "execute write 4000000000 / 8 * 4000000000 done",
    ),
    Example::new(
        &common::DIVISION_BY_ZERO,
        "declare n :: integer execute\n  n := 0;\n  write 7 % n\ndone",
        "declare n :: integer execute\n  n := 0;\n  if n /= 0 then write 7 % n done\ndone",
    ),
    Example {
        input: "true",
        ..Example::new(
            &shared::WRONG_INPUT,
            READER,
            "declare n :: boolean execute\n  read n;\n  write n\ndone",
        )
    },
    Example {
        input: "7",
        ..Example::new(
            &shared::END_OF_INPUT,
            "declare n :: integer execute\n  read n;\n  read n\ndone",
            READER,
        )
    },
    Example::new(&codes::TAPE_SIZE, "execute write #[0] done", "execute write #[1] done"),
    Example::new(&codes::NOT_A_BYTE, "execute {-.} at [1] done", "execute write #{-} at [1] done"),
    Example { options: "--max-steps 3", ..Example::new(&common::TOO_MANY_STEPS, ENDLESS, ENDING) },
    Example { options: "--timeout 1", ..Example::new(&common::TIMEOUT, ENDLESS, ENDING) },
];
