//! Writes an effect as IR: a trial that tests its conditions and works out its formulas in
//! temporaries, and then the statements that store them.

use std::collections::BTreeMap;

use langs_imperative::{Arithmetic, Comparison};

use super::conditions::Conditions;
use super::effect::{self, Effect, TapeEffect};
use super::formula::{Formula, Unknown};
use super::sweeps;
use crate::ir::{
    Attempt, Body, Call, Operand, Register, Service, SiteId, Statement, TapeChange, Test, Variable,
};
use crate::sweep::{Expression, Sweep, Symbol};

/// What is wanted of a formula's value.
#[derive(Clone, Copy, PartialEq)]
enum Precision {
    /// The integer itself. The trial fails if it does not fit in a word.
    Exact,
    /// Its lowest 64 bits.
    Word,
}

pub(super) struct Emitter<'a> {
    is_temporary: &'a mut Vec<bool>,
    temporaries: &'a mut Vec<Variable>,
    temporaries_in_use: usize,
    site: SiteId,
    trial: Body,
    /// Where the trial has put each unknown, and each one's absolute value.
    values: BTreeMap<Unknown, Operand>,
    absolute_values: BTreeMap<Unknown, Operand>,
}

impl<'a> Emitter<'a> {
    pub(super) fn new(
        is_temporary: &'a mut Vec<bool>,
        temporaries: &'a mut Vec<Variable>,
        site: SiteId,
    ) -> Self {
        Self {
            is_temporary,
            temporaries,
            temporaries_in_use: 0,
            site,
            trial: Body::default(),
            values: BTreeMap::new(),
            absolute_values: BTreeMap::new(),
        }
    }

    /// The attempt for a loop that makes `count` passes, with nothing to fall back on yet.
    pub(super) fn attempt(mut self, effect: &Effect, count: &Formula) -> Option<Box<Attempt>> {
        // Equations often fail, and a loop that makes no pass is quicker to leave than to test them.
        if effect.conditions.has_equations() {
            let passes = self.evaluate(count, Precision::Word)?;
            self.require(Test::is_true(passes));
        }
        self.test(&effect.conditions)?;
        let steps = self.evaluate(&effect.steps, Precision::Exact)?;
        let mut success = Body::default();
        for (&tape, changes) in &effect.tapes {
            for change in self.tape_changes(tape, changes)? {
                success.0.push(Statement::Tape(tape, Box::new(change)));
            }
        }
        for (&to, value) in &effect.variables {
            // The value may be another variable, which is about to change too.
            let from = self.evaluate(value, Precision::Word)?;
            let copy = self.temporary();
            self.trial.0.push(Statement::Set { to: copy, from });
            success.0.push(Statement::Set { to, from: copy.into() });
        }
        let Self { trial, site, .. } = self;
        Some(Box::new(Attempt { trial, steps, success, fallback: Body::default(), site }))
    }

    fn test(&mut self, conditions: &Conditions) -> Option<()> {
        for (formulas, comparison) in
            [(&conditions.not_zero, Comparison::Unequal), (&conditions.zero, Comparison::Equal)]
        {
            for formula in formulas {
                let value = self.evaluate(formula, Precision::Word)?;
                self.require(Test(value, comparison, 0.into()));
            }
        }
        for (formula, &least) in &conditions.at_least {
            let value = self.evaluate(formula, Precision::Exact)?;
            self.require(Test(value, Comparison::GreaterOrEqual, least.into()));
        }
        self.require_fit(&conditions.magnitude)
    }

    /// An upper bound is worked out only to see that it does not overflow.
    fn require_fit(&mut self, magnitude: &Formula) -> Option<()> {
        self.sum_terms(magnitude, Precision::Exact, Self::absolute_value)?;
        Some(())
    }

