//! The typing rules of expressions.

use langs_diagnostics::Span;

use crate::ast::{Expression, Form, Link, Name};
use crate::checked::{Chain, Scalar};
use crate::{Comparison, Demand, Operator, Sort, StaticError, Type};

/// A checked expression, sorted by type.
pub enum Typed<L, T> {
    /// One that gives a word.
    Scalar(Type, Scalar<L>),
    /// One that gives a tape.
    Tape(T),
}

/// `None` is an expression whose error is already reported; nothing more is said of what holds it.
pub type Checked<C> = Option<Typed<<C as Checker>::Leaf, <C as Checker>::Tape>>;

/// A language's checker. It gives the rules for names and for its own forms, and gets the rest.
pub trait Checker: Sized {
    /// The language's own forms in the syntax tree.
    type Own;
    /// Its own scalar forms in the checked tree.
    type Leaf;
    /// Its tape expressions in the checked tree.
    type Tape;

    /// Checks a use of a name.
    fn variable(&mut self, name: &Name) -> Checked<Self>;

    /// Checks one of the language's own forms.
    fn own(&mut self, own: &Self::Own, span: Span) -> Checked<Self>;

    /// Records an error or a warning.
    fn complain(&mut self, error: StaticError);

    /// Checks any expression.
    fn expression(&mut self, expression: &Expression<Self::Own>) -> Checked<Self> {
        let span = expression.span;
        let (ty, scalar) = match &expression.form {
            Form::Broken => return None,
            Form::Name(name) => return self.variable(name),
            Form::Own(own) => return self.own(own, span),
            Form::Group(inner) => return self.expression(inner),
            Form::Chain(first, links) => chain(self, first, links)?,
            Form::Boolean(value) => (Type::Boolean, Scalar::Constant(i64::from(*value))),
            Form::Integer(digits) => {
                let value = i64::try_from(*digits)
                    .map_err(|_| self.complain(StaticError::LiteralTooLarge { span }));
                (Type::Integer, Scalar::Constant(value.ok()?))
            }
            // The lowest integer has no positive counterpart to negate.
            Form::Negation(operand) if matches!(operand.form, Form::Integer(digits) if digits == 1 << 63) => {
                (Type::Integer, Scalar::Constant(i64::MIN))
            }
            Form::Negation(operand) => {
                let operand = self.scalar(operand, Type::Integer, Demand::Operand("-"))?;
                (Type::Integer, Scalar::Negation(Box::new(operand), span))
            }
            Form::Not(operand) => (
                Type::Boolean,
                Scalar::Not(Box::new(self.scalar(operand, Type::Boolean, Demand::Not)?)),
            ),
        };
        Some(Typed::Scalar(ty, scalar))
    }

    /// Checks an expression that must have a given type.
    fn scalar(
        &mut self,
        expression: &Expression<Self::Own>,
        wanted: Type,
        demand: Demand,
    ) -> Option<Scalar<Self::Leaf>> {
        let typed = self.expression(expression)?;
        typed
            .into_scalar(wanted, demand, expression.span)
            .map_err(|error| self.complain(error))
            .ok()
    }

    /// Checks the condition of the construct that `keyword` starts.
    fn condition(
        &mut self,
        expression: &Expression<Self::Own>,
        keyword: &'static str,
    ) -> Option<Scalar<Self::Leaf>> {
        self.scalar(expression, Type::Boolean, Demand::Condition(keyword))
    }
}

impl<L, T> Typed<L, T> {
    /// Its type.
    pub fn sort(&self) -> Sort {
        match self {
            Self::Scalar(ty, _) => Sort::Scalar(*ty),
            Self::Tape(_) => Sort::Tape,
        }
    }

    fn into_scalar(
        self,
        wanted: Type,
        demand: Demand,
        span: Span,
    ) -> Result<Scalar<L>, StaticError> {
        match self {
            Self::Scalar(ty, scalar) if ty == wanted => Ok(scalar),
            other => Err(StaticError::Mismatch {
                span,
                wanted: Sort::Scalar(wanted),
                found: other.sort(),
                demand,
            }),
        }
    }
}

