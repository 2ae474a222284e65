//! Runs checked statements. An effect comes last, so a line that fails has none.

use std::rc::Rc;

use dashu_int::IBig;
use dashu_int::ops::Abs;
use langs_diagnostics::{Source, Span};

use crate::ast::Relation;
use crate::checked::{
    self, Condition, IntegerStep, PolynomialStep, RealStep, Site, Statement, Typed,
};
use crate::error::{Error, Fault};
use crate::runtime::integer;
use crate::runtime::limits::Meter;
use crate::runtime::polynomial::Polynomial;
use crate::runtime::real::{self, Style};
use crate::runtime::store::Variables;

pub(crate) struct Interpreter<'a> {
    pub(crate) source: &'a Source,
    pub(crate) variables: &'a mut Variables,
    pub(crate) meter: Meter<'a>,
    pub(crate) style: Style,
}

impl Interpreter<'_> {
    /// Runs a statement, adding what it writes to `output`.
    pub(crate) fn run(&mut self, statement: &Statement, output: &mut String) -> Result<(), Error> {
        match statement {
            Statement::Write(value, span) => self.write(value, *span, output)?,
            Statement::SetInteger(slot, value) => {
                self.variables.integers[*slot] = self.integer(value)?;
            }
            Statement::SetReal(slot, value) => self.variables.reals[*slot] = self.real(value)?,
            Statement::SetPolynomial(slot, value) => {
                self.variables.polynomials[*slot] = self.polynomial(value)?;
            }
            Statement::If(condition, body) => {
                if self.condition(condition)? {
                    self.run(body, output)?;
                }
            }
        }
        Ok(())
    }

    fn write(&self, value: &Typed, span: Span, output: &mut String) -> Result<(), Error> {
        let placed = |fault: Fault| fault.over(span);
        match value {
            Typed::Logical(condition) => {
                output.push_str(if self.condition(condition)? { "cierto" } else { "falso" });
            }
            Typed::Integer(value) => {
                integer::write(&self.integer(value)?, output, self.meter).map_err(placed)?;
            }
            Typed::Real(value) => real::write(self.real(value)?, self.style, output),
            Typed::Polynomial(value) => {
                self.polynomial(value)?.write(self.style, output, self.meter).map_err(placed)?;
            }
        }
        output.push('\n');
        Ok(())
    }

    fn condition(&self, condition: &Condition) -> Result<bool, Error> {
        Ok(match condition {
            Condition::Integers(left, relation, right) => {
                holds(self.integer(left)?, *relation, self.integer(right)?)
            }
            Condition::Reals(left, relation, right) => {
                holds(self.real(left)?, *relation, self.real(right)?)
            }
            Condition::Polynomials { left, right, when_equal } => {
                self.polynomial(left)?.equals(&*self.polynomial(right)?) == *when_equal
            }
        })
    }

    fn integer(&self, expression: &checked::Integer) -> Result<IBig, Error> {
        use checked::Integer::{Absolute, Chain, Long, Negated, Short, Variable};
        match expression {
            Short(value) => Ok(IBig::from(*value)),
            Long(digits) => {
                let value = integer::parse(self.source.slice(*digits), self.meter);
                value.map_err(|fault| fault.over(*digits))
            }
            Variable(slot, name) => {
                let value = integer::copy(&self.variables.integers[*slot], self.meter);
                value.map_err(|fault| fault.over(*name))
            }
            Negated(operand) => Ok(-self.integer(operand)?),
            Absolute(operand) => Ok(self.integer(operand)?.abs()),
            Chain(chain) => {
                let first = self.integer(&chain.first)?;
                chain.steps.iter().try_fold(first, |left, step| self.integer_step(left, step))
            }
        }
    }

    #[inline]
    fn integer_step(&self, left: IBig, (step, site): &(IntegerStep, Site)) -> Result<IBig, Error> {
        let result = match step {
            IntegerStep::Arithmetic(operator, right) => {
                integer::apply(left, *operator, self.integer(right)?, self.meter)
            }
            IntegerStep::Raise(exponent) => {
                integer::power(left, &self.exponent(exponent, *site)?, self.meter)
            }
        };
        result.map_err(|fault| fault.at(*site))
    }

    fn exponent(&self, exponent: &checked::Integer, site: Site) -> Result<integer::Count, Error> {
        integer::Count::new(self.integer(exponent)?).map_err(|fault| fault.at(site))
    }

    pub(crate) fn real(&self, expression: &checked::Real) -> Result<f64, Error> {
        use checked::Real::{Absolute, Chain, Converted, Evaluation, Literal, Negated, Variable};
        match expression {
            Literal(value) => Ok(*value),
            Variable(slot) => Ok(self.variables.reals[*slot]),
            Converted(operand, span) => {
                integer::to_real(&self.integer(operand)?).map_err(|fault| fault.over(*span))
            }
            Negated(operand) => Ok(-self.real(operand)?),
            Absolute(operand) => Ok(self.real(operand)?.abs()),
            Evaluation(parts, span) => {
                let (polynomial, point) = (self.polynomial(&parts.0)?, self.real(&parts.1)?);
                self.meter.poll().map_err(|fault| fault.over(*span))?;
                Ok(polynomial.at(point))
            }
            Chain(chain) => {
                let first = self.real(&chain.first)?;
                chain.steps.iter().try_fold(first, |left, step| self.real_step(left, step))
            }
        }
    }

    fn real_step(&self, left: f64, (step, site): &(RealStep, Site)) -> Result<f64, Error> {
        let result = match step {
            RealStep::Arithmetic(operator, right) => {
                real::apply(left, *operator, self.real(right)?)
            }
            RealStep::Raise(exponent) => {
                real::power(left, &self.exponent(exponent, *site)?, self.meter)
            }
            RealStep::EvaluateAt(point) => Ok(Polynomial::constant(left).at(self.real(point)?)),
        };
        result.map_err(|fault| fault.at(*site))
    }

    pub(crate) fn polynomial(
        &self,
        expression: &checked::Polynomial,
    ) -> Result<Rc<Polynomial>, Error> {
        use checked::Polynomial::{Chain, Coefficients, Converted, Negated, Scaled, Variable, X};
        match expression {
            X => Ok(Rc::new(Polynomial::x())),
            Variable(slot) => Ok(Rc::clone(&self.variables.polynomials[*slot])),
            Converted(operand) => Ok(Rc::new(Polynomial::constant(self.real(operand)?))),
            Coefficients(list, span) => {
                let values = list.iter().map(|item| self.real(item)).collect::<Result<_, _>>()?;
                Polynomial::new(values).map(Rc::new).map_err(|fault| fault.over(*span))
            }
            Negated(operand, span) => self
                .polynomial(operand)?
                .scaled(-1.0, self.meter)
                .map_err(|fault| fault.over(*span)),
            Scaled(factors, span) => {
                let (factor, polynomial) = (self.real(&factors.0)?, self.polynomial(&factors.1)?);
                polynomial.scaled(factor, self.meter).map_err(|fault| fault.over(*span))
            }
            Chain(chain) => {
                let first = self.polynomial(&chain.first)?;
                chain.steps.iter().try_fold(first, |left, step| self.polynomial_step(left, step))
            }
        }
    }

    fn polynomial_step(
        &self,
        left: Rc<Polynomial>,
        (step, site): &(PolynomialStep, Site),
    ) -> Result<Rc<Polynomial>, Error> {
        let meter = self.meter;
        let result = match step {
            PolynomialStep::Add(right) => left.plus(&*self.polynomial(right)?, meter),
            PolynomialStep::Subtract(right) => left.minus(&*self.polynomial(right)?, meter),
            PolynomialStep::Multiply(right) => left.times(&*self.polynomial(right)?, meter),
            PolynomialStep::Scale(factor) => left.scaled(self.real(factor)?, meter),
            PolynomialStep::Divide(divisor) => left.divided(self.real(divisor)?, meter),
            PolynomialStep::Raise(exponent) => left.power(&self.exponent(exponent, *site)?, meter),
        };
        result.map_err(|fault| fault.at(*site))
    }
}

fn holds<T: PartialOrd>(left: T, relation: Relation, right: T) -> bool {
    match relation {
        Relation::Less => left < right,
        Relation::LessOrEqual => left <= right,
        Relation::Greater => left > right,
        Relation::GreaterOrEqual => left >= right,
        Relation::Equal => left == right,
        Relation::Different => left != right,
    }
}
