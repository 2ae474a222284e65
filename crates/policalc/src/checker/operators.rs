//! The typing rule of each operator. A rule takes operands that are already checked, and
//! chooses the form of the operator that suits their types.

use langs_diagnostics::Span;

use super::operand::Operand;
use crate::ast::{Arithmetic, Operator, Relation, Sign, Type};
use crate::checked::{
    Comparison, Expression, IntegerExpression, IntegerOperation, PolynomialExpression,
    PolynomialOperation, RealExpression, RealOperation,
};
use crate::error::{Role, Site, StaticError};

/// `a + b`, `a - b`, `a * b` and `a / b` take values, and give the more general of their types.
pub(super) fn arithmetic(
    left: Operand,
    operator: Arithmetic,
    right: Operand,
    site: Site,
) -> Result<Expression, StaticError> {
    let role = Role::Operand(Operator::Arithmetic(operator).spelling());
    match more_general_type(&left, &right, role)? {
        Type::Integer => {
            let left = left.into_integer(role)?;
            let operation = IntegerOperation::Arithmetic(operator, right.into_integer(role)?);
            Ok(Expression::Integer(left.followed_by(operation, site)))
        }
        Type::Real => {
            let left = left.into_real(role)?;
            let operation = RealOperation::Arithmetic(operator, right.into_real(role)?);
            Ok(Expression::Real(left.followed_by(operation, site)))
        }
        Type::Polynomial => {
            Ok(Expression::Polynomial(polynomial_arithmetic(left, operator, right, site, role)?))
        }
    }
}

/// A number that is added to a polynomial is converted to one. A number that multiplies or
/// divides a polynomial acts on each coefficient. A divisor must be a number.
fn polynomial_arithmetic(
    left: Operand,
    operator: Arithmetic,
    right: Operand,
    site: Site,
    role: Role,
) -> Result<PolynomialExpression, StaticError> {
    let operation = match operator {
        Arithmetic::Add => PolynomialOperation::Add(right.into_polynomial(role)?),
        Arithmetic::Subtract => PolynomialOperation::Subtract(right.into_polynomial(role)?),
        Arithmetic::Multiply if left.is_number() => {
            return Ok(PolynomialExpression::Scaled {
                factor: Box::new(left.into_real(role)?),
                polynomial: Box::new(right.into_polynomial(role)?),
                span: site.operator,
            });
        }
        Arithmetic::Multiply if right.is_number() => {
            PolynomialOperation::Scale(right.into_real(role)?)
        }
        Arithmetic::Multiply => PolynomialOperation::Multiply(right.into_polynomial(role)?),
        Arithmetic::Divide => PolynomialOperation::Divide(right.into_real(Role::Divisor)?),
    };
    Ok(left.into_polynomial(role)?.followed_by(operation, site))
}

/// `a == b` and `a != b` take values, and the other relations take numbers. The operands
/// are compared in the more general of their types, and the result is logical.
pub(super) fn comparison(
    left: Operand,
    relation: Relation,
    right: Operand,
) -> Result<Expression, StaticError> {
    let symbol = Operator::Relation(relation).spelling();
    let role = match relation {
        Relation::Equal | Relation::Different => Role::Operand(symbol),
        _ => Role::Ordered(symbol),
    };
    let comparison = match more_general_type(&left, &right, role)? {
        Type::Integer => {
            Comparison::Integers(left.into_integer(role)?, relation, right.into_integer(role)?)
        }
        Type::Polynomial if relation == Relation::Equal => {
            Comparison::EqualPolynomials(left.into_polynomial(role)?, right.into_polynomial(role)?)
        }
        Type::Polynomial if relation == Relation::Different => Comparison::DifferentPolynomials(
            left.into_polynomial(role)?,
            right.into_polynomial(role)?,
        ),
        // Polynomials have no order, so `into_real` refuses one that comes this far.
        Type::Real | Type::Polynomial => {
            Comparison::Reals(left.into_real(role)?, relation, right.into_real(role)?)
        }
    };
    Ok(Expression::Logical(Box::new(comparison)))
}

/// `a^n` takes a value and an integer, and gives the type of `a`.
pub(super) fn power(
    base: Operand,
    caret: Span,
    exponent: Operand,
) -> Result<Expression, StaticError> {
    let role = Role::Operand("^");
    let site = Site { operator: caret, operand: exponent.span };
    let base_type = base.value_type(role)?;
    let exponent = exponent.into_integer(Role::Exponent)?;
    Ok(match base_type {
        Type::Integer => {
            let raise = IntegerOperation::Raise(exponent);
            Expression::Integer(base.into_integer(role)?.followed_by(raise, site))
        }
        Type::Real => {
            let raise = RealOperation::Raise(exponent);
            Expression::Real(base.into_real(role)?.followed_by(raise, site))
        }
        Type::Polynomial => {
            let raise = PolynomialOperation::Raise(exponent);
            Expression::Polynomial(base.into_polynomial(role)?.followed_by(raise, site))
        }
    })
}

/// `-a` and `+a` take a value, and give its type. `+a` means `a`.
pub(super) fn signed(sign: Sign, operand: Operand, span: Span) -> Result<Expression, StaticError> {
    match operand.expression {
        Expression::Logical(_) => Err(operand.mismatch(Role::Operand(sign.spelling()))),
        value if sign == Sign::Plus => Ok(value),
        Expression::Integer(integer) => {
            Ok(Expression::Integer(IntegerExpression::Negated(Box::new(integer))))
        }
        Expression::Real(real) => Ok(Expression::Real(RealExpression::Negated(Box::new(real)))),
        Expression::Polynomial(polynomial) => {
            let operand = Box::new(polynomial);
            Ok(Expression::Polynomial(PolynomialExpression::Negated { operand, span }))
        }
    }
}

/// `|a|` takes a number, and gives its type.
pub(super) fn absolute(operand: Operand) -> Result<Expression, StaticError> {
    match operand.expression {
        Expression::Integer(integer) => {
            Ok(Expression::Integer(IntegerExpression::Absolute(Box::new(integer))))
        }
        Expression::Real(real) => Ok(Expression::Real(RealExpression::Absolute(Box::new(real)))),
        Expression::Polynomial(_) | Expression::Logical(_) => Err(operand.mismatch(Role::Absolute)),
    }
}

/// `p(a)` takes a value and a number, and gives a real.
pub(super) fn evaluation(
    subject: Operand,
    point: Operand,
    brackets: Span,
) -> Result<Expression, StaticError> {
    let point = point.into_real(Role::Point)?;
    let value = match subject.expression {
        Expression::Polynomial(polynomial) => RealExpression::Evaluation {
            polynomial: Box::new(polynomial),
            point: Box::new(point),
            span: subject.span.to(brackets),
        },
        _ => {
            let site = Site { operator: brackets, operand: brackets };
            subject.into_real(Role::Evaluated)?.followed_by(RealOperation::EvaluateAt(point), site)
        }
    };
    Ok(Expression::Real(value))
}

/// The more general of the types of two operands, neither of which may be logical.
fn more_general_type(left: &Operand, right: &Operand, role: Role) -> Result<Type, StaticError> {
    Ok(Type::max(left.value_type(role)?, right.value_type(role)?))
}
