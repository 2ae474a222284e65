//! The values that the planner computes with, and the choice between two of them.

use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;

use super::{Planner, Result};
use crate::ast::Operator;
use crate::checked::{Array, Formula, Scalar};
use crate::fast::graph::{Op, Term};
use crate::runtime::limits::with_stack;
use crate::runtime::obstacle::ObstacleKind::TooLarge;
use crate::runtime::value::{ScalarValue, Value};

/// The value of an expression in every lane.
pub(super) enum Symbolic<Plain, Body> {
    Plain(Plain),
    Formula(Rc<Formula<Body>>),
    /// One value in some lanes and another in the rest. A register can hold neither a formula
    /// nor an array, so the choice is put off: whatever uses the value is planned for both.
    Choice(Rc<Choice<Plain, Body>>),
}

pub(super) type SymbolicScalar = Symbolic<Term, Scalar>;
pub(super) type SymbolicArray = Symbolic<SymbolicElements, Array>;

pub(super) struct Choice<Plain, Body> {
    pub(super) condition: Term,
    then: Symbolic<Plain, Body>,
    otherwise: Symbolic<Plain, Body>,
    witness: Term,
}

#[derive(Clone)]
pub(super) enum SymbolicElements {
    /// The same numbers in every lane.
    Table(Arc<Vec<f64>>),
    /// A value for each element.
    Unrolled {
        values: Rc<[SymbolicScalar]>,
        witness: Term,
    },
    Looped(Rc<Looped>),
}

/// An array whose elements a loop computes.
pub(super) struct Looped {
    pub(super) number: usize,
    /// The step that runs the loop.
    pub(super) length: Term,
    /// Whether the elements are formulas. Each use forces those anew, but the loop does so once.
    pub(super) holds_formulas: bool,
    pub(super) is_used: Cell<bool>,
}

/// A value's *witness* is a term that fails in just those lanes where computing the value failed.
/// It is constant only if the value is the same in every lane.
pub(super) trait Witnessed {
    fn witness(&self) -> Term;
}

impl Witnessed for Term {
    fn witness(&self) -> Term {
        *self
    }
}

impl Witnessed for SymbolicElements {
    fn witness(&self) -> Term {
        match self {
            Self::Table(_) => Term::Constant(0.0),
            Self::Unrolled { witness, .. } => *witness,
            Self::Looped(looped) => looped.length,
        }
    }
}

impl<Plain: Witnessed, Body> Symbolic<Plain, Body> {
    pub(super) fn witness(&self) -> Term {
        match self {
            Self::Plain(plain) => plain.witness(),
            Self::Formula(_) => Term::Constant(0.0),
            Self::Choice(choice) => choice.witness,
        }
    }
}

impl<Plain: Clone, Body> Clone for Symbolic<Plain, Body> {
    fn clone(&self) -> Self {
        match self {
            Self::Plain(plain) => Self::Plain(plain.clone()),
            Self::Formula(formula) => Self::Formula(formula.clone()),
            Self::Choice(choice) => Self::Choice(choice.clone()),
        }
    }
}

impl From<&ScalarValue> for SymbolicScalar {
    fn from(value: &ScalarValue) -> Self {
        match value {
            Value::Plain(number) => Self::Plain(Term::Constant(*number)),
            Value::Formula(formula) => Self::Formula(formula.clone()),
        }
    }
}

impl SymbolicScalar {
    pub(super) fn as_term(&self) -> Option<Term> {
        match self {
            Self::Plain(term) => Some(*term),
            _ => None,
        }
    }
}

impl<Plain, Body> Choice<Plain, Body> {
    pub(super) fn branch(&self, is_true: bool) -> &Symbolic<Plain, Body> {
        if is_true { &self.then } else { &self.otherwise }
    }
}

/// Plans the branch of an `if` that is taken when its condition has this value.
type Branches<'b, 'a, T> = &'b mut dyn FnMut(&mut Planner<'a>, bool) -> Result<T>;

