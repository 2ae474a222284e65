//! Lowers the expressions that BRAINIAC and BOT share.

use langs_imperative::checked::{self, Chain, Scalar};
use langs_imperative::{Arithmetic, Comparison, RuntimeError, Slot};

use crate::{Body, Builder, Condition, Operand, Test, Variable};

/// Where a declared name lives.
#[derive(Clone, Copy)]
pub struct Cell {
    /// Its value.
    pub word: Variable,
    /// 1 once it has one.
    pub is_set: Variable,
}

/// A language's lowering. It says where names live and lowers its own leaves, and gets the rest.
pub trait Lower: Sized {
    /// The language's own scalar forms.
    type Leaf;
    /// Its run-time errors.
    type Error: From<RuntimeError>;
    /// What it reports along with them.
    type Context: Copy;

    /// The program being written.
    fn builder(&mut self) -> &mut Builder<Self::Error, Self::Context>;

    /// Where a slot lives.
    fn cell(&self, slot: Slot) -> Cell;

    /// Lowers one of the language's own forms.
    fn leaf(&mut self, leaf: &Self::Leaf) -> Operand;

    /// Collects what `write` writes into a body of its own.
    fn body(&mut self, write: impl FnOnce(&mut Self)) -> Body {
        let outer = self.builder().swap_body(Body::default());
        write(self);
        self.builder().swap_body(outer)
    }

    /// A name's value, after a check that it has one.
    fn read(&mut self, variable: checked::Variable) -> Operand {
        let Cell { word, is_set } = self.cell(variable.slot);
        self.builder().require(Test::is_true(is_set), [0.into(); 2], move |_| {
            RuntimeError::Unset(variable).into()
        });
        word.into()
    }

    /// Evaluates an expression into a name.
    fn assign(&mut self, slot: Slot, scalar: &Scalar<Self::Leaf>) {
        let Cell { word, is_set } = self.cell(slot);
        evaluate_into(self, word, scalar);
        self.builder().set(is_set, 1);
    }

    /// Evaluates an expression.
    fn value(&mut self, scalar: &Scalar<Self::Leaf>) -> Operand {
        match scalar {
            Scalar::Constant(constant) => (*constant).into(),
            Scalar::Variable(variable) => self.read(*variable),
            Scalar::Own(leaf) => self.leaf(leaf),
            _ => {
                let result = self.builder().temporary();
                evaluate_into(self, result, scalar);
                result.into()
            }
        }
    }

    /// Lowers a boolean expression for a branch.
    fn condition(&mut self, scalar: &Scalar<Self::Leaf>) -> Condition {
        match scalar {
            Scalar::Not(operand) => Condition::Not(Box::new(self.condition(operand))),
            Scalar::All(operands) => {
                Condition::All(operands.iter().map(|operand| self.condition(operand)).collect())
            }
            Scalar::Any(operands) => {
                Condition::Any(operands.iter().map(|operand| self.condition(operand)).collect())
            }
            _ => {
                let (mark, mut test) = (self.builder().mark(), Test::is_true(0));
                let before = self.body(|lower| {
                    test = match scalar {
                        Scalar::Comparison(chain) => comparison(lower, chain),
                        _ => Test::is_true(lower.value(scalar)),
                    };
                });
                self.builder().release(mark);
                Condition::Test(before, test)
            }
        }
    }
}

/// Writes `to` last of all, since the expression may read it.
fn evaluate_into<L: Lower>(lower: &mut L, to: Variable, scalar: &Scalar<L::Leaf>) {
    let mark = lower.builder().mark();
    match scalar {
        Scalar::Arithmetic(chain) => arithmetic(lower, to, chain),
        &Scalar::Negation(ref operand, span) => {
            let operands = [0.into(), lower.value(operand)];
            lower.builder().compute(to, Arithmetic::Subtract, operands, move |_| {
                RuntimeError::NegationOverflow { span }.into()
            });
        }
        Scalar::Not(_) | Scalar::All(_) | Scalar::Any(_) | Scalar::Comparison(_) => {
            let condition = lower.condition(scalar);
            materialise(lower, to, condition);
        }
        Scalar::Constant(_) | Scalar::Variable(_) | Scalar::Own(_) => {
            let value = lower.value(scalar);
            lower.builder().set(to, value);
        }
    }
    lower.builder().release(mark);
}

fn arithmetic<L: Lower>(lower: &mut L, to: Variable, chain: &Chain<Arithmetic, L::Leaf>) {
    let partial = lower.builder().temporary();
    let mut left = lower.value(&chain.first);
    let mark = lower.builder().mark();
    for (index, &(operator, span, ref operand)) in chain.links.iter().enumerate() {
        let result = if index + 1 == chain.links.len() { to } else { partial };
        let operands = [left, lower.value(operand)];
        lower.builder().compute(result, operator, operands, move |[left, right]| {
            operator.failure(left, right, span).into()
        });
        lower.builder().release(mark);
        left = result.into();
    }
}

/// Computes all but the last comparison of a chain, and gives that one as a test.
fn comparison<L: Lower>(lower: &mut L, chain: &Chain<Comparison, L::Leaf>) -> Test {
    let partial = lower.builder().temporary();
    let mut test = Test::is_true(lower.value(&chain.first));
    let mark = lower.builder().mark();
    for (index, (operator, _, operand)) in chain.links.iter().enumerate() {
        if index > 0 {
            materialise(lower, partial, test.into());
            lower.builder().release(mark);
            test.0 = partial.into();
        }
        test = Test(test.0, *operator, lower.value(operand));
    }
    test
}

fn materialise<L: Lower>(lower: &mut L, to: Variable, condition: Condition) {
    let [then, otherwise] = [1, 0].map(|truth| lower.body(|lower| lower.builder().set(to, truth)));
    lower.builder().choose(vec![(condition, then)], otherwise);
}
