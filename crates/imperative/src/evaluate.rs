//! The reference evaluation of expressions.

use crate::checked::Scalar;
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

/// Evaluates the guard of an `if`, a loop or a behaviour, where `/\` is common.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn holds<E: Environment>(
    guard: &Scalar<E::Leaf>,
    environment: &mut E,
) -> Result<bool, E::Error> {
    let conjuncts =
        if let Scalar::All(operands) = guard { operands } else { std::slice::from_ref(guard) };
    Ok(short_circuit(conjuncts, 0, environment)? != 0)
}

/// Evaluates an expression.
///
/// This function and the next two follow the levels of the grammar and are inlined,
/// so a comparison of sums of variables, the commonest shape, costs no call.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn evaluate<E: Environment>(
    scalar: &Scalar<E::Leaf>,
    environment: &mut E,
) -> Result<i64, E::Error> {
    let Scalar::Comparison(chain) = scalar else { return arithmetic(scalar, environment) };
    let mut left = arithmetic(&chain.first, environment)?;
    for (operator, _, right) in &chain.links {
        left = i64::from(operator.holds(left, arithmetic(right, environment)?));
    }
    Ok(left)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn arithmetic<E: Environment>(
    scalar: &Scalar<E::Leaf>,
    environment: &mut E,
) -> Result<i64, E::Error> {
    let Scalar::Arithmetic(chain) = scalar else { return operand(scalar, environment) };
    let mut left = operand(&chain.first, environment)?;
    for (operator, span, right) in &chain.links {
        let right = operand(right, environment)?;
        left = operator.apply(left, right).ok_or_else(|| operator.failure(left, right, *span))?;
    }
    Ok(left)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn operand<E: Environment>(scalar: &Scalar<E::Leaf>, environment: &mut E) -> Result<i64, E::Error> {
    match scalar {
        Scalar::Constant(value) => Ok(*value),
        Scalar::Variable(variable) => {
            environment.value(variable.slot).ok_or_else(|| RuntimeError::Unset(*variable).into())
        }
        _ => any_form(scalar, environment),
    }
}

#[inline(never)]
fn any_form<E: Environment>(
    scalar: &Scalar<E::Leaf>,
    environment: &mut E,
) -> Result<i64, E::Error> {
    match scalar {
        Scalar::Own(leaf) => environment.leaf(leaf),
        Scalar::Not(inner) => Ok(1 - operand(inner, environment)?),
        Scalar::Negation(inner, span) => {
            let negated = operand(inner, environment)?.checked_neg();
            negated.ok_or_else(|| RuntimeError::NegationOverflow { span: *span }.into())
        }
        Scalar::All(operands) => short_circuit(operands, 0, environment),
        Scalar::Any(operands) => short_circuit(operands, 1, environment),
        Scalar::Constant(_)
        | Scalar::Variable(_)
        | Scalar::Arithmetic(_)
        | Scalar::Comparison(_) => evaluate(scalar, environment),
    }
}

/// Stops at the first operand that gives `deciding`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn short_circuit<E: Environment>(
    operands: &[Scalar<E::Leaf>],
    deciding: i64,
    environment: &mut E,
) -> Result<i64, E::Error> {
    for operand in operands {
        if evaluate(operand, environment)? == deciding {
            return Ok(deciding);
        }
    }
    Ok(1 - deciding)
}
