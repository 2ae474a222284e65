//! The evaluation of a formula: forcing it, detecting a circle, and placing its errors.
//!
//! A formula's body is a scalar or an array. So the functions that serve both take the
//! function that evaluates the body, such as `Self::evaluate_scalar`, as an argument.

use std::rc::Rc;

use super::{Interpreter, Result};
use crate::checked::Formula;
use crate::error::{At, Location, RuntimeError, ValueError};
use crate::runtime::limits::{CHAIN_LIMIT, with_stack};
use crate::runtime::site::Site;
use crate::runtime::value::{ArrayValue, Elements, ScalarValue, Value};

impl Interpreter<'_> {
    /// A plain value is itself. A formula is evaluated, and its result is forced in turn.
    pub(super) fn force_scalar(&mut self, value: &ScalarValue, site: Site) -> Result<f64> {
        match value {
            Value::Plain(number) => Ok(*number),
            Value::Formula(formula) => {
                self.evaluate_formula(formula, site, Self::evaluate_to_number)
            }
        }
    }

    /// The same rule, for an array.
    pub(super) fn force_array(&mut self, value: ArrayValue, site: Site) -> Result<Elements> {
        match value {
            Value::Plain(elements) => Ok(elements),
            Value::Formula(formula) => {
                self.evaluate_formula(&formula, site, Self::evaluate_to_elements)
            }
        }
    }

    /// Evaluates a formula that an expression gave as its value. The result is not memoised,
    /// as a variable's is. It is a circle if the formula is needed for its own evaluation, as
    /// in `k + 0` after `k := ''k'';`.
    pub(super) fn evaluate_formula<Body, T>(
        &mut self,
        formula: &Rc<Formula<Body>>,
        site: Site,
        evaluate: impl FnOnce(&mut Self, &Body) -> Result<T>,
    ) -> Result<T> {
        let location = Location::Formula { address: Rc::as_ptr(formula).addr() };
        if let Some(start) = self.formulas_in_progress.get(&formula.identity()) {
            return Err(circle_error(formula, *start, site));
        }
        self.formulas_in_progress.insert(formula.identity(), location);
        let result = self.evaluate_body(formula, location, site, evaluate);
        self.formulas_in_progress.remove(&formula.identity());
        result
    }

    /// Evaluates the body of a formula. Every recursion from one formula into another passes
    /// through here, so this is where the time, the depth and the stack are watched.
    pub(super) fn evaluate_body<Body, T>(
        &mut self,
        formula: &Formula<Body>,
        location: Location,
        site: Site,
        evaluate: impl FnOnce(&mut Self, &Body) -> Result<T>,
    ) -> Result<T> {
        self.budget.poll().at(site.span)?;
        if self.formula_depth == CHAIN_LIMIT {
            return Err(ValueError::ChainTooLong.at(site.span));
        }
        self.formula_depth += 1;
        let result = with_stack(|| evaluate(self, &formula.body));
        self.formula_depth -= 1;
        match result.at(site.span)? {
            Ok(value) => Ok(value),
            Err(error) => Err(self.add_to_backtrace(error, formula, location, site)),
        }
    }

    /// Records in an error that it is passing out of `formula`.
    #[cold]
    fn add_to_backtrace<Body>(
        &self,
        mut error: Box<RuntimeError>,
        formula: &Formula<Body>,
        location: Location,
        site: Site,
    ) -> Box<RuntimeError> {
        if let ValueError::Circle { frames, start } = &mut error.cause
            && start.is_some()
        {
            frames.push(site.frame(formula));
            if *start == Some(location) {
                *start = None;
            }
        }
        // A report shows only the current line. If an earlier line wrote the formula, the
        // error moves to where the formula was used, and names the innermost such formula.
        if formula.line != self.store.line {
            error.span = site.span;
            if error.origin.is_none() {
                error.origin = Some(site.frame(formula));
            }
        }
        error
    }
}

/// The error for reaching `location` again while it is being evaluated.
#[cold]
pub(super) fn circle_error<Body>(
    formula: &Formula<Body>,
    location: Location,
    site: Site,
) -> Box<RuntimeError> {
    ValueError::Circle { frames: vec![site.frame(formula)], start: Some(location) }.at(site.span)
}
