//! The typing rules of expressions.
//!
//! The checker walks the syntax tree from the leaves up. For each expression it finds the type,
//! and builds the same expression in the checked tree. A function gives `None` for an expression
//! whose error has been recorded, and the expressions around it then raise no cascading error.

pub(crate) mod symbol_table;

use langs_diagnostics::Span;

use crate::ast::{Expression, ExpressionForm, Link, Name};
use crate::checked::{Chain, Scalar};
use crate::{Comparison, Demand, Operator, Sort, StaticError, Type};

/// A language's checker. It gives the rules for names and for its own forms, and gets the rest.
pub trait Checker: Sized {
    /// The language's own forms in the syntax tree.
    type Own;
    /// Its own scalar forms in the checked tree.
    type Leaf;
    /// Its tape expressions in the checked tree.
    type Tape;

    /// Checks any expression.
    fn expression(&mut self, expression: &Expression<Self::Own>) -> Checked<Self> {
        let span = expression.span;
        match &expression.form {
            ExpressionForm::Integer(digits) => integer(self, *digits, span),
            ExpressionForm::Boolean(value) => {
                Some(Typed::Scalar(Type::Boolean, Scalar::Constant(i64::from(*value))))
            }
            ExpressionForm::Name(name) => self.variable(name),
            ExpressionForm::Group(inner) => self.expression(inner),
            ExpressionForm::Negation(operand) => negation(self, operand, span),
            ExpressionForm::Not(operand) => not(self, operand),
            ExpressionForm::Chain(first, links) => chain(self, first, links),
            ExpressionForm::Own(own) => self.own(own, span),
            ExpressionForm::Broken => None,
        }
    }

    /// Checks an expression that must have the type `wanted`. `demand` says what requires that.
    fn scalar(
        &mut self,
        expression: &Expression<Self::Own>,
        wanted: Type,
        demand: Demand,
    ) -> Option<Scalar<Self::Leaf>> {
        match self.expression(expression)? {
            Typed::Scalar(ty, scalar) if ty == wanted => Some(scalar),
            other => {
                self.complain(StaticError::Mismatch {
                    span: expression.span,
                    wanted: Sort::Scalar(wanted),
                    found: other.sort(),
                    demand,
                });
                None
            }
        }
    }

    /// Checks the condition of the construct that `keyword` starts. It must be a boolean.
    fn condition(
        &mut self,
        expression: &Expression<Self::Own>,
        keyword: &'static str,
    ) -> Option<Scalar<Self::Leaf>> {
        self.scalar(expression, Type::Boolean, Demand::Condition(keyword))
    }

    /// Checks a use of a name.
    fn variable(&mut self, name: &Name) -> Checked<Self>;

    /// Checks one of the language's own forms.
    fn own(&mut self, own: &Self::Own, span: Span) -> Checked<Self>;

    /// Records a static error or a warning.
    fn complain(&mut self, error: StaticError);
}

/// A checked expression, with its type.
pub enum Typed<L, T> {
    /// One whose value fits in a machine word: an integer, a boolean or a character.
    Scalar(Type, Scalar<L>),
    /// One whose value is a tape.
    Tape(T),
}

/// The result of checking an expression. It is `None` if an error in it has been recorded.
pub type Checked<C> = Option<Typed<<C as Checker>::Leaf, <C as Checker>::Tape>>;

impl<L, T> Typed<L, T> {
    /// Its type.
    pub fn sort(&self) -> Sort {
        match self {
            Self::Scalar(ty, _) => Sort::Scalar(*ty),
            Self::Tape(_) => Sort::Tape,
        }
    }
}

/// A number is an integer, and must fit in 64 bits.
fn integer<C: Checker>(checker: &mut C, digits: u64, span: Span) -> Checked<C> {
    let Ok(value) = i64::try_from(digits) else {
        checker.complain(StaticError::LiteralTooLarge { span });
        return None;
    };
    Some(Typed::Scalar(Type::Integer, Scalar::Constant(value)))
}

/// `-e` is an integer if `e` is.
fn negation<C: Checker>(checker: &mut C, operand: &Expression<C::Own>, span: Span) -> Checked<C> {
    // The digits of the lowest integer do not fit by themselves, so they are legal only here.
    if let ExpressionForm::Integer(digits) = operand.form
        && digits == i64::MIN.unsigned_abs()
    {
        return Some(Typed::Scalar(Type::Integer, Scalar::Constant(i64::MIN)));
    }
    let operand = checker.scalar(operand, Type::Integer, Demand::Operand("-"))?;
    Some(Typed::Scalar(Type::Integer, Scalar::Negation(Box::new(operand), span)))
}

