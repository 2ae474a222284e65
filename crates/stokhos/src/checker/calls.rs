//! Checks calls of the built-in functions.

use std::f64::consts::PI;
use std::rc::Rc;

use langs_diagnostics::Span;

use super::{Checker, Result};
use crate::ast::{Expr, Kind, Name};
use crate::checked::{ArrayKind, Node, Reference, Scalar, ScalarKind, Typed};
use crate::runtime::distribution::Distribution;
use crate::error::{Role, StaticError};
use crate::checker::functions::Function;
use crate::runtime::statistics::Summary;
use crate::types::{Base, Type};

/// What `ltype` and `formula` take.
enum Place {
    Variable(Reference),
    Element(Base, Box<(Reference, Scalar)>),
}

impl Checker<'_> {
    /// The answer, if the whole line is a call of `type` or `ltype`.
    pub(super) fn type_query(&self, line: &Expr) -> Result<Option<Type>> {
        let Kind::Call(call) = &line.ungrouped().kind else { return Ok(None) };
        match (Function::named(&call.0), call.1.as_slice()) {
            (Some(Function::Type), [argument]) => match self.expression(argument)?.type_of() {
                Type::Array(None) => StaticError::UntypedArray.at(argument.span),
                found => Ok(Some(found)),
            },
            (Some(Function::Ltype), [argument]) => {
                Ok(Some(match self.place(&call.0, argument)? {
                    Place::Variable(reference) => reference.declared,
                    Place::Element(base, _) => Type::Scalar(base),
                }))
            }
            _ => Ok(None),
        }
    }

    pub(super) fn call(&self, name: &Rc<str>, arguments: &[Expr], span: Span) -> Result<Typed> {
        let name_span = Span::new(span.start(), span.start() + name.len());
        let function = self.function(Name { text: name.clone(), span: name_span })?;
        let role = |position| Role::Argument(name.clone(), position);
        let num = |position| self.scalar(&arguments[position], Base::Num, &role(position));
        let scalar = |base, kind| Ok(Typed::Scalar(base, Node { kind, span }));
        let array = |base, kind| Ok(Typed::Array(Some(base), Node { kind, span }));
        match (function, arguments) {
            (Function::If, [condition, then, otherwise]) => {
                self.choice(self.scalar(condition, Base::Bool, &role(0))?, then, otherwise, span)
            }
            (Function::Type | Function::Ltype, [_]) => {
                StaticError::TypeAsValue { function: name.clone() }.at(span)
            }
            (Function::Formula, [argument]) => Ok(state(self.place(name, argument)?, span)),
            (Function::Reset, []) => scalar(Base::Bool, ScalarKind::Reset),
            (Function::Tick, []) => scalar(Base::Num, ScalarKind::Tick),
            (Function::Now, []) => scalar(Base::Num, ScalarKind::Now),
            (Function::Pi, []) => scalar(Base::Num, ScalarKind::Constant(PI)),
            (Function::Math(math), [_]) => {
                scalar(Base::Num, ScalarKind::Math(math, Box::new(num(0)?)))
            }
            (Function::Summary(summary), [argument]) => {
                let base = match summary {
                    Summary::Length => None,
                    Summary::Count => Some(Base::Bool),
                    _ => Some(Base::Num),
                };
                let (_, argument) = self.array(argument, base, &role(0))?;
                scalar(Base::Num, ScalarKind::Summary(summary, Box::new(argument)))
            }
            (Function::Quantile, [numbers, _]) => {
                let (_, numbers) = self.array(numbers, Some(Base::Num), &role(0))?;
                scalar(Base::Num, ScalarKind::Quantile(Box::new((numbers, num(1)?))))
            }
            (Function::Draw(distribution), _) if arguments.len() == distribution.arity() => {
                let parameter = |position| match position < arguments.len() {
                    true => num(position),
                    false => Ok(Node { kind: ScalarKind::Constant(0.0), span }),
                };
                let base =
                    if distribution == Distribution::Bernoulli { Base::Bool } else { Base::Num };
                scalar(
                    base,
                    ScalarKind::Draw(distribution, Box::new([parameter(0)?, parameter(1)?])),
                )
            }
            (Function::Array, [_, initial]) => {
                let (length, (base, initial)) = (num(0)?, self.any_scalar(initial, &role(1))?);
                array(base, ArrayKind::Repeat(Box::new([length, initial])))
            }
            (Function::Sample, [sampled, _]) => {
                let (base, sampled) = self.any_scalar(sampled, &role(0))?;
                array(base, ArrayKind::Sample(Box::new([sampled, num(1)?])))
            }
            (Function::Histogram, [_, _, _, _, _]) => {
                let arguments = [num(0)?, num(1)?, num(2)?, num(3)?, num(4)?];
                array(Base::Num, ArrayKind::Histogram(Box::new(arguments)))
            }
            _ => StaticError::Arity { function: name.clone(), given: arguments.len() }.at(span),
        }
    }

    fn function(&self, name: Name) -> Result<Function> {
        let variable = self.store.reference(&name).map(|reference| reference.declared);
        let Name { text: name, span } = name;
        match Function::named(&name) {
            Some(function) if !self.strict || Function::is_strict(&name) => Ok(function),
            Some(_) => StaticError::FurtherFunction { name }.at(span),
            None => StaticError::UnknownFunction { name, variable }.at(span),
        }
    }

    fn choice(
        &self,
        condition: Scalar,
        then: &Expr,
        otherwise: &Expr,
        span: Span,
    ) -> Result<Typed> {
        let role = Role::Branch(then.span);
        Ok(match self.expression(then)? {
            Typed::Scalar(base, then) => {
                let parts = Box::new([condition, then, self.scalar(otherwise, base, &role)?]);
                Typed::Scalar(base, Node { kind: ScalarKind::If(parts), span })
            }
            Typed::Array(base, then) => {
                let (base, otherwise) = self.array(otherwise, base, &role)?;
                let parts = Box::new((condition, then, otherwise));
                Typed::Array(base, Node { kind: ArrayKind::If(parts), span })
            }
        })
    }

    fn place(&self, function: &Rc<str>, argument: &Expr) -> Result<Place> {
        match self.expression(argument)? {
            Typed::Scalar(_, Node { kind: ScalarKind::Variable(reference), .. }) => {
                Ok(Place::Variable(*reference))
            }
            Typed::Array(_, Node { kind: ArrayKind::Variable(reference), .. }) => {
                Ok(Place::Variable(reference))
            }
            Typed::Scalar(base, Node { kind: ScalarKind::Element(parts), .. }) => {
                Ok(Place::Element(base, parts))
            }
            _ => StaticError::NotAVariable { function: function.clone() }.at(argument.span),
        }
    }
}

fn state(place: Place, span: Span) -> Typed {
    match place {
        Place::Element(base, parts) => {
            Typed::Scalar(base, Node { kind: ScalarKind::ElementState(parts), span })
        }
        Place::Variable(reference) => match reference.declared {
            Type::Scalar(base) => {
                Typed::Scalar(base, Node { kind: ScalarKind::State(Box::new(reference)), span })
            }
            Type::Array(base) => {
                Typed::Array(base, Node { kind: ArrayKind::State(reference), span })
            }
        },
    }
}
