//! Loops in closed form: arithmetic that gives at once what a loop would give after all its passes.
//!
//! 1. `execution` runs one pass of the loop on unknowns, which stand for what the variables and the
//!    cells hold when the pass starts. This is symbolic execution. It gives an `Effect`: the new
//!    values as polynomials in the unknowns, and the conditions under which the pass raises no error.
//! 2. `recurrence` works out the values after k passes with the sums of `summation`, and `counting`
//!    the number of passes. Together they give a [`LoopEffect`], which a loop round this one uses
//!    as a step of its own pass.
//! 3. `emission` writes the effect as an [`Attempt`], which tests the conditions and applies it.
//!
//! If a condition fails, the loop runs pass by pass. So an overflow, or the end of `--max-steps`,
//! is always reported by the plain loop, at its exact place.

mod conditions;
mod counting;
mod effect;
mod emission;
mod execution;
mod formula;
mod recurrence;
mod summation;
mod sweeps;

use std::collections::HashMap;

use langs_imperative::{Arithmetic, Comparison};

use self::effect::LoopEffect;
use self::emission::Emitter;
use self::execution::{Execution, NegativeCounts};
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
    /// The effect of each loop that has a closed form, if no loop inside it has a negative count.
    usual: HashMap<SiteId, LoopEffect>,
    /// The same without that condition, where the algebra can do without it.
    general: HashMap<SiteId, LoopEffect>,
}

impl<'a> ClosedForms<'a> {
    pub(crate) fn new(is_temporary: &'a mut Vec<bool>, counts_steps: bool) -> Self {
        Self {
            is_temporary,
            temporaries: Vec::new(),
            counts_steps,
            fuel: FUEL,
            usual: HashMap::new(),
            general: HashMap::new(),
        }
    }

    pub(crate) fn has_found_any(&self) -> bool {
        !self.general.is_empty()
    }

    /// The statements to run for a loop, whose inner loops have been through here already.
    pub(crate) fn replace(&mut self, mut repeated: Box<Loop>) -> Body {
        let Some(fuel) = self.fuel.checked_sub(1 + repeated.body.0.len()) else {
            return Body(vec![Statement::Loop(repeated)]);
        };
        self.fuel = fuel;
        let site = repeated.site;
        let usual = recurrence::solve(&repeated, self.execution(NegativeCounts::Excluded));
        let mut has_inner_loop = false;
        repeated.body.visit(&mut |inner| has_inner_loop |= matches!(inner, Statement::Loop(_)));
        let mut general = None;
        if has_inner_loop {
            general = recurrence::solve(&repeated, self.execution(NegativeCounts::Allowed));
        }
        let mut effects: Vec<&LoopEffect> = usual.iter().chain(&general).collect();
        effects.dedup();

        let mut plain = Body::default();
        if let Some(first) = effects.first()
            && (has_inner_loop || first.effect.conditions.has_equations())
            && let Some(retry) = self.attempt(first, site)
        {
            let retries_left = Variable(self.is_temporary.len());
            self.is_temporary.push(false);
            plain.0.push(Statement::Set { to: retries_left, from: RETRIES.into() });
            repeated.body.0.push(limited(retry, retries_left));
        }
        plain.0.push(Statement::Loop(repeated));
        // Each attempt falls back on the next, and the last on the plain loop.
        for effect in effects.into_iter().rev() {
            if let Some(mut attempt) = self.attempt(effect, site) {
                attempt.fallback = plain;
                plain = Body(vec![Statement::Attempt(attempt)]);
            }
        }
        if let Some(effect) = general.or_else(|| usual.clone()) {
            self.general.insert(site, effect);
        }
        if let Some(effect) = usual {
            self.usual.insert(site, effect);
        }
        plain
    }

    fn execution(&self, negative_counts: NegativeCounts) -> Execution<'_> {
        let loops = match negative_counts {
            NegativeCounts::Excluded => &self.usual,
            NegativeCounts::Allowed => &self.general,
        };
        Execution::new(self.is_temporary, loops, negative_counts, self.counts_steps)
    }

    fn attempt(&mut self, whole: &LoopEffect, site: SiteId) -> Option<Box<Attempt>> {
        // This puts the count in the formulas. If it is negative, the plain loop ends at once.
        let mut execution = self.execution(NegativeCounts::Excluded);
        execution.whole_loop(whole)?;
        let effect = execution.finish();
        let emitter = Emitter::new(self.is_temporary, &mut self.temporaries, site);
        let attempt = emitter.attempt(&effect, &whole.count)?;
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
