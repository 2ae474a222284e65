//! Polynomials in what the variables and the tapes hold.

use langs_imperative::Arithmetic;

use crate::ir::{Register, Variable};
use crate::polynomial::Polynomial;

pub(super) type Formula = Polynomial<Unknown>;

/// The most unknowns, counting those inside others, in the operands of an unknown.
const MOST_NESTED: usize = 32;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Unknown {
    Variable(Variable),
    /// The cell at an offset from a tape's first position.
    Cell(Register, Formula),
    Size(Register),
    /// One formula divided by another, rounded down. That is no polynomial, so it stays unknown.
    Division(Part, Formula, Formula),
    /// The lesser of two formulas, or 0 if that is negative.
    Clamp(Formula, Formula),
    /// How many passes of the loop have been made.
    Pass,
    /// How many passes the loop makes in all.
    Count,
    /// How many passes one loop of a sweep has made. The innermost loop's is number 0.
    Counter(usize),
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

/// The divisor must be positive, and may not change from pass to pass.
pub(super) fn division(part: Part, dividend: &Formula, divisor: &Formula) -> Option<Formula> {
    match (dividend.as_constant(), divisor.as_constant()) {
        (_, Some(1)) if part == Part::Quotient => Some(dividend.clone()),
        (_, Some(1)) => Some(Formula::default()),
        (Some(dividend), Some(divisor)) => {
            part.operator().apply(dividend, divisor).map(Formula::constant)
        }
        _ if weight(dividend) + weight(divisor) > MOST_NESTED => None,
        _ if mentions(divisor, &Unknown::Pass) => None,
        _ => Some(Formula::unknown(Unknown::Division(part, dividend.clone(), divisor.clone()))),
    }
}

pub(super) fn clamp(value: &Formula, highest: &Formula) -> Option<Formula> {
    match (value.as_constant(), highest.as_constant()) {
        (Some(value), Some(highest)) => Some(Formula::constant(value.min(highest).max(0))),
        (Some(..=0), _) | (_, Some(..=0)) => Some(Formula::default()),
        _ if weight(value) + weight(highest) > MOST_NESTED => None,
        _ => Some(Formula::unknown(Unknown::Clamp(value.clone(), highest.clone()))),
    }
}

/// A formula where it is positive, and 0 elsewhere.
pub(super) fn positive_part(formula: &Formula) -> Option<Formula> {
    clamp(formula, formula)
}

/// 1 where a formula is positive, and 0 elsewhere.
pub(super) fn is_positive(formula: &Formula) -> Option<Formula> {
    clamp(formula, &Formula::constant(1))
}

/// An unknown, with `change` applied to its operands if it is a division or a clamp.
pub(super) fn with_operands(
    unknown: &Unknown,
    change: &mut dyn FnMut(&Formula) -> Option<Formula>,
) -> Option<Formula> {
    match unknown {
        Unknown::Division(part, dividend, divisor) => {
            division(*part, &change(dividend)?, &change(divisor)?)
        }
        Unknown::Clamp(value, highest) => clamp(&change(value)?, &change(highest)?),
        _ => Some(Formula::unknown(unknown.clone())),
    }
}

/// Puts `value` in the place of one unknown, also inside divisions and clamps.
pub(super) fn replace(formula: &Formula, replaced: &Unknown, value: &Formula) -> Option<Formula> {
    formula.substitute(&mut |unknown| {
        if unknown == replaced {
            return Some(value.clone());
        }
        with_operands(unknown, &mut |operand| replace(operand, replaced, value))
    })
}

/// An upper bound of a formula's absolute value, in which each unknown stands for its own absolute
/// value. It is a polynomial in the pass.
pub(super) fn upper_bound(formula: &Formula) -> Option<Formula> {
    formula.upper_bound()?.substitute(&mut upper_bound_of_unknown)
}

fn upper_bound_of_unknown(unknown: &Unknown) -> Option<Formula> {
    let itself = Formula::unknown(unknown.clone());
    let changes = mentions(&itself, &Unknown::Pass);
    match unknown {
        Unknown::Division(Part::Quotient, dividend, _) if changes => upper_bound(dividend),
        Unknown::Division(Part::Remainder, _, divisor) if changes => upper_bound(divisor),
        // This clamp only grows from pass to pass, so it is greatest after the last.
        Unknown::Clamp(value, highest)
            if *highest == Formula::unknown(Unknown::Pass) && !mentions(value, &Unknown::Pass) =>
        {
            clamp(value, &Formula::unknown(Unknown::Count))
        }
        Unknown::Clamp(_, highest) if changes || highest.as_constant().is_some() => {
            upper_bound(highest)
        }
        _ => Some(itself),
    }
}

/// Visits every unknown in a formula, also those inside others.
pub(super) fn visit(formula: &Formula, visitor: &mut dyn FnMut(&Unknown)) {
    for unknown in formula.unknowns() {
        visitor(unknown);
        match unknown {
            Unknown::Cell(_, offset) => visit(offset, visitor),
            Unknown::Division(_, one, other) | Unknown::Clamp(one, other) => {
                visit(one, visitor);
                visit(other, visitor);
            }
            _ => {}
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
