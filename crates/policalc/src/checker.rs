//! The checker resolves names and types, and turns a syntax tree into a checked tree.
//!
//! It walks the tree once, and finds the type of each expression from the types of its
//! parts. From the least general, the types are integer, real and polynomial. Where a more
//! general type is needed the checker adds a conversion; nothing converts back. Below, a
//! *number* is an integer or a real, and a *value* is a number or a polynomial. The fourth
//! type, logical, comes only from a comparison. The rules of the operators are in
//! `checker/operators.rs`, and the conversions in `checker/operand.rs`.

mod operand;
mod operators;
pub(crate) mod symbol_table;

use langs_diagnostics::{Source, Span};

use self::operand::Operand;
use self::symbol_table::{SymbolTable, Variable};
use crate::ast::{self, ExpressionForm, Operator, Sign, StatementForm, Type};
use crate::checked::{
    Expression, IntegerExpression, Line, PolynomialExpression, RealExpression, Statement,
};
use crate::error::{Role, Site, StaticError, Trap};
use crate::lexer;

/// Checks a line. It adds the names that the line declares to the symbol table, and what is
/// legal but misleading to `traps`.
pub(crate) fn check(
    source: &Source,
    line: &ast::Line,
    symbols: &mut SymbolTable,
    traps: &mut Vec<Trap>,
) -> Result<Line, StaticError> {
    match line {
        ast::Line::Empty => Ok(Line::Empty),
        ast::Line::Declaration(declaration) => {
            symbols.declare(source, declaration)?;
            Ok(Line::Declaration { declared: declaration.declared, count: declaration.names.len() })
        }
        ast::Line::Statement(statement) => {
            let mut checker = Checker { source, symbols, traps };
            Ok(Line::Statement(checker.statement(statement)?))
        }
    }
}

pub(crate) struct Checker<'a> {
    pub(crate) source: &'a Source,
    pub(crate) symbols: &'a SymbolTable,
    pub(crate) traps: &'a mut Vec<Trap>,
}

