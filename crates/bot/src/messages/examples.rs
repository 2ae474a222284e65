//! A wrong program and its repair for each code, for `langs explain`.

use langs_diagnostics::codes as common;
use langs_imperative::codes as shared;
use langs_language::Example;

use super::codes;

/// A program with one robot, `r`: its type, its behaviours' lines, and the controller.
macro_rules! program {
    ($ty:literal: $($behaviour:literal),+ => $controller:literal) => {
        concat!("create\n  ", $ty, " bot r\n", $("    ", $behaviour, "\n",)+ "  end\nexecute\n  ", $controller, "\nend")
    };
}

/// The same, when the robot only has an activation.
macro_rules! activated {
    ($ty:literal: $body:literal) => {
        concat!(
            "create\n  ",
            $ty,
            " bot r\n    on activation: ",
            $body,
            " end\n  end\nexecute\n  activate r.\nend"
        )
    };
}

const ENDLESS: &str =
    program!("int": "on activation: store 3. end" => "activate r. while r > 0: advance r. end");
const ENDING: &str = program!("int": "on activation: store 3. end", "on default: store me - 1. end" => "activate r. while r > 0: advance r. end");

pub(crate) static EXAMPLES: &[Example] = &[
    Example::new(
        &common::UNEXPECTED_CHARACTER,
        activated!("int": "store 1;"),
        activated!("int": "store 1."),
    ),
    Example::new(
        &common::SLIPPED_SPELLING,
        activated!("char": "store ‘a’."),
        activated!("char": "store 'a'."),
    ),
    Example::new(
        &shared::UNCLOSED_COMMENT,
        activated!("int": "$- one store 1."),
        activated!("int": "$- one -$ store 1."),
    ),
    Example::new(
        &common::UNEXPECTED_TOKEN,
        activated!("int": "store 1 send."),
        activated!("int": "store 1. send."),
    ),
    Example {
        input: "7",
        ..Example::new(
            &common::SLIPPED_SYNTAX,
            activated!("int": "receive."),
            activated!("int": "read."),
        )
    },
    Example::new(
        &common::UNDECLARED,
        activated!("int": "drop 1. collect as found. store fuond."),
        activated!("int": "drop 1. collect as found. store found."),
    ),
    Example::new(
        &common::REDECLARED,
        activated!("int": "drop 1. collect as a. collect as a."),
        activated!("int": "drop 1. collect as a. collect as b."),
    ),
    Example::new(
        &common::TYPE_MISMATCH,
        activated!("int": "store 'a'."),
        activated!("char": "store 'a'."),
    ),
    Example::new(
        &shared::LITERAL_TOO_LARGE,
        activated!("int": "store 9223372036854775808."),
        activated!("int": "store 9223372036854775807."),
    ),
    Example::new(
        &shared::CHARACTERS_COMPARED,
        activated!("bool": "store 'a' = 'b'."),
        activated!("bool": "store 97 = 98."),
    ),
    Example::new(
        &codes::ME_IN_CONTROLLER,
        program!("int": "on activation: store 1. end" => "activate r. if me > 0: advance r. end"),
        program!("int": "on activation: store 1. end" => "activate r. if r > 0: advance r. end"),
    ),
    Example::new(
        &codes::ROBOT_IN_BEHAVIOUR,
        activated!("int": "store 1. store r + 1."),
        activated!("int": "store 1. store me + 1."),
    ),
    Example::new(
        &codes::REPEATED_BEHAVIOUR,
        program!("int": "on activation: store 1. end", "on activation: send. end" => "activate r."),
        activated!("int": "store 1. send."),
    ),
    Example::new(
        &codes::GUARD_AFTER_DEFAULT,
        program!("int": "on default: up. end", "on me > 0: down. end" => "activate r."),
        program!("int": "on me > 0: down. end", "on default: up. end" => "activate r."),
    ),
    Example::new(&shared::UNSET, activated!("int": "send."), activated!("int": "store 0. send.")),
    Example::new(
        &shared::OVERFLOW,
        activated!("int": "store 4000000000 * 4000000000 / 8."),
        activated!("int": "store 4000000000 / 8 * 4000000000."),
    ),
    Example::new(
        &common::DIVISION_BY_ZERO,
        activated!("int": "store 0. store 7 / me."),
        activated!("int": "store 1. store 7 / me."),
    ),
    Example {
        input: "true",
        ..Example::new(
            &shared::WRONG_INPUT,
            activated!("int": "read."),
            activated!("bool": "read."),
        )
    },
    Example {
        input: "7",
        ..Example::new(
            &shared::END_OF_INPUT,
            activated!("int": "read. read."),
            activated!("int": "read."),
        )
    },
    Example::new(
        &codes::WRONG_STATE,
        program!("int": "on default: up. end" => "advance r."),
        program!("int": "on default: up. end" => "activate r. advance r."),
    ),
    Example::new(
        &codes::UNCOLLECTABLE,
        activated!("int": "drop 1. right 2. collect."),
        activated!("int": "right 2. drop 1. collect."),
    ),
    Example::new(&codes::BAD_MOVE, activated!("int": "right -2."), activated!("int": "left 2.")),
    Example {
        options: "--rule advance-needs-behaviour",
        ..Example::new(
            &codes::NO_BEHAVIOUR,
            program!("int": "on activation: store 0. end", "on me > 0: up. end" => "activate r. advance r."),
            program!("int": "on activation: store 0. end", "on me > 0: up. end", "on default: down. end" => "activate r. advance r."),
        )
    },
    Example {
        options: "--rule drop-own-type",
        ..Example::new(
            &codes::UNDROPPABLE,
            activated!("int": "drop 'a'."),
            activated!("char": "drop 'a'."),
        )
    },
    Example {
        options: "--rule inactive-has-no-value",
        ..Example::new(
            &codes::INACTIVE_VALUE,
            program!("int": "on activation: store 1. end" => "activate r. deactivate r. if r > 0: activate r. end"),
            program!("int": "on activation: store 1. end" => "activate r. if r > 0: deactivate r. end"),
        )
    },
    Example {
        options: "--max-grid 1",
        ..Example::new(
            &codes::GRID_FULL,
            program!("int": "on activation: store 0. end", "on default: drop me. right. end" => "activate r. while r < 9: advance r. end"),
            program!("int": "on activation: store 0. end", "on default: drop me. right. store me + 1. end" => "activate r. while r < 9: advance r. end"),
        )
    },
    Example { options: "--max-steps 3", ..Example::new(&common::TOO_MANY_STEPS, ENDLESS, ENDING) },
    Example { options: "--timeout 1", ..Example::new(&common::TIMEOUT, ENDLESS, ENDING) },
];
