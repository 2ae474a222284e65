//! The reference evaluation of expressions.

use crate::checked::{Scalar, Variable};
use crate::{RuntimeError, Slot};

/// A language's interpreter, as an expression sees it.
pub trait Environment {
    /// The language's own scalar forms.
    type Leaf;
    /// The language's run-time errors.
    type Error: From<RuntimeError>;

    /// What a variable holds, if it has been given a value.
    fn value(&self, slot: Slot) -> Option<i64>;

    /// Evaluates one of the language's own forms.
    fn leaf(&mut self, leaf: &Self::Leaf) -> Result<i64, Self::Error>;
}

/// Evaluates an expression. Most operands are literals and variables, which cost no call.
#[inline(always)]
pub fn evaluate<E: Environment>(
    scalar: &Scalar<E::Leaf>,
    environment: &mut E,
) -> Result<i64, E::Error> {
    match scalar {
        Scalar::Constant(value) => Ok(*value),
        Scalar::Variable(variable) => read(variable, environment),
        _ => operate(scalar, environment),
    }
}

fn operate<E: Environment>(scalar: &Scalar<E::Leaf>, environment: &mut E) -> Result<i64, E::Error> {
    match scalar {
        Scalar::Constant(value) => Ok(*value),
        Scalar::Variable(variable) => read(variable, environment),
        Scalar::Own(leaf) => environment.leaf(leaf),
        Scalar::Not(operand) => Ok(1 - evaluate(operand, environment)?),
        Scalar::Negation(operand, span) => {
            let negated = evaluate(operand, environment)?.checked_neg();
            negated.ok_or_else(|| RuntimeError::NegationOverflow { span: *span }.into())
        }
        Scalar::Arithmetic(chain) => {
            let mut left = evaluate(&chain.first, environment)?;
            for (operator, span, operand) in &chain.links {
                let right = evaluate(operand, environment)?;
                left = operator
                    .apply(left, right)
                    .ok_or_else(|| operator.failure(left, right, *span))?;
            }
            Ok(left)
        }
        Scalar::Comparison(chain) => {
            let mut left = evaluate(&chain.first, environment)?;
            for (operator, _, operand) in &chain.links {
                left = i64::from(operator.holds(left, evaluate(operand, environment)?));
            }
            Ok(left)
        }
        Scalar::All(operands) => {
            for operand in operands {
                if evaluate(operand, environment)? == 0 {
                    return Ok(0);
                }
            }
            Ok(1)
        }
        Scalar::Any(operands) => {
            for operand in operands {
                if evaluate(operand, environment)? != 0 {
                    return Ok(1);
                }
            }
            Ok(0)
        }
    }
}

#[inline(always)]
fn read<E: Environment>(variable: &Variable, environment: &E) -> Result<i64, E::Error> {
    environment.value(variable.slot).ok_or_else(|| RuntimeError::Unset(*variable).into())
}