impl<'a> Planner<'a> {
    pub(super) fn choose_number(
        &mut self,
        condition: Term,
        plan: Branches<'_, 'a, Term>,
    ) -> Result<Term> {
        let mut as_value = |this: &mut Self, is_true| plan(this, is_true).map(Symbolic::Plain);
        Ok(self.choose_scalar(condition, &mut as_value)?.witness())
    }

    /// A choice between two terms is made at once, since a register can hold its result.
    pub(super) fn choose_scalar(
        &mut self,
        condition: Term,
        plan: Branches<'_, 'a, SymbolicScalar>,
    ) -> Result<SymbolicScalar> {
        let chosen = self.choose(condition, plan)?;
        if let Symbolic::Choice(choice) = &chosen
            && let (Symbolic::Plain(_), Symbolic::Plain(_)) = (&choice.then, &choice.otherwise)
        {
            return Ok(Symbolic::Plain(choice.witness));
        }
        Ok(chosen)
    }

    /// Plans both branches from the same start, and then joins what they have changed.
    pub(super) fn choose<Plain: Witnessed, Body>(
        &mut self,
        condition: Term,
        plan: Branches<'_, 'a, Symbolic<Plain, Body>>,
    ) -> Result<Symbolic<Plain, Body>> {
        if let Term::Constant(truth) = condition {
            return plan(self, truth != 0.0);
        }
        self.use_fuel(1)?;
        let (cycle, samples, pending) = (self.cycle, self.inner_samples, self.pending.len());
        self.branch_depth += 1;
        let then = with_stack(|| plan(self, true)).or(Err(TooLarge))??;
        let (then_cycle, then_samples) = (self.cycle, self.inner_samples);
        (self.cycle, self.inner_samples) = (cycle, samples);
        self.pending.truncate(pending);
        let otherwise = with_stack(|| plan(self, false)).or(Err(TooLarge))??;
        self.branch_depth -= 1;

        if then_cycle != self.cycle {
            self.enter_one_of(&[then_cycle, self.cycle])?;
            let chosen = self.graph.add(Op::Select, &[condition, then_samples, self.inner_samples]);
            self.inner_samples = self.graph.add(Op::Recover, &[chosen, samples]);
        }
        let witness = self.graph.add(Op::Select, &[condition, then.witness(), otherwise.witness()]);
        self.replace_pending(pending, witness);
        Ok(Symbolic::Choice(Rc::new(Choice { condition, then, otherwise, witness })))
    }

    /// The value at `index`, of some that are not all terms. `first` is the position of the first,
    /// and the index is known to be valid. It is a binary search, with a choice at each step.
    pub(super) fn choose_among(
        &mut self,
        index: Term,
        first: usize,
        values: &[SymbolicScalar],
    ) -> Result<SymbolicScalar> {
        if let [only] = values {
            return Ok(only.clone());
        }
        let (low, high) = values.split_at(values.len() / 2);
        let middle = first + low.len();
        let is_low =
            self.graph.add(Op::Binary(Operator::Less), &[index, Term::Constant(middle as f64)]);
        self.choose_scalar(is_low, &mut |this, is_low| {
            if is_low {
                this.choose_among(index, first, low)
            } else {
                this.choose_among(index, middle, high)
            }
        })
    }

    /// `value`, except in the lanes where `before` has failed.
    pub(super) fn after(&mut self, before: Term, value: SymbolicScalar) -> SymbolicScalar {
        if let Symbolic::Plain(term) = value {
            return Symbolic::Plain(self.graph.after(before, term));
        }
        if before.constant().is_some() {
            return value;
        }
        // The condition is true or has failed, so the second branch is never taken.
        let condition = self.graph.after(before, Term::Constant(1.0));
        let witness = self.graph.after(before, value.witness());
        let otherwise = Symbolic::Plain(Term::Constant(0.0));
        Symbolic::Choice(Rc::new(Choice { condition, then: value, otherwise, witness }))
    }
}
