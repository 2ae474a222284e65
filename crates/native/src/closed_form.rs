//! Loops in closed form: arithmetic that gives at once what a loop would give after all its passes.
//!
//! 1. `execution` runs one pass of the loop on unknowns, which stand for what the variables and the
//!    cells hold when the pass starts. This is symbolic execution. It gives an [`Effect`]: the new
//!    values as polynomials in the unknowns, and the conditions under which the pass raises no error.
//! 2. `recurrence` works out the values after k passes, the number of passes, and so the effect of
//!    the whole loop. A loop round this one uses that effect as a step of its own pass.
//! 3. `emission` writes the effect as an [`Attempt`], which tests the conditions and applies it.
//!
//! If a condition fails, the loop runs pass by pass. So an overflow, or the end of `--max-steps`,
//! is always reported by the plain loop, at its exact place.

mod conditions;
mod effect;
mod emission;
mod execution;
mod formula;
mod recurrence;
mod sweeps;

use std::collections::HashMap;

use langs_imperative::{Arithmetic, Comparison};

use self::effect::Effect;
use self::emission::Emitter;
use self::execution::Execution;
use crate::ir::{Attempt, Body, Loop, SiteId, Statement, Test, Variable};

/// How many more times a closed form is tried, after each of a loop's first passes. Those passes
/// often set up what the later ones rely on, such as a spare cell that holds 0.
const RETRIES: i64 = 2;

/// Algebra is slow, so in a huge program it stops once it has read and written this many statements.
const FUEL: usize = 100_000;

/// Finds the closed forms of one program's loops, from the inside out.
pub(crate) struct ClosedForms<'a> {
    /// The program's variables, to which this adds its own.
    is_temporary: &'a mut Vec<bool>,
    /// The temporaries that every attempt shares.
    temporaries: Vec<Variable>,
    counts_steps: bool,
    fuel: usize,
    /// The effect of each loop that has a closed form.
    effects: HashMap<SiteId, Effect>,
}

impl<'a> ClosedForms<'a> {
    pub(crate) fn new(is_temporary: &'a mut Vec<bool>, counts_steps: bool) -> Self {
        Self {
            is_temporary,
            temporaries: Vec::new(),
            counts_steps,
            fuel: FUEL,
            effects: HashMap::new(),
        }
    }

    pub(crate) fn has_found_any(&self) -> bool {
        !self.effects.is_empty()
    }

    /// The statement to run for a loop, whose inner loops have been through here already.
    pub(crate) fn replace(&mut self, mut repeated: Box<Loop>) -> Statement {
        let Some(fuel) = self.fuel.checked_sub(1 + repeated.body.0.len()) else {
            return Statement::Loop(repeated);
        };
        self.fuel = fuel;
        let execution = Execution::new(self.is_temporary, &self.effects, self.counts_steps);
        let Some(effect) = recurrence::solve(&repeated, execution) else {
            return Statement::Loop(repeated);
        };
        let Some(mut attempt) = self.attempt(&effect, repeated.site) else {
            return Statement::Loop(repeated);
        };
        let has_inner_loop =
            repeated.body.0.iter().any(|inner| matches!(inner, Statement::Attempt(_)));
        if (has_inner_loop || effect.conditions.has_equations())
            && let Some(retry) = self.attempt(&effect, repeated.site)
        {
            let retries_left = Variable(self.is_temporary.len());
            self.is_temporary.push(false);
            attempt.fallback.0.push(Statement::Set { to: retries_left, from: RETRIES.into() });
            repeated.body.0.push(limited(retry, retries_left));
        }
        self.effects.insert(repeated.site, effect);
        attempt.fallback.0.push(Statement::Loop(repeated));
        Statement::Attempt(attempt)
    }

    fn attempt(&mut self, effect: &Effect, site: SiteId) -> Option<Box<Attempt>> {
        let attempt =
            Emitter::new(self.is_temporary, &mut self.temporaries, site).attempt(effect)?;
        self.fuel = self.fuel.saturating_sub(attempt.trial.0.len());
        Some(attempt)
    }
}

/// `if retries_left > 0 { retries_left -= 1; attempt }`
fn limited(attempt: Box<Attempt>, retries_left: Variable) -> Statement {
    let operands = [retries_left.into(), 1.into()];
    let count = Statement::wrapping(retries_left, Arithmetic::Subtract, operands, attempt.site);
    let has_retries = Test(retries_left.into(), Comparison::Greater, 0.into());
    let arm = (has_retries.into(), Body(vec![count, Statement::Attempt(attempt)]));
    Statement::If { arms: vec![arm], otherwise: Body::default() }
}