    fn tape_changes(&mut self, tape: Register, effect: &TapeEffect) -> Option<Vec<TapeChange>> {
        let mut changes = Vec::new();
        for (offset, amount) in effect.added.iter().filter(|(_, amount)| !amount.is_zero()) {
            let offset = self.evaluate(offset, Precision::Exact)?;
            changes.push(TapeChange::Add([offset, self.evaluate(amount, Precision::Word)?]));
        }
        for sweep in effect.sweeps.iter().filter(|sweep| !sweep.amount.is_zero()) {
            changes.push(self.sweep(tape, sweep, &effect.sweeping_passes)?);
        }
        if !effect.turn.is_zero() {
            changes.push(TapeChange::Turn([self.evaluate(&effect.turn, Precision::Exact)?]));
        }
        Some(changes)
    }

    /// A sweep goes over the whole tape, so the trial fails if the plain loops' `passes` cost less.
    fn sweep(
        &mut self,
        tape: Register,
        sweep: &effect::Sweep,
        passes: &Formula,
    ) -> Option<TapeChange> {
        let mut operands = Vec::new();
        let offset = self.expression(&sweep.offset, &mut operands)?;
        let amount = self.expression(&sweep.amount, &mut operands)?;
        let mut loops = Vec::new();
        for formula in &sweep.passes {
            loops.push(self.expression(formula, &mut operands)?);
        }
        let planned = Sweep::new(offset, amount, &loops)?;

        let size = self.value(&Unknown::Size(tape))?;
        if let Some(longest) = planned.longest_tape() {
            self.require(Test(size, Comparison::LessOrEqual, longest.into()));
        }
        let (factor, power) = planned.cost()?;
        let mut cost = factor.into();
        for _ in 0..power {
            cost = self.compute(Arithmetic::Multiply, [cost, size], Precision::Exact);
        }
        let passes = self.evaluate(passes, Precision::Exact)?;
        self.require(Test(passes, Comparison::GreaterOrEqual, cost));
        self.require_fit(&sweeps::magnitude(sweep)?)?;
        Some(TapeChange::Sweep { sweep: planned, operands, site: self.site })
    }

    /// A formula of a sweep, in which each unknown but the counters is one of its operands.
    fn expression(&mut self, formula: &Formula, operands: &mut Vec<Operand>) -> Option<Expression> {
        formula.substitute(&mut |unknown| {
            if let Unknown::Counter(counter) = *unknown {
                return Some(Expression::unknown(Symbol::Counter(counter)));
            }
            let operand = self.value(unknown)?;
            if !operands.contains(&operand) {
                operands.push(operand);
            }
            let index = operands.iter().position(|known| *known == operand)?;
            (index < TapeChange::MOST_OPERANDS).then(|| Expression::unknown(Symbol::Operand(index)))
        })
    }

    fn evaluate(&mut self, formula: &Formula, precision: Precision) -> Option<Operand> {
        if formula.denominator() == 1 {
            return self.sum_terms(formula, precision, Self::value);
        }
        // The division leaves no remainder, but it needs the whole numerator.
        let numerator = self.sum_terms(formula, Precision::Exact, Self::value)?;
        Some(self.compute(
            Arithmetic::Divide,
            [numerator, formula.denominator().into()],
            Precision::Exact,
        ))
    }

    /// Works out a formula's numerator, with the operand that `value_of` gives for each unknown.
    fn sum_terms(
        &mut self,
        formula: &Formula,
        precision: Precision,
        value_of: fn(&mut Self, &Unknown) -> Option<Operand>,
    ) -> Option<Operand> {
        let mut sum = Operand::Constant(formula.constant_term());
        for (product, coefficient) in formula.terms().filter(|(product, _)| !product.is_empty()) {
            let (sign, mut term) = match coefficient {
                -1 => (Arithmetic::Subtract, Operand::Constant(1)),
                _ => (Arithmetic::Add, Operand::Constant(coefficient)),
            };
            for unknown in product {
                let factor = value_of(self, unknown)?;
                term = self.compute(Arithmetic::Multiply, [term, factor], precision);
            }
            sum = self.compute(sign, [sum, term], precision);
        }
        Some(sum)
    }

