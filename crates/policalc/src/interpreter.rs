//! The interpreter runs a checked line by walking its tree.
//!
//! There is one function for each type of expression, and one arm of a `match` for each
//! evaluation rule. Operands are evaluated from left to right. The arithmetic itself is in
//! `runtime`, where an operation fails with a `ValueError`, to which the interpreter adds
//! the place. A statement stores or writes only after it has evaluated everything, so a
//! line that fails has no effect.

use std::rc::Rc;

use dashu_int::IBig;
use dashu_int::ops::Abs;
use langs_diagnostics::{Source, Span};

use crate::ast::Relation;
use crate::checked::{
    Comparison, Expression, IntegerExpression, IntegerOperation, Line, PolynomialExpression,
    PolynomialOperation, RealExpression, RealOperation, Statement, Step,
};
use crate::error::{RuntimeError, Site};
use crate::runtime::integer::{self, Exponent};
use crate::runtime::limits::Limits;
use crate::runtime::polynomial::Polynomial;
use crate::runtime::real::{self, Style};
use crate::runtime::store::Store;

/// Runs a line, and gives the text that it writes.
pub(crate) fn run(
    source: &Source,
    line: &Line,
    store: &mut Store,
    style: Style,
    limits: Limits,
) -> Result<String, RuntimeError> {
    let mut output = String::new();
    match line {
        Line::Empty => {}
        Line::Declaration { declared, count } => store.add_variables(*declared, *count),
        Line::Statement(statement) => {
            let mut interpreter = Interpreter { source, store, style, limits };
            interpreter.statement(statement, &mut output)?;
        }
    }
    Ok(output)
}

pub(crate) struct Interpreter<'a> {
    pub(crate) source: &'a Source,
    pub(crate) store: &'a mut Store,
    pub(crate) style: Style,
    pub(crate) limits: Limits<'a>,
}

