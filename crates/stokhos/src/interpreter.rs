//! The interpreter, which walks the checked tree. It is the reference for what a line means.
//!
//! An expression evaluates either to a *plain* value, such as a number, or to a *formula*,
//! which is a quoted expression that is not yet evaluated. So there are two ways to evaluate:
//!
//! - `evaluate_scalar` and `evaluate_array` evaluate once. That strips one layer of quotes,
//!   so `''1 + 2''` gives the formula `'1 + 2'`. An assignment stores such a result.
//! - The `evaluate_to_…` functions *force* the result: while it is a formula, they evaluate
//!   that. Operators and functions do so with their operands, so `'1 + 2' * 3` is 9.
//!
//! Time is counted in *compute cycles*. A new one starts after each definition or assignment,
//! on `tick()`, and before each sample. Within a cycle a variable is evaluated at most once.
//!
//! [`formulas`] has the rules for forcing and for circular formulas, [`variables`] those for
//! reading a variable once in a cycle, and [`repetition`] those of `array`, `sample` and
//! `histogram`. [`progress`] tells a person how those loops are going.

mod formulas;
mod progress;
mod repetition;
mod variables;

use std::f64::consts::PI;
use std::sync::Arc;

use langs_diagnostics::{Locale, Span};
use langs_language::{Budget, Host};
use rustc_hash::FxHashMap;

use crate::ast::Base;
use crate::checked::{
    Action, Array, ArrayForm, Chain, Draw, Identity, If, Quantile, Scalar, ScalarForm, Typed,
};
use crate::error::{At, Location, RuntimeError, Trap};
use crate::fast::Workers;
use crate::runtime::arithmetic::position;
use crate::runtime::limits::reserve;
use crate::runtime::machine::Machine;
use crate::runtime::quantiles::quantile_of_shared;
use crate::runtime::site::Site;
use crate::runtime::store::Store;
use crate::runtime::value::{
    Answer, ArrayValue, Elements, ElementsBuilder, ScalarValue, State, Value,
};
use progress::SlowNote;

type Result<T> = std::result::Result<T, Box<RuntimeError>>;

/// Carries out a line. An expression has an answer, and a definition or an assignment has none.
/// Either may also have met a trap.
pub(crate) fn run(
    action: &Action,
    line: Span,
    machine: &mut Machine,
    host: &mut dyn Host,
    budget: &mut Budget,
) -> Result<(Option<Answer>, Option<Trap>)> {
    let mut interpreter = Interpreter::new(line, machine, host, budget);
    let answer = interpreter.execute(action)?;
    Ok((answer, interpreter.trap))
}

pub(crate) struct Interpreter<'a> {
    store: &'a mut Store,
    /// The threads of the batch sampler, or `None` if every sample is to be interpreted.
    workers: Option<&'a Workers>,
    host: &'a mut dyn Host,
    budget: &'a mut Budget,
    /// The formulas that are being evaluated as values. To need one of them again is a circle.
    formulas_in_progress: FxHashMap<Identity, Location>,
    /// How many formulas are being evaluated, one inside another.
    formula_depth: usize,
    /// How many loops are running, one inside another. The outermost shows its progress.
    loop_depth: usize,
    slow_note: SlowNote,
    locale: Locale,
    /// The place of the line, which stands in for places in the formulas of earlier lines.
    line: Span,
    /// The first trap that the evaluation has met.
    pub(crate) trap: Option<Trap>,
}

impl<'a> Interpreter<'a> {
    pub(crate) fn new(
        line: Span,
        machine: &'a mut Machine,
        host: &'a mut dyn Host,
        budget: &'a mut Budget,
    ) -> Self {
        let Machine { settings, store, workers, .. } = machine;
        Self {
            store,
            workers: workers.as_ref(),
            host,
            budget,
            formulas_in_progress: FxHashMap::default(),
            formula_depth: 0,
            loop_depth: 0,
            slow_note: SlowNote::default(),
            locale: settings.locale,
            line,
            trap: None,
        }
    }

