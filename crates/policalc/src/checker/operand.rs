//! Conversions between types, and the type errors that arise where there is none.

use langs_diagnostics::Span;

use crate::ast::Type;
use crate::checked::{
    Comparison, Expression, IntegerExpression, PolynomialExpression, RealExpression,
};
use crate::error::{Role, StaticError};

/// A checked expression and its place, on its way to the construct that uses it.
///
/// That construct asks for it as one type, and says in which `role`, for the error's sake.
pub(crate) struct Operand {
    pub(super) expression: Expression,
    pub(super) span: Span,
}

impl Operand {
    /// Nothing converts to a logical value.
    pub(super) fn into_comparison(self, role: Role) -> Result<Comparison, StaticError> {
        match self.expression {
            Expression::Logical(comparison) => Ok(*comparison),
            _ => Err(self.mismatch(role)),
        }
    }

    /// Nothing converts to an integer.
    pub(super) fn into_integer(self, role: Role) -> Result<IntegerExpression, StaticError> {
        match self.expression {
            Expression::Integer(integer) => Ok(integer),
            _ => Err(self.mismatch(role)),
        }
    }

    /// An integer converts to a real.
    pub(crate) fn into_real(self, role: Role) -> Result<RealExpression, StaticError> {
        match self.expression {
            Expression::Real(real) => Ok(real),
            Expression::Integer(integer) => {
                Ok(RealExpression::FromInteger { integer, span: self.span })
            }
            _ => Err(self.mismatch(role)),
        }
    }

    /// A real converts to a polynomial, and so does an integer, by way of a real.
    pub(crate) fn into_polynomial(self, role: Role) -> Result<PolynomialExpression, StaticError> {
        match self.expression {
            Expression::Polynomial(polynomial) => Ok(polynomial),
            _ => Ok(PolynomialExpression::FromReal(self.into_real(role)?)),
        }
    }

    pub(super) fn is_number(&self) -> bool {
        matches!(self.expression, Expression::Integer(_) | Expression::Real(_))
    }

    /// Its type, which must not be logical.
    pub(super) fn value_type(&self, role: Role) -> Result<Type, StaticError> {
        match self.own_type() {
            Some(own_type) => Ok(own_type),
            None => Err(self.mismatch(role)),
        }
    }

    pub(super) fn mismatch(&self, role: Role) -> StaticError {
        StaticError::Mismatch { span: self.span, found: self.own_type(), role }
    }

    /// Its type, or `None` if it is logical, which no variable can be.
    fn own_type(&self) -> Option<Type> {
        match self.expression {
            Expression::Logical(_) => None,
            Expression::Integer(_) => Some(Type::Integer),
            Expression::Real(_) => Some(Type::Real),
            Expression::Polynomial(_) => Some(Type::Polynomial),
        }
    }
}
