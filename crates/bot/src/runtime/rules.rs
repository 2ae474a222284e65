//! The points on which the course's documents disagree. `--rule` selects the other reading of each.

use langs_language::Word;

const ADVANCE_NEEDS_BEHAVIOUR: &str = "advance-needs-behaviour";
const DROP_OWN_TYPE: &str = "drop-own-type";
const INACTIVE_HAS_NO_VALUE: &str = "inactive-has-no-value";
const ACTIVATE_AT_ORIGIN: &str = "activate-at-origin";

/// The name and the effect of each rule.
pub(crate) const RULES: &[Word] = &[
    Word::new(
        ADVANCE_NEEDS_BEHAVIOUR,
        "advance NAMES.",
        "`advance` with no true guard and no `default` is a run-time error.",
        "`advance` sin guardia cierta ni `default` es un error de ejecución.",
    ),
    Word::new(
        DROP_OWN_TYPE,
        "drop EXPRESSION.",
        "Dropping a value of another type than the robot's is a run-time error.",
        "Soltar un valor de un tipo distinto al del robot es un error de ejecución.",
    ),
    Word::new(
        INACTIVE_HAS_NO_VALUE,
        "NAME",
        "The controller's use of an inactive robot's value is a run-time error.",
        "Que el controlador use el valor de un robot inactivo es un error de ejecución.",
    ),
    Word::new(
        ACTIVATE_AT_ORIGIN,
        "activate NAMES.",
        "`activate` puts the robot at (0, 0).",
        "`activate` coloca el robot en (0, 0).",
    ),
];

/// Which of the [`RULES`] are selected.
#[derive(Clone, Copy)]
pub(crate) struct Rules {
    pub(crate) advance_needs_behaviour: bool,
    pub(crate) drop_own_type: bool,
    pub(crate) inactive_has_no_value: bool,
    pub(crate) activate_at_origin: bool,
}

impl Rules {
    pub(crate) fn named(names: &[String]) -> Self {
        let is_selected = |rule| names.iter().any(|name| name == rule);
        Self {
            advance_needs_behaviour: is_selected(ADVANCE_NEEDS_BEHAVIOUR),
            drop_own_type: is_selected(DROP_OWN_TYPE),
            inactive_has_no_value: is_selected(INACTIVE_HAS_NO_VALUE),
            activate_at_origin: is_selected(ACTIVATE_AT_ORIGIN),
        }
    }
}
