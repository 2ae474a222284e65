//! What an expression evaluates to, and what a variable holds.

use std::rc::Rc;
use std::sync::Arc;

use langs_language::Budget;

use super::limits::{reserve, tabulate};
use crate::ast::{Base, Type};
use crate::checked::{Array, Formula, Scalar};
use crate::error::{Location, ValueError};

/// Either a plain value, or a formula that is not yet evaluated.
#[derive(Debug)]
pub(crate) enum Value<Plain, Body> {
    Plain(Plain),
    Formula(Rc<Formula<Body>>),
}

/// A value of type `num` or `bool`. A plain `bool` is the number 1 or 0.
pub(crate) type ScalarValue = Value<f64, Scalar>;

/// A value of type `[num]` or `[bool]`.
pub(crate) type ArrayValue = Value<Elements, Array>;

/// The elements of an array. Copies share them until one is changed (copy on write).
#[derive(Clone, Debug)]
pub(crate) enum Elements {
    /// No element is a formula. The batch sampler's threads may share the numbers.
    Plain(Arc<Vec<f64>>),
    /// This many elements, which all hold the same formula.
    Repeated(usize, Rc<Formula<Scalar>>),
    /// Any elements.
    Mixed(Rc<Vec<ScalarValue>>),
}

/// What a variable of any type stores.
pub(crate) enum State {
    Scalar(ScalarValue),
    Array(ArrayValue),
}

/// What the reply to an expression shows. The base type says whether a 1 is printed as `true`.
pub(crate) enum Answer {
    Type(Type),
    Scalar(Base, ScalarValue),
    Array(Base, ArrayValue),
}

impl<Plain: Clone, Body> Clone for Value<Plain, Body> {
    fn clone(&self) -> Self {
        match self {
            Self::Plain(plain) => Self::Plain(plain.clone()),
            Self::Formula(formula) => Self::Formula(formula.clone()),
        }
    }
}

impl<Plain, Body> Value<Plain, Body> {
    /// The value as it is read from `holder`. A formula that has passed through several
    /// variables belongs to the first.
    pub(crate) fn read_from(self, holder: Location) -> Self {
        match &self {
            Self::Formula(formula) if formula.holder.is_none() => self.held_by(holder),
            _ => self,
        }
    }

    /// The value as the state of `holder`.
    pub(crate) fn held_by(self, holder: Location) -> Self {
        let Self::Formula(formula) = &self else { return self };
        Self::Formula(Rc::new(Formula {
            body: formula.body.clone(),
            syntax: formula.syntax.clone(),
            line: formula.line,
            holder: Some(holder),
        }))
    }
}

impl Elements {
    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Plain(numbers) => numbers.len(),
            Self::Repeated(length, _) => *length,
            Self::Mixed(values) => values.len(),
        }
    }

    /// The element at a position that is within bounds.
    pub(crate) fn get(&self, position: usize) -> ScalarValue {
        match self {
            Self::Plain(numbers) => Value::Plain(numbers[position]),
            Self::Repeated(_, formula) => Value::Formula(formula.clone()),
            Self::Mixed(values) => values[position].clone(),
        }
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = ScalarValue> {
        (0..self.len()).map(|position| self.get(position))
    }

    /// Changes one element. The elements are first copied if another array shares them, or if
    /// their representation cannot hold the new value.
    pub(crate) fn set(
        &mut self,
        position: usize,
        value: ScalarValue,
        budget: &Budget,
    ) -> Result<(), ValueError> {
        match (&mut *self, value) {
            (Self::Plain(numbers), Value::Plain(number)) => {
                if Arc::strong_count(numbers) > 1 {
                    *numbers = Arc::new(tabulate(numbers.len(), budget, |at| numbers[at])?);
                }
                Arc::make_mut(numbers)[position] = number;
            }
            (Self::Mixed(values), value) if Rc::strong_count(values) == 1 => {
                Rc::make_mut(values)[position] = value;
            }
            (_, value) => {
                let mut values = tabulate(self.len(), budget, |at| self.get(at))?;
                values[position] = value;
                *self = Self::Mixed(Rc::new(values));
            }
        }
        Ok(())
    }
}

/// Collects elements one by one, in the most compact representation that holds them.
pub(crate) struct ElementsBuilder {
    /// How many elements there will be.
    pub(crate) length: usize,
    /// The elements so far, until one is a formula.
    numbers: Vec<f64>,
    /// The elements so far, once one is a formula. It is empty until then.
    values: Vec<ScalarValue>,
}

impl ElementsBuilder {
    pub(crate) fn new(length: usize) -> Result<Self, ValueError> {
        Ok(Self { length, numbers: reserve(length)?, values: Vec::new() })
    }

    pub(crate) fn push(&mut self, value: ScalarValue) -> Result<(), ValueError> {
        if self.values.is_empty() {
            if let Value::Plain(number) = value {
                self.numbers.push(number);
                return Ok(());
            }
            self.values = reserve(self.length)?;
            for number in std::mem::take(&mut self.numbers) {
                self.values.push(Value::Plain(number));
            }
        }
        self.values.push(value);
        Ok(())
    }

    /// How many elements there are so far.
    pub(crate) fn len(&self) -> usize {
        self.numbers.len() + self.values.len()
    }

    /// The elements so far, unless one is a formula.
    pub(crate) fn numbers(&mut self) -> Option<&mut Vec<f64>> {
        if self.values.is_empty() { Some(&mut self.numbers) } else { None }
    }

    pub(crate) fn finish(self) -> Elements {
        match self.values.first() {
            None => Elements::Plain(Arc::new(self.numbers)),
            Some(Value::Formula(first))
                if self.values.iter().all(|value| is_same_formula(value, first)) =>
            {
                Elements::Repeated(self.values.len(), first.clone())
            }
            Some(_) => Elements::Mixed(Rc::new(self.values)),
        }
    }
}

fn is_same_formula(value: &ScalarValue, formula: &Formula<Scalar>) -> bool {
    matches!(value, Value::Formula(other) if other.identity() == formula.identity())
}
