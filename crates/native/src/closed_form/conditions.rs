//! What must hold for a closed form to be right.
//!
//! Adding a condition gives `None` if it can never hold, or if there are too many to be worth testing.

use std::collections::{BTreeMap, BTreeSet};

use langs_imperative::Comparison;

use super::formula::{self, Formula, Unknown};
use super::summation;

const MOST_CONDITIONS: usize = 64;
/// The highest power of the pass that an inequality may have. Each power doubles its tests.
const HIGHEST_POWER: usize = 3;

#[derive(Clone, Default, PartialEq)]
pub(super) struct Conditions {
    /// Formulas whose words must be 0, and formulas whose words must not.
    pub(super) zero: BTreeSet<Formula>,
    pub(super) not_zero: BTreeSet<Formula>,
    /// Formulas with no constant term, each with the least value that it may have.
    pub(super) at_least: BTreeMap<Formula, i64>,
    /// An upper bound of every formula that must fit in a word. If it fits, they all do.
    pub(super) magnitude: Formula,
}

impl Conditions {
    pub(super) fn has_equations(&self) -> bool {
        !self.zero.is_empty()
    }

    pub(super) fn formulas(&self) -> impl Iterator<Item = &Formula> {
        let equations = self.zero.iter().chain(&self.not_zero);
        equations.chain(self.at_least.keys()).chain([&self.magnitude])
    }

    /// Requires a comparison between two words to hold.
    pub(super) fn compare(
        &mut self,
        left: &Formula,
        comparison: Comparison,
        right: &Formula,
    ) -> Option<()> {
        let (larger, smaller, gap) = match comparison {
            Comparison::Equal => return self.require_zero(&left.minus(right)?),
            Comparison::Unequal => return self.require_not_zero(&left.minus(right)?),
            Comparison::Greater => (left, right, 1_i64),
            Comparison::GreaterOrEqual => (left, right, 0),
            Comparison::Less => (right, left, 1),
            Comparison::LessOrEqual => (right, left, 0),
        };
        self.require_fit(left)?;
        self.require_fit(right)?;
        // The difference from a constant near the highest word could overflow, so it is not formed.
        match larger.as_constant() {
            Some(highest) => {
                self.require_at_least(&smaller.times_constant(-1)?, gap.checked_sub(highest)?)
            }
            None => self.require_at_least(&larger.minus(smaller)?, gap),
        }
    }

    pub(super) fn require_zero(&mut self, formula: &Formula) -> Option<()> {
        match formula.as_constant() {
            Some(constant) => (constant == 0).then_some(()),
            None if formula.denominator() != 1 => None,
            None => {
                self.zero.insert(formula.with_positive_sign()?);
                self.has_room()
            }
        }
    }

    pub(super) fn require_not_zero(&mut self, formula: &Formula) -> Option<()> {
        if let Some(constant) = formula.as_constant() {
            return (constant != 0).then_some(());
        }
        self.not_zero.insert(formula.with_positive_sign()?);
        self.has_room()
    }

    pub(super) fn require_at_least(&mut self, formula: &Formula, least: i64) -> Option<()> {
        // A bound may be near an end of the words, as a counter's is. So it is worked out in 128
        // bits, and one below all the words is raised to the lowest.
        let constant = formula.constant_term();
        let least = i128::from(least) * i128::from(formula.denominator()) - i128::from(constant);
        let least = i64::try_from(least.max(i64::MIN.into())).ok()?;
        let variable_part = formula.numerator().minus(&Formula::constant(constant))?;
        if variable_part.is_zero() {
            return (least <= 0).then_some(());
        }
        let known = self.at_least.entry(variable_part).or_insert(least);
        *known = least.max(*known);
        self.has_room()
    }

    pub(super) fn require_fit(&mut self, formula: &Formula) -> Option<()> {
        if formula.as_constant().is_none() {
            self.magnitude = self.magnitude.larger_terms(&formula::upper_bound(formula)?)?;
        }
        Some(())
    }

    /// Requires two cells that are `distance` apart on a tape to be two, and not one.
    pub(super) fn require_within_a_lap(
        &mut self,
        distance: &Formula,
        size: &Formula,
    ) -> Option<()> {
        self.require_at_least(distance, 1)?;
        self.require_at_least(&size.minus(distance)?, 1)
    }

    fn has_room(&self) -> Option<()> {
        (self.formulas().count() <= MOST_CONDITIONS).then_some(())
    }

    /// Adds the conditions of `other`, with each unknown replaced by the formula that `value_of` gives.
    pub(super) fn include(
        &mut self,
        other: &Self,
        value_of: &mut dyn FnMut(&Unknown) -> Option<Formula>,
    ) -> Option<()> {
        for formula in &other.zero {
            self.require_zero(&formula.substitute(value_of)?)?;
        }
        for formula in &other.not_zero {
            self.require_not_zero(&formula.substitute(value_of)?)?;
        }
        for (formula, &least) in &other.at_least {
            self.require_at_least(&formula.substitute(value_of)?, least)?;
        }
        self.require_fit(
            &other
                .magnitude
                .substitute(&mut |unknown| formula::upper_bound(&value_of(unknown)?))?,
        )
    }

    /// Whether they can be tested for every pass without knowing how many passes there are.
    pub(super) fn ignore_the_count(&self) -> bool {
        let mut others = self.not_zero.iter().chain(self.at_least.keys()).chain([&self.magnitude]);
        !others.any(|formula| formula::mentions(formula, &Unknown::Pass))
    }

    /// Adds conditions with no pass in them, under which those of `each_pass` hold in every pass
    /// from 0 to `last`.
    pub(super) fn include_every_pass(&mut self, each_pass: &Self, last: &Formula) -> Option<()> {
        let mut each_pass = each_pass.clone();
        for formula in &each_pass.zero {
            for case in summation::cases(formula)? {
                for coefficient in case.coefficients(&Unknown::Pass)? {
                    self.require_zero(&coefficient)?;
                }
            }
        }
        for formula in std::mem::take(&mut each_pass.not_zero) {
            if formula::mentions(&formula, &Unknown::Pass) {
                // Its sign is a guess: what counts down to 0 is usually positive until then.
                let start = formula::replace(&formula, &Unknown::Pass, &Formula::default())?;
                each_pass.compare(
                    &formula.times_constant(start.sign())?,
                    Comparison::Greater,
                    &Formula::default(),
                )?;
            } else {
                self.require_not_zero(&formula)?;
            }
        }
        for (formula, &least) in &each_pass.at_least {
            for case in summation::cases(formula)? {
                for corner in corners(&case, last)? {
                    self.require_at_least(&corner, least)?;
                }
            }
        }
        self.require_fit(&each_pass.magnitude.at(&Unknown::Pass, &formula::upper_bound(last)?)?)
    }
}

/// Formulas of which one is no more than `formula` is in any pass k from 0 to `last`.
///
/// Each of the terms in k, k² and k³ is least at one end or the other, so these are all the ways
/// of choosing an end for each.
fn corners(formula: &Formula, last: &Formula) -> Option<Vec<Formula>> {
    let coefficients = formula.coefficients(&Unknown::Pass)?;
    if coefficients.len() > HIGHEST_POWER + 1 {
        return None;
    }
    let mut corners = vec![coefficients[0].clone()];
    let mut power = Formula::constant(1);
    for coefficient in &coefficients[1..] {
        power = power.times(last)?;
        let term = coefficient.times(&power)?;
        for corner in corners.clone() {
            corners.push(corner.plus(&term)?);
        }
    }
    Some(corners)
}