    fn value(&mut self, unknown: &Unknown) -> Option<Operand> {
        if let Some(&value) = self.values.get(unknown) {
            return Some(value);
        }
        let value = match unknown {
            Unknown::Variable(variable) => (*variable).into(),
            Unknown::Cell(tape, offset) => {
                let (offset, to) = (self.evaluate(offset, Precision::Exact)?, self.temporary());
                self.trial.0.push(Statement::Load { to, tape: *tape, offset });
                to.into()
            }
            Unknown::Size(tape) => self.size(*tape),
            Unknown::Division(part, dividend, divisor) => {
                let dividend = self.evaluate(dividend, Precision::Exact)?;
                let divisor = self.evaluate(divisor, Precision::Exact)?;
                self.compute(part.operator(), [dividend, divisor], Precision::Exact)
            }
            Unknown::Clamp(value, highest) => self.clamp(value, highest)?,
            Unknown::Pass | Unknown::Count | Unknown::Counter(_) => return None,
        };
        self.values.insert(unknown.clone(), value);
        Some(value)
    }

    fn clamp(&mut self, value: &Formula, highest: &Formula) -> Option<Operand> {
        let mut bounds = vec![(Comparison::Less, 0.into())];
        if highest != value {
            bounds.insert(0, (Comparison::Greater, self.evaluate(highest, Precision::Exact)?));
        }
        let (from, to) = (self.evaluate(value, Precision::Exact)?, self.temporary());
        self.trial.0.push(Statement::Set { to, from });
        for (comparison, bound) in bounds {
            self.only_if(Test(to.into(), comparison, bound), Statement::Set { to, from: bound });
        }
        Some(to.into())
    }

    fn size(&mut self, tape: Register) -> Operand {
        let (size, site) = (self.temporary(), self.site);
        let call = Call {
            service: Service::Size(tape),
            arguments: [0.into(); 3],
            result: Some(size),
            site,
        };
        self.trial.0.push(Statement::Call(Box::new(call)));
        size.into()
    }

    fn absolute_value(&mut self, unknown: &Unknown) -> Option<Operand> {
        if let Some(&value) = self.absolute_values.get(unknown) {
            return Some(value);
        }
        let (value, to) = (self.value(unknown)?, self.temporary());
        let is_negative = Test(value, Comparison::Less, 0.into());
        let negate = Statement::checked(to, Arithmetic::Subtract, [0.into(), value], self.site);
        self.trial.0.push(Statement::Set { to, from: value });
        self.only_if(is_negative, negate);
        self.absolute_values.insert(unknown.clone(), to.into());
        Some(to.into())
    }

    fn compute(
        &mut self,
        operator: Arithmetic,
        operands: [Operand; 2],
        precision: Precision,
    ) -> Operand {
        if let (Arithmetic::Add, [Operand::Constant(0), other])
        | (Arithmetic::Multiply, [Operand::Constant(1), other]) = (operator, operands)
        {
            return other;
        }
        let to = self.temporary();
        self.trial.0.push(match precision {
            Precision::Exact => Statement::checked(to, operator, operands, self.site),
            Precision::Word => Statement::wrapping(to, operator, operands, self.site),
        });
        to.into()
    }

    fn only_if(&mut self, test: Test, statement: Statement) {
        let arms = vec![(test.into(), Body(vec![statement]))];
        self.trial.0.push(Statement::If { arms, otherwise: Body::default() });
    }

    fn require(&mut self, test: Test) {
        self.trial.0.push(Statement::Require { test, evidence: [0.into(); 2], site: self.site });
    }

    fn temporary(&mut self) -> Variable {
        if self.temporaries_in_use == self.temporaries.len() {
            self.temporaries.push(Variable(self.is_temporary.len()));
            self.is_temporary.push(true);
        }
        self.temporaries_in_use += 1;
        self.temporaries[self.temporaries_in_use - 1]
    }
}
