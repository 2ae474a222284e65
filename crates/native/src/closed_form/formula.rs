//! Polynomials in what the variables and the tapes hold.

use langs_imperative::Arithmetic;

use crate::ir::{Register, Variable};
use crate::polynomial::Polynomial;

pub(super) type Formula = Polynomial<Unknown>;

/// The most unknowns, counting those inside others, in the operands of a division or in an offset.
const MOST_NESTED: usize = 32;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Unknown {
    Variable(Variable),
    /// The cell at an offset from a tape's first position.
    Cell(Register, Formula),
    Size(Register),
    /// One formula divided by another, rounded down. That is no polynomial, so it stays unknown.
    Division(Part, Formula, Formula),
    /// How many passes of the loop have been made.
    Pass,
}

/// Which result of a division is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Part {
    Quotient,
    Remainder,
}

impl Part {
    pub(super) fn operator(self) -> Arithmetic {
        if self == Self::Quotient { Arithmetic::Divide } else { Arithmetic::Remainder }
    }
}

pub(super) fn cell(tape: Register, offset: &Formula) -> Option<Formula> {
    (weight(offset) <= MOST_NESTED).then(|| Formula::unknown(Unknown::Cell(tape, offset.clone())))
}

/// The divisor must be positive. Neither operand may change from pass to pass.
pub(super) fn division(part: Part, dividend: &Formula, divisor: &Formula) -> Option<Formula> {
    match (dividend.as_constant(), divisor.as_constant()) {
        (_, Some(1)) if part == Part::Quotient => Some(dividend.clone()),
        (Some(dividend), Some(divisor)) => {
            part.operator().apply(dividend, divisor).map(Formula::constant)
        }
        _ if weight(dividend) + weight(divisor) > MOST_NESTED => None,
        _ if mentions(dividend, &Unknown::Pass) || mentions(divisor, &Unknown::Pass) => None,
        _ => Some(Formula::unknown(Unknown::Division(part, dividend.clone(), divisor.clone()))),
    }
}

/// Visits every unknown in a formula, also those inside others.
pub(super) fn visit(formula: &Formula, visitor: &mut dyn FnMut(&Unknown)) {
    for unknown in formula.unknowns() {
        visitor(unknown);
        match unknown {
            Unknown::Cell(_, offset) => visit(offset, visitor),
            Unknown::Division(_, dividend, divisor) => {
                visit(dividend, visitor);
                visit(divisor, visitor);
            }
            Unknown::Variable(_) | Unknown::Size(_) | Unknown::Pass => {}
        }
    }
}

pub(super) fn mentions(formula: &Formula, wanted: &Unknown) -> bool {
    let mut is_found = false;
    visit(formula, &mut |unknown| is_found |= unknown == wanted);
    is_found
}

fn weight(formula: &Formula) -> usize {
    let mut count = 0;
    visit(formula, &mut |_| count += 1);
    count
}
