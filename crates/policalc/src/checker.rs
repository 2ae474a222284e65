//! Resolves names and types, turning a syntax tree into a checked one.

use langs_diagnostics::{Source, Span};

use crate::ast::{
    self, Arithmetic, Expression, ExpressionKind, Link, Operator, Relation, Sign, StatementKind,
    Type,
};
use crate::checked::{
    Condition, Integer, IntegerStep, Polynomial, PolynomialStep, Real, RealStep, Site, Statement,
    Typed,
};
use crate::error::{Error, Role};
use crate::runtime::store::{Variable, Variables};

pub(crate) struct Checker<'a> {
    pub(crate) source: &'a Source,
    pub(crate) variables: &'a Variables,
}

/// A checked expression and its place, which can be asked to be of some type.
pub(crate) struct Operand {
    typed: Typed,
    span: Span,
}

impl Checker<'_> {
    pub(crate) fn statement(&self, statement: &ast::Statement) -> Result<Statement, Error> {
        Ok(match &statement.kind {
            StatementKind::Write(value) => {
                Statement::Write(self.expression(value)?.typed, value.span)
            }
            StatementKind::Assign { name, value } => {
                let &Variable { declared, slot, line, .. } = self.variable(*name)?;
                let role = Role::Assigned { name: *name, declared, line };
                let value = self.expression(value)?;
                match declared {
                    Type::Integer => Statement::SetInteger(slot, value.integer(role)?),
                    Type::Real => Statement::SetReal(slot, value.real(role)?),
                    Type::Polynomial => Statement::SetPolynomial(slot, value.polynomial(role)?),
                }
            }
            StatementKind::If { condition, body } => {
                let condition = self.expression(condition)?.condition()?;
                Statement::If(condition, Box::new(self.statement(body)?))
            }
        })
    }

    pub(crate) fn expression(&self, expression: &Expression) -> Result<Operand, Error> {
        let span = expression.span;
        let typed = match &expression.kind {
            ExpressionKind::Integer => {
                let short = self.source.slice(span).parse();
                Typed::Integer(short.map_or(Integer::Long(span), Integer::Short))
            }
            ExpressionKind::Real => {
                Typed::Real(Real::Literal(crate::runtime::real::parse(self.source.slice(span))))
            }
            ExpressionKind::X => Typed::Polynomial(Polynomial::X),
            ExpressionKind::Name => {
                let &Variable { declared, slot, .. } = self.variable(span)?;
                match declared {
                    Type::Integer => Typed::Integer(Integer::Variable(slot, span)),
                    Type::Real => Typed::Real(Real::Variable(slot)),
                    Type::Polynomial => Typed::Polynomial(Polynomial::Variable(slot)),
                }
            }
            ExpressionKind::Group(inner) => self.expression(inner)?.typed,
            ExpressionKind::Absolute(inner) => absolute(self.expression(inner)?)?,
            ExpressionKind::Coefficients(list) => {
                let reals = list.iter().map(|item| self.expression(item)?.real(Role::Coefficient));
                Typed::Polynomial(Polynomial::Coefficients(reals.collect::<Result<_, _>>()?, span))
            }
            ExpressionKind::Evaluation(parts) => self.evaluations(&parts.0, &parts.1)?,
            ExpressionKind::Signed(sign, inner) => signed(*sign, self.expression(inner)?, span)?,
            ExpressionKind::Power(power) => {
                let site = Site { operator: power.caret, operand: power.exponent.span };
                raised(self.expression(&power.base)?, self.expression(&power.exponent)?, site)?
            }
            ExpressionKind::Chain(parts) => self.chain(&parts.0, &parts.1)?,
        };
        Ok(Operand { typed, span })
    }

    fn variable(&self, name: Span) -> Result<&Variable, Error> {
        let text = self.source.slice(name);
        self.variables.get(text).ok_or_else(|| Error::Undeclared {
            name,
            similar: self.variables.suggest(text).map(Box::from),
        })
    }

    fn evaluations(&self, first: &Expression, at: &[(Expression, Span)]) -> Result<Typed, Error> {
        let mut left = self.expression(first)?;
        for (point, brackets) in at {
            let span = left.span.to(*brackets);
            let point = self.expression(point)?.real(Role::Point)?;
            let value = match left.typed {
                Typed::Polynomial(polynomial) => {
                    Real::Evaluation(Box::new((polynomial, point)), span)
                }
                _ => {
                    let site = Site { operator: *brackets, operand: *brackets };
                    left.real(Role::Evaluated)?.then(RealStep::EvaluateAt(point), site)
                }
            };
            left = Operand { typed: Typed::Real(value), span };
        }
        Ok(left.typed)
    }

    fn chain(&self, first: &Expression, links: &[Link]) -> Result<Typed, Error> {
        let mut left = self.expression(first)?;
        for (index, link) in links.iter().enumerate() {
            let right = self.expression(&link.operand)?;
            let span = left.span.to(right.span);
            let site = Site { operator: link.span, operand: right.span };
            let typed = match link.operator {
                Operator::Arithmetic(operator) => arithmetic(left, operator, right, site)?,
                Operator::Relation(_) if index > 0 => {
                    return Err(Error::ChainedComparison { first: left.span, second: link.span });
                }
                Operator::Relation(relation) => {
                    Typed::Logical(Box::new(comparison(left, relation, right)?))
                }
            };
            left = Operand { typed, span };
        }
        Ok(left.typed)
    }
}

fn absolute(operand: Operand) -> Result<Typed, Error> {
    Ok(match operand.typed {
        Typed::Integer(integer) => Typed::Integer(Integer::Absolute(Box::new(integer))),
        _ => Typed::Real(Real::Absolute(Box::new(operand.real(Role::Absolute)?))),
    })
}

