//! A short `if` with no branch: both sides are computed, and one's results are selected.

use std::collections::BTreeMap;

use cranelift_codegen::ir::{Block, InstBuilder, Value};
use langs_imperative::Arithmetic;

use super::Translator;
use crate::ir::{Body, Operand, Statement, Test, Variable};

/// The most statements on both sides together. More would cost as much as a mispredicted branch.
const SHORT: usize = 4;

type Assigned = BTreeMap<Variable, Value>;

/// Whether both sides can be computed though only one is needed: they only assign, and nothing in them traps.
///
/// An `if` with no `else` usually guards a rare case, which a branch predicts well.
pub(super) fn is_short(sides: [&Body; 2]) -> bool {
    let is_cheap = |statement: &Statement| match statement {
        Statement::Set { .. } => true,
        Statement::Compute(computation) => {
            !matches!(computation.operator, Arithmetic::Divide | Arithmetic::Remainder)
                || computation.ranges[1]
                    .constant()
                    .is_some_and(|divisor| divisor > 0 && divisor.count_ones() == 1)
        }
        _ => false,
    };
    sides[0].0.len() + sides[1].0.len() <= SHORT
        && sides.iter().all(|side| !side.0.is_empty() && side.0.iter().all(is_cheap))
}

impl Translator<'_> {
    pub(super) fn select(&mut self, test: &Test, sides: [&Body; 2]) {
        let (mut overflows, after) = (Vec::new(), self.code.create_block());
        let [then, otherwise] = sides.map(|side| self.speculate(side, &mut overflows));
        // If either side overflowed, a real branch finds out whether that matters.
        if !overflows.is_empty() {
            let careful = self.code.create_block();
            for overflow in overflows {
                self.leave_if(overflow, careful);
            }
            let resume = self.code.create_block();
            self.code.ins().jump(resume, &[]);
            self.seldom(careful, |this| this.branch_between(test, sides, after));
            self.go_on_in(resume);
        }
        let holds = self.test(test);
        let selected: Vec<_> = (then.keys().chain(otherwise.keys()))
            .map(|&variable| {
                let [one, other] =
                    [&then, &otherwise].map(|side| self.speculated(variable.into(), side));
                (variable, self.code.ins().select(holds, one, other))
            })
            .collect();
        for (variable, value) in selected {
            self.set(variable, value);
        }
        self.join(after);
    }

    fn branch_between(&mut self, test: &Test, sides: [&Body; 2], after: Block) {
        let (holds, blocks @ [then, otherwise]) = (self.test(test), self.blocks());
        self.code.ins().brif(holds, then, &[], otherwise, &[]);
        for (block, side) in blocks.into_iter().zip(sides) {
            self.go_on_in(block);
            self.body(side);
            self.code.ins().jump(after, &[]);
        }
    }

    fn speculate(&mut self, side: &Body, overflows: &mut Vec<Value>) -> Assigned {
        let mut assigned = Assigned::new();
        for statement in &side.0 {
            let (to, value) = match statement {
                Statement::Compute(computation) => {
                    let operands =
                        computation.operands.map(|operand| self.speculated(operand, &assigned));
                    let (value, overflow) = self.calculate(computation, operands);
                    overflows.extend(overflow);
                    (computation.to, value)
                }
                Statement::Set { to, from } => (*to, self.speculated(*from, &assigned)),
                _ => continue,
            };
            assigned.insert(to, value);
        }
        assigned
    }

    fn speculated(&mut self, operand: Operand, assigned: &Assigned) -> Value {
        match operand {
            Operand::Variable(variable) if let Some(&value) = assigned.get(&variable) => value,
            _ => self.operand(operand),
        }
    }
}
