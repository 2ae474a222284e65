//! The checker, which resolves the names of a line and checks its types, inside quotes too.
//!
//! It is one recursive walk over the syntax tree. The `infer` functions find the type of an
//! expression from those of its parts, and the `expect` functions compare that type with the
//! one that a rule asks for. Each typing rule is in the comment of its function, where `e : T`
//! says that `e` has the type `T`, and `B` is `num` or `bool`. The rules of the built-in
//! functions are in [`calls`].

mod calls;
pub(crate) mod functions;
pub(crate) mod symbol_table;

use std::rc::Rc;

use langs_diagnostics::{Source, Span};

use crate::ast::{
    self, Base, Expression, ExpressionForm, Line, LineForm, Name, Precedence, Prefix, Type,
};
use crate::checked::{
    Action, Array, ArrayForm, Chain, Element, Formula, Indexed, Reference, Scalar, ScalarForm,
    Typed,
};
use crate::error::{Role, StaticCause, StaticError, Wanted};
use functions::Function;
use symbol_table::SymbolTable;

type Result<T> = std::result::Result<T, Box<StaticError>>;

/// Gives the checked tree of a line, or its first static error.
///
/// A definition does not enter the symbol table here, because its evaluation may yet fail.
pub(crate) fn check(
    line: &Line,
    source: &Source,
    symbols: &SymbolTable,
    serial_number: u64,
    strict: bool,
) -> Result<Action> {
    let mut checker = Checker { symbols, serial_number, strict, being_defined: None };
    match &line.form {
        LineForm::Definition { declared, name, value, .. } => {
            checker.definition(*declared, name, value, source)
        }
        LineForm::Assignment { name, subscript: None, value } => checker.assignment(name, value),
        LineForm::Assignment { name, subscript: Some(subscript), value } => {
            checker.element_assignment(name, &subscript.index, value)
        }
        LineForm::Expression(expression) => match checker.type_query(expression)? {
            Some(found) => Ok(Action::ShowType(found)),
            None => Ok(Action::Evaluate(checker.infer(expression)?)),
        },
    }
}

struct Checker<'a> {
    symbols: &'a SymbolTable,
    /// The serial number of the line, which each of its formulas records.
    serial_number: u64,
    strict: bool,
    /// The name that the line defines, which its initialiser cannot use.
    being_defined: Option<Rc<str>>,
}

