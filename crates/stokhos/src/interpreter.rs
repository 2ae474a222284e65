//! The reference meaning of a checked line.
//!
//! [`scalar`](Interpreter::scalar) and [`array`](Interpreter::array) evaluate
//! once, which strips one layer of quotes and may give a formula.
//! [`number`](Interpreter::number) and [`elements`](Interpreter::elements)
//! evaluate on until the value is plain.

mod formulas;
mod repetition;
mod variables;

use std::fmt;
use std::sync::Arc;

use langs_diagnostics::Span;
use langs_language::{Budget, Host};

use crate::runtime::arithmetic::position;
use crate::ast::Operator;
use crate::fast::Workers;
use crate::checked::{Action, Array, ArrayKind, Scalar, ScalarKind, Typed};
use crate::error::{At, Fault};
use crate::runtime::printer::Shown;
use crate::runtime::statistics::quantile;
use crate::runtime::store::{State, Store};
use crate::types::{Base, Type};
use crate::runtime::value::{ArrayValue, Elements, Gatherer, ScalarValue, Value, reserved, tabulate};

use formulas::Site;

type Result<T> = std::result::Result<T, Box<Fault>>;

pub(crate) struct Interpreter<'a> {
    store: &'a mut Store,
    /// `None` keeps everything in the interpreter.
    workers: Option<&'a Workers>,
    host: &'a mut dyn Host,
    budget: &'a mut Budget,
    /// How many formulas are being evaluated, one inside another.
    open_formulas: usize,
    /// How many loops are running, one inside another. The outermost shows its progress.
    open_loops: usize,
}

/// What an expression line shows.
pub(crate) enum Answer {
    Type(Type),
    Scalar(Shown<ScalarValue>),
    Array(Shown<ArrayValue>),
}

impl<'a> Interpreter<'a> {
    pub(crate) fn new(
        store: &'a mut Store,
        workers: Option<&'a Workers>,
        host: &'a mut dyn Host,
        budget: &'a mut Budget,
    ) -> Self {
        Self { store, workers, host, budget, open_formulas: 0, open_loops: 0 }
    }

    /// Carries out a line. A definition or an assignment has no answer.
    pub(crate) fn perform(&mut self, action: &Action) -> Result<Option<Answer>> {
        match action {
            Action::ShowType(found) => return Ok(Some(Answer::Type(*found))),
            Action::Evaluate(Typed::Scalar(base, expression)) => {
                return Ok(Some(Answer::Scalar(Shown(*base, self.scalar(expression)?))));
            }
            Action::Evaluate(Typed::Array(base, expression)) => {
                let base = base.unwrap_or(Base::Num);
                return Ok(Some(Answer::Array(Shown(base, self.array(expression)?))));
            }
            Action::Define(name, declared, value) => {
                let state = self.state(value)?;
                self.store.define(&name.text, *declared, state);
            }
            Action::Assign(target, value) => {
                let state = self.state(value)?;
                self.store.assign(self.slot(target)?, state);
            }
            Action::AssignElement(target, index, value) => {
                self.assign_element(target, index, value)?
            }
        }
        Ok(None)
    }

    fn state(&mut self, value: &Typed) -> Result<State> {
        match value {
            Typed::Scalar(_, value) => self.scalar(value).map(State::Scalar),
            Typed::Array(_, value) => self.array(value).map(State::Array),
        }
    }

    fn scalar(&mut self, &Scalar { ref kind, span }: &Scalar) -> Result<ScalarValue> {
        let plain = match kind {
            ScalarKind::Quote(formula) => return Ok(Value::Formula(formula.clone())),
            ScalarKind::Variable(variable) => return self.read_scalar(variable),
            ScalarKind::Element(parts) => return self.read_element(&parts.0, &parts.1, span),
            ScalarKind::Index(parts) => {
                let elements = self.elements(&parts.0)?;
                return self.select(&elements, &parts.1);
            }
            ScalarKind::State(variable) => {
                return Ok(self.store.scalars[self.slot(variable)?].clone());
            }
            ScalarKind::ElementState(parts) => return self.element_state(&parts.0, &parts.1),
            ScalarKind::If(parts) => {
                let [condition, then, otherwise] = &**parts;
                let chosen = if self.truth(condition)? { then } else { otherwise };
                return self.scalar(chosen);
            }
            ScalarKind::Constant(value) => *value,
            ScalarKind::Prefix(prefix, operand) => prefix.apply(self.number(operand)?),
            ScalarKind::Chain(chain) => self.chain(&chain.0, &chain.1)?,
            ScalarKind::Math(math, argument) => math.apply(self.number(argument)?).at(span)?,
            ScalarKind::Summary(summary, array) => summary.apply(&self.numbers(array)?).at(span)?,
            ScalarKind::Quantile(parts) => self.quantile(&parts.0, &parts.1, span)?,
            ScalarKind::Draw(distribution, parameters) => {
                let parameters = [self.number(&parameters[0])?, self.number(&parameters[1])?];
                distribution.draw(parameters, &mut self.store.random).at(span)?
            }
            ScalarKind::Tick => {
                self.store.cycle += 1;
                self.store.cycle as f64
            }
            ScalarKind::Now => self.host.now() as f64,
            ScalarKind::Reset => {
                self.store.is_erased = true;
                f64::from(true)
            }
        };
        Ok(Value::Plain(plain))
    }