/// Checks a chain from left to right. One mismatch is enough said about it.
fn chain<C: Checker>(
    checker: &mut C,
    first: &Expression<C::Own>,
    links: &[Link<C::Own>],
) -> Option<(Type, Scalar<C::Leaf>)> {
    let head = checker.expression(first);
    let operands: Vec<_> = links.iter().map(|link| checker.expression(&link.operand)).collect();
    let mut left = head.as_ref().map(Typed::sort);
    let mut left_span = first.span;
    for (link, operand) in links.iter().zip(&operands) {
        match operation(link, (left, left_span), operand.as_ref().map(Typed::sort)) {
            Ok(()) => {}
            Err(slip @ StaticError::CharactersCompared { .. }) => checker.complain(slip),
            Err(error) => {
                checker.complain(error);
                return None;
            }
        }
        left = Some(Sort::Scalar(result_type(link.operator)));
        left_span = left_span.to(link.operand.span);
    }

    let word = |typed| match typed? {
        Typed::Scalar(_, scalar) => Some(scalar),
        Typed::Tape(_) => None,
    };
    let first = word(head)?;
    let operands: Vec<_> = operands.into_iter().map(word).collect::<Option<_>>()?;
    let operator = links.first()?.operator;
    let scalar = match operator {
        Operator::Or => Scalar::Any([first].into_iter().chain(operands).collect()),
        Operator::And => Scalar::All([first].into_iter().chain(operands).collect()),
        Operator::Comparison(_) => {
            Scalar::Comparison(link_up(first, links, operands, |operator| match operator {
                Operator::Comparison(comparison) => Some(comparison),
                _ => None,
            })?)
        }
        Operator::Arithmetic(_) => {
            Scalar::Arithmetic(link_up(first, links, operands, |operator| match operator {
                Operator::Arithmetic(arithmetic) => Some(arithmetic),
                _ => None,
            })?)
        }
    };
    Some((result_type(operator), scalar))
}

/// The rule for one operator. An operand of unknown type is given the benefit of the doubt.
fn operation<X>(
    link: &Link<X>,
    (left, left_span): (Option<Sort>, Span),
    right: Option<Sort>,
) -> Result<(), StaticError> {
    let wanted = match link.operator {
        Operator::Comparison(Comparison::Equal | Comparison::Unequal) => {
            return match left.zip(right) {
                Some((Sort::Scalar(Type::Character), Sort::Scalar(Type::Character))) => {
                    Err(StaticError::CharactersCompared { span: link.span })
                }
                Some((left, right)) if left != right || left == Sort::Tape => {
                    Err(StaticError::Incomparable {
                        span: link.span,
                        left: (left, left_span),
                        right: (right, link.operand.span),
                    })
                }
                _ => Ok(()),
            };
        }
        Operator::Or | Operator::And => Sort::Scalar(Type::Boolean),
        Operator::Comparison(_) | Operator::Arithmetic(_) => Sort::Scalar(Type::Integer),
    };
    let demand = Demand::Operand(link.operator.spelling());
    for (found, span) in [(left, left_span), (right, link.operand.span)] {
        if let Some(found) = found.filter(|&found| found != wanted) {
            return Err(StaticError::Mismatch { span, wanted, found, demand });
        }
    }
    Ok(())
}

fn result_type(operator: Operator) -> Type {
    if matches!(operator, Operator::Arithmetic(_)) { Type::Integer } else { Type::Boolean }
}

fn link_up<O, L, X>(
    first: Scalar<L>,
    links: &[Link<X>],
    operands: Vec<Scalar<L>>,
    narrow: fn(Operator) -> Option<O>,
) -> Option<Box<Chain<O, L>>> {
    let links = links
        .iter()
        .zip(operands)
        .map(|(link, operand)| Some((narrow(link.operator)?, link.span, operand)));
    Some(Box::new(Chain { first, links: links.collect::<Option<_>>()? }))
}