/// `~e` is a boolean if `e` is.
fn not<C: Checker>(checker: &mut C, operand: &Expression<C::Own>) -> Checked<C> {
    let operand = checker.scalar(operand, Type::Boolean, Demand::Not)?;
    Some(Typed::Scalar(Type::Boolean, Scalar::Not(Box::new(operand))))
}

/// `a + b - c` is checked as `(a + b) - c`. Only the first mismatch in a chain is reported.
fn chain<C: Checker>(
    checker: &mut C,
    first: &Expression<C::Own>,
    links: &[Link<C::Own>],
) -> Checked<C> {
    let checked_first = checker.expression(first);
    let mut operands = Vec::with_capacity(links.len());
    for link in links {
        operands.push(checker.expression(&link.operand));
    }

    let mut left = Operand { sort: checked_first.as_ref().map(Typed::sort), span: first.span };
    for (link, operand) in links.iter().zip(&operands) {
        let right = Operand { sort: operand.as_ref().map(Typed::sort), span: link.operand.span };
        match operation(link.operator, link.span, left, right) {
            Ok(()) => {}
            Err(slip @ StaticError::CharactersCompared { .. }) => checker.complain(slip),
            Err(error) => {
                checker.complain(error);
                return None;
            }
        }
        let result = Sort::Scalar(result_type(link.operator));
        left = Operand { sort: Some(result), span: left.span.to(right.span) };
    }
    checked_chain::<C>(checked_first, links, operands)
}

/// An operand of a binary operator. Its type is unknown if it has an error of its own.
#[derive(Clone, Copy)]
struct Operand {
    sort: Option<Sort>,
    span: Span,
}

/// `\/` and `/\` take booleans, `=` and `/=` take two values of one type, and every other
/// operator takes integers. An operand of unknown type is accepted by all of them.
fn operation(
    operator: Operator,
    span: Span,
    left: Operand,
    right: Operand,
) -> Result<(), StaticError> {
    let wanted = match operator {
        Operator::Or | Operator::And => Sort::Scalar(Type::Boolean),
        Operator::Comparison(Comparison::Equal | Comparison::Unequal) => {
            return equality(span, left, right);
        }
        Operator::Comparison(_) | Operator::Arithmetic(_) => Sort::Scalar(Type::Integer),
    };
    for operand in [left, right] {
        if let Some(found) = operand.sort
            && found != wanted
        {
            let demand = Demand::Operand(operator.spelling());
            return Err(StaticError::Mismatch { span: operand.span, wanted, found, demand });
        }
    }
    Ok(())
}

/// `=` and `/=` compare two integers or two booleans. Comparing two characters is a slip.
fn equality(span: Span, left: Operand, right: Operand) -> Result<(), StaticError> {
    let (Some(left_sort), Some(right_sort)) = (left.sort, right.sort) else { return Ok(()) };
    if left_sort != right_sort || left_sort == Sort::Tape {
        return Err(StaticError::Incomparable {
            span,
            left: (left_sort, left.span),
            right: (right_sort, right.span),
        });
    }
    if left_sort == Sort::Scalar(Type::Character) {
        return Err(StaticError::CharactersCompared { span });
    }
    Ok(())
}

/// Arithmetic gives an integer, and every other operator gives a boolean.
fn result_type(operator: Operator) -> Type {
    match operator {
        Operator::Arithmetic(_) => Type::Integer,
        Operator::Or | Operator::And | Operator::Comparison(_) => Type::Boolean,
    }
}

/// Builds the checked form of a well-typed chain. Its operators are all of one level of
/// precedence, so only one of the three lists below is filled.
fn checked_chain<C: Checker>(
    first: Checked<C>,
    links: &[Link<C::Own>],
    operands: Vec<Checked<C>>,
) -> Checked<C> {
    let Typed::Scalar(_, first) = first? else { return None };
    let mut booleans = Vec::new();
    let mut comparisons = Vec::new();
    let mut arithmetic = Vec::new();
    for (link, operand) in links.iter().zip(operands) {
        let Typed::Scalar(_, operand) = operand? else { return None };
        match link.operator {
            Operator::Or | Operator::And => booleans.push(operand),
            Operator::Comparison(operator) => comparisons.push((operator, link.span, operand)),
            Operator::Arithmetic(operator) => arithmetic.push((operator, link.span, operand)),
        }
    }

    let operator = links.first()?.operator;
    let scalar = match operator {
        Operator::Or => {
            booleans.insert(0, first);
            Scalar::Any(booleans.into())
        }
        Operator::And => {
            booleans.insert(0, first);
            Scalar::All(booleans.into())
        }
        Operator::Comparison(_) => {
            Scalar::Comparison(Box::new(Chain { first, links: comparisons.into() }))
        }
        Operator::Arithmetic(_) => {
            Scalar::Arithmetic(Box::new(Chain { first, links: arithmetic.into() }))
        }
    };
    Some(Typed::Scalar(result_type(operator), scalar))
}