    fn array(&mut self, &Array { ref kind, span }: &Array) -> Result<ArrayValue> {
        let plain = match kind {
            ArrayKind::Quote(formula) => return Ok(Value::Formula(formula.clone())),
            ArrayKind::Variable(variable) => return self.read_array(variable),
            ArrayKind::State(variable) => {
                return Ok(self.store.arrays[self.slot(variable)?].clone());
            }
            ArrayKind::If(parts) => {
                let (condition, then, otherwise) = &**parts;
                let chosen = if self.truth(condition)? { then } else { otherwise };
                return self.array(chosen);
            }
            ArrayKind::Literal(elements) => {
                let mut gathered = Gatherer::new(elements.len()).at(span)?;
                for element in elements {
                    gathered.push(self.scalar(element)?).at(span)?;
                }
                gathered.finish()
            }
            ArrayKind::Repeat(arguments) => self.repeat(arguments, span)?,
            ArrayKind::Sample(arguments) => {
                Elements::Plain(Arc::new(self.sample(arguments, span)?))
            }
            ArrayKind::Histogram(arguments) => {
                Elements::Plain(Arc::new(self.histogram(arguments, span)?.1))
            }
        };
        Ok(Value::Plain(plain))
    }

    fn number(&mut self, expression: &Scalar) -> Result<f64> {
        match self.scalar(expression)? {
            Value::Plain(number) => Ok(number),
            Value::Formula(formula) => self.enter(&formula, Site::of(expression), Self::number),
        }
    }

    fn truth(&mut self, expression: &Scalar) -> Result<bool> {
        Ok(self.number(expression)? != 0.0)
    }

    fn elements(&mut self, expression: &Array) -> Result<Elements> {
        let value = self.array(expression)?;
        self.settle_array(value, Site::of_array(expression))
    }

    /// The elements of an array, each evaluated on until it is plain.
    pub(crate) fn numbers(&mut self, expression: &Array) -> Result<Arc<Vec<f64>>> {
        let site = Site::at(expression.span);
        let elements = self.elements(expression)?;
        self.budget.poll().at(site.span)?;
        if let Elements::Plain(numbers) = elements {
            return Ok(numbers);
        }
        let mut numbers = reserved(elements.len()).at(site.span)?;
        for element in elements.iter() {
            numbers.push(self.settle(&element, site)?);
        }
        Ok(Arc::new(numbers))
    }

    fn chain(&mut self, first: &Scalar, rest: &[(Operator, Scalar)]) -> Result<f64> {
        let mut left = self.number(first)?;
        for (operator, operand) in rest {
            if operator.is_settled_by(left) {
                break;
            }
            left = operator.apply(left, self.number(operand)?).at(first.span.to(operand.span))?;
        }
        Ok(left)
    }

    fn select(&mut self, elements: &Elements, index: &Scalar) -> Result<ScalarValue> {
        Ok(elements.get(position(self.number(index)?, elements.len()).at(index.span)?))
    }

    fn quantile(&mut self, array: &Array, p: &Scalar, span: Span) -> Result<f64> {
        let (numbers, p) = (self.numbers(array)?, self.number(p)?);
        let copy = |shared: Arc<Vec<f64>>| tabulate(shared.len(), self.budget, |at| shared[at]);
        quantile(&mut Arc::try_unwrap(numbers).or_else(copy).at(span)?, p).at(span)
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Type(found) => found.fmt(out),
            Self::Scalar(value) => value.fmt(out),
            Self::Array(value) => value.fmt(out),
        }
    }
}
