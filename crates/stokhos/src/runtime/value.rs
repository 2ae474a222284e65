//! What an expression evaluates to, and what a variable holds.

use std::rc::Rc;
use std::sync::Arc;

use langs_language::Budget;

use crate::checked::{Array, Formula, Scalar};
use crate::error::RunError;

/// The most elements in an array, or buckets in a histogram.
const CELL_LIMIT: usize = 100_000_000;

/// Either a plain `P`, or a formula whose body is an `E`.
#[derive(Debug)]
pub(crate) enum Value<P, E> {
    Plain(P),
    Formula(Rc<Formula<E>>),
}

pub(crate) type ScalarValue = Value<f64, Scalar>;
pub(crate) type ArrayValue = Value<Elements, Array>;

/// The elements of an array. Copies share them until one is changed.
#[derive(Clone, Debug)]
pub(crate) enum Elements {
    Plain(Arc<Vec<f64>>),
    /// So many elements that all hold one formula.
    Repeated(usize, Rc<Formula<Scalar>>),
    Mixed(Rc<Vec<ScalarValue>>),
}

impl<P: Clone, E> Clone for Value<P, E> {
    fn clone(&self) -> Self {
        match self {
            Self::Plain(plain) => Self::Plain(plain.clone()),
            Self::Formula(formula) => Self::Formula(formula.clone()),
        }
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

    /// Changes one element: in place, unless the elements are shared or too narrow for it.
    pub(crate) fn set(
        &mut self,
        position: usize,
        value: ScalarValue,
        budget: &Budget,
    ) -> Result<(), RunError> {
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

/// Gathers elements one by one, in the narrowest form that holds them.
pub(crate) struct Gatherer {
    length: usize,
    /// The plain elements before the first formula.
    numbers: Vec<f64>,
    /// Empty until a formula comes; from then on, every element.
    values: Vec<ScalarValue>,
}

impl Gatherer {
    pub(crate) fn new(length: usize) -> Result<Self, RunError> {
        Ok(Self { length, numbers: reserved(length)?, values: Vec::new() })
    }

    pub(crate) fn push(&mut self, value: ScalarValue) -> Result<(), RunError> {
        match value {
            Value::Plain(number) if self.values.is_empty() => self.numbers.push(number),
            _ => {
                if self.values.is_empty() {
                    self.values = reserved(self.length)?;
                    self.values
                        .extend(std::mem::take(&mut self.numbers).into_iter().map(Value::Plain));
                }
                self.values.push(value);
            }
        }
        Ok(())
    }

    /// The elements so far, unless one is a formula.
    pub(crate) fn numbers(&mut self) -> Option<&mut Vec<f64>> {
        self.values.is_empty().then_some(&mut self.numbers)
    }

    pub(crate) fn finish(self) -> Elements {
        let Some(first) = self.values.first() else {
            return Elements::Plain(Arc::new(self.numbers));
        };
        if let Value::Formula(first) = first
            && self.values.iter().all(|value| is_same(value, first))
        {
            return Elements::Repeated(self.values.len(), first.clone());
        }
        Elements::Mixed(Rc::new(self.values))
    }
}

fn is_same(value: &ScalarValue, formula: &Rc<Formula<Scalar>>) -> bool {
    matches!(value, Value::Formula(other) if Rc::ptr_eq(other, formula)
        || (other.line == formula.line && other.syntax == formula.syntax))
}

/// A whole number that is not negative, as the length of an array.
pub(crate) fn length_of(wanted: f64) -> Result<usize, RunError> {
    match wanted as usize {
        length @ ..=CELL_LIMIT => Ok(length),
        _ => Err(RunError::TooManyCells { wanted }),
    }
}

pub(crate) fn reserved<T>(length: usize) -> Result<Vec<T>, RunError> {
    let mut items = Vec::new();
    items.try_reserve_exact(length)?;
    Ok(items)
}

/// `[item(0), item(1), …]`.
pub(crate) fn tabulate<T>(
    length: usize,
    budget: &Budget,
    item: impl Fn(usize) -> T,
) -> Result<Vec<T>, RunError> {
    let mut items = reserved(length)?;
    extend_to(&mut items, length, budget, item)?;
    Ok(items)
}

/// Fills reserved room in stretches, because even touching 800 MB takes long enough to be stopped.
pub(crate) fn extend_to<T>(
    items: &mut Vec<T>,
    length: usize,
    budget: &Budget,
    item: impl Fn(usize) -> T,
) -> Result<(), RunError> {
    const STRETCH: usize = 1 << 20;
    while items.len() < length {
        budget.poll()?;
        items.extend((items.len()..length.min(items.len() + STRETCH)).map(&item));
    }
    Ok(())
}
