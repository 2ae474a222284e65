//! Resolves the names of a line and checks its types, inside quotes too.

mod calls;
pub(crate) mod functions;

use std::cell::Cell;
use std::rc::Rc;

use langs_diagnostics::Span;

use crate::ast::{Expr, Kind, Line, Name, Operator, Precedence, Prefix, Subscript};
use crate::checked::{
    Action, Array, ArrayKind, Formula, Node, Reference, Scalar, ScalarKind, Typed,
};
use crate::error::{Located, Role, StaticError, Wanted};
use crate::checker::functions::Function;
use crate::runtime::store::Store;
use crate::types::{Base, Type};

type Result<T> = std::result::Result<T, Box<Located<StaticError>>>;

pub(crate) fn check(line: &Line, store: &Store, strict: bool) -> Result<Action> {
    let mut checker = Checker { store, strict, defining: None };
    match line {
        Line::Expression(expression) => match checker.type_query(expression)? {
            Some(found) => Ok(Action::ShowType(found)),
            None => Ok(Action::Evaluate(checker.expression(expression)?)),
        },
        Line::Definition { declared, name, value, .. } => {
            checker.definition(*declared, name, value)
        }
        Line::Assignment { name, index, value } => checker.assignment(name, index.as_ref(), value),
    }
}

struct Checker<'a> {
    store: &'a Store,
    strict: bool,
    /// The name that the line defines, which its initialiser cannot use.
    defining: Option<Rc<str>>,
}

