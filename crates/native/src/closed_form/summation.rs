//! Sums of formulas over a loop's passes.
//!
//! A formula that is a polynomial in the pass k is summed as one. Two other kinds of formula are
//! polynomials piece by piece, and each piece is summed by itself:
//!
//! - One that divides by a small constant d is a polynomial on passes r, r + d, r + 2d and so on.
//! - One with a *switch*, such as the passes of an inner loop that is empty for some k, is one
//!   polynomial up to some pass and another from there on.

use super::formula::{self, Formula, Part, Unknown};

const PASS: Unknown = Unknown::Pass;

/// The most pieces that a formula is cut into.
pub(super) const MOST_PIECES: i64 = 12;

/// The sum of a formula's values in the first `count` passes.
pub(super) fn sum(formula: &Formula, count: &Formula) -> Option<Formula> {
    sum_in_pieces(formula, count, MOST_PIECES)
}

fn sum_in_pieces(formula: &Formula, count: &Formula, most_pieces: i64) -> Option<Formula> {
    match innermost_obstacle(formula) {
        None => formula.summed_over(&PASS)?.at(&PASS, count),
        Some(Unknown::Division(..)) => {
            let pieces = Piece::all(formula, most_pieces)?;
            let (mut total, most_pieces) = (Formula::default(), most_pieces / pieces.len() as i64);
            for piece in pieces {
                let (part, passes) = (piece.of(formula)?, piece.passes(count)?);
                total = total.plus(&sum_in_pieces(&part, &passes, most_pieces)?)?;
            }
            Some(total)
        }
        Some(switch) => sum_on_both_sides(formula, &switch, count, most_pieces),
    }
}

/// The passes that leave one remainder when they are divided by a constant.
pub(super) struct Piece {
    divisor: i64,
    remainder: i64,
}

impl Piece {
    /// The pieces in which the innermost division of a formula is a polynomial.
    pub(super) fn all(formula: &Formula, most_pieces: i64) -> Option<Vec<Self>> {
        let Unknown::Division(_, _, divisor) = innermost_obstacle(formula)? else { return None };
        let divisor = divisor.as_constant().filter(|d| (2..=most_pieces).contains(d))?;
        Some((0..divisor).map(|remainder| Self { divisor, remainder }).collect())
    }

    /// A formula on this piece's passes, which are numbered from 0 again.
    pub(super) fn of(&self, formula: &Formula) -> Option<Formula> {
        let pass =
            Formula::unknown(PASS).times_constant(self.divisor)?.plus_constant(self.remainder)?;
        divide_out(&formula::replace(formula, &PASS, &pass)?)
    }

    /// How many of the first `count` passes it has.
    pub(super) fn passes(&self, count: &Formula) -> Option<Formula> {
        let rounded_up = count.plus_constant(self.divisor - 1 - self.remainder)?;
        formula::division(Part::Quotient, &rounded_up, &Formula::constant(self.divisor))
    }
}

/// Takes the pass out of the divisions that it goes into evenly: (a + d·k) / d is a / d + k.
fn divide_out(formula: &Formula) -> Option<Formula> {
    formula.substitute(&mut |unknown| {
        if let Unknown::Division(part, dividend, divisor) = unknown
            && let Some(constant @ 1..) = divisor.as_constant()
        {
            let dividend = divide_out(dividend)?;
            let start = formula::replace(&dividend, &PASS, &Formula::default())?;
            let growth = dividend.minus(&start)?.divided_by(constant)?;
            if growth.denominator() == 1 {
                let divided = formula::division(*part, &start, divisor)?;
                return if *part == Part::Quotient { divided.plus(&growth) } else { Some(divided) };
            }
        }
        formula::with_operands(unknown, &mut divide_out)
    })
}

/// The sum with the switch off in every pass, plus what it adds in the passes where it is on.
fn sum_on_both_sides(
    formula: &Formula,
    switch: &Unknown,
    count: &Formula,
    most_pieces: i64,
) -> Option<Formula> {
    let (test, value_if_on) = as_switch(switch)?;
    let off = formula::replace(formula, switch, &Formula::default())?;
    let extra = formula::replace(formula, switch, value_if_on)?.minus(&off)?;
    let [start, slope] = &test.coefficients(&PASS)?[..] else { return None };
    let (slope, most_pieces) = (slope.as_constant()?, most_pieces / 2);
    if most_pieces == 0 {
        return None;
    }
    // The switch is on while start + slope·k is positive. This finds the pass at which that changes.
    let steepness = Formula::constant(slope.checked_abs()?);
    let distance = if slope > 0 { start.times_constant(-1)? } else { start.plus_constant(-1)? };
    let change = formula::division(Part::Quotient, &distance, &steepness)?.plus_constant(1)?;
    let mut added = sum_in_pieces(&extra, &formula::clamp(&change, count)?, most_pieces)?;
    if slope > 0 {
        added = sum_in_pieces(&extra, count, most_pieces)?.minus(&added)?;
    }
    sum_in_pieces(&off, count, most_pieces)?.plus(&added)
}

/// Polynomials in the pass, one of which equals the formula in each pass.
pub(super) fn cases(formula: &Formula) -> Option<Vec<Formula>> {
    let (mut polynomials, mut others) = (Vec::new(), vec![formula.clone()]);
    while let Some(formula) = others.pop() {
        match innermost_obstacle(&formula) {
            None => polynomials.push(formula),
            Some(obstacle) => {
                for value in values_of(&obstacle)? {
                    others.push(formula::replace(&formula, &obstacle, &value)?);
                }
            }
        }
        if polynomials.len() + others.len() > MOST_PIECES as usize {
            return None;
        }
    }
    Some(polynomials)
}

/// Formulas, one of which equals a division or a switch in each pass.
fn values_of(obstacle: &Unknown) -> Option<Vec<Formula>> {
    let Unknown::Division(part, dividend, _) = obstacle else {
        let (_, value_if_on) = as_switch(obstacle)?;
        return Some(vec![Formula::default(), value_if_on.clone()]);
    };
    let mut values = Vec::new();
    for Piece { divisor, remainder } in
        Piece::all(&Formula::unknown(obstacle.clone()), MOST_PIECES)?
    {
        values.push(match part {
            Part::Quotient => dividend.plus_constant(-remainder)?.divided_by(divisor)?,
            Part::Remainder => Formula::constant(remainder),
        });
    }
    Some(values)
}

/// A switch has its second formula's value where its first is positive, and is 0 elsewhere.
fn as_switch(unknown: &Unknown) -> Option<(&Formula, &Formula)> {
    let Unknown::Clamp(test, value) = unknown else { return None };
    (test == value || value.as_constant() == Some(1)).then_some((test, value))
}

/// Whether a formula is a polynomial in the pass, with the pass inside no other unknown.
pub(super) fn is_polynomial(formula: &Formula) -> bool {
    innermost_obstacle(formula).is_none()
}

/// An unknown that has the pass inside it, and no other such unknown.
fn innermost_obstacle(formula: &Formula) -> Option<Unknown> {
    let mut obstacle = None;
    // An unknown is visited before those inside it, so the last that is found has none.
    formula::visit(formula, &mut |unknown| {
        if let Unknown::Division(_, one, other) | Unknown::Clamp(one, other) = unknown
            && (formula::mentions(one, &PASS) || formula::mentions(other, &PASS))
        {
            obstacle = Some(unknown.clone());
        }
    });
    obstacle
}