    /// A definition or an assignment evaluates its right side once, in the current cycle, and
    /// stores the result even if that is a formula. Then a new cycle starts.
    fn execute(&mut self, action: &Action) -> Result<Option<Answer>> {
        match action {
            Action::Evaluate(expression) => return Ok(Some(self.answer(expression)?)),
            Action::ShowType(found) => return Ok(Some(Answer::Type(*found))),
            Action::Define { name, declared, place, value } => {
                let state = self.evaluate(value)?;
                self.store.define(&name.text, *declared, place.clone(), state);
            }
            Action::Assign { target, value } => {
                let state = self.evaluate(value)?;
                self.store.assign(self.slot(target)?, state);
            }
            Action::AssignElement { target, value } => self.assign_element(target, value)?,
        }
        self.store.cycle += 1;
        self.store.clear_memos();
        Ok(None)
    }

    /// An expression that is a whole line is evaluated once, so its answer may be a formula.
    fn answer(&mut self, expression: &Typed) -> Result<Answer> {
        match expression {
            Typed::Scalar(base, scalar) => Ok(Answer::Scalar(*base, self.evaluate_scalar(scalar)?)),
            Typed::Array(base, array) => {
                Ok(Answer::Array(base.unwrap_or(Base::Num), self.evaluate_array(array)?))
            }
        }
    }

    fn evaluate(&mut self, expression: &Typed) -> Result<State> {
        match expression {
            Typed::Scalar(_, scalar) => Ok(State::Scalar(self.evaluate_scalar(scalar)?)),
            Typed::Array(_, array) => Ok(State::Array(self.evaluate_array(array)?)),
        }
    }

    /// Evaluates a `num` or a `bool` once.
    fn evaluate_scalar(&mut self, expression: &Scalar) -> Result<ScalarValue> {
        let span = expression.span;
        let plain = match &expression.form {
            // These may give a formula. A quote always does: it gives its content, unevaluated.
            ScalarForm::Quote(formula) => return Ok(Value::Formula(formula.clone())),
            ScalarForm::Variable(variable) => return self.read_scalar(variable),
            ScalarForm::Element(element) => return self.read_element(element, span),
            ScalarForm::State(variable) => return self.scalar_state(variable),
            ScalarForm::ElementState(element) => return self.element_state(element),
            ScalarForm::Indexed(indexed) => {
                let elements = self.evaluate_to_elements(&indexed.array)?;
                let slot = self.slot_if_variable(&indexed.array);
                return self.element_at(&elements, slot, &indexed.index);
            }
            ScalarForm::If(call) => {
                let branch = self.chosen_branch(call)?;
                return self.evaluate_scalar(branch);
            }

            // These always give a plain value.
            ScalarForm::Constant(value) => *value,
            ScalarForm::Prefix(prefix, operand) => prefix.apply(self.evaluate_to_number(operand)?),
            ScalarForm::Chain(chain) => self.evaluate_chain(chain)?,
            ScalarForm::Math(math, argument) => {
                math.apply(self.evaluate_to_number(argument)?).at(span)?
            }
            ScalarForm::Summary(summary, array) => match &array.form {
                ArrayForm::Sample(call) => self.summarise_samples(*summary, call, span)?,
                ArrayForm::Repeat(call) => {
                    self.summarise_array(*summary, call, array.span, span)?
                }
                _ => summary.apply(&self.evaluate_to_numbers(array)?).at(span)?,
            },
            ScalarForm::Quantile(call) => self.quantile(call, span)?,
            ScalarForm::Draw(call) => self.draw(call, span)?,
            ScalarForm::Pi => PI,
            ScalarForm::Now => self.host.now() as f64,
            ScalarForm::Tick => {
                self.store.cycle += 1;
                self.store.cycle as f64
            }
            ScalarForm::Reset => {
                self.store.is_reset_pending = true;
                f64::from(true)
            }
        };
        Ok(Value::Plain(plain))
    }

    /// Evaluates an array once.
    fn evaluate_array(&mut self, expression: &Array) -> Result<ArrayValue> {
        let span = expression.span;
        let elements = match &expression.form {
            // These may give a formula.
            ArrayForm::Quote(formula) => return Ok(Value::Formula(formula.clone())),
            ArrayForm::Variable(variable) => return self.read_array(variable),
            ArrayForm::State(variable) => return self.array_state(variable),
            ArrayForm::If(call) => {
                let branch = self.chosen_branch(call)?;
                return self.evaluate_array(branch);
            }

            // These always give a list of elements, though an element may be a formula.
            ArrayForm::Literal(elements) => self.evaluate_literal(elements, span)?,
            ArrayForm::Repeat(call) => self.repeat(call, span)?,
            ArrayForm::Sample(call) => Elements::Plain(Arc::new(self.sample(call, span)?)),
            ArrayForm::Histogram(call) => {
                let (_, counts) = self.histogram(call, span)?;
                Elements::Plain(Arc::new(counts))
            }
        };
        Ok(Value::Plain(elements))
    }