impl Checker<'_> {
    fn definition(&mut self, declared: Type, name: &Name, value: &Expr) -> Result<Action> {
        if Function::reserves(&name.text) {
            return StaticError::ReservedName { name: name.text.clone() }.at(name.span);
        }
        if let Some(earlier) = self.store.reference(name) {
            let error =
                StaticError::Redeclared { name: name.text.clone(), earlier: earlier.declared };
            return error.at(name.span);
        }
        self.defining = Some(name.text.clone());
        let value = self.of_type(value, declared, &Role::Value(name.clone()))?;
        Ok(Action::Define(name.clone(), declared, value))
    }

    fn assignment(&self, name: &Name, index: Option<&Subscript>, value: &Expr) -> Result<Action> {
        let Some(Subscript { index, .. }) = index else {
            let target = self.reference(name)?;
            let value = self.of_type(value, target.declared, &Role::Value(name.clone()))?;
            return Ok(Action::Assign(target, value));
        };
        let (base, target, index) = self.element(name, index)?;
        let value = self.scalar(value, base, &Role::ElementValue(name.clone()))?;
        Ok(Action::AssignElement(target, index, value))
    }

    fn expression(&self, &Expr { ref kind, span }: &Expr) -> Result<Typed> {
        let scalar = |base, kind| Ok(Typed::Scalar(base, Node { kind, span }));
        match kind {
            Kind::Number(value) => scalar(Base::Num, ScalarKind::Constant(value.0)),
            Kind::Bool(truth) => scalar(Base::Bool, ScalarKind::Constant(f64::from(*truth))),
            Kind::Name(text) => self.variable(&Name { text: text.clone(), span }),
            Kind::Group(inner) => Ok(match self.expression(inner)? {
                Typed::Scalar(base, node) => Typed::Scalar(base, Node { span, ..node }),
                Typed::Array(base, node) => Typed::Array(base, Node { span, ..node }),
            }),
            Kind::Quote(inner) => self.quote(inner, span),
            Kind::Array(elements) => self.literal(elements, span),
            Kind::Call(call) => self.call(&call.0, &call.1, span),
            Kind::Index(parts) => self.indexed(&parts.0, &parts.1),
            Kind::Prefix(prefix, operand) => {
                let base = if *prefix == Prefix::Not { Base::Bool } else { Base::Num };
                let operand = self.scalar(operand, base, &Role::Operand(prefix.symbol()))?;
                scalar(base, ScalarKind::Prefix(*prefix, Box::new(operand)))
            }
            Kind::Chain(chain) => self.chain(&chain.0, &chain.1, span),
        }
    }

    fn variable(&self, name: &Name) -> Result<Typed> {
        let (reference, span) = (self.reference(name)?, name.span);
        Ok(match reference.declared {
            Type::Scalar(base) => {
                Typed::Scalar(base, Node { kind: ScalarKind::Variable(Box::new(reference)), span })
            }
            Type::Array(base) => {
                Typed::Array(base, Node { kind: ArrayKind::Variable(reference), span })
            }
        })
    }

    fn reference(&self, name: &Name) -> Result<Reference> {
        if let Some(reference) = self.store.reference(name) {
            return Ok(reference);
        }
        let (span, name) = (name.span, name.text.clone());
        if self.defining.as_ref() == Some(&name) {
            StaticError::OwnInitialiser { name }.at(span)
        } else if Function::reserves(&name) {
            StaticError::FunctionAsValue { name }.at(span)
        } else {
            StaticError::Undeclared { meant: self.store.suggest(&name), name }.at(span)
        }
    }

    fn quote(&self, inner: &Rc<Expr>, span: Span) -> Result<Typed> {
        Ok(match self.expression(inner)? {
            Typed::Scalar(base, body) => Typed::Scalar(
                base,
                Node { kind: ScalarKind::Quote(self.formula(body, inner)), span },
            ),
            Typed::Array(base, body) => {
                Typed::Array(base, Node { kind: ArrayKind::Quote(self.formula(body, inner)), span })
            }
        })
    }

    fn formula<E>(&self, body: E, syntax: &Rc<Expr>) -> Rc<Formula<E>> {
        let line = self.store.line();
        Rc::new(Formula { body, syntax: syntax.clone(), line, is_open: Cell::new(false) })
    }

    fn literal(&self, elements: &[Expr], span: Span) -> Result<Typed> {
        let mut checked = Vec::with_capacity(elements.len());
        let mut element_type = None;
        if let [first, rest @ ..] = elements {
            let (base, element) = self.any_scalar(first, &Role::Element)?;
            checked.push(element);
            for element in rest {
                checked.push(self.scalar(element, base, &Role::LaterElement(first.span))?);
            }
            element_type = Some(base);
        }
        Ok(Typed::Array(element_type, Node { kind: ArrayKind::Literal(checked), span }))
    }

    fn indexed(&self, array: &Expr, subscripts: &[Subscript]) -> Result<Typed> {
        let (mut indexed, mut extent) = (self.expression(array)?, array.span);
        for Subscript { index, span } in subscripts {
            let (base, array) = match indexed {
                Typed::Array(Some(base), array) => (base, array),
                Typed::Array(None, _) => return StaticError::UntypedArray.at(extent),
                other => return mismatch(Wanted::Array, &other, &Role::Indexed).at(extent),
            };
            let index = self.scalar(index, Base::Num, &Role::Index)?;
            let kind = match array.kind {
                ArrayKind::Variable(reference) => ScalarKind::Element(Box::new((reference, index))),
                _ => ScalarKind::Index(Box::new((array, index))),
            };
            extent = extent.to(*span);
            indexed = Typed::Scalar(base, Node { kind, span: extent });
        }
        Ok(indexed)
    }

    /// `name[index]` as the target of an assignment.
    fn element(&self, name: &Name, index: &Expr) -> Result<(Base, Reference, Scalar)> {
        let reference = self.reference(name)?;
        let Type::Array(Some(base)) = reference.declared else {
            return mismatch(Wanted::Array, &self.variable(name)?, &Role::Indexed).at(name.span);
        };
        Ok((base, reference, self.scalar(index, Base::Num, &Role::Index)?))
    }

    fn chain(&self, first: &Expr, rest: &[(Operator, Expr)], span: Span) -> Result<Typed> {
        let Some(&(operator, _)) = rest.first() else { return self.expression(first) };
        let (level, role) = (operator.precedence(), Role::Operand(operator.symbol()));
        let (operands, left) = match level {
            Precedence::Equality => self.any_scalar(first, &role)?,
            Precedence::Or | Precedence::And => {
                (Base::Bool, self.scalar(first, Base::Bool, &role)?)
            }
            _ => (Base::Num, self.scalar(first, Base::Num, &role)?),
        };
        let mut links = Vec::with_capacity(rest.len());
        for (operator, operand) in rest {
            let role = match level {
                Precedence::Equality => Role::OtherSide(operator.symbol(), first.span),
                _ => Role::Operand(operator.symbol()),
            };
            links.push((*operator, self.scalar(operand, operands, &role)?));
        }
        let result = if level <= Precedence::Comparison { Base::Bool } else { Base::Num };
        Ok(Typed::Scalar(result, Node { kind: ScalarKind::Chain(Box::new((left, links))), span }))
    }

    fn of_type(&self, expression: &Expr, wanted: Type, role: &Role) -> Result<Typed> {
        Ok(match wanted {
            Type::Scalar(base) => Typed::Scalar(base, self.scalar(expression, base, role)?),
            Type::Array(base) => Typed::Array(base, self.array(expression, base, role)?.1),
        })
    }

    fn scalar(&self, expression: &Expr, base: Base, role: &Role) -> Result<Scalar> {
        match self.expression(expression)? {
            Typed::Scalar(found, scalar) if found == base => Ok(scalar),
            other => mismatch(Wanted::Type(Type::Scalar(base)), &other, role).at(expression.span),
        }
    }

    fn any_scalar(&self, expression: &Expr, role: &Role) -> Result<(Base, Scalar)> {
        match self.expression(expression)? {
            Typed::Scalar(base, scalar) => Ok((base, scalar)),
            other => mismatch(Wanted::Scalar, &other, role).at(expression.span),
        }
    }

    /// An array of `base`, or of anything if that is `None`, and the base that it turns out to have.
    fn array(
        &self,
        expression: &Expr,
        base: Option<Base>,
        role: &Role,
    ) -> Result<(Option<Base>, Array)> {
        match self.expression(expression)? {
            Typed::Array(found, array) if found.is_none() || base.is_none() || found == base => {
                Ok((base.or(found), array))
            }
            other => {
                let wanted = base.map_or(Wanted::Array, |_| Wanted::Type(Type::Array(base)));
                mismatch(wanted, &other, role).at(expression.span)
            }
        }
    }
}

fn mismatch(wanted: Wanted, found: &Typed, role: &Role) -> StaticError {
    StaticError::Mismatch { wanted, found: found.type_of(), role: role.clone() }
}