impl Checker<'_> {
    /// `T x := e;` needs `e : T`, and a name `x` that is neither reserved nor defined.
    fn definition(
        &mut self,
        declared: Type,
        name: &Name,
        value: &Expression,
        source: &Source,
    ) -> Result<Action> {
        if Function::is_reserved(&name.text) {
            return Err(StaticCause::ReservedName { name: name.text.clone() }.at(name.span));
        }
        if let Some(earlier) = self.symbols.type_of(&name.text) {
            return Err(StaticCause::Redeclared { name: name.text.clone(), earlier }.at(name.span));
        }
        self.being_defined = Some(name.text.clone());
        let value = self.expect(value, declared, &Role::Value(name.clone()))?;
        let place = format!("{}:{}", source.name(), source.first_line()).into();
        Ok(Action::Define { name: name.clone(), declared, place, value })
    }

    /// `x := e;` needs `x : T` and `e : T`.
    fn assignment(&self, name: &Name, value: &Expression) -> Result<Action> {
        if Function::is_reserved(&name.text) {
            return Err(StaticCause::ReservedName { name: name.text.clone() }.at(name.span));
        }
        let target = self.resolve(name)?;
        let value = self.expect(value, target.declared, &Role::Value(name.clone()))?;
        Ok(Action::Assign { target, value })
    }

    /// `a[i] := e;` needs `a : [B]`, `i : num` and `e : B`.
    fn element_assignment(
        &self,
        name: &Name,
        index: &Expression,
        value: &Expression,
    ) -> Result<Action> {
        let variable = self.resolve(name)?;
        let Type::Array(Some(base)) = variable.declared else {
            return Err(mismatch(Wanted::AnyArray, variable.declared, &Role::Indexed, name.span));
        };
        let index = self.expect_scalar(index, Base::Num, &Role::Index)?;
        let value = self.expect_scalar(value, base, &Role::ElementValue(name.clone()))?;
        Ok(Action::AssignElement { target: Element { variable, index }, value })
    }

    /// Finds the type of an expression, and builds its checked tree.
    fn infer(&self, expression: &Expression) -> Result<Typed> {
        let span = expression.span;
        match &expression.form {
            ExpressionForm::Number(value) => {
                Ok(Typed::scalar(Base::Num, ScalarForm::Constant(value.0), span))
            }
            ExpressionForm::Bool(value) => {
                Ok(Typed::scalar(Base::Bool, ScalarForm::Constant(f64::from(*value)), span))
            }
            ExpressionForm::Name(text) => self.infer_variable(&Name { text: text.clone(), span }),
            ExpressionForm::Group(inner) => self.infer_group(inner, span),
            ExpressionForm::Quote(inner) => self.infer_quote(inner, span),
            ExpressionForm::Array(elements) => self.infer_array(elements, span),
            ExpressionForm::Call(call) => self.infer_call(call, span),
            ExpressionForm::Indexed(indexed) => self.infer_indexed(indexed),
            ExpressionForm::Prefix(prefix, operand) => self.infer_prefix(*prefix, operand, span),
            ExpressionForm::Chain(chain) => self.infer_chain(chain, span),
        }
    }

    /// `x : T` if `x` was defined with the type `T`.
    fn infer_variable(&self, name: &Name) -> Result<Typed> {
        let variable = self.resolve(name)?;
        Ok(match variable.declared {
            Type::Scalar(base) => {
                Typed::scalar(base, ScalarForm::Variable(Box::new(variable)), name.span)
            }
            Type::Array(base) => Typed::array(base, ArrayForm::Variable(variable), name.span),
        })
    }

    /// `(e) : T` if `e : T`.
    fn infer_group(&self, inner: &Expression, span: Span) -> Result<Typed> {
        Ok(match self.infer(inner)? {
            Typed::Scalar(base, inner) => Typed::scalar(base, inner.form, span),
            Typed::Array(base, inner) => Typed::array(base, inner.form, span),
        })
    }

    /// `'e' : T` if `e : T`. A formula has no type of its own.
    fn infer_quote(&self, inner: &Rc<Expression>, span: Span) -> Result<Typed> {
        Ok(match self.infer(inner)? {
            Typed::Scalar(base, body) => {
                let formula = Formula::new(body, inner.clone(), self.serial_number);
                Typed::scalar(base, ScalarForm::Quote(formula), span)
            }
            Typed::Array(base, body) => {
                let formula = Formula::new(body, inner.clone(), self.serial_number);
                Typed::array(base, ArrayForm::Quote(formula), span)
            }
        })
    }

    /// `[a, b, c] : [B]` if every element has the type `B`. `[]` fits either array type.
    fn infer_array(&self, elements: &[Expression], span: Span) -> Result<Typed> {
        let mut checked = Vec::with_capacity(elements.len());
        let Some((first, rest)) = elements.split_first() else {
            return Ok(Typed::array(None, ArrayForm::Literal(checked), span));
        };
        let (base, element) = self.expect_any_scalar(first, &Role::FirstElement)?;
        checked.push(element);
        let role = Role::LaterElement { first: first.span };
        for element in rest {
            checked.push(self.expect_scalar(element, base, &role)?);
        }
        Ok(Typed::array(Some(base), ArrayForm::Literal(checked), span))
    }

    /// `a[i] : B` if `a : [B]` and `i : num`.
    fn infer_indexed(&self, indexed: &ast::Indexed) -> Result<Typed> {
        let mut result = self.infer(&indexed.array)?;
        let mut span = indexed.array.span;
        for subscript in &indexed.subscripts {
            let (base, array) = match result {
                Typed::Array(Some(base), array) => (base, array),
                Typed::Array(None, _) => return Err(StaticCause::UntypedArray.at(span)),
                other => {
                    return Err(mismatch(Wanted::AnyArray, other.type_of(), &Role::Indexed, span));
                }
            };
            let index = self.expect_scalar(&subscript.index, Base::Num, &Role::Index)?;
            let form = match array.form {
                ArrayForm::Variable(variable) => {
                    ScalarForm::Element(Box::new(Element { variable, index }))
                }
                _ => ScalarForm::Indexed(Box::new(Indexed { array, index })),
            };
            span = span.to(subscript.span);
            result = Typed::scalar(base, form, span);
        }
        Ok(result)
    }

    /// `+e : num` and `-e : num` if `e : num`. `!e : bool` if `e : bool`.
    fn infer_prefix(&self, prefix: Prefix, operand: &Expression, span: Span) -> Result<Typed> {
        let base = match prefix {
            Prefix::Plus | Prefix::Minus => Base::Num,
            Prefix::Not => Base::Bool,
        };
        let operand = self.expect_scalar(operand, base, &Role::Operand(prefix.symbol()))?;
        Ok(Typed::scalar(base, ScalarForm::Prefix(prefix, Box::new(operand)), span))
    }

    /// ```text
    /// || &&          : bool × bool → bool
    /// = <>           : B × B → bool
    /// < <= >= >      : num × num → bool
    /// + - * / % ^    : num × num → num
    /// ```
    fn infer_chain(&self, chain: &ast::Chain, span: Span) -> Result<Typed> {
        let Some((operator, _)) = chain.rest.first() else { return self.infer(&chain.first) };
        let (operands, result) = match operator.precedence() {
            Precedence::Or | Precedence::And => (Some(Base::Bool), Base::Bool),
            Precedence::Equality => (None, Base::Bool),
            Precedence::Comparison => (Some(Base::Num), Base::Bool),
            _ => (Some(Base::Num), Base::Num),
        };

        // Where the operator takes either base type, the left operand decides.
        let role = Role::Operand(operator.symbol());
        let (base, first) = match operands {
            Some(base) => (base, self.expect_scalar(&chain.first, base, &role)?),
            None => self.expect_any_scalar(&chain.first, &role)?,
        };
        let mut rest = Vec::with_capacity(chain.rest.len());
        for (operator, operand) in &chain.rest {
            let role = match operands {
                Some(_) => Role::Operand(operator.symbol()),
                None => Role::RightSide { symbol: operator.symbol(), left: chain.first.span },
            };
            rest.push((*operator, self.expect_scalar(operand, base, &role)?));
        }
        Ok(Typed::scalar(result, ScalarForm::Chain(Box::new(Chain { first, rest })), span))
    }

    /// Looks a variable up in the symbol table.
    fn resolve(&self, name: &Name) -> Result<Reference> {
        if let Some(variable) = self.symbols.resolve(name) {
            return Ok(variable);
        }
        let text = name.text.clone();
        let cause = if self.being_defined.as_ref() == Some(&text) {
            StaticCause::UsedInOwnDefinition { name: text }
        } else if Function::is_reserved(&text) {
            StaticCause::FunctionAsValue { name: text }
        } else {
            StaticCause::Undeclared { meant: self.symbols.suggest(&text), name: text }
        };
        Err(cause.at(name.span))
    }

    fn expect(&self, expression: &Expression, wanted: Type, role: &Role) -> Result<Typed> {
        match wanted {
            Type::Scalar(base) => {
                Ok(Typed::Scalar(base, self.expect_scalar(expression, base, role)?))
            }
            Type::Array(base) => {
                let (_, array) = self.expect_array(expression, base, role)?;
                Ok(Typed::Array(base, array))
            }
        }
    }

    fn expect_scalar(&self, expression: &Expression, base: Base, role: &Role) -> Result<Scalar> {
        match self.infer(expression)? {
            Typed::Scalar(found, scalar) if found == base => Ok(scalar),
            other => {
                let wanted = Wanted::Type(Type::Scalar(base));
                Err(mismatch(wanted, other.type_of(), role, expression.span))
            }
        }
    }

    /// Expects a `num` or a `bool`, and says which it is.
    fn expect_any_scalar(&self, expression: &Expression, role: &Role) -> Result<(Base, Scalar)> {
        match self.infer(expression)? {
            Typed::Scalar(base, scalar) => Ok((base, scalar)),
            other => Err(mismatch(Wanted::AnyScalar, other.type_of(), role, expression.span)),
        }
    }

    /// Expects an array of `base`, or any array if that is `None`, and says which base it has.
    fn expect_array(
        &self,
        expression: &Expression,
        base: Option<Base>,
        role: &Role,
    ) -> Result<(Option<Base>, Array)> {
        let wanted =
            if base.is_some() { Wanted::Type(Type::Array(base)) } else { Wanted::AnyArray };
        match self.infer(expression)? {
            Typed::Array(None, array) => Ok((base, array)),
            Typed::Array(found, array) if base.is_none() || found == base => Ok((found, array)),
            other => Err(mismatch(wanted, other.type_of(), role, expression.span)),
        }
    }
}

fn mismatch(wanted: Wanted, found: Type, role: &Role, span: Span) -> Box<StaticError> {
    StaticCause::Mismatch { wanted, found, role: role.clone() }.at(span)
}