    /// Evaluates a `num` or a `bool`, and forces the result.
    fn evaluate_to_number(&mut self, expression: &Scalar) -> Result<f64> {
        match self.evaluate_scalar(expression)? {
            Value::Plain(number) => Ok(number),
            formula => self.force_scalar(&formula, Site::of_scalar(expression)),
        }
    }

    /// Evaluates an array and forces the result, but not its elements.
    fn evaluate_to_elements(&mut self, expression: &Array) -> Result<Elements> {
        let value = self.evaluate_array(expression)?;
        self.force_array(value, Site::of_array(expression))
    }

    /// Evaluates an array, and forces the result and then each of its elements.
    pub(crate) fn evaluate_to_numbers(&mut self, expression: &Array) -> Result<Arc<Vec<f64>>> {
        let elements = self.evaluate_to_elements(expression)?;
        self.force_each(elements, self.slot_if_variable(expression), expression.span)
    }

    /// `slot` is that of the variable that the elements came from, if any.
    fn force_each(
        &mut self,
        elements: Elements,
        slot: Option<usize>,
        span: Span,
    ) -> Result<Arc<Vec<f64>>> {
        self.budget.poll().at(span)?;
        if let Elements::Plain(numbers) = elements {
            return Ok(numbers);
        }
        let mut numbers = reserve(elements.len()).at(span)?;
        for (index, mut element) in elements.iter().enumerate() {
            if let Some(slot) = slot {
                element = element.read_from(Location::Element { slot, index });
            }
            numbers.push(self.force_scalar(&element, Site::at(span))?);
        }
        Ok(Arc::new(numbers))
    }

    /// Operands are evaluated from left to right. `&&` and `||` stop once the result is known.
    fn evaluate_chain(&mut self, chain: &Chain) -> Result<f64> {
        let mut left = self.evaluate_to_number(&chain.first)?;
        for (operator, operand) in &chain.rest {
            if operator.short_circuits_on(left) {
                break;
            }
            let right = self.evaluate_to_number(operand)?;
            left = operator.apply(left, right).at(chain.first.span.to(operand.span))?;
        }
        Ok(left)
    }

    /// `if` evaluates its condition, and then only the branch that the condition chooses.
    fn chosen_branch<'c, Branch>(&mut self, call: &'c If<Branch>) -> Result<&'c Branch> {
        let is_true = self.evaluate_to_number(&call.condition)? != 0.0;
        Ok(if is_true { &call.then } else { &call.otherwise })
    }

    /// Each element of `[a, b, c]` is evaluated once, from left to right.
    fn evaluate_literal(&mut self, elements: &[Scalar], span: Span) -> Result<Elements> {
        let mut results = ElementsBuilder::new(elements.len()).at(span)?;
        for element in elements {
            results.push(self.evaluate_scalar(element)?).at(span)?;
        }
        Ok(results.finish())
    }

    /// An index is a whole number within the bounds of the array. `slot` is that of the variable
    /// that the elements came from, if any.
    fn element_at(
        &mut self,
        elements: &Elements,
        slot: Option<usize>,
        index: &Scalar,
    ) -> Result<ScalarValue> {
        let wanted = self.evaluate_to_number(index)?;
        let index = position(wanted, elements.len()).at(index.span)?;
        match slot {
            Some(slot) => Ok(elements.get(index).read_from(Location::Element { slot, index })),
            None => Ok(elements.get(index)),
        }
    }

    fn quantile(&mut self, call: &Quantile, span: Span) -> Result<f64> {
        let numbers = self.evaluate_to_numbers(&call.array)?;
        let probability = self.evaluate_to_number(&call.probability)?;
        quantile_of_shared(numbers, probability, self.budget).at(span)
    }

    /// Each evaluation of a call such as `uniform()` draws a new number, even within a cycle.
    fn draw(&mut self, call: &Draw, span: Span) -> Result<f64> {
        let mut parameters = [0.0; 2];
        for (position, parameter) in call.parameters.iter().enumerate() {
            parameters[position] = self.evaluate_to_number(parameter)?;
        }
        call.distribution.draw(parameters, &mut self.store.random).at(span)
    }
}
