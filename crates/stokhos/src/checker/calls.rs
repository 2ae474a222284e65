//! The typing rules of the built-in functions.

use langs_diagnostics::Span;

use super::functions::Function;
use super::{Checker, Result};
use crate::ast::{Base, Call, Expression, ExpressionForm, Type};
use crate::checked::{
    Array, ArrayForm, Distribution, Draw, Element, Histogram, If, Math, Quantile, Reference,
    Repeat, Sample, Scalar, ScalarForm, Summary, Typed,
};
use crate::error::{Role, StaticCause};

/// An l-value, which is what has a state of its own. `ltype` and `formula` take one.
enum LValue {
    Variable(Reference),
    Element(Base, Box<Element>),
}

impl Checker<'_> {
    pub(super) fn infer_call(&self, call: &Call, span: Span) -> Result<Typed> {
        let function = self.resolve_function(call, span)?;
        let given = call.arguments.len();
        if given != function.arity() {
            return Err(StaticCause::Arity { function: call.function.clone(), given }.at(span));
        }
        match function {
            Function::If => self.infer_if(call, span),
            Function::Type | Function::Ltype => {
                Err(StaticCause::TypeAsValue { function: call.function.clone() }.at(span))
            }
            Function::Formula => self.infer_formula(call, span),
            Function::Reset => Ok(Typed::scalar(Base::Bool, ScalarForm::Reset, span)),
            Function::Tick => Ok(Typed::scalar(Base::Num, ScalarForm::Tick, span)),
            Function::Now => Ok(Typed::scalar(Base::Num, ScalarForm::Now, span)),
            Function::Pi => Ok(Typed::scalar(Base::Num, ScalarForm::Pi, span)),
            Function::Math(math) => self.infer_math(math, call, span),
            Function::Summary(summary) => self.infer_summary(summary, call, span),
            Function::Quantile => self.infer_quantile(call, span),
            Function::Draw(distribution) => self.infer_draw(distribution, call, span),
            Function::Array => self.infer_repeat(call, span),
            Function::Sample => self.infer_sample(call, span),
            Function::Histogram => self.infer_histogram(call, span),
        }
    }

    /// Gives the answer if the whole line is `type(e)` or `ltype(v)`. A type is not a value,
    /// so these two calls can stand nowhere else.
    pub(super) fn type_query(&self, line: &Expression) -> Result<Option<Type>> {
        let ExpressionForm::Call(call) = &line.ungrouped().form else { return Ok(None) };
        let [argument] = call.arguments.as_slice() else { return Ok(None) };
        match Function::named(&call.function) {
            Some(Function::Type) => match self.infer(argument)?.type_of() {
                Type::Array(None) => Err(StaticCause::UntypedArray.at(argument.span)),
                found => Ok(Some(found)),
            },
            Some(Function::Ltype) => match self.lvalue_argument(call)? {
                LValue::Variable(variable) => Ok(Some(variable.declared)),
                LValue::Element(base, _) => Ok(Some(Type::Scalar(base))),
            },
            _ => Ok(None),
        }
    }

    /// `if(c, a, b) : T` if `c : bool`, `a : T` and `b : T`.
    fn infer_if(&self, call: &Call, span: Span) -> Result<Typed> {
        let condition = self.expect_scalar(&call.arguments[0], Base::Bool, &role(call, 0))?;
        let (then, otherwise) = (&call.arguments[1], &call.arguments[2]);
        let second_branch = Role::SecondBranch { first: then.span };
        match self.infer(then)? {
            Typed::Scalar(base, then) => {
                let otherwise = self.expect_scalar(otherwise, base, &second_branch)?;
                let form = ScalarForm::If(Box::new(If { condition, then, otherwise }));
                Ok(Typed::scalar(base, form, span))
            }
            Typed::Array(base, then) => {
                let (base, otherwise) = self.expect_array(otherwise, base, &second_branch)?;
                let form = ArrayForm::If(Box::new(If { condition, then, otherwise }));
                Ok(Typed::array(base, form, span))
            }
        }
    }

    /// `formula(v) : T` if `v : T`, and `v` is a variable or an element of one.
    fn infer_formula(&self, call: &Call, span: Span) -> Result<Typed> {
        Ok(match self.lvalue_argument(call)? {
            LValue::Element(base, element) => {
                Typed::scalar(base, ScalarForm::ElementState(element), span)
            }
            LValue::Variable(variable) => match variable.declared {
                Type::Scalar(base) => {
                    Typed::scalar(base, ScalarForm::State(Box::new(variable)), span)
                }
                Type::Array(base) => Typed::array(base, ArrayForm::State(variable), span),
            },
        })
    }

    /// `floor(x) : num` if `x : num`, and so for each function of one number.
    fn infer_math(&self, math: Math, call: &Call, span: Span) -> Result<Typed> {
        let argument = self.num_argument(call, 0)?;
        Ok(Typed::scalar(Base::Num, ScalarForm::Math(math, Box::new(argument)), span))
    }

    /// `sum(a) : num` if `a : [num]`, and so for the others, except that `count` takes a
    /// `[bool]` and `length` takes any array.
    fn infer_summary(&self, summary: Summary, call: &Call, span: Span) -> Result<Typed> {
        let base = match summary {
            Summary::Length => None,
            Summary::Count => Some(Base::Bool),
            _ => Some(Base::Num),
        };
        let (_, array) = self.expect_array(&call.arguments[0], base, &role(call, 0))?;
        Ok(Typed::scalar(Base::Num, ScalarForm::Summary(summary, Box::new(array)), span))
    }

    /// `quantile(a, p) : num` if `a : [num]` and `p : num`.
    fn infer_quantile(&self, call: &Call, span: Span) -> Result<Typed> {
        let (_, array) = self.expect_array(&call.arguments[0], Some(Base::Num), &role(call, 0))?;
        let probability = self.num_argument(call, 1)?;
        let form = ScalarForm::Quantile(Box::new(Quantile { array, probability }));
        Ok(Typed::scalar(Base::Num, form, span))
    }

    /// Every parameter of a distribution is a `num`. `bernoulli` gives a `bool`, and the
    /// others give a `num`.
    fn infer_draw(&self, distribution: Distribution, call: &Call, span: Span) -> Result<Typed> {
        let mut parameters = Vec::with_capacity(call.arguments.len());
        for position in 0..call.arguments.len() {
            parameters.push(self.num_argument(call, position)?);
        }
        let base = if distribution == Distribution::Bernoulli { Base::Bool } else { Base::Num };
        Ok(Typed::scalar(base, ScalarForm::Draw(Box::new(Draw { distribution, parameters })), span))
    }

    /// `array(n, init) : [B]` if `n : num` and `init : B`.
    fn infer_repeat(&self, call: &Call, span: Span) -> Result<Typed> {
        let length = self.num_argument(call, 0)?;
        let (base, initial) = self.expect_any_scalar(&call.arguments[1], &role(call, 1))?;
        Ok(Typed::array(Some(base), ArrayForm::Repeat(Box::new(Repeat { length, initial })), span))
    }

    /// `sample(x, n) : [B]` if `x : B` and `n : num`.
    fn infer_sample(&self, call: &Call, span: Span) -> Result<Typed> {
        let (base, sampled) = self.expect_any_scalar(&call.arguments[0], &role(call, 0))?;
        let count = self.num_argument(call, 1)?;
        Ok(Typed::array(Some(base), ArrayForm::Sample(Box::new(Sample { sampled, count })), span))
    }

    /// `histogram(x, n, buckets, low, high) : [num]` if every argument is a `num`.
    fn infer_histogram(&self, call: &Call, span: Span) -> Result<Typed> {
        let histogram = Histogram {
            sampled: self.num_argument(call, 0)?,
            count: self.num_argument(call, 1)?,
            buckets: self.num_argument(call, 2)?,
            low: self.num_argument(call, 3)?,
            high: self.num_argument(call, 4)?,
        };
        Ok(Typed::array(Some(Base::Num), ArrayForm::Histogram(Box::new(histogram)), span))
    }

    fn resolve_function(&self, call: &Call, span: Span) -> Result<Function> {
        let name = call.function.clone();
        let name_span = Span::new(span.start(), span.start() + name.len());
        let Some(function) = Function::named(&name) else {
            let variable = self.symbols.type_of(&name);
            return Err(StaticCause::UnknownFunction { name, variable }.at(name_span));
        };
        if self.strict && !Function::exists_under_strict(&name) {
            return Err(StaticCause::FunctionNotInCourse { name }.at(name_span));
        }
        Ok(function)
    }

    fn num_argument(&self, call: &Call, position: usize) -> Result<Scalar> {
        self.expect_scalar(&call.arguments[position], Base::Num, &role(call, position))
    }

    /// Checks the only argument of `ltype` or `formula`.
    fn lvalue_argument(&self, call: &Call) -> Result<LValue> {
        let argument = &call.arguments[0];
        match self.infer(argument)? {
            Typed::Scalar(_, Scalar { form: ScalarForm::Variable(variable), .. }) => {
                Ok(LValue::Variable(*variable))
            }
            Typed::Array(_, Array { form: ArrayForm::Variable(variable), .. }) => {
                Ok(LValue::Variable(variable))
            }
            Typed::Scalar(base, Scalar { form: ScalarForm::Element(element), .. }) => {
                Ok(LValue::Element(base, element))
            }
            _ => {
                Err(StaticCause::NotAVariable { function: call.function.clone() }.at(argument.span))
            }
        }
    }
}

fn role(call: &Call, position: usize) -> Role {
    Role::Argument { function: call.function.clone(), position }
}