impl Checker<'_> {
    fn statement(&mut self, statement: &ast::Statement) -> Result<Statement, StaticError> {
        match &statement.form {
            StatementForm::Write(value) => self.write(value),
            StatementForm::Assign { name, value } => self.assignment(*name, value),
            StatementForm::If { condition, body } => self.selection(condition, body),
        }
    }

    /// `escribe e`: `e` may have any type.
    fn write(&mut self, value: &ast::Expression) -> Result<Statement, StaticError> {
        let value = self.expression(value)?;
        Ok(Statement::Write { value: value.expression, span: value.span })
    }

    /// `a = e`: `a` is declared, and `e` has its type or a less general one.
    fn assignment(
        &mut self,
        name: Span,
        value: &ast::Expression,
    ) -> Result<Statement, StaticError> {
        let Variable { declared, slot, line, .. } = self.symbols.resolve(self.source, name)?;
        let value = self.expression(value)?;
        let role = Role::Assigned { name, declared, line };
        Ok(match declared {
            Type::Integer => Statement::AssignInteger { slot, value: value.into_integer(role)? },
            Type::Real => Statement::AssignReal { slot, value: value.into_real(role)? },
            Type::Polynomial => {
                Statement::AssignPolynomial { slot, value: value.into_polynomial(role)? }
            }
        })
    }

    /// `si c entonces s`: `c` is logical. `s` is checked whether or not it will run.
    fn selection(
        &mut self,
        condition: &ast::Expression,
        body: &ast::Statement,
    ) -> Result<Statement, StaticError> {
        let condition = self.expression(condition)?.into_comparison(Role::Condition)?;
        let body = self.statement(body)?;
        Ok(Statement::If { condition, body: Box::new(body) })
    }

    /// Checks the parts of an expression from left to right, and then its own rule.
    pub(crate) fn expression(
        &mut self,
        expression: &ast::Expression,
    ) -> Result<Operand, StaticError> {
        let span = expression.span;
        let checked = match &expression.form {
            ExpressionForm::Integer => Expression::Integer(IntegerExpression::Literal(span)),
            ExpressionForm::Real => {
                let value = lexer::real_value(self.source.slice(span));
                Expression::Real(RealExpression::Literal(value))
            }
            ExpressionForm::X => Expression::Polynomial(PolynomialExpression::X),
            ExpressionForm::Name => self.variable(span)?,
            ExpressionForm::Group(inner) => self.expression(inner)?.expression,
            ExpressionForm::Absolute(inner) => operators::absolute(self.expression(inner)?)?,
            ExpressionForm::Coefficients(list) => self.coefficients(list, span)?,
            ExpressionForm::Evaluation(evaluation) => self.evaluation(evaluation)?,
            ExpressionForm::Signed(sign, inner) => {
                operators::signed(*sign, self.expression(inner)?, span)?
            }
            ExpressionForm::Power(power) => self.power(power)?,
            ExpressionForm::Chain(chain) => self.chain(chain)?,
        };
        Ok(Operand { expression: checked, span })
    }

    /// A name is declared, and has the type that it was declared with.
    fn variable(&self, name: Span) -> Result<Expression, StaticError> {
        let Variable { declared, slot, .. } = self.symbols.resolve(self.source, name)?;
        Ok(match declared {
            Type::Integer => Expression::Integer(IntegerExpression::Variable { slot, name }),
            Type::Real => Expression::Real(RealExpression::Variable { slot }),
            Type::Polynomial => Expression::Polynomial(PolynomialExpression::Variable { slot }),
        })
    }

    /// `[a, b, …]` takes numbers, and gives a polynomial.
    fn coefficients(
        &mut self,
        items: &[ast::Expression],
        span: Span,
    ) -> Result<Expression, StaticError> {
        let mut list = Vec::with_capacity(items.len());
        for item in items {
            list.push(self.expression(item)?.into_real(Role::Coefficient)?);
        }
        Ok(Expression::Polynomial(PolynomialExpression::Coefficients { list: list.into(), span }))
    }

    /// The sign of `-a^n` belongs to the base. That is a trap, unless `n` is plainly odd.
    fn power(&mut self, power: &ast::Power) -> Result<Expression, StaticError> {
        let base = self.expression(&power.base)?;
        let exponent = self.expression(&power.exponent)?;
        if let ExpressionForm::Signed(Sign::Minus, operand) = &power.base.form {
            let is_odd = matches!(power.exponent.form, ExpressionForm::Integer)
                && self.source.slice(exponent.span).ends_with(['1', '3', '5', '7', '9']);
            if !is_odd {
                let (base, operand, exponent) = (base.span, operand.span, exponent.span);
                self.traps.push(Trap::SignUnderPower { base, operand, exponent });
            }
        }
        operators::power(base, power.caret, exponent)
    }

    /// `p(a)(b)` is checked as `(p(a))(b)`.
    fn evaluation(&mut self, evaluation: &ast::Evaluation) -> Result<Expression, StaticError> {
        let mut subject = self.expression(&evaluation.subject)?;
        for point in &evaluation.points {
            if subject.is_number() {
                let (number, brackets) = (subject.span, point.brackets);
                self.traps.push(Trap::EvaluatedNumber { number, brackets });
            }
            let span = subject.span.to(point.brackets);
            let value = self.expression(&point.value)?;
            let expression = operators::evaluation(subject, value, point.brackets)?;
            subject = Operand { expression, span };
        }
        Ok(subject.expression)
    }

    /// `a + b - c` is checked as `(a + b) - c`. So `a < b < c` would compare a logical value,
    /// and it has an error of its own.
    fn chain(&mut self, chain: &ast::Chain) -> Result<Expression, StaticError> {
        let mut left = self.expression(&chain.first)?;
        for (index, link) in chain.links.iter().enumerate() {
            let right = self.expression(&link.operand)?;
            let span = left.span.to(right.span);
            let expression = match link.operator {
                Operator::Arithmetic(operator) => {
                    let site = Site { operator: link.operator_span, operand: right.span };
                    operators::arithmetic(left, operator, right, site)?
                }
                Operator::Relation(relation) if index == 0 => {
                    operators::comparison(left, relation, right)?
                }
                Operator::Relation(_) => {
                    let second = link.operator_span;
                    return Err(StaticError::ChainedComparison { first: left.span, second });
                }
            };
            left = Operand { expression, span };
        }
        Ok(left.expression)
    }
}
