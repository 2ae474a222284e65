//! The evaluation rules of expressions.
//!
//! This is a tree-walking interpreter: it evaluates the operands of a node from left to right,
//! and then applies the node's operator. The checker has settled every type, so a value is a
//! bare 64-bit word. A boolean is 0 or 1, and a character is its code point.

use crate::checked::Scalar;
use crate::{RuntimeError, Slot};

/// Evaluates an expression.
pub fn evaluate<E: Environment>(
    scalar: &Scalar<E::Leaf>,
    environment: &mut E,
) -> Result<i64, E::Error> {
    match scalar {
        Scalar::Constant(value) => Ok(*value),
        Scalar::Variable(variable) => match environment.value(variable.slot) {
            Some(value) => Ok(value),
            None => Err(RuntimeError::Unset(*variable).into()),
        },
        Scalar::Own(leaf) => environment.leaf(leaf),
        Scalar::Negation(operand, span) => match evaluate(operand, environment)?.checked_neg() {
            Some(value) => Ok(value),
            None => Err(RuntimeError::NegationOverflow { span: *span }.into()),
        },
        Scalar::Not(operand) => Ok(i64::from(!holds(operand, environment)?)),
        Scalar::Arithmetic(chain) => {
            let mut left = evaluate(&chain.first, environment)?;
            for (operator, span, operand) in &chain.links {
                let right = evaluate(operand, environment)?;
                match operator.apply(left, right) {
                    Some(result) => left = result,
                    None => return Err(operator.failure(left, right, *span).into()),
                }
            }
            Ok(left)
        }
        Scalar::Comparison(chain) => {
            let mut left = evaluate(&chain.first, environment)?;
            for (operator, _, operand) in &chain.links {
                let right = evaluate(operand, environment)?;
                left = i64::from(operator.holds(left, right));
            }
            Ok(left)
        }
        // `/\` and `\/` short-circuit: they stop at the first operand that decides the result.
        Scalar::All(operands) => {
            for operand in operands {
                if !holds(operand, environment)? {
                    return Ok(i64::from(false));
                }
            }
            Ok(i64::from(true))
        }
        Scalar::Any(operands) => {
            for operand in operands {
                if holds(operand, environment)? {
                    return Ok(i64::from(true));
                }
            }
            Ok(i64::from(false))
        }
    }
}

/// Evaluates a boolean expression, such as the guard of an `if`, a loop or a behaviour.
pub fn holds<E: Environment>(
    guard: &Scalar<E::Leaf>,
    environment: &mut E,
) -> Result<bool, E::Error> {
    Ok(evaluate(guard, environment)? != 0)
}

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
