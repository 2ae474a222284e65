//! Sweeps: what a nest of loops that add to a tape as they move along it has added when it ends.
//!
//! A sweep adds an amount at an offset, once for each value of the loops' counters. The amount, the
//! offset and each loop's number of passes are polynomials in the counters. The work of applying it
//! depends on the size of the tape, and not on the number of passes:
//!
//! - A loop that only moves the same work along by a fixed stride is a *walk*. `walks` adds a
//!   whole walk in three steps.
//! - Any other loop comes round the ring to the same cells again and again. `weights` picks a
//!   few laps of its passes, which stand for them all.

mod plan;
mod terms;
mod walks;
mod weights;

use langs_imperative::Tape;
use langs_language::{Budget, Halt};

use self::terms::Terms;
use self::walks::Walks;
use self::weights::Weights;
use crate::polynomial::Polynomial;

pub(crate) type Expression = Polynomial<Symbol>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Symbol {
    /// One of the words that the sweep is applied with.
    Operand(usize),
    /// How many passes a loop has made. The innermost loop's is number 0.
    Counter(usize),
}

#[derive(Debug)]
pub(crate) struct Sweep {
    /// Where `walk` starts, and what it adds at each cell.
    offset: Expression,
    amount: Expression,
    walk: Walk,
    /// The loops round `walk` that are not walks themselves, the outermost first.
    loops: Vec<WeightedLoop>,
    /// Walks that repeat all of the above. Their passes depend on no counter.
    outer_walks: Vec<Walk>,
    /// How many counters there are.
    depth: usize,
}

#[derive(Debug)]
struct Walk {
    stride: Expression,
    passes: Expression,
}

#[derive(Debug)]
struct WeightedLoop {
    counter: usize,
    passes: Expression,
    /// It is back at the same cells after this many passes for each cell of the tape.
    laps_in_period: i64,
    /// What it adds to a cell in one period after another is a polynomial of at most this degree.
    degree: usize,
}

impl Sweep {
    /// A loop that is reached may not have negative passes. Offsets and passes must fit in a word,
    /// and so must amounts that have a denominator.
    pub(crate) fn apply(
        &self,
        tape: &mut Tape,
        operands: &[i64],
        budget: &Budget,
    ) -> Result<(), Halt> {
        let first = tape.storage().1;
        let Some((last, others)) = self.outer_walks.split_last() else {
            return self.add_nest(tape.storage_mut(), first, operands, budget);
        };
        let mut pattern = vec![0; tape.size()];
        self.add_nest(&mut pattern, first, operands, budget)?;
        for walk in others {
            budget.poll()?;
            let mut wider = vec![0; tape.size()];
            walk.repeat(&pattern, &mut wider, operands);
            pattern = wider;
        }
        last.repeat(&pattern, tape.storage_mut(), operands);
        Ok(())
    }

    /// Adds all but the outer walks to a ring whose offset 0 is at `first`.
    fn add_nest(
        &self,
        ring: &mut [i64],
        first: usize,
        operands: &[i64],
        budget: &Budget,
    ) -> Result<(), Halt> {
        let mut loops = Vec::new();
        for weighted in &self.loops {
            loops.push((weighted, Terms::new(&weighted.passes, operands)));
        }
        let mut nest = Nest {
            offset: Terms::new(&self.offset, operands),
            amount: Terms::new(&self.amount, operands),
            passes: Terms::new(&self.walk.passes, operands),
            counters: vec![0; self.depth],
            first,
            size: ring.len() as i64,
            walks: Walks::start(ring, Terms::new(&self.walk.stride, operands).value(&[])),
            budget,
        };
        let result = nest.run(&loops, 1);
        nest.walks.finish();
        result
    }
}

impl Walk {
    /// Adds a copy of `pattern` to `ring` for each pass.
    fn repeat(&self, pattern: &[i64], ring: &mut [i64], operands: &[i64]) {
        let passes = Terms::new(&self.passes, operands).value(&[]);
        let mut walks = Walks::start(ring, Terms::new(&self.stride, operands).value(&[]));
        for (cell, &amount) in pattern.iter().enumerate() {
            if amount != 0 {
                walks.add(cell, passes, amount);
            }
        }
        walks.finish();
    }
}

/// A sweep's loops and its innermost walk, while they run.
struct Nest<'a> {
    offset: Terms,
    amount: Terms,
    passes: Terms,
    counters: Vec<i64>,
    first: usize,
    size: i64,
    walks: Walks<'a>,
    budget: &'a Budget,
}

impl Nest<'_> {
    /// Adds `weight` times what the loops add. Each comes with its number of passes.
    fn run(&mut self, loops: &[(&WeightedLoop, Terms)], weight: i64) -> Result<(), Halt> {
        let Some(((outer, passes), inner)) = loops.split_first() else {
            let offset = self.offset.value(&self.counters).rem_euclid(self.size) as usize;
            let cell = (self.first + offset) % self.size as usize;
            let amount = self.amount.value(&self.counters).wrapping_mul(weight);
            self.walks.add(cell, self.passes.value(&self.counters), amount);
            return self.budget.poll();
        };
        let period = outer.laps_in_period.saturating_mul(self.size);
        let weights = Weights::new(passes.value(&self.counters), period, outer.degree);
        for pass in 0..weights.passes_to_run() {
            self.counters[outer.counter] = pass;
            self.run(inner, weight.wrapping_mul(weights.of(pass)))?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests;