fn signed(sign: Sign, operand: Operand, span: Span) -> Result<Typed, Error> {
    Ok(match operand.typed {
        Typed::Logical(_) => return Err(operand.mismatch(Role::Operand(sign.spelling()))),
        typed if sign == Sign::Plus => typed,
        Typed::Integer(value) => Typed::Integer(Integer::Negated(Box::new(value))),
        Typed::Real(value) => Typed::Real(Real::Negated(Box::new(value))),
        Typed::Polynomial(value) => Typed::Polynomial(Polynomial::Negated(Box::new(value), span)),
    })
}

fn raised(base: Operand, exponent: Operand, site: Site) -> Result<Typed, Error> {
    let exponent = exponent.integer(Role::Exponent);
    Ok(match base.typed {
        Typed::Logical(_) => return Err(base.mismatch(Role::Operand("^"))),
        Typed::Integer(base) => Typed::Integer(base.then(IntegerStep::Raise(exponent?), site)),
        Typed::Real(base) => Typed::Real(base.then(RealStep::Raise(exponent?), site)),
        Typed::Polynomial(base) => {
            Typed::Polynomial(base.then(PolynomialStep::Raise(exponent?), site))
        }
    })
}

fn arithmetic(
    left: Operand,
    operator: Arithmetic,
    right: Operand,
    site: Site,
) -> Result<Typed, Error> {
    let role = Role::Operand(Operator::Arithmetic(operator).spelling());
    Ok(match (left.number_type(role)?, right.number_type(role)?) {
        (Type::Integer, Type::Integer) => {
            let step = IntegerStep::Arithmetic(operator, right.integer(role)?);
            Typed::Integer(left.integer(role)?.then(step, site))
        }
        (Type::Integer | Type::Real, Type::Integer | Type::Real) => {
            let step = RealStep::Arithmetic(operator, right.real(role)?);
            Typed::Real(left.real(role)?.then(step, site))
        }
        (Type::Integer | Type::Real, _) if operator == Arithmetic::Multiply => {
            let factors = Box::new((left.real(role)?, right.polynomial(role)?));
            Typed::Polynomial(Polynomial::Scaled(factors, site.operator))
        }
        (_, right_type) => {
            let step = match operator {
                Arithmetic::Add => PolynomialStep::Add(right.polynomial(role)?),
                Arithmetic::Subtract => PolynomialStep::Subtract(right.polynomial(role)?),
                Arithmetic::Multiply if right_type == Type::Polynomial => {
                    PolynomialStep::Multiply(right.polynomial(role)?)
                }
                Arithmetic::Multiply => PolynomialStep::Scale(right.real(role)?),
                Arithmetic::Divide => PolynomialStep::Divide(right.real(Role::Divisor)?),
            };
            Typed::Polynomial(left.polynomial(role)?.then(step, site))
        }
    })
}

fn comparison(left: Operand, relation: Relation, right: Operand) -> Result<Condition, Error> {
    let symbol = Operator::Relation(relation).spelling();
    let is_order = !matches!(relation, Relation::Equal | Relation::Different);
    let role = if is_order { Role::Ordered(symbol) } else { Role::Operand(symbol) };
    Ok(match (left.number_type(role)?, right.number_type(role)?) {
        (Type::Integer, Type::Integer) => {
            Condition::Integers(left.integer(role)?, relation, right.integer(role)?)
        }
        (Type::Polynomial, _) | (_, Type::Polynomial) if !is_order => Condition::Polynomials {
            left: left.polynomial(role)?,
            right: right.polynomial(role)?,
            when_equal: relation == Relation::Equal,
        },
        _ => Condition::Reals(left.real(role)?, relation, right.real(role)?),
    })
}

/// Each method gives the operand as one type, converted if its own is less general.
impl Operand {
    fn condition(self) -> Result<Condition, Error> {
        match self.typed {
            Typed::Logical(condition) => Ok(*condition),
            _ => Err(self.mismatch(Role::Condition)),
        }
    }

    fn integer(self, role: Role) -> Result<Integer, Error> {
        match self.typed {
            Typed::Integer(integer) => Ok(integer),
            _ => Err(self.mismatch(role)),
        }
    }

    pub(crate) fn real(self, role: Role) -> Result<Real, Error> {
        match self.typed {
            Typed::Integer(Integer::Short(value)) => Ok(Real::Literal(value as f64)),
            Typed::Integer(integer) => Ok(Real::Converted(Box::new(integer), self.span)),
            Typed::Real(real) => Ok(real),
            _ => Err(self.mismatch(role)),
        }
    }

    pub(crate) fn polynomial(self, role: Role) -> Result<Polynomial, Error> {
        match self.typed {
            Typed::Polynomial(polynomial) => Ok(polynomial),
            _ => Ok(Polynomial::Converted(Box::new(self.real(role)?))),
        }
    }
}

impl Operand {
    /// Its type; `None` if it is a logical value.
    fn own_type(&self) -> Option<Type> {
        match self.typed {
            Typed::Logical(_) => None,
            Typed::Integer(_) => Some(Type::Integer),
            Typed::Real(_) => Some(Type::Real),
            Typed::Polynomial(_) => Some(Type::Polynomial),
        }
    }

    fn number_type(&self, role: Role) -> Result<Type, Error> {
        self.own_type().ok_or_else(|| self.mismatch(role))
    }

    fn mismatch(&self, role: Role) -> Error {
        Error::Mismatch { span: self.span, found: self.own_type(), role }
    }
}