impl Interpreter<'_> {
    fn statement(
        &mut self,
        statement: &Statement,
        output: &mut String,
    ) -> Result<(), RuntimeError> {
        match statement {
            Statement::Write { value, span } => self.write(value, *span, output)?,
            Statement::AssignInteger { slot, value } => {
                self.store.integers[*slot] = self.integer(value)?;
            }
            Statement::AssignReal { slot, value } => self.store.reals[*slot] = self.real(value)?,
            Statement::AssignPolynomial { slot, value } => {
                self.store.polynomials[*slot] = self.polynomial(value)?;
            }
            Statement::If { condition, body } => {
                if self.comparison(condition)? {
                    self.statement(body, output)?;
                }
            }
        }
        Ok(())
    }

    /// `escribe e` writes the value of `e` and a newline.
    fn write(
        &self,
        expression: &Expression,
        span: Span,
        output: &mut String,
    ) -> Result<(), RuntimeError> {
        match expression {
            Expression::Logical(comparison) => {
                output.push_str(if self.comparison(comparison)? { "cierto" } else { "falso" });
            }
            Expression::Integer(expression) => {
                let value = self.integer(expression)?;
                integer::write(&value, output, self.limits).map_err(|error| error.over(span))?;
            }
            Expression::Real(expression) => real::write(self.real(expression)?, self.style, output),
            Expression::Polynomial(expression) => {
                let value = self.polynomial(expression)?;
                value.write(self.style, output, self.limits).map_err(|error| error.over(span))?;
            }
        }
        output.push('\n');
        Ok(())
    }

    fn comparison(&self, comparison: &Comparison) -> Result<bool, RuntimeError> {
        match comparison {
            Comparison::Integers(left, relation, right) => {
                Ok(holds(self.integer(left)?, *relation, self.integer(right)?))
            }
            Comparison::Reals(left, relation, right) => {
                Ok(holds(self.real(left)?, *relation, self.real(right)?))
            }
            Comparison::EqualPolynomials(left, right) => {
                Ok(self.polynomial(left)? == self.polynomial(right)?)
            }
            Comparison::DifferentPolynomials(left, right) => {
                Ok(self.polynomial(left)? != self.polynomial(right)?)
            }
        }
    }

    fn integer(&self, expression: &IntegerExpression) -> Result<IBig, RuntimeError> {
        match expression {
            IntegerExpression::Literal(span) => {
                let digits = self.source.slice(*span);
                integer::parse(digits, self.limits).map_err(|error| error.over(*span))
            }
            IntegerExpression::Variable { slot, name } => {
                let value = &self.store.integers[*slot];
                integer::copy(value, self.limits).map_err(|error| error.over(*name))
            }
            IntegerExpression::Negated(operand) => Ok(-self.integer(operand)?),
            IntegerExpression::Absolute(operand) => Ok(self.integer(operand)?.abs()),
            IntegerExpression::Chain(chain) => {
                let mut value = self.integer(&chain.first)?;
                for step in &chain.steps {
                    value = self.integer_step(value, step)?;
                }
                Ok(value)
            }
        }
    }

    fn integer_step(
        &self,
        left: IBig,
        step: &Step<IntegerOperation>,
    ) -> Result<IBig, RuntimeError> {
        let result = match &step.operation {
            IntegerOperation::Arithmetic(operator, right) => {
                integer::apply(left, *operator, self.integer(right)?, self.limits)
            }
            IntegerOperation::Raise(exponent) => {
                integer::power(left, &self.exponent(exponent, step.site)?, self.limits)
            }
        };
        result.map_err(|error| error.at(step.site))
    }

    pub(crate) fn real(&self, expression: &RealExpression) -> Result<f64, RuntimeError> {
        match expression {
            RealExpression::Literal(value) => Ok(*value),
            RealExpression::Variable { slot } => Ok(self.store.reals[*slot]),
            RealExpression::FromInteger { integer, span } => {
                integer::to_real(&self.integer(integer)?).map_err(|error| error.over(*span))
            }
            RealExpression::Negated(operand) => Ok(-self.real(operand)?),
            RealExpression::Absolute(operand) => Ok(self.real(operand)?.abs()),
            RealExpression::Evaluation { polynomial, point, span } => {
                let polynomial = self.polynomial(polynomial)?;
                let point = self.real(point)?;
                self.limits.check_time().map_err(|error| error.over(*span))?;
                Ok(polynomial.at(point))
            }
            RealExpression::Chain(chain) => {
                let mut value = self.real(&chain.first)?;
                for step in &chain.steps {
                    value = self.real_step(value, step)?;
                }
                Ok(value)
            }
        }
    }

    fn real_step(&self, left: f64, step: &Step<RealOperation>) -> Result<f64, RuntimeError> {
        let result = match &step.operation {
            RealOperation::Arithmetic(operator, right) => {
                real::apply(left, *operator, self.real(right)?)
            }
            RealOperation::Raise(exponent) => {
                real::power(left, &self.exponent(exponent, step.site)?, self.limits)
            }
            RealOperation::EvaluateAt(point) => {
                Ok(Polynomial::constant(left).at(self.real(point)?))
            }
        };
        result.map_err(|error| error.at(step.site))
    }

    pub(crate) fn polynomial(
        &self,
        expression: &PolynomialExpression,
    ) -> Result<Rc<Polynomial>, RuntimeError> {
        match expression {
            PolynomialExpression::X => Ok(Rc::new(Polynomial::x())),
            PolynomialExpression::Variable { slot } => {
                Ok(Rc::clone(&self.store.polynomials[*slot]))
            }
            PolynomialExpression::FromReal(real) => {
                Ok(Rc::new(Polynomial::constant(self.real(real)?)))
            }
            PolynomialExpression::Coefficients { list, span } => {
                let mut coefficients = Vec::with_capacity(list.len());
                for item in list {
                    coefficients.push(self.real(item)?);
                }
                Polynomial::from_coefficients(coefficients).map_err(|error| error.over(*span))
            }
            PolynomialExpression::Negated { operand, span } => {
                let operand = self.polynomial(operand)?;
                operand.scaled(-1.0, self.limits).map_err(|error| error.over(*span))
            }
            PolynomialExpression::Scaled { factor, polynomial, span } => {
                let factor = self.real(factor)?;
                let polynomial = self.polynomial(polynomial)?;
                polynomial.scaled(factor, self.limits).map_err(|error| error.over(*span))
            }
            PolynomialExpression::Chain(chain) => {
                let mut value = self.polynomial(&chain.first)?;
                for step in &chain.steps {
                    value = self.polynomial_step(value, step)?;
                }
                Ok(value)
            }
        }
    }

    fn polynomial_step(
        &self,
        left: Rc<Polynomial>,
        step: &Step<PolynomialOperation>,
    ) -> Result<Rc<Polynomial>, RuntimeError> {
        let limits = self.limits;
        let result = match &step.operation {
            PolynomialOperation::Add(right) => left.plus(&*self.polynomial(right)?, limits),
            PolynomialOperation::Subtract(right) => left.minus(&*self.polynomial(right)?, limits),
            PolynomialOperation::Multiply(right) => left.times(&*self.polynomial(right)?, limits),
            PolynomialOperation::Scale(factor) => left.scaled(self.real(factor)?, limits),
            PolynomialOperation::Divide(divisor) => left.divided(self.real(divisor)?, limits),
            PolynomialOperation::Raise(exponent) => {
                left.power(&self.exponent(exponent, step.site)?, limits)
            }
        };
        result.map_err(|error| error.at(step.site))
    }

    /// An exponent must not be negative, whatever the type of its base.
    fn exponent(
        &self,
        expression: &IntegerExpression,
        site: Site,
    ) -> Result<Exponent, RuntimeError> {
        Exponent::new(self.integer(expression)?).map_err(|error| error.at(site))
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
